import { ScriptError } from '../../language/errors.ts';
import type { Block } from '../kernels/heap.ts';
import { corners, norm, type Vector, vector } from '../math/vector.ts';
import { STRIDE } from '../system/atoms.ts';
import { type Exclusion, type ListRequest, NeighborList } from './list.ts';
import type { SiteSystem } from './sites.ts';

/** What the force field asks of the list. Distances are without the skin. */
export interface Interactions extends Pick<ListRequest, 'full'> {
  cutoff(first: number, second: number): number;
}

/** The force field's neighbour list, and the rules for when to build it again. */
export class Neighbors {
  skin = 0.3;
  every = 1;
  delay = 0;
  check = true;
  once = false;
  /** If set, only pairs within the group with this bit are listed. */
  includedBit?: number;
  exclusions: Exclusion[] = [];
  excludedTypes: [number, number][] = [];
  /** Steps between spatial sorts of the atoms, or 0 for none, and the bin size if not half the cutoff. */
  sortEvery = 1000;
  sortBinSize = 0;
  nextSort = 0;
  /** The group whose atoms are stored first, in place of sorting. */
  firstGroup?: string;

  readonly list: NeighborList;
  /** The longest force cutoff plus the skin, or 0 if nothing needs a list. */
  cutoff = 0;
  /** Steps since the last build. */
  age = 0;
  /** Of this run. A build is dangerous if it was needed at the first look. */
  builds = 0;
  dangerousBuilds = 0;
  private request?: ListRequest;
  private readonly held: Block;
  private heldCorners: Vector[] = [];
  private readonly flag: Block<Int32Array>;

  constructor(private readonly system: SiteSystem) {
    this.list = new NeighborList(system);
    this.held = system.kernels.heap.block(Float64Array);
    this.flag = system.kernels.heap.block(Int32Array, 1);
  }

  init(interactions: Interactions | undefined, bonded: ListRequest['bonded']): void {
    if (this.delay % this.every !== 0) {
      throw new ScriptError(`neigh_modify delay ${this.delay} must be 0 or a multiple of every ${this.every}.`);
    }
    const types = Array.from({ length: this.system.atoms.typeCount }, (_, k) => k + 1);
    const reach = (first: number, second: number): number => {
      const cutoff = interactions?.cutoff(first, second) ?? 0;
      return cutoff > 0 ? cutoff + this.skin : 0;
    };
    this.cutoff = types.reduce(
      (longest, first) => Math.max(longest, ...types.map((second) => reach(first, second))),
      0,
    );
    const excluded = new Set(this.excludedTypes.flatMap(([a, b]) => [`${a} ${b}`, `${b} ${a}`]));
    const table = types.map((first) =>
      types.map((second) => (excluded.has(`${first} ${second}`) ? -1 : reach(first, second))),
    );
    const { includedBit, exclusions } = this;
    this.request = interactions && {
      cutoff: this.cutoff,
      cutoffFor: (first, second) => table[first - 1][second - 1],
      full: interactions.full,
      bonded,
      exclusions:
        includedBit === undefined ? exclusions : [...exclusions, { kind: 'outside', first: includedBit, second: 0 }],
    };
  }

  /** For analysis: the pairs within a distance, without those that exclusions and bonds keep from the force field. */
  requestFor(cutoff: number, full: boolean): ListRequest {
    const { request } = this;
    return { ...request, cutoff, full, cutoffFor: (a, b) => ((request?.cutoffFor?.(a, b) ?? 0) < 0 ? -1 : cutoff) };
  }

  /** Called once a step: whether the list is to be built again. */
  isDue(): boolean {
    this.age++;
    if (this.age < this.delay || this.age % this.every !== 0 || this.once) return false;
    if (!this.check) return true;
    const due = this.hasMovedTooFar();
    if (due && this.age === Math.max(this.every, this.delay)) this.dangerousBuilds++;
    return due;
  }

  build(): void {
    const { atoms } = this.system;
    this.age = 0;
    this.builds++;
    if (this.check) {
      this.held.assign(atoms.x.subarray(0, STRIDE * atoms.count));
      this.heldCorners = this.boxCorners();
    }
    if (this.request && this.cutoff > 0) this.list.build(this.request);
  }

  /** Two atoms can close the skin by moving half of it each, less what the box has changed. */
  private hasMovedTooFar(): boolean {
    const { atoms, kernels } = this.system;
    const [largest, second] = this.boxCorners()
      .map((corner, k) => norm(vector((axis) => corner[axis] - this.heldCorners[k][axis])))
      .sort((a, b) => b - a);
    const limit = Math.max(0, 0.5 * (this.skin - (largest + second)));
    this.flag.array[0] = 0;
    kernels.run('moved', {
      count: atoms.count,
      x: atoms.pointer('x'),
      held: this.held.pointer,
      limitSquared: limit * limit,
      flag: this.flag.pointer,
    });
    return this.flag.array[0] === 1;
  }

  private boxCorners(): Vector[] {
    const { box } = this.system;
    return box.triclinic
      ? corners([0, 0, 0], [1, 1, 1]).map((corner) => box.fromFractional(corner))
      : [[...box.lo], [...box.hi]];
  }
}
