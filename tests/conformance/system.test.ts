// Commands that build and edit the system must leave the same atoms, in the same order, as LAMMPS.
import { test } from 'vitest';
import { mixture } from '../support/molecules.ts';
import { expectSameAtoms } from './atoms.ts';
import { expectSameThermo } from './lammps.ts';

const ORTHO = 'block 0 4 0 4 0 4';
const TILTED = 'prism 0 4 0 4 0 4 1 -1 1';

function empty(shape = ORTHO, head = '', lattice = 'fcc 0.8442') {
  return `${head}
lattice ${lattice}
region box ${shape}
create_box 3 box
${head.includes('sphere') ? '' : 'mass * 1'}
region ball sphere 2 2 2 1.6
variable a equal 0.3
variable d equal 1.1
variable wave atom sin(x)*y
variable high atom z>3
`;
}

const filled = (...args) => `${empty(...args)}create_atoms 1 box basis 2 2\ngroup inner region ball\n`;
const FLAT = ['block 0 6 0 4 -0.5 0.5', 'dimension 2', 'hex 0.8'];
const PAIR = 'pair_style lj/cut 2.5\npair_coeff * * 1 1\n';

test.each([
  'block 1 INF EDGE 2.5 0.5 3',
  'sphere v_d 2 2 v_d',
  'sphere 3 3 3 2 side out units box',
  'cylinder x 2 3 1.5 INF 3',
  'cylinder y v_d 2 v_d 1 EDGE',
  'cylinder z 1 2 1.5 0.5 3 move v_d NULL v_a',
  'cone x 2 2 0 2 0.5 3',
  'cone y 2 1.5 2 0.5 0 3 rotate v_a 2 2 2 1 2 3',
  'cone z 2 2 1 1.7 1 3.5 move v_a v_d NULL rotate v_d 1 2 2 0 1 1',
  'plane 2 2 2.1 1 -1 2.3',
  'prism 0.1 2 0.2 3 0.3 3 1 0.5 -0.4',
  'union 2 ball other',
  'intersect 2 ball other side out',
  'block 1 2 1 2 1 2 open 1',
])('region %s holds the same atoms', (shape) => {
  const rest = `region other block 0 2 0 2 0 3\nregion r ${shape}\ngroup g region r\nset group g type 3`;
  expectSameAtoms(filled(ORTHO, '', 'hcp 0.9') + rest);
});

test('the static group styles choose the same atoms', () => {
  expectSameAtoms(
    `${mixture()}region part block 0 3 0 5 INF INF
variable wave atom x>y
group a region part
group b type 2
group c id 1:40:3 50 52 60:62
group d id <> 5 30
group e molecule >= 9
group f type != 2
group g subtract a b c
group h intersect a b
group i union c d e
group j variable wave
group k empty
group h include molecule
group a clear
group a id < 4
group d delete
group d molecule 2 4:6
group a id == 64`,
    { tolerance: 1e-13 },
  );
});

test.each(
  Object.entries({
    'at random': `${empty()}create_atoms 2 random 200 4711 NULL`,
    'at random in a region of a tilted box': `${empty(TILTED)}create_atoms 2 random 200 12 ball`,
    'in a tilted box': filled(TILTED),
    'on a share of the sites': `${empty()}create_atoms 1 region ball ratio 0.37 99 basis 3 2`,
    'on a number of sites': `${empty()}create_atoms 1 box subset 255 5\ncreate_atoms 2 box subset 3 6`,
    'where a variable says': `${empty()}variable xx internal 0
variable zz internal 0
variable ok equal v_zz<2+sin(v_xx)
create_atoms 1 box var ok set x xx set z zz
create_atoms 2 random 20 3 NULL var ok set x xx set z zz`,
    'one, brought into the box': `${empty()}create_atoms 1 single 1 2 3\ncreate_atoms 2 single -1 5 3 remap yes`,
    'after a deletion': `${filled()}delete_atoms group inner compress no\ncreate_atoms 3 random 9 1 ball`,
  }),
)('atoms are created %s', (_, script) => expectSameAtoms(script));

