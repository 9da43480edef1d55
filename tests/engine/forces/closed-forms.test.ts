import { expect, test } from 'vitest';
import { failure, simulate } from '../../support/simulate.ts';

/** Four atoms with bonds of length 1, 2 and 1, right angles, and a torsion of 60 degrees. */
const FOUR = `units real
atom_style molecular
region r block -9 9 -9 9 -9 9
create_box 1 r bond/types 1 angle/types 1 dihedral/types 1
create_atoms 1 single 1 0 0
create_atoms 1 single 0 0 0
create_atoms 1 single 0 0 2
create_atoms 1 single 0.5 $(sqrt(0.75)) 2
mass 1 1
`;
const radians = (degrees) => (degrees * Math.PI) / 180;

test.each([
  ['angle', '1 2 3', 'cosine/squared', ['40 120'], 40 * 0.5 ** 2],
  [
    'angle',
    '1 2 3',
    'class2',
    ['110 0 0 0', 'bb 0 1.4 1.5', 'ba 18 11 1.3 1.45'],
    (18 * -0.3 + 11 * 0.55) * radians(-20),
  ],
  [
    'dihedral',
    '1 2 3 4',
    'fourier',
    ['2 0.5 1 15 1.5 3 75'],
    0.5 * (1 + Math.cos(radians(45))) + 1.5 * (1 + Math.cos(radians(105))),
  ],
])('%s %s of style %s has the energy of its formula', (kind, ids, style, coefficients, energy) => {
  const commands = [
    `create_bonds single/${kind} 1 ${ids}`,
    `${kind}_style ${style}`,
    ...coefficients.map((values) => `${kind}_coeff 1 ${values}`),
  ];
  expect(simulate(`${FOUR}${commands.join('\n')}\nrun 0`).rows[0].E_mol).toBeCloseTo(energy, 12);
});

test('a FENE bond that is far too long is named', () => {
  const { message, hint } = failure(
    `${FOUR}create_bonds single/bond 1 2 3\nbond_style fene\nbond_coeff 1 30 0.9 1 1\nrun 0`,
  );
  expect(message).toMatch(/the bond 2-3 is 2 long, and R0 is 0.9/);
  expect(hint).toMatch(/nve\/limit/);
});

test('a bond whose atom is gone is named', () => {
  const script = `boundary f f f\n${FOUR}create_bonds single/bond 1 3 4\nbond_style harmonic\nbond_coeff 1 0 1
group last id 4\nvelocity last set 0 0 1\nthermo_modify lost ignore\nfix 1 all nve\nrun 20`;
  expect(failure(script).message).toMatch(/atom 4 of the bond 3-4 is missing/);
});

test('a charged cell is warned of, with its charge and what to do', () => {
  const charged = FOUR.replace('molecular', 'full');
  const { warnings } = simulate(
    `${charged}set group all charge 0.25\npair_style coul/long 8\npair_coeff * *\nkspace_style pppm 1e-3\nrun 0`,
  );
  expect(warnings).toMatchObject([
    { message: expect.stringMatching(/net charge = 1$/), hint: expect.stringMatching(/counter-ions/) },
  ]);
});

test('a row with one charge too near for the Coulomb table and one within it has both screened energies', () => {
  const { rows } = simulate(`atom_style charge
    region r block 0 40 0 40 0 40
    create_box 1 r
    create_atoms 1 single 10 10 10
    create_atoms 1 single 11 10 10
    create_atoms 1 single 14 10 10
    mass 1 1
    set atom 1 charge 2
    set atom 2*3 charge -1
    pair_style coul/long 6
    pair_coeff * *
    kspace_style ewald 1e-2
    kspace_modify gewald 0.5
    thermo_style custom ecoul
    thermo_modify norm no
    run 0`);
  // q q erfc(r / 2) / r for r = 1, 4 and 3, from a table of erfc.
  expect(rows[0].E_coul).toBeCloseTo(-2 * 0.4795001222 - (2 * 0.004677735) / 4 + 0.0338948535 / 3, 5);
});
