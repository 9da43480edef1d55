/** The region that fix pour fills. */
import { ScriptError } from '../../../language/errors.ts';
import type { Context } from '../../definitions.ts';
import type { Random } from '../../math/random.ts';
import type { Vector } from '../../math/vector.ts';

/** Where particles appear. Heights are along the last axis. */
export interface Spout {
  readonly bottom: number;
  readonly top: number;
  readonly volume: number;
  pointAt(height: number, random: Random): Vector;
}

export function spoutOf(word: string | undefined, { box, regions }: Context): Spout {
  if (word === undefined) throw new ScriptError('fix pour needs a region.', { hint: 'Add: region ID' });
  const { geometry, bounds, varies, motion } = regions.require(word);
  const refuse = (rule: string): never => {
    throw new ScriptError(`The region for fix pour must ${rule}.`, { word });
  };
  if (varies || motion) refuse('not move or change');
  const { lo, hi } = bounds ?? refuse('have side in and be bounded');
  const flat = box.dimension === 2;
  const upright = geometry.kind === 'cylinder' && geometry.axis === 2 && !flat;
  if (geometry.kind !== 'block' && !upright) refuse(flat ? 'be a block' : 'be a block, or a cylinder along z');
  if (lo.some((low, axis) => low < box.lo[axis] || hi[axis] > box.hi[axis])) refuse('be inside the box');
  const [bottom, top] = [lo[box.dimension - 1], hi[box.dimension - 1]];
  if (geometry.kind === 'cylinder') {
    const { center, radii } = geometry;
    const pointAt = (height: number, random: Random): Vector => {
      for (;;) {
        const [a, b] = [random.uniform() - 0.5, random.uniform() - 0.5];
        if (a * a + b * b < 0.25) return [center[0] + 2 * a * radii[0], center[1] + 2 * b * radii[0], height];
      }
    };
    return { bottom, top, volume: Math.PI * radii[0] * radii[0] * (top - bottom), pointAt };
  }
  const along = (axis: number, random: Random): number => lo[axis] + random.uniform() * (hi[axis] - lo[axis]);
  return {
    bottom,
    top,
    // As in LAMMPS, a thin slab counts as one unit deep.
    volume: (hi[0] - lo[0]) * (flat ? 1 : Math.max(1, hi[1] - lo[1])) * (top - bottom),
    pointAt: (height, random) => (flat ? [along(0, random), height, 0] : [along(0, random), along(1, random), height]),
  };
}
