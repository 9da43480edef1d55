import { describe, expect, test } from 'vitest';
import { attributeValues } from '../../engine/system/attributes.ts';
import { mixture, MOLECULE_FILES as files, molecularBox } from '../support/molecules.ts';
import { failure, simulate } from '../support/simulate.ts';

const EMPTY = `lattice fcc 0.8442
region box block 0 4 0 4 0 4
create_box 3 box
mass * 1
region ball sphere 2 2 2 1.6
`;
const FULL = `${EMPTY}create_atoms 1 box\n`;

const column = ({ world }, name) => [...attributeValues(name, world)];
const sum = (values) => values.reduce((total, value) => total + value, 0);
/** Changes if any value or its place in storage does. */
const digest = (result, name) => sum(column(result, name).map((value, i) => value * (1 + (i % 7))));

describe('regions', () => {
  const GRID = 'lattice sc 1000\nregion box block -2 2 -2 2 -2 2 units box\ncreate_box 1 box\n';

  test.each([
    ['sphere 0.01 0.02 0.03 1.5', (4 / 3) * Math.PI * 1.5 ** 3],
    ['ellipsoid 0.01 0.02 0.03 1 1.4 1.9', (4 / 3) * Math.PI * 1 * 1.4 * 1.9],
    ['cone y 0.01 0.02 0 1.8 -1.55 1.45', (Math.PI * 1.8 ** 2 * 3) / 3],
    ['prism -1.05 0.95 -1.05 0.95 -1.05 0.95 0.53 0.27 0.41', 8],
  ])('%s has its volume', (shape, volume) => {
    const { atoms } = simulate(`${GRID}region r ${shape} units box\ncreate_atoms 1 region r`).world;
    expect(atoms.count / 1000 / volume).toBeCloseTo(1, 1.7);
  });

  test('one that depends on variables is current whenever it is asked, inside a union too', () => {
    const result = simulate(`${FULL}variable shift equal 10*step
variable turn equal step*PI/2
region bar block 0 1 -0.1 0.1 -0.1 0.1 units box move v_shift NULL NULL rotate v_turn 0 0 0 0 0 1
region both union 2 bar ball`);
    const both = result.world.regions.require('both');
    expect([both.contains(0.9, 0, 0), both.contains(10, 0.9, 0), both.varies]).toEqual([true, false, true]);
    result.run('run 1');
    expect([both.contains(0.9, 0, 0), both.contains(10, 0.9, 0)]).toEqual([false, true]);
    expect(both.bounds.hi[0]).toBeCloseTo(10.1, 12);
  });

  test('random atoms fill all of a region that has moved', () => {
    const result = simulate(`${EMPTY}variable d equal 3
region r block 0 2 0 2 0 2 units box move v_d NULL NULL
create_atoms 1 random 200 5 r`);
    expect(Math.min(...column(result, 'x'))).toBeCloseTo(3, 1);
    expect(Math.max(...column(result, 'x'))).toBeCloseTo(5, 1);
  });
});

const STL = `solid t
facet normal 0 0 1\nouter loop\nvertex 1 1 1\nvertex 5 1.5 2\nvertex 2 4 3\nendloop\nendfacet
facet normal 0 0 1\nouter loop\nvertex 1 1 4\nvertex 3 1 4\nvertex 1 5 4\nendloop\nendfacet
endsolid t
`;

const BALLS = `atom_style sphere\n${EMPTY.replace('mass * 1\n', '')}`;

