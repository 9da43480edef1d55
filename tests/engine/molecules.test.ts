import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { attributeValues } from '../../engine/system/attributes.ts';
import { bruteHydrogenBonds, bruteWithin, rowsOf } from '../support/brute-force.ts';
import { mixture, MOLECULE_FILES as files, molecularBox, WATER } from '../support/molecules.ts';
import { failure, simulate } from '../support/simulate.ts';

const template = (text, options = '') =>
  simulate(`molecule m m.mol ${options}`, { files: { 'm.mol': text } }).world.molecules.require('m')[0];

/** Without the lines that it remembers for messages. */
const withoutPlaces = (read) =>
  JSON.parse(
    JSON.stringify(read, (key, value) =>
      key === 'where' || key === 'typePlaces' ? undefined : value instanceof Map ? [...value] : value,
    ),
  );

describe('molecule files', () => {
  test('give positions, types, charges and terms, with offsets and scale', () => {
    expect(template(WATER, 'toff 2 aoff 1 scale 2')).toMatchObject({
      size: 3,
      positions: [
        [0, 0, 0],
        [1.6, 1.2, 0],
        [-1.6, 1.2, 0],
      ],
      types: [3, 4, 4],
      charges: [-0.8, 0.4, 0.4],
      terms: { angle: [{ type: 2, atoms: [2, 1, 3] }], dihedral: [] },
    });
  });

  const table = (...data) => ({ data });
  test.each(
    Object.entries({
      'with CRLF, tabs and no final newline': WATER.replaceAll('\n', '\r\n')
        .replace(/(?<=\d) /g, '\t')
        .trimEnd(),
      'in UTF-16': Buffer.from(`\ufeff${WATER}`, 'utf16le'),
      compressed: gzipSync(WATER),
      'with comments and rows out of order': WATER.replace('1 -0.8\n2 0.4', '2 0.4 # H\n# next\n1 -0.8#O'),
      'with typographic minus signs': WATER.replaceAll('-', '\u2212'),
      'as JSON': JSON.stringify({
        format: 'molecule',
        title: 'three sites',
        coords: table([1, 0, 0, 0], [2, 0.8, 0.6, 0], [3, -0.8, 0.6, 0]),
        types: table([1, 1], [2, 2], [3, 2]),
        charges: table([1, -0.8], [2, 0.4], [3, 0.4]),
        bonds: table([1, 1, 2], [1, 1, 3]),
        angles: table([1, 2, 1, 3]),
      }),
    }),
  )('read the same %s', (_, text) => expect(withoutPlaces(template(text))).toEqual(withoutPlaces(template(WATER))));

  test('take type labels, to which no offset is added', () => {
    const labelled = WATER.replace('1 1\n2 2\n3 2', '1 O#1\n2 H\n3 1');
    const script = `${molecularBox()}labelmap atom 1 "O#1" 2 H\nmolecule m m.mol toff 1 water.mol`;
    const [first, second] = simulate(script, { files: { ...files, 'm.mol': labelled } }).world.molecules.require('m');
    expect([first.types, second.types]).toEqual([
      [1, 2, 2],
      [1, 2, 2],
    ]);
  });

  test('give each copy its own molecule IDs', () => {
    const split = `${WATER}\nMolecules\n\n1 1\n2 2\n3 2\n`;
    const script = `${molecularBox()}molecule m m.mol\ncreate_atoms 0 random 2 1 NULL mol m 1`;
    const { world } = simulate(script, { files: { ...files, 'm.mol': split } });
    expect([...attributeValues('mol', world)]).toEqual([1, 2, 2, 3, 4, 4]);
  });

  test.each([
    ['3 atoms', '4 atoms', 'm.mol line 7 begins Coords with 3 lines, but the header says 4 atoms.'],
    ['2 bonds', '1 bonds', 'm.mol line 25 begins Bonds with 2 lines, but the header says 1 bonds.'],
    ['1 angles', '1 angles\n1 dihedrals', 'm.mol announces 1 dihedrals, but has no Dihedrals section.'],
    ['2 0.8 0.6', '2 0,8 0.6', 'm.mol line 10 has 0,8 where a number belongs.'],
    ['2 0.8 0.6 0.0', '2 0.8 0.6', 'm.mol line 10 has 3 columns, but Coords takes 4.'],
    ['3 0.4', '2 0.4', 'm.mol line 23 gives atom 2 a second time.'],
    ['2 1 1 3', '2 1 1 4', 'm.mol line 28 has 4 as an atom, which must be a whole number from 1 to 3.'],
    ['Charges', 'Charge', 'm.mol line 19 should begin a section, but has: Charge.'],
    ['# three sites\n\n', '', 'm.mol does not say how many atoms it has.'],
  ])('with %j changed to %j are refused', (from, to, message) => {
    const error = failure('molecule m m.mol', { files: { 'm.mol': WATER.replace(from, to) } });
    expect(error).toMatchObject({ message, underlined: 'm.mol' });
  });

  test('whose own lists of partners cannot be honoured get a warning', () => {
    const special = (counts, lists) =>
      `${WATER}\nSpecial Bond Counts\n\n1 2 0 0\n${counts}\nSpecial Bonds\n\n1 2 3\n${lists}`;
    const warnings = (text) => simulate('molecule m m.mol', { files: { 'm.mol': text } }).warnings.length;
    expect(warnings(special('2 1 1 0\n3 1 1 0\n', '2 1 3\n3 1 2\n'))).toBe(0);
    expect(warnings(special('2 1 0 0\n3 1 0 0\n', '2 1\n3 1\n'))).toBe(1);
  });
});

