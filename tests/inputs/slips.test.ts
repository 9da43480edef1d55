// The mistakes of a beginner: each message names the place, and says what was probably meant.
import { expect, test } from 'vitest';
import { crystal, failure, simulate } from '../support/simulate.ts';

const HEADER = '2 atoms\n1 bonds\n1 atom types\n1 bond types\n0 9 xlo xhi\n0 9 ylo yhi\n0 9 zlo zhi\n';
const BONDS = '\nBonds\n\n1 1 1 2\n';
const DATA = `title\n${HEADER}\nMasses\n\n1 1\n\nAtoms\n\n1 1 1 4 4 4\n2 1 1 5 4 4\n${BONDS}`;
const MOLECULE = `title\n2 atoms\n1 bonds\n\nCoords\n\n1 0 0 0\n2 1 0 0\n\nTypes\n\n1 1\n2 1\n${BONDS}`;
const READ = 'atom_style bond\nread_data f\n';

test.each([
  ['run 10 // steps', '//', 'starts with #'],
  ['% a remark', '%', 'starts with #'],
  ['fix 1 all nvt temp 1 1 \\\n 1', '\\', 'end this one with &'],
  ['fix 1 all nvt temp 1 1 & # damping\n 1', '&', 'last character'],
  ['write data a', 'write', 'write_data'],
  ['T = 300', 'T', 'variable T equal'],
  ['variable T = 300', '=', 'variable T equal'],
  ['variable T 300', '300', 'variable T equal'],
  ['timestep = 1', '=', 'no = sign'],
  ['lmp -in in.melt', 'lmp', 'terminal'],
  ['thermo_style step temp', 'step', 'custom'],
  ['fix 1 nve', 'nve', 'fix ID all nve'],
  ['print Hello world', 'world', 'in quotes'],
  ['print Hello scren no', 'scren', 'Did you mean screen'],
  ['if 2 > 1 then "print a"', '>', 'in quotes'],
  ['variable a equal 1 + 2', '+', 'in quotes'],
  ['write_data my file.data', 'file.data', 'name with spaces'],
  ['include ~/in.more', '~/in.more', 'whole path'],
  ['timestep $step', '$s', '${step}'],
  ['run 10,000', '10,000', 'Write 10000.'],
  ['print $(2**3)', '$(2**3)', 'power is ^'],
])('%j is explained', (command, underlined, hint) => {
  expect(failure(crystal(2) + command)).toMatchObject({ line: 9, underlined, hint: expect.stringContaining(hint) });
});

test('a data file that is run as a script is recognised', () => {
  expect(failure('include f', { files: { f: DATA } })).toMatchObject({
    file: 'f',
    line: 1,
    hint: expect.stringContaining('not a script'),
  });
});

test.each([
  ['an XYZ file', '2\nsalt\nNa 0 0 0\nCl 1 0 0\n', 2, 'XYZ'],
  ['a PDB file', 'HEADER salt\nATOM 1 NA NA A 1 0.0 0.0 0.0\n', 2, 'PDB'],
  ['a script', 'units real\natom_style full\n', 2, 'include'],
  ['a molecule file', MOLECULE, 5, 'molecule command'],
  ['a header line the wrong way round', DATA.replace('0 9 xlo xhi', 'xlo xhi 0 9'), 6, 'numbers come first'],
  ['a plural too many', DATA.replace('atom types', 'atoms types'), 4, 'Did you mean atom types'],
  ['no number of bond types', DATA.replace('1 bond types', ''), 21, 'N bond types'],
])('read_data explains %s', (_, f, line, hint) => {
  expect(failure(READ, { files: { f } })).toMatchObject({
    message: expect.stringContaining(`f line ${line} `),
    hint: expect.stringContaining(hint),
  });
});

test('bounds that are left out along one axis get a warning', () => {
  const { warnings } = simulate(READ, { files: { f: DATA.replace('0 9 zlo zhi', '') } });
  expect(warnings).toMatchObject([{ message: expect.stringContaining('f line 7 ends a header with no zlo zhi') }]);
});

test.each([
  [MOLECULE.replace('2 1\n', '2 3\n'), /atom type 3.*m line 13/],
  [MOLECULE.replace('1 1 1 2', '1 2 1 2'), /bond type 2.*m line 17/],
])('a type that a molecule cannot have is traced to its line, case %#', (m, message) => {
  const script = `${READ}molecule two m\ncreate_atoms 0 single 1 1 1 mol two 7`;
  expect(failure(script, { files: { f: DATA, m } }).message).toMatch(message);
});

test('bonded atoms in one place are named as the cause of a blow-up', () => {
  const forces =
    'pair_style lj/cut 2\npair_coeff * * 1 1\nbond_style harmonic\nbond_coeff 1 1 1\nangle_style harmonic\nangle_coeff 1 1 90';
  const f = DATA.replace('2 atoms', '3 atoms').replace('2 1 1 5 4 4', '2 1 1 4 4 4\n3 1 1 5 4 4');
  const script = `atom_style angle\nread_data f extra/angle/types 1\n${forces}\ncreate_bonds single/angle 1 2 1 3\nfix 1 all nve\nrun 20`;
  expect(failure(script, { files: { f } }).hint).toContain('the bonded atoms 1 and 2 were in the same place');
});