test.each([
  ['displace_atoms inner move 0.3 -2.7 v_d'],
  ['displace_atoms all move v_wave v_wave 0 units box', { tolerance: 1e-14 }],
  ['displace_atoms all ramp x 0 1.5 z 1 3'],
  ['displace_atoms all random 0.1 0.2 0.3 8713'],
  ['displace_atoms all move 3 0 0\ndisplace_atoms inner rotate 1 2 1 1 1 0.5 77', { tolerance: 1e-13 }],
  ['delete_atoms group inner'],
  ['delete_atoms region ball compress no'],
  ['delete_atoms porosity ball 0.4 551'],
  [`create_atoms 3 random 300 7 NULL\n${PAIR}delete_atoms overlap 0.9 all all`],
  [`create_atoms 3 random 300 7 NULL\ngroup new type 3\n${PAIR}delete_atoms overlap 0.8 new all`],
  ['set type 1*2 type/fraction 3 0.3 12393'],
  ['set region ball type/ratio 3 0.5 77\nset atom 10*200 type/subset 2 31 78'],
  [
    'set atom 5* vx 0.5 vy v_wave x 1.0 image 1 NULL -2\nset atom *3 type 3 vz -1',
    { extra: 'vx vy vz', tolerance: 1e-14 },
  ],
  [
    'velocity all create 1 5\ndisplace_atoms all move 1 0 0\nreplicate 2 3 2\ngroup inner type 3',
    { extra: 'vx', tolerance: 1e-13 },
  ],
  ['change_box all x final -1 5 y delta -0.5 1 z scale 0.9 remap'],
  ['change_box inner y scale 1.2 x volume z volume remap units box'],
  ['change_box all z scale 1.5 set x scale 0.8 y volume remap'],
  ['change_box all triclinic xy final 1 yz delta -0.5 remap'],
  ['displace_atoms all move 0.1 0.1 1.1\nchange_box all boundary p s fm z delta 0 1', { tolerance: 1e-13 }],
])('%s edits an upright and a tilted crystal', (commands, options?) => {
  for (const shape of [ORTHO, TILTED]) expectSameAtoms(filled(shape) + commands, options);
});

test('commands work in two dimensions', () => {
  expectSameAtoms(
    `${filled(...FLAT)}displace_atoms all random 0.1 0.1 0 5
displace_atoms all rotate 1 1 0 0 0 1 10
change_box all x scale 1.1 y volume remap
replicate 2 1 1`,
    { tolerance: 1e-13 },
  );
});

test('balls get their sizes, masses and spins', () => {
  const commands =
    'set type 2 diameter 1.4 density 2.5\nset group inner mass 3 omega 1 v_wave 2\nset atom 7 diameter 0 density 4';
  expectSameAtoms(filled(ORTHO, 'atom_style sphere') + commands, {
    extra: 'radius mass omegax omegay',
    tolerance: 1e-14,
  });
});

test('custom properties are set, and follow their atoms', () => {
  expectSameAtoms(
    `${filled()}fix p all property/atom mol q i_flag d2_pair 2 ghost yes
set group all i_flag v_wave d2_pair[2] v_wave charge 0.5
set group inner mol 7 d2_pair[1] 0.25
delete_atoms porosity ball 0.5 3`,
    { extra: 'mol q i_flag d2_pair[1] d2_pair[2]', tolerance: 1e-14 },
  );
});

const DYNAMICS = `${PAIR}velocity all create 2 77
fix 1 all nve
thermo_style custom step temp pe press pxy pyz pxz vol xy c_sums[*]
thermo 20
run 60`;

test.each(
  Object.entries({
    'a tilted box': filled(TILTED),
    'a small, strongly tilted box': filled('prism 0 2 0 2 0 4 -1 1 1'),
    'a tilted plane': filled('prism 0 6 0 4 -0.5 0.5 2 0 0', 'dimension 2', 'hex 0.8'),
    'a tilted slab': `${filled('prism 0 4 0 4 0 4 1 0 0')}change_box all boundary p s s\n`,
    'a box with a group stored first': `${filled()}atom_modify first inner\n`,
    'masses by atom': `${filled()}fix m all property/atom rmass ghost yes\nset group all mass 1\nset group inner mass 3\n`,
  }),
)('dynamics in %s, with compute property/atom', (_, script) => {
  const sums =
    'compute own all property/atom id mass xs ys xu yu ix iy vx fy\ncompute sums all reduce sumsq c_own[*]\n';
  expectSameThermo(script + sums + DYNAMICS);
});

test('a first group and a sorting interval give the order of LAMMPS', () => {
  for (const setting of ['first inner', 'sort 0 0', 'sort 10 2.2'])
    expectSameAtoms(`${filled()}atom_modify ${setting}\n${PAIR}run 0`, { tolerance: 1e-14 });
});
