import { ScriptError } from '../../../language/errors.ts';
import { keywords, many } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import type { PairValue } from '../../forces/pair/loop.ts';
import { dot, norm } from '../../math/vector.ts';
import { localTable, type Offer, offered, PAIR_CUTOFF, type PairRow, pairRows, pairValue } from './rows.ts';

type Measured = PairRow & { value(): PairValue };

const CONTACT_VALUES = [
  ...[...'xyz'].map((axis) => `the force of friction on the first along ${axis}`),
  'the size of that force',
  ...['normal', 'tangential'].flatMap((part) =>
    [...'xyz'].map((axis) => `the ${part} relative velocity along ${axis}`),
  ),
];

function extra(row: Measured, index: number): number {
  const value = row.value().extras?.[index];
  if (value !== undefined) return value;
  throw new ScriptError(`Only the gran pair styles have the value p${index + 1}.`, { word: `p${index + 1}` });
}

const PAIR_VALUES: Offer<Measured> = {
  dist: ['The distance.', ({ delta }) => norm(delta)],
  eng: ['The energy.', (row) => row.value().energy],
  force: ['The force, which is positive if it repels.', (row) => row.value().force * norm(row.delta)],
  ...Object.fromEntries(
    [...'xyz'].flatMap((name, axis): [string, Offer<Measured>[string]][] => [
      [`d${name}`, [`The first atom's ${name} less the second's.`, ({ delta }) => delta[axis]]],
      [`f${name}`, [`The force on the first atom along ${name}.`, (row) => row.value().force * row.delta[axis]]],
    ]),
  ),
  ...Object.fromEntries(
    CONTACT_VALUES.map((what, k): [string, Offer<Measured>[string]] => [
      `p${k + 1}`,
      [`For grains: ${what}.`, (row) => extra(row, k)],
    ]),
  ),
};

export const pairLocal = defineCompute({
  name: 'pair/local',
  summary: 'The distance, energy and force of each pair of atoms within the cutoff. The lower ID is the first atom.',
  stateless: true,
  args: { names: many(offered(PAIR_VALUES)), options: keywords({ cutoff: PAIR_CUTOFF }) },
  create: ({ names, options }, context) => ({
    local: localTable(
      names.map((name) => PAIR_VALUES[name][1]),
      () =>
        pairRows(context, 'pair/local', options.cutoff).map((row) => ({
          ...row,
          value: () => pairValue(context, ...row.members, dot(row.delta, row.delta), row.level),
        })),
    ),
  }),
});
