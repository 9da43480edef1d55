import { ScriptError } from '../../../language/errors.ts';
import type { Context, GroupContext } from '../../definitions.ts';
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

/** Visits the neighbours of each member of the group in turn. */
export function eachNeighbor(context: GroupContext, cutoff: number, visit: PairVisitor): void {
  eachNeighborPair(context, cutoff, true, (i, j, dx, dy, dz, level) => {
    if (context.group.has(i) && dx * dx + dy * dy + dz * dz < cutoff * cutoff) visit(i, j, dx, dy, dz, level);
  });
}

/** Vectors from an atom to its neighbours, x, y and z after one another. They are valid only during the visit. */
export type ShellVisitor = (i: number, arms: Float64Array) => void;

/** Visits each member that has neighbours within the cutoff. With `nearest`, only so many, and only if it has that many. */
export function eachShell(
  context: GroupContext,
  cutoff: number,
  nearest: number | undefined,
  visit: ShellVisitor,
): void {
  let [center, count] = [-1, 0];
  // With `nearest`, they are sorted by distance as they come.
  let [arms, squares] = [new Float64Array(192), new Float64Array(64)];
  const flush = (): void => {
    if (count > 0 && count >= (nearest ?? 0)) visit(center, arms.subarray(0, 3 * count));
    count = 0;
  };
  eachNeighbor(context, cutoff, (i, _, dx, dy, dz) => {
    if (i !== center) flush();
    center = i;
    const squared = dx * dx + dy * dy + dz * dz;
    if (count === nearest && squared >= squares[count - 1]) return;
    if (count === squares.length)
      [arms, squares] = [arms, squares].map((full) => Float64Array.from([...full, ...full]));
    let slot = count === nearest ? count - 1 : count++;
    for (; nearest && slot > 0 && squares[slot - 1] > squared; slot--) {
      squares[slot] = squares[slot - 1];
      for (let k = 3 * slot; k < 3 * slot + 3; k++) arms[k] = arms[k - 3];
    }
    squares[slot] = squared;
    arms[3 * slot] = -dx;
    arms[3 * slot + 1] = -dy;
    arms[3 * slot + 2] = -dz;
  });
  flush();
}
