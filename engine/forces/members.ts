import { ScriptError } from '../../language/errors.ts';
import { type Rest, text } from '../../language/grammar/index.ts';
import { lammpsNames } from '../../language/lammps-names.ts';
import type { Context, Kinds } from '../definitions.ts';
import type { BondedKind } from '../system/topology.ts';

export function span(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, k) => from + k);
}

/** Where the names of a hybrid's sub-styles are among its words. `lead` words come before each. */
export function memberStarts(
  kind: 'atom' | 'pair' | BondedKind,
  { words }: Rest,
  { catalog }: Context,
  lead = 0,
): number[] {
  return span(0, words.length).filter(
    (k) => k === lead || (k > lead && (catalog.get(kind, words[k]) || lammpsNames(kind).includes(words[k]))),
  );
}

/** The sub-styles of a hybrid. Each one's arguments run up to the words that lead the next. */
export function createMembers<K extends 'atom' | 'pair' | BondedKind>(
  kind: K,
  given: Rest,
  context: Context,
  lead = 0,
): Kinds[K][1][] {
  const { catalog } = context;
  const { words } = given;
  const starts = memberStarts(kind, given, context, lead);
  if (starts.length === 0) given.select([], `${kind}_style hybrid`).read({ style: text('sub-style') });
  return starts.map((start, k) => {
    const name = words[start];
    if (name.startsWith('hybrid')) throw new ScriptError('A hybrid style cannot contain another.', { word: name });
    const rest = given.select(
      span(start + 1, (starts.at(k + 1) ?? words.length + lead) - lead),
      `${kind}_style ${name}`,
    );
    return catalog.create(kind, { name, rest }, context);
  });
}
