// Styles that no installed LAMMPS has, against what they must give by their definitions.
import { expect, test } from 'vitest';
import { crystal, expectRelative, failure, lastValues, melt, simulate } from '../support/simulate.ts';

const close = (values) => values.map((value) => expect.closeTo(value, 9));
const atoms = (...places) => `region box block -9 9 -9 9 -9 9\ncreate_box 2 box\nmass 1 1\nmass 2 3
${places.map((place) => `create_atoms ${place.replace(' ', ' single ')}`).join('\n')}`;

test('fix temp/csvr gives the kinetic energy its canonical mean and variance', () => {
  const { rows } = simulate(`${crystal(2)}pair_style none\nvelocity all create 0.5 7\nfix 1 all temp/csvr 2 2 0.005 99
thermo_style custom temp econserve\nthermo 1\nrun 6000`);
  const mean = (value) => rows.slice(100).reduce((sum, row) => sum + value(row.Temp), 0) / (rows.length - 100);
  expectRelative(
    mean((T) => T),
    2,
    0.01,
  );
  // 32 atoms have 93 degrees of freedom.
  expectRelative(
    mean((T) => (T - 2) ** 2),
    (2 * 2 ** 2) / 93,
    0.08,
  );
  expect(
    simulate(
      `${melt(2)}fix 2 all temp/csvr 3 3 0.1 5\nthermo_style custom etotal f_2\nthermo_modify norm no\ntimestep 1e-6\nrun 50`,
    ).rows.map((row) => row.TotEng + row.f_2),
  ).toSatisfy(([a, b]) => Math.abs(a - b) < 1e-4);
});

test('fix viscosity swaps the fastest atoms of its two layers, and counts the momentum moved', () => {
  const script = `${atoms('1 0 0 -8', '1 1 0 -8', '2 0 0 1', '2 1 0 1')}
set atom 1 vx 2\nset atom 2 vx 1\nset atom 3 vx -2\nset atom 4 vx 5\nfix f all viscosity 1 x z 4\ncompute p all momentum
variable a equal vx[1]\nvariable b equal vx[3]`;
  // Masses 1 and 3 at 2 and -2 have their centre at -1.
  expect(lastValues(script, 'v_a v_b f_f c_p[1]', 1)).toEqual(close([-4, 0, -6, 12]));
});

test('compute gyration/shape gives the moments of a cross, however it lies', () => {
  const script = `${atoms('1 2 2 0', '1 -2 -2 0', '1 1 -1 0', '1 -1 1 0')}\ncompute g all gyration\ncompute s all gyration/shape g`;
  expect(lastValues(script, 'c_s[*]')).toEqual(close([4, 1, 0, 3.5, 1, (1.5 * 17) / 25 - 0.5]));
});

test.each([
  ['hex 1', '', [1, 0]],
  ['hex 1 orient x 0 1 0 orient y -1 0 0', '', [-1, 0]],
  ['sq 1', 'nnn 4', [0, 0]],
  ['sq 1', 'degree 4 nnn NULL cutoff 1.2', [1, 0]],
])('compute hexorder/atom on lattice %s %s', (lattice, options, wanted) => {
  const script = `dimension 2\nlattice ${lattice}\nregion box block 0 5 0 5 -0.1 0.1\ncreate_box 1 box\ncreate_atoms 1 box\nmass 1 1
pair_style zero 2\npair_coeff * *\ncompute h all hexorder/atom ${options}\ncompute r all reduce ave c_h[*]`;
  expect(lastValues(script, 'c_r[*]')).toEqual(close(wanted));
});

test('compute count/type counts within its group', () => {
  const script = `atom_style bond\n${atoms('1 0 0 0', '2 1 0 0', '2 2 0 0', '2 3 0 0').replace('2 box', '2 box bond/types 2 extra/bond/per/atom 2 extra/special/per/atom 4')}
bond_style zero\nbond_coeff *\n${['2 1 2', '2 2 3', '1 3 4'].map((bond) => `create_bonds single/bond ${bond}`).join('\n')}
group some id 1:3\ncompute a some count/type atom\ncompute b some count/type bond`;
  expect(lastValues(script, 'c_a[*] c_b[*]')).toEqual([1, 2, 0, 2]);
});

// The point of the ellipsoid at (3 cos t, 2 sin t, 0) has the normal (2 cos t, 3 sin t, 0).
test.each([
  ['in', -0.2],
  ['out', 0.4],
])('an ellipsoid as a wall with side %s pushes along its normal', (side, gap) => {
  const [cos, sin] = [Math.cos(0.7), Math.sin(0.7)];
  const [nx, ny] = [2 * cos, 3 * sin].map((part) => part / Math.hypot(2 * cos, 3 * sin));
  const script = `${atoms(`1 ${1 + 3 * cos + gap * nx} ${2 * sin + gap * ny} 0`)}
region egg ellipsoid 1 0 0 3 2 1.5 side ${side}\nfix w all wall/region egg harmonic 1 0 0.5`;
  const depth = 0.5 - Math.abs(gap);
  expect(lastValues(script, 'f_w f_w[*]')).toEqual(
    close([depth ** 2, ...[nx, ny, 0].map((part) => -2 * depth * Math.sign(gap) * part)]),
  );
});

// The energy is that of the manual. LAMMPS's own force has this size and the opposite sign.
test('a colloid wall pushes with -dE/dr', () => {
  const at = (x) =>
    lastValues(
      `atom_style sphere\n${atoms(`1 ${x} 0 0`).replace(/mass.*/g, '')}\nregion s sphere 0 0 0 3\nfix w all wall/region s colloid 5 0.8 2.5`,
      'f_w f_w[1]',
    );
  expectRelative(at(2.2)[1], 47.997548110641, 1e-10);
  expectRelative((at(2.200001)[0] - at(2.199999)[0]) / 2e-6, at(2.2)[1], 1e-8);
});

test('the step cannot be reset under a fix that counts steps', () => {
  expect(failure(`${crystal(2)}fix m all move linear 1 0 0\nreset_timestep 5`).message).toMatch(
    /fix m \(move\) counts steps/,
  );
});
