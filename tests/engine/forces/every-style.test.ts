// What must hold for every force style. The first test makes sure that none is left out of the table.
import { expect, test } from 'vitest';
import { builtinDefinitions } from '../../../engine/builtins.ts';
import { TERM_KINDS } from '../../../engine/forces/tally.ts';
import { chains, FORCE_STYLES } from '../../support/force-styles.ts';
import { GRAIN_STYLES } from '../../support/grains.ts';
import { simulate } from '../../support/simulate.ts';

const CASES = Object.entries(FORCE_STYLES);

test('the tables of force styles have every one in the catalogue', () => {
  const commands = [...CASES.map(([, style]) => style.commands), ...Object.values(GRAIN_STYLES), ''].join('\n');
  const styles = builtinDefinitions().filter(({ kind }) => TERM_KINDS.includes(kind));
  const missing = styles.filter(
    ({ kind, name }) => ![' ', '\n'].some((end) => commands.includes(`${kind}_style ${name}${end}`)),
  );
  expect(missing.map(({ kind, name }) => `${kind} ${name}`)).toEqual([]);
});

test.each(CASES)('%s: shares add up to totals, and three threads give what one does', (_, { commands, ...shape }) => {
  const { head, files } = chains(shape);
  const script = `${head}${commands}
compute e all pe/atom
compute s all stress/atom NULL virial
compute sums all reduce sum c_e c_s[*]
compute p all pressure NULL virial
thermo_style custom pe vol fnorm c_sums[*] c_p[*]
timestep 0.2
fix 1 all nve
run 5`;
  const [one, three] = [1, 3].map((threads) => simulate(script, { files, threads }).rows.at(-1));
  for (const [name, value] of Object.entries(one))
    expect(Math.abs(three[name] - value), name).toBeLessThan(1e-9 * (1 + Math.abs(value)));
  // A tail correction belongs to no atom.
  if (commands.includes('tail yes')) return;
  expect(one['c_sums[1]']).toBeCloseTo(one.PotEng, 7);
  for (let k = 1; k <= 6; k++) expect(-one[`c_sums[${k + 1}]`] / one.Volume).toBeCloseTo(one[`c_p[${k}]`], 5);
});
