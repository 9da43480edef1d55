/** The size of a neighbour list, judged before any of it is allocated. */
import { countText, MAX_MEMORY_BYTES, refuseTooMuchMemory } from '../../language/limits.ts';
import { sprintf } from '../../language/printf.ts';
import { AXES } from '../math/vector.ts';
import type { Atoms } from '../system/atoms.ts';
import type { Box } from '../system/box.ts';

const PAIR_BYTES = 4;

interface Search {
  readonly cutoff: number;
  readonly cutoffFor?: (first: number, second: number) => number;
  readonly full?: boolean;
  readonly exclusions?: readonly unknown[];
}

/** The share of all atoms within a distance of one, were they spread evenly. Images can make it more than 1. */
function shareWithin(box: Box, distance: number): number {
  const { dimension, lengths } = box;
  const ball = dimension === 2 ? Math.PI * distance ** 2 : (4 / 3) * Math.PI * distance ** 3;
  const spans = AXES.slice(0, dimension).map((axis) => lengths[axis] + (box.isPeriodic(axis) ? 0 : 2 * distance));
  return spans.reduce((share, span) => share / span, ball);
}

/** Entries an atom to make room for at first. Too few cost a second search, and leave a hole in memory. */
export function likelyRowLength({ atoms, box }: { atoms: Atoms; box: Box }, search: Search): number {
  const distance = search.exclusions?.length ? 0 : Math.max(0, search.cutoffFor?.(1, 1) ?? search.cutoff);
  const even = (search.full ? 1 : 0.5) * atoms.count * shareWithin(box, distance);
  return Math.min(Math.max(16, Math.ceil(1.2 * even) || 0), 1000);
}

/** Its estimate errs on the low side. */
export function refuseHugeList({ atoms, box }: { atoms: Atoms; box: Box }, search: Search): void {
  const { cutoff, cutoffFor = () => cutoff, full, exclusions = [] } = search;
  const listed = full ? 1 : 0.5;
  // What exclusions leave is known only by searching, so there the memory's own limit speaks.
  if (exclusions.length > 0 || PAIR_BYTES * listed * atoms.count ** 2 * shareWithin(box, cutoff) < MAX_MEMORY_BYTES)
    return;
  const counts = new Map<number, number>();
  for (const type of atoms.type.subarray(0, atoms.count)) counts.set(type, (counts.get(type) ?? 0) + 1);
  let pairs = 0;
  for (const [first, some] of counts) {
    for (const [second, others] of counts)
      pairs += listed * some * others * shareWithin(box, Math.max(0, cutoffFor(first, second)));
  }
  const what = sprintf('about %s pairs, for %s atoms within %.6g,', countText(pairs), countText(atoms.count), cutoff);
  refuseTooMuchMemory(
    PAIR_BYTES * pairs,
    `A neighbour list of ${what}`,
    'Check the cutoff and the units, use fewer atoms',
  );
}
