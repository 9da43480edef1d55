import { ScriptError } from '../../../language/errors.ts';
import { type Arg, choice, many } from '../../../language/grammar/index.ts';
import type { GroupContext } from '../../definitions.ts';
import { TERM_KINDS } from '../../forces/tally.ts';

/** Where potential energy and virial come from. */
export const CONTRIBUTIONS = [...TERM_KINDS, 'fix'] as const;
export type Contribution = (typeof CONTRIBUTIONS)[number];

/** A list of contributions; an empty one means all. */
export const contributions: Arg<readonly Contribution[]> = many(choice('contribution', CONTRIBUTIONS), 0).map(
  (named) => (named.length > 0 ? named : CONTRIBUTIONS),
);

export function requireGroupAll(style: string, { group, groups }: GroupContext): void {
  if (group === groups.all) return;
  const hint = `For part of the system, sum compute ${style === 'pe' ? 'pe/atom' : 'stress/atom'} with compute reduce.`;
  throw new ScriptError(`compute ${style} works only on the group all.`, { word: group.name, hint });
}
