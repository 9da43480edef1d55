import { ScriptError } from '../../../language/errors.ts';
import type { Context } from '../../definitions.ts';
import { forEachPair, type PairVisitor } from '../../neighbors/list.ts';

/** The longest cutoff of the pair style, for a compute that has been given none. */
export function pairCutoff({ atoms, forces }: Context, style: string): number {
  let longest = 0;
  for (let first = 1; first <= atoms.typeCount; first++) {
    for (let second = first; second <= atoms.typeCount; second++) {
      longest = Math.max(longest, forces.pair?.cutoff(first, second) ?? 0);
    }
  }
  if (longest > 0) return longest;
  throw new ScriptError(`compute ${style} takes its cutoff from the pair style, but there is none.`, {
    hint: 'Define a pair style; pair_style zero gives a cutoff and no forces.',
  });
}

/**
 * Visits the pairs within a distance, once each or (`full`) once from each end. As in LAMMPS, those that
 * `neigh_modify exclude` or `special_bonds` keep from the force field's list are left out.
 */
export function eachNeighborPair(context: Context, cutoff: number, full: boolean, visit: PairVisitor): void {
  forEachPair(context, context.neighbors.requestFor(cutoff, full), visit);
}
