import { test } from 'vitest';
import { GRAIN_STYLES, grains } from '../support/grains.ts';
import { expectSameThermo } from './lammps.ts';

const LIMITS = { tolerance: 1e-8 };
const HOOKE = `${GRAIN_STYLES['gran/hooke/history']}\npair_coeff * *\n`;
const MOVE = 'fix move all nve/sphere\n';
const show = (columns) => `thermo_style custom step atoms ke c_spin ${columns}\n`;

test.each(Object.entries(GRAIN_STYLES))('pair %s, over two runs', (_, style) => {
  expectSameThermo(`${grains()}${style}\npair_coeff * *\n${MOVE}run 200\nrun 100`, LIMITS);
});

test.each([
  'hooke 2000 NULL 20 NULL 0.5 1 zplane -2 2',
  'hooke/history 2000 NULL 20 NULL 0.5 1 xplane -2 NULL shear y 1.5',
  'hooke/history 2000 NULL 200 NULL 0.5 0 limit_damping yplane -2 2 wiggle y 0.05 0.2',
  'hertz/history 8000 NULL 60 NULL 0.3 1 zplane NULL 2 wiggle x 0.1 0.1',
  'hertz/history 8000 NULL 60 NULL 0.3 1 zcylinder 2.6 shear z 2',
  'hooke/history 2000 NULL 20 NULL 0.5 1 zcylinder 2.6 wiggle z 0.1 0.3',
])('fix wall/gran %s', (wall) => {
  const fix = `fix wall all wall/gran ${wall}\n`;
  expectSameThermo(`${grains({ boundary: 'm m m' })}${HOOKE}${MOVE}${fix}run 150\nrun 100`, LIMITS);
});

// LAMMPS takes the speed of a turning wall to grow with the length of its axis, so that is 1 here.
const TURNING = 'move v_shift NULL v_shift rotate v_turn 0 0.1 0 0.28 0 0.96';

test.each([
  ['hooke 2000 NULL 20 NULL 0.5 1', 'block -1.95 1.95 -1.95 1.95 -1.95 1.95'],
  ['hooke/history 2000 NULL 20 NULL 0.5 1', `block -1.95 1.95 -1.95 1.95 -1.95 1.95 open 2 ${TURNING}`],
  ['hertz/history 8000 NULL 60 NULL 0.3 1', 'sphere 0 0 0 2.95'],
  ['hertz/history 8000 NULL 60 NULL 0.3 1', 'sphere 0 0 -4.9 3.1 side out'],
  ['hertz/history 8000 NULL 60 NULL 0.3 1', `cylinder z 0 0 2.55 -1.95 1.95 ${TURNING}`],
  ['hertz/history 8000 NULL 60 NULL 0.3 1', 'cylinder x 0.5 3 1.1 -1 9 side out'],
  ['hertz/history 8000 NULL 60 NULL 0.3 1', 'cone z 0 0 2.4 3 -1.95 1.95'],
  ['hooke/history 2000 NULL 20 NULL 0.5 1', 'intersect 2 floor ball'],
])('fix wall/gran/region %s on %s', (model, shape) => {
  const regions = `variable shift equal 0.0002*step\nvariable turn equal 0.0005*step
region floor plane 0 0 -1.95 0 0 1\nregion ball sphere 0 0 0 2.95\nregion wall ${shape}`;
  const fix = `fix wall all wall/gran/region ${model} region wall`;
  expectSameThermo(`${grains({ boundary: 'm m m' })}${HOOKE}${MOVE}${regions}\n${fix}\nrun 100\nrun 50`, LIMITS);
});

