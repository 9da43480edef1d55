import { ScriptError } from '../../../language/errors.ts';
import { choice, keywords, many } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import type { BondedKind } from '../../system/topology.ts';
import { localTable, PAIR_CUTOFF, pairRows, termRows } from './rows.ts';

const ORDINALS = ['first', 'second', 'third', 'fourth'];

/** By the first letter of a value's name: what a row stands for, and how many atoms it has. */
const SUBJECTS = {
  n: ['pair in the neighbour list', 2],
  p: ['pair within the cutoff', 2],
  b: ['bond', 2],
  a: ['angle', 3],
  d: ['dihedral', 4],
  i: ['improper', 4],
} as const;

const VALUES = Object.fromEntries(
  Object.entries(SUBJECTS).flatMap(([letter, [noun, size]]): [string, string][] => {
    const byAtom = (name: string, what: string): [string, string][] =>
      ORDINALS.slice(0, size).map((ordinal, k) => [
        `${letter}${name}${k + 1}`,
        `The ${what} of the ${ordinal} atom of each ${noun}.`,
      ]);
    const types: [string, string][] = noun.startsWith('pair')
      ? byAtom('type', 'type')
      : [[`${letter}type`, `The type of each ${noun}.`]];
    return [...byAtom('atom', 'ID'), ...types];
  }),
);

export const propertyLocal = defineCompute({
  name: 'property/local',
  summary:
    'The atom IDs and types of each pair, bond, angle, dihedral or improper, in the order of the other local computes.',
  stateless: true,
  args: { names: many(choice('value', VALUES)), options: keywords({ cutoff: PAIR_CUTOFF }) },
  create({ names, options }, context) {
    const { atoms, neighbors, topology } = context;
    const letter = names[0][0] as keyof typeof SUBJECTS;
    const [noun] = SUBJECTS[letter];
    const misfit = names.find((name) => !name.startsWith(letter));
    if (misfit !== undefined) {
      const hint = 'Use one compute for each kind of row.';
      throw new ScriptError(`${names[0]} has a row for each ${noun}, but ${misfit} does not.`, { word: misfit, hint });
    }
    const columns = names.map((name) => {
      const position = Number(name.slice(-1)) - 1;
      const property = name.includes('atom') ? 'id' : 'type';
      return (row: { members: readonly number[]; type?: number }) =>
        position >= 0 ? atoms[property][row.members[position]] : (row.type ?? 0);
    });
    if (letter === 'n')
      return { local: localTable(columns, () => pairRows(context, 'property/local', 'type', neighbors.skin)) };
    if (letter === 'p')
      return { local: localTable(columns, () => pairRows(context, 'property/local', options.cutoff)) };
    const terms = topology.require(noun as BondedKind);
    return { local: localTable(columns, () => termRows(terms, context)) };
  },
});
