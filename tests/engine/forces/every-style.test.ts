// What must hold for every force style. The first test makes sure that none is left out of the table.
import { expect, test } from 'vitest';
import { builtinDefinitions } from '../../../engine/builtins.ts';
import { TERM_KINDS } from '../../../engine/forces/tally.ts';
import { chains, FORCE_STYLES, GRADIENT_STYLES, unsavedCommands } from '../../support/force-styles.ts';
import { GRAIN_STYLES } from '../../support/grains.ts';
import { expectRelative, simulate } from '../../support/simulate.ts';

const CASES = Object.entries(FORCE_STYLES);

// Grains have no energy, and tests of their own.
test('the tables of force styles have every one in the catalogue, even among those that have a gradient', () => {
  const commands = [...GRADIENT_STYLES.map(([, style]) => style.commands), ...Object.values(GRAIN_STYLES), ''].join(
    '\n',
  );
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

test.each(CASES)('%s: a run from a restart file goes on as the unbroken one', (name, { commands, ...shape }) => {
  const { head, files } = chains(shape);
  const { always, coefficients } = unsavedCommands(name, commands);
  const moving = 'fix 1 all nve\nthermo_style custom step pe ke press fnorm\nrun 2';
  const unbroken = simulate(`${head}${commands}\ntimestep 0.2\n${moving}\nwrite_restart saved\nrun 2`, { files });
  const wanted = unbroken.rows.at(-1);
  const resumed = unbroken.run(`clear\nread_restart saved\n${coefficients}\n${always}\n${moving}`).rows.at(-1);
  for (const column of Object.keys(wanted)) expectRelative(resumed[column], wanted[column], 1e-10, column);
});

test.each(CASES.filter(([, style]) => style.printed2025))('%s starts as in a newer LAMMPS', (_, style) => {
  const { head, files } = chains(style);
  const [row] = simulate(`${head}${style.commands}\nthermo_style custom pe pxy fnorm\nrun 0`, { files }).rows;
  Object.values(row).forEach((value, k) => expectRelative(value, style.printed2025[k], 1e-10));
});
