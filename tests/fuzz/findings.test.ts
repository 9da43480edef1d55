import { expect, test } from 'vitest';
import { yamlKeywords } from '../../main/tables/yaml-lines.ts';
import { SAMPLES } from '../inputs/samples.ts';
import { failure, simulate } from '../support/simulate.ts';

const pairIn = (length: number) => `region box block -5 5 -5 5 -5 ${length}
create_box 1 box
mass 1 1
create_atoms 1 single 0 0 0
create_atoms 1 single 2 0 0
pair_style lj/cut 2.5
pair_coeff 1 1 1 1
thermo_modify norm no
run 0`;

test('two atoms find each other in a vast box, until it is refused', () => {
  expect(simulate(pairIn(2e13)).rows[0].E_pair).toBeCloseTo(4 * (2 ** -12 - 2 ** -6), 12);
  for (const length of [1e14, 1e300]) expect(failure(pairIn(length)).message).toContain('times as long as the cutoff');
});

test('an object among the numbers of a JSON molecule is shown as it is written', () => {
  const { text, script } = SAMPLES['JSON molecule'];
  expect(failure(script('f'), { files: { f: text.replace('-1.5', '{}') } }).message).toContain('has {} where a number');
});

test('a line of a log with a YAML alias is not a header', () => {
  expect(yamlKeywords("keywords: ['Step', *Temp]")).toBeUndefined();
  expect(yamlKeywords("keywords: ['Step', 1, 'a, b', ]")).toEqual(['Step', '1', 'a, b']);
});