// What Debian's LAMMPS lacks. The atom counts and digests are of dumps written by the release of 10 September 2025.
test.each([
  ['overlap', `${EMPTY}create_atoms 1 random 330 12 NULL overlap 0.55`, 255, { x: 3388.0990504, z: 3294.7755101 }],
  [
    'overlap with molecules',
    `${molecularBox()}create_atoms 0 random 30 5 NULL mol branched 7 overlap 1.1 maxtry 50`,
    110,
    { x: 1498.033132, mol: 5034 },
  ],
  [
    'an ellipsoid',
    `${EMPTY}variable d equal 1.1\nregion r ellipsoid 2 v_d 2 1 1.5 2\ncreate_atoms 1 region r`,
    47,
    { x: 598.7760422, y: 345.9968154 },
  ],
  [
    'a bisected mesh',
    `${BALLS}create_atoms 1 mesh t.stl meshmode bisect 0.5 radscale 0.8 units box`,
    52,
    { x: 446.5, radius: 70.863571 },
  ],
  [
    'a scattered mesh',
    `${BALLS}create_atoms 1 mesh t.stl meshmode qrand 3 units box`,
    33,
    { y: 267.1071466, radius: 40.985196 },
  ],
  [
    'deleting a fraction',
    `${FULL}delete_atoms random fraction 0.3 no all ball 55\ndelete_atoms random fraction 0.25 yes all NULL 56 compress no`,
    169,
    { id: 75629, x: 1848.3956086 },
  ],
  [
    'deleting a count',
    `atom_modify map yes\n${FULL}delete_atoms random count 17 yes all ball 55 condense yes`,
    239,
    { id: 113774, x: 2776.3725044 },
  ],
  [
    'deleting by a variable',
    `${FULL}variable k atom x>y\ndelete_atoms variable k`,
    144,
    { id: 41470, x: 1179.9163244 },
  ],
  [
    'compressing molecules',
    `${mixture()}region p block 0 2 0 8 0 8\ndelete_atoms region p mol yes compress yes`,
    32,
    { id: 2046, mol: 956 },
  ],
  [
    'resetting images',
    `${mixture()}displace_atoms all move 17 -9 3\ngroup g id 1:30\nreset_atoms image g`,
    64,
    { ix: 306, iy: -119 },
  ],
  [
    'copying with bond/periodic',
    `${mixture()}set group all image 0 1 0\nreplicate 3 1 2 bond/periodic\nreset_atoms mol all`,
    384,
    { x: 18812.5589095, iy: 0, mol: 70286 },
  ],
  [
    'a thermostat in a tilted box',
    `${FULL.replace('block 0 4 0 4 0 4', 'prism 0 4 0 4 0 4 1 -1 1')}pair_style lj/cut 2.5\npair_coeff * * 1 1\nfix 1 all nve\nfix 2 all langevin 1 1 1 77\nrun 20`,
    256,
    { id: 131229, vx: 5.101002 },
  ],
])('%s gives the atoms of the newer LAMMPS', (_, script, count, digests) => {
  const result = simulate(script, { files: { ...files, 't.stl': STL } });
  expect(result.world.atoms.count).toBe(count);
  for (const [name, wanted] of Object.entries(digests)) expect(digest(result, name), name).toBeCloseTo(wanted, 5);
});

test('a binary STL file gives what the text gives, even if it begins with "solid"', () => {
  const numbers = STL.match(/(?<=(normal|vertex) ).*/g).flatMap((line) => line.split(' ').map(Number));
  const binary = Buffer.alloc(84 + 2 * 50);
  binary.write('solid t');
  binary.writeUInt32LE(2, 80);
  numbers.forEach((value, k) => binary.writeFloatLE(value, 84 + 50 * Math.floor(k / 12) + 4 * (k % 12)));
  const [a, b] = [STL, binary].map((mesh) =>
    column(simulate(`${EMPTY}create_atoms 1 mesh m units box`, { files: { m: mesh } }), 'x'),
  );
  expect(b).toEqual(a);
  expect(failure(`${EMPTY}create_atoms 1 mesh m units box`, { files: { m: binary.subarray(0, 150) } }).message).toBe(
    'm is cut short.',
  );
});

test('overlap keeps every two atoms apart, through the faces of a tilted box', () => {
  const result = simulate(
    'region b prism 0 5 0 4 0 3 2 -1 1.5\ncreate_box 1 b\ncreate_atoms 1 random 200 9 NULL overlap 0.8 maxtry 50 group new',
  );
  const [x, y, z] = ['x', 'y', 'z'].map((name) => column(result, name));
  let least = Infinity;
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j < i; j++) {
      for (let image = 0; image < 125; image++) {
        const [a, b, c] = [image % 5, Math.floor(image / 5) % 5, Math.floor(image / 25)].map((n) => n - 2);
        const apart = [x[i] - x[j] + 5 * a + 2 * b - c, y[i] - y[j] + 4 * b + 1.5 * c, z[i] - z[j] + 3 * c];
        least = Math.min(least, Math.hypot(...apart));
      }
    }
  }
  expect(least).toBeGreaterThanOrEqual(0.8);
  expect(least).toBeLessThan(0.81);
  expect(result.warnings.map(({ message }) => message)).toEqual([`Only inserted ${x.length} particles out of 200`]);
  expect(result.world.groups.require('new').count).toBe(x.length);
});

