import type { Context } from '../definitions.ts';
import { forEachPair, type PairVisitor } from './list.ts';

/**
 * Visits the pairs nearer than `cutoff` that LAMMPS finds in its neighbour list: not those that
 * `neigh_modify` excludes, nor bonded ones whose weights are both 0. It does not depend on a run having set
 * the list up, nor on a k-space sum, for which the force field's list keeps such bonded pairs.
 */
export function forEachInteractingPair(context: Context, cutoff: number, visit: PairVisitor): void {
  const { neighbors, topology } = context;
  const { lj, coul } = topology.special;
  topology.refreshPartners();
  const excluded = (a: number, b: number): boolean =>
    neighbors.excludedTypes.some((pair) => (pair[0] === a && pair[1] === b) || (pair[0] === b && pair[1] === a));
  forEachPair(
    context,
    {
      cutoff,
      cutoffFor: (first, second) => (excluded(first, second) ? -1 : cutoff),
      exclusions: neighbors.exclusions,
      bonded: lj.map((weight, k) => (weight === 0 && coul[k] === 0 ? 'drop' : 'weighted')),
    },
    (i, j, dx, dy, dz, level) => {
      if (dx * dx + dy * dy + dz * dz < cutoff * cutoff) visit(i, j, dx, dy, dz, level);
    },
  );
}