const LIQUID = `${molecularBox('prism 0 8 0 8 0 8 2 0 -1')}create_atoms 0 random 60 3 NULL mol water 4 overlap 0.8
special_bonds lj/coul 0 0.5 1
velocity all create 1.5 9
group heavy type 1
group light type 2
group seeds molecule 1:4
fix 1 all nve
`;

describe('dynamic groups', () => {
  test('within, include and exclude apply in that order, as a brute-force search finds', () => {
    const result = simulate(
      `${LIQUID}variable odd atom id%2
group near dynamic seeds within 1.7 var odd
group shell dynamic seeds exclude seeds include molecule within 1.7 var odd`,
      { files },
    );
    for (const steps of [0, 7, 30]) {
      const { world } = result.run(`run ${steps}`);
      const { atoms, groups } = world;
      const [molecule, seeds] = [attributeValues('mol', world), groups.require('seeds')];
      const near = bruteWithin(world, (i) => seeds.has(i) && atoms.id[i] % 2 === 1, 1.7);
      const shell = [...groups.all.indices()].filter(
        (i) => !seeds.has(i) && near.some((j) => molecule[j] === molecule[i]),
      );
      expect(shell.length).toBeGreaterThan(10);
      expect([...groups.require('near').indices()]).toEqual(near);
      expect([...groups.require('shell').indices()]).toEqual(shell);
    }
  });

  test('are updated at the start of a run and on multiples of every, before fixes change forces', () => {
    const { rows } = simulate(
      `${LIQUID}variable first atom id<=step+1
group g dynamic all var first every 4
fix 2 g setforce 0 0 0
variable n equal count(g)
variable f equal fcm(g,x)
thermo_style custom v_n v_f
thermo 1
run 5
run 1`,
      { files },
    );
    expect(rows.map((row) => row.v_n)).toEqual([1, 1, 1, 1, 5, 5, 6, 6]);
    expect(rows.map((row) => row.v_f)).toEqual(rows.map(() => 0));
  });

  test('warn that what a static style adds will be overwritten', () => {
    const { warnings } = simulate(`${LIQUID}group g dynamic seeds\ngroup g include molecule`, { files });
    expect(warnings.at(-1).message).toMatch(/g is dynamic, so its next update will overwrite/);
  });
});