test('new atoms start clean where deleted ones were stored', () => {
  const result = simulate(
    `${FULL}set group all vx 1 image 1 1 1\ndelete_atoms group all\ncreate_atoms 2 random 999 1 NULL`,
  );
  expect([sum(column(result, 'vx')), sum(column(result, 'ix')), sum(column(result, 'id'))]).toEqual([0, 0, 499500]);
});

test('a tilted box that shrink-wraps along two axes keeps its atoms', () => {
  const result = simulate(`${FULL.replace('block 0 4 0 4 0 4', 'prism 0 4 0 4 0 4 1 -1 1')}change_box all boundary p s s
pair_style lj/cut 2.5
pair_coeff * * 1 1
velocity all create 2 5
fix 1 all nve
run 50`);
  expect(result.world.atoms.count).toBe(256);
});

test.each([
  'change_box all x scale 2 remap y final 3 1',
  'set group all type v_bad',
  'create_atoms 1 box subset 999 1',
  'displace_atoms all move 1 v_none 0',
])('%s fails and leaves the system as it was', (command) => {
  const result = simulate(`${FULL}variable bad atom id`);
  const state = () => [column(result, 'x'), column(result, 'type'), result.world.box.lengths];
  const before = state();
  expect(() => result.run(command)).toThrow();
  expect(state()).toEqual(before);
});

test.each([
  ['region r sphere 0 0 0 -1', /radius cannot be negative/],
  ['region r block 2 1 0 1 0 1 units box', /lower x bound, 2, is above the upper one, 1/],
  ['region r union 2 ball cube', /no region cube/, 'cube'],
  ['region r plane 0 0 0 0 0 0', /normal has no length/],
  ['group g id 9:3', /sequence 9:3 has no values/, '9:3'],
  ['group g molecule 1', /needs molecule IDs, which atom_style atomic/, 'molecule'],
  ['group all delete', /always has every atom/, 'delete'],
  ['group g type 1\nfix f g nve\ngroup g delete', /in use by fix f/, 'g'],
  ['group g dynamic all\ngroup h union g', /g is dynamic, so it cannot be used in union/, 'g'],
  ['group g dynamic all\ngroup h dynamic g\nrun 0', /g is dynamic, so it cannot be the parent/, 'g'],
  ['group g dynamic all property i_flag', /no custom per-atom vector i_flag/, 'i_flag'],
  ['group g dynamic all exclude nobody\nrun 0', /no group nobody/, 'nobody'],
  ['group g dynamic all\ncompute m g msd\nrun 0', /Compute msd does not allow use with a dynamic group/, 'g'],
  ['group g type 1\nfix s g spring/self 1\ngroup g dynamic all\nrun 0', /Fix spring.self does not allow/, 'g'],
  ['create_atoms 4 box', /no atom type 4/, '4'],
  ['create_atoms 1 box overlap 1', /overlap has no effect with style box/, 'overlap'],
  ['variable a equal 1\ncreate_atoms 1 box var a set x a', /style equal, so it cannot be set/, 'a'],
  ['set group all charge 1', /style atomic have no charge/, 'charge'],
  ['set group all chrage 1', /no keyword chrage/, 'chrage'],
  ['set group all dipole 1 0 0', /does not have set dipole/, 'dipole'],
  ['variable t atom id\nset group all type v_t', /must be from 1 to 3, but for atom 4 it is 4/, 'type'],
  ['fix p all property/atom d2_a 2\nset atom 1 d2_a[3] 1', /columns 1 to 2/, 'd2_a[3]'],
  ['fix p all property/atom i_a d_a', /already have a property a/, 'd_a'],
  ['fix p all property/atom rmass\nrun 0', /Atom \d+ has no mass/, 'rmass'],
  ['compute c all property/atom q', /style atomic have no q/, 'q'],
  ['delete_atoms random count 300 yes all NULL 1', /only 256 atoms to choose 300/, '300'],
  ['change_box all xy final 1', /orthogonal box has no tilt/, 'xy'],
  ['change_box all y volume', /volume is out of place/, 'volume'],
  ['replicate 1000 1000 1', /256,000,000 atoms/],
  ['atom_modify id no', /does not have atoms without IDs/, 'id'],
  ['reset_atoms mol all', /atom_style atomic has no bonds/],
])('%s is refused', (commands, message, underlined?) => {
  const error = failure(FULL + commands);
  expect(error.message).toMatch(message);
  if (underlined) expect(error.underlined).toBe(underlined);
});