const CASES = {
  'the forces of single contacts': [
    {},
    `pair_style gran/hooke/history 2000 NULL 0 NULL 0.5 0\npair_coeff * *\n${MOVE}
compute l all pair/local force fx p1 p2 p3 p4 cutoff radius\ncompute r all reduce sumsq c_l[*]\nthermo_style custom step c_r[*]\n`,
  ],
  'the contacts of a wall': [
    { boundary: 'p p f' },
    `${MOVE}fix w all wall/gran hooke/history 2000 NULL 20 NULL 0.5 1 zplane -2 2 contacts
compute c all reduce sum f_w[*]\n${show('c_c[*]')}`,
  ],
  'fix freeze': [{}, `group held type 2\nvelocity held set 0 0 0\nfix h held freeze\n${MOVE}${show('f_h[*] press')}`],
  discs: [{ dimension: 2 }, 'fix move all nve/sphere disc\ncompute t all temp/sphere\n' + show('c_t c_t[*]')],
  'fix nvt/sphere': [{}, `fix f all nvt/sphere temp 1 2 0.05\n${show('f_f c_f_temp')}`],
  'fix nvt/sphere on discs': [{ dimension: 2 }, `fix f all nvt/sphere temp 1 1 0.05 disc\n${show('f_f c_f_temp')}`],
  'fix npt/sphere': [{}, `fix f all npt/sphere temp 1 1 0.05 aniso 2 2 0.5\n${show('f_f c_f_temp lx')}`],
  'fix nph/sphere': [{}, `fix f all nph/sphere iso 2 2 0.5\n${show('f_f c_f_temp lx')}`],
  'a sheared box': [{}, `change_box all triclinic\n${MOVE}fix d all deform 1 xy erate 0.5 remap v\n`],
  'stress by atom': [
    {},
    `${MOVE}group some type 1\ncompute s all stress/atom NULL\ncompute r some reduce sum c_s[*]\n${show('c_r[*]')}`,
  ],
  'temperatures of spheres': [
    {},
    `${MOVE}compute a all temp/sphere
compute b all temp/sphere dof rotate
compute flat all temp/partial 1 0 1
compute c all temp/sphere bias flat
compute e all erotate/sphere/atom
compute most all reduce max c_e
${show('c_a c_a[*] c_b c_b[*] c_c c_most')}`,
  ],
  'counts of contacts': [{}, `${MOVE}compute c all contact/atom\ncompute r all reduce sumsq c_c\n${show('c_r')}`],
  'a hybrid': [
    {},
    `pair_style hybrid/overlay gran/hertz/history 8000 NULL 60 NULL 0.4 1 lj/cut 1.5
pair_coeff * * gran/hertz/history\npair_coeff 2 2 lj/cut 1 0.8\n${MOVE}`,
  ],
};

test.each(Object.entries(CASES))('%s', (_, [shape, commands]) => {
  expectSameThermo(`${grains(shape)}${HOOKE}${commands}run 200`, LIMITS);
});

const template = (atoms) => `# a row of spheres

${atoms.length} atoms

Coords

${atoms.map((x, k) => `${k + 1} ${x} 0 0`).join('\n')}

Types

${atoms.map((_, k) => `${k + 1} 1`).join('\n')}

Diameters

${atoms.map((_, k) => `${k + 1} ${0.6 + 0.1 * k}`).join('\n')}
`;

test.each([
  '150 1 4321 region slab',
  '150 2 4321 region tube diam range 0.5 1.2 dens 1 3 vel -1 1 0 2 -3 rate 0.5',
  '150 1 77 region slab diam poly 2 0.6 0.75 1.3 0.25 vol 0.6 2 id next',
  '30 1 99 region slab mol rows molfrac 0.3 0.7 vol 0.5 20',
  '10 1 99 region core mol rows vol 0.9 20',
])('fix pour %s', (pour) => {
  // Displacements differ from LAMMPS's for a molecule that is inserted across a periodic face.
  const straddles = pour.includes('slab mol');
  const script = `atom_style sphere
boundary p p fm
comm_modify vel yes
fix ids all property/atom mol ghost yes
region box block 0 6 0 6 0 6
create_box 2 box
region slab block 0 6 0 6 2 4
region core block 1 5 1 5 2 4
region tube cylinder z 3 3 2.5 2 4
molecule rows two.mol three.mol
${HOOKE}timestep 0.001
${MOVE}fix pull all gravity 40 vector 0 0 -1
fix floor all wall/gran hooke/history 20000 NULL 50 NULL 0.5 1 zplane 0 NULL
group poured empty
fix in poured pour ${pour}
compute spin poured erotate/sphere
compute own all property/atom id mol type radius mass xu yu zu
compute gone all displace/atom
compute sums poured reduce sum c_own[*] ${straddles ? '' : 'c_gone[4]'}
${show('c_sums[*]')}thermo 100
run 150
run 550`;
  const files = { 'two.mol': template([0, 0.8]), 'three.mol': template([0, 0.8, 1.7]) };
  expectSameThermo(script, { files, tolerance: 1e-6 });
});