describe('compute hbond/local', () => {
  test('finds what a brute-force search finds', () => {
    const result = simulate(
      `${LIQUID}group most id > 12\ncompute hb most hbond/local 2.2 35 heavy heavy light dist angle hdist`,
      { files },
    );
    for (const steps of [0, 25]) {
      const { world } = result.run(`run ${steps}`);
      const isA = (type) => (i) => world.atoms.type[i] === type && world.atoms.id[i] > 12;
      const wanted = bruteHydrogenBonds(world, 2.2, 35, isA(1), isA(1), isA(2));
      expect(wanted.length).toBeGreaterThan(10);
      expect(rowsOf(world, 'hb')).toEqual(wanted.map((row) => row.map((value) => expect.closeTo(value, 6))));
      expect(world.computes.require('hb').compute.scalar.value()).toBe(wanted.length);
    }
  });

  test('a straight bond across a face has angle 0, its pair energies as its strength, and an arrow', () => {
    const script = (ecut) => `${molecularBox()}create_atoms 1 single 7.5 1 1
create_atoms 2 single 0.5 1 1
create_atoms 1 single 1.5 1 1
create_bonds single/bond 1 1 2
set type 1 charge -1
set type 2 charge 0.5
pair_style coul/cut 3
pair_coeff * *
group heavy type 1
group light type 2
compute hb all hbond/local 2 10 heavy heavy light angle ehb ecut ${ecut}
set atom 1 charge -0.25
run 0`;
    const { world } = simulate(script(0.37), { files });
    // -(qD qA / 2 + qH qA / 1)
    expect(rowsOf(world, 'hb')).toEqual([[2, 1, 3, 0, expect.closeTo(0.375, 12)]]);
    expect([...world.computes.require('hb').compute.graphics()]).toMatchObject([
      { kind: 'arrow', type: 1, from: [8.5, 1, 1], to: [9.5, 1, 1] },
    ]);
    expect(rowsOf(simulate(script(0.38), { files }).world, 'hb')).toEqual([]);
  });
});

test('the three kinetic energies of bonds add up to that of their atoms, also across faces', () => {
  const { rows } = simulate(
    `${LIQUID}group pairs id 1:180:3 2:180:3
compute b pairs bond/local engvib engrot engtrans
compute s all reduce sum c_b[*] inputs local
variable parts equal c_s[1]+c_s[2]+c_s[3]
variable whole equal ke(pairs)
thermo_style custom v_parts v_whole
run 0`,
    { files },
  );
  expect(rows[0].v_parts).toBeCloseTo(rows[0].v_whole, 9);
});

test('renumbering atoms, under any spelling, keeps the energy', () => {
  const result = simulate(`${mixture()}thermo_style custom pe emol\nrun 0`, { files });
  result.run('reset_atoms id sort yes\nrun 0\nreset_ids\nrun 0\nreset_atom_ids sort yes\nreset_mol_ids all\nrun 0');
  for (const row of result.rows) expect(row.PotEng).toBeCloseTo(result.rows[0].PotEng, 12);
  expect(result.warnings.filter(({ message }) => /older spelling/.test(message))).toHaveLength(3);
});

test('deleting part of a molecule says at once which bond is left hanging', () => {
  const script = `${mixture()}group g id 4\ndelete_atoms group g`;
  expect(simulate(script, { files }).warnings[0]).toMatchObject({
    message: 'A run will fail, because atom 4 of the bond 3-4 has been deleted.',
    hint: expect.stringContaining('bond yes or mol yes'),
  });
  expect(failure(`${script}\nreset_atoms id`, { files }).message).toMatch(/atom 4 of the bond 3-4 is missing/);
});

test.each([
  ['create_atoms 1 single 1 1 1 mol water 1', /would have atom type 3, but the types are 1 to 2/],
  ['molecule m water.mol boff 2\ncreate_atoms 0 single 1 1 1 mol m 1', /has bond type 3, but the box has 2/],
  ['create_bonds single/bond 1 1 999', /no atom 999/],
  ['compute c all property/local batom1 aatom1', /batom1 has a row for each bond, but aatom1 does not/],
  ['compute c all bond/local v_a', /work only together/],
  ['compute c all hbond/local 3 120 all all all', /must be at most 90/],
])('%s is refused', (commands, message) => {
  expect(failure(mixture() + commands, { files }).message).toMatch(message);
});
