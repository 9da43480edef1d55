import { expect, test } from 'vitest';
import { simulate } from '../support/simulate.ts';

/** Two atoms, 1 apart, that circle their centre once in 2π. */
const DUMBBELL = `region box block -3 3 -3 3 -3 3
create_box 1 box
mass 1 2
create_atoms 1 single -0.5 0 0
create_atoms 1 single 0.5 0 0
pair_style zero 1
pair_coeff * *
variable vy atom x
velocity all set 0 v_vy 0
group one id 1
`;
const BODY = '1 4 0 0 0 0 1 1 0 0 0 0 0 0 0 0 2 0 0 0';

test.each(['rigid single', 'rigid/nve single'])('fix %s turns a free dumbbell at its angular velocity', (fix) => {
  const { rows } = simulate(
    `${DUMBBELL}fix r all ${fix}\nvariable y equal y[2]\nthermo_style custom v_y f_r\ntimestep 0.001\nrun 1000`,
  );
  const [y, temperature] = Object.values(rows.at(-1));
  expect(y).toBeCloseTo(0.5 * Math.sin(1), 6);
  // I ω² over five degrees of freedom.
  expect(temperature).toBeCloseTo(1 / 5, 10);
});

test.each([
  ['plain', `1\n${BODY}\n`],
  ['from Windows', `\uFEFF# bodies\r\n\r\n1\r\n${BODY.replaceAll(' ', '\t')}`],
])('an infile that is %s sets the angular momentum', (_, text) => {
  const script = `${DUMBBELL}fix r all rigid single infile b.txt\nthermo_style custom f_r\nrun 0`;
  expect(simulate(script, { files: { 'b.txt': text } }).rows[0].f_r).toBeCloseTo(4 / 5, 12);
});

test.each([
  ['rigid single iso 1 1 1', /does not control the pressure/],
  ['rigid/nvt single', /needs a temperature/],
  ['rigid/nve single temp 1 1 1', /does not control the temperature/],
  ['rigid/nvt single temp 1 1 1 tparam 3 1 4', /must be 3 or 5/],
  ['rigid molecule', /needs molecule IDs/],
  ['rigid custom x', /i_name or v_name/],
  ['rigid group 1 one', /only one atom/],
  ['rigid group 2 all one', /Atom 1 is in two bodies/],
  ['rigid single force 2 on on on', /bodies are 1 to 1/],
  ['rigid single gravity r\nrun 1', /not gravity/],
  ['rigid single infile b.txt', /b.txt line 2 has 3 columns/, '1\n1 2 3\n'],
  ['rigid single infile b.txt', /only 1 of 2 bodies/, `2\n${BODY}\n`],
  ['rigid single infile b.txt', /line 2 is for body 71/, `1\n7${BODY}\n`],
  ['rigid single infile b.txt', /b.txt line 2.*4,5/, `1\n${BODY.replace('4', '4,5')}\n`],
])('fix %j is refused with %s', (fix, message, text = '') => {
  expect(() => simulate(`${DUMBBELL}fix r all ${fix}`, { files: { 'b.txt': text } })).toThrow(message);
});
