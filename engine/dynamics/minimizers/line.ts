import type { Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { ExtraCoordinates } from './minimizer.ts';
import type { Field, Landscape } from './landscape.ts';

/** The points start + alpha × direction. */
export class Line {
  readonly direction: Field;
  /** The step that the search chose, or tried last. */
  alpha = 0;
  private readonly start: Field['atoms'];
  /** The image flags that go with `start`, and the cell's edges there. */
  private readonly image: Field['atoms'];
  private edges: readonly Vector[] = [];

  constructor(readonly landscape: Landscape) {
    this.direction = landscape.field();
    this.start = landscape.field().atoms;
    this.image = landscape.field().atoms;
  }

  /** How fast the energy falls along the line, where the system now is. */
  get slope(): number {
    const { landscape } = this;
    return landscape.dot(landscape.force, this.direction) / landscape.divisor;
  }

  /** The largest component of the direction, and the step at which an atom has moved `dmax` or a fix sets a limit. */
  reach(dmax: number): { largest: number; longest: number } {
    const ofAtoms = this.landscape.largest(this.direction);
    const limits = this.eachExtra((extra, direction) => extra.longestStep(direction));
    return {
      largest: Math.max(ofAtoms, ...this.direction.extra.map(Math.abs)),
      longest: Math.min(dmax / ofAtoms, ...limits),
    };
  }

  /** Starts where the system now is. */
  mark(): void {
    const { atoms, box } = this.landscape.world;
    this.start.array.set(atoms.x.subarray(0, STRIDE * atoms.count));
    this.image.array.set(atoms.image.subarray(0, STRIDE * atoms.count));
    this.edges = box.edges;
    for (const extra of this.landscape.extras) extra.mark();
  }

  /** Moves the system, and returns the energy there. */
  visit(alpha: number): number {
    const { atoms, neighbors } = this.landscape.world;
    const { x } = atoms;
    const end = STRIDE * atoms.count;
    this.moveExtras(0);
    x.set(this.start.array.subarray(0, end));
    if (alpha > 0) {
      this.moveExtras(alpha);
      const h = this.direction.atoms.array;
      for (let k = 0; k < end; k += STRIDE) {
        x[k] += alpha * h[k];
        x[k + 1] += alpha * h[k + 1];
        x[k + 2] += alpha * h[k + 2];
      }
    }
    const { builds } = neighbors;
    const energy = this.landscape.evaluate();
    if (neighbors.builds !== builds) this.followWrapping();
    return energy;
  }

  private moveExtras(alpha: number): void {
    this.eachExtra((extra, direction) => extra.move(direction.map((component) => alpha * component)));
  }

  private eachExtra<T>(action: (extra: ExtraCoordinates, direction: readonly number[]) => T): T[] {
    let end = 0;
    return this.landscape.extras.map((extra) => action(extra, this.direction.extra.slice(end, (end += extra.count))));
  }

  /** An atom that has been brought back through a periodic face takes its starting point with it. */
  private followWrapping(): void {
    const { image, count } = this.landscape.world.atoms;
    const [start, before] = [this.start.array, this.image.array];
    for (let k = 0; k < STRIDE * count; k += STRIDE) {
      for (let edge = 0; edge < 3; edge++) {
        const crossings = image[k + edge] - before[k + edge];
        if (crossings === 0) continue;
        before[k + edge] = image[k + edge];
        for (let axis = 0; axis <= edge; axis++) start[k + axis] -= crossings * this.edges[edge][axis];
      }
    }
  }
}
