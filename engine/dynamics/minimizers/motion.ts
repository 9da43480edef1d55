import { ScriptError } from '../../../language/errors.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { Landscape } from './landscape.ts';

/** The moves of the minimisers that follow damped dynamics. The atoms start at rest. */
export class Motion {
  constructor(
    private readonly landscape: Landscape,
    style: string,
  ) {
    if (landscape.extras.length > 0)
      throw new ScriptError(`min_style ${style} cannot relax the box.`, { hint: 'Use min_style cg or sd.' });
    this.halt();
  }

  /** v·f */
  get power(): number {
    const { landscape } = this;
    return landscape.dot(landscape.velocity, landscape.force);
  }

  halt(): void {
    const { v, count } = this.landscape.world.atoms;
    v.fill(0, 0, STRIDE * count);
  }

  /** v += dt f / m */
  kick(dt: number): void {
    const { atoms, units } = this.landscape.world;
    const { v, f } = atoms;
    const mass = atoms.masses();
    for (let i = 0; i < atoms.count; i++) {
      const gain = (dt * units.ftm2v) / mass(i);
      for (let k = STRIDE * i; k < STRIDE * i + 3; k++) v[k] += gain * f[k];
    }
  }

  /** x += dt v */
  drift(dt: number): void {
    const { x, v, count } = this.landscape.world.atoms;
    for (let i = 0; i < count; i++) for (let k = STRIDE * i; k < STRIDE * i + 3; k++) x[k] += dt * v[k];
  }

  /** v = keep v + add f, with no component larger in size than `limit`. */
  steer(keep: number, add: number, limit = Infinity): void {
    const { v, f, count } = this.landscape.world.atoms;
    for (let i = 0; i < count; i++) {
      for (let k = STRIDE * i; k < STRIDE * i + 3; k++)
        v[k] = Math.max(-limit, Math.min(limit, keep * v[k] + add * f[k]));
    }
  }

  /** `dt`, or less if some atom would move further than `dmax` along an axis. */
  limited(dt: number, dmax: number): number {
    return Math.min(dt, dmax / this.landscape.largest(this.landscape.velocity));
  }

  /** Works out the forces at the end of an iteration's move. */
  arrive(): void {
    this.landscape.previousEnergy = this.landscape.energy;
    this.landscape.evaluate();
  }
}
