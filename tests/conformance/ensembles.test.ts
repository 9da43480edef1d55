import fs from 'node:fs';
import path from 'node:path';
import { test } from 'vitest';
import { simulate } from '../support/simulate.ts';
import { expectSameRows, lammps } from './lammps.ts';
import { expectSameLiquid, FLAT, liquid, METAL, OFF_FACES, TILTED } from './liquid.ts';

const BOX = 'xlo ylo zlo lx ly lz xy xz yz';
const IMAGES = 'compute m all msd';
const state = (style, system = {}) => ({ body: `fix f ${style}`, show: `${BOX} f_f f_f[*] econserve`, ...system });

const ENSEMBLES = {
  nvt: state('all nvt temp 1 2 0.1', { run: 'run 15\nrun 15' }),
  'nvt with one thermostat, loops and drag': state('part nvt temp 50 200 0.02 tchain 1 tloop 3 drag 0.5', METAL),
  'nvt with a bias': {
    body: 'compute t all temp/partial 1 0 1\nfix f all nvt temp 1 1 0.1 tchain 5\nfix_modify f temp t',
    show: 'f_f c_t',
  },
  'npt iso': state('all npt temp 1 2 0.1 iso 1 3 0.5', { run: 'run 15\nrun 15' }),
  'npt iso in a plane': state('all npt temp 1 1 0.1 iso 1 1 0.5 pchain 1', FLAT),
  'npt aniso in a tilted box': state('all npt temp 100 100 0.05 aniso 500 900 0.1 mtk no drag 1 ploop 2 scalexz no', {
    ...METAL,
    ...TILTED,
  }),
  'npt tri': state('all npt temp 1 1 0.1 tri 1 2 0.3', TILTED),
  'npt tri in a plane': state('all npt temp 1 1 0.1 tri 1 1 0.3', {
    ...FLAT,
    region: 'prism 0 8 0 5 -0.25 0.25 1 0 0',
  }),
  'npt with coupled lengths': state('all npt temp 1 1 0.1 x 1 2 0.5 y 1 2 0.5 z 4 4 0.3 couple xy pchain 0 nreset 7'),
  'npt of a group along one length': state('part npt temp 1 1 0.1 y 2 2 0.3 dilate part fixedpoint 0 1 0'),
  'npt under shear stress, through flips': {
    region: 'prism 0 3 0 3 0 4 1.5 -1 -1.5',
    body: `${IMAGES}\nfix f all npt temp 1 1 0.1 x 0 1 0.3 xy -9 -9 0.1 xz 3 3 0.2 yz 9 9 0.1`,
    show: `${BOX} f_f c_m[*]`,
    run: 'run 40',
  },
  'npt with other computes': {
    body: 'compute t all temp/com\ncompute p all pressure t ke pair\nfix f all npt temp 1 1 0.1 aniso 1 1 0.5\nfix_modify f press p temp t\nfix g all addforce 1 0 0',
    show: `${BOX} f_f c_t c_p`,
  },
  nph: state('all nph iso 2 2 0.4', { run: 'run 10\nrun 10' }),
  'nph with ptemp': state('all nph aniso 2 2 0.4 z 1 1 0.4 ptemp 3'),
  'press/berendsen': {
    body: 'fix move all nve\nfix f all press/berendsen iso 1 3 0.5 modulus 20',
    show: `${BOX} c_f_press`,
  },
  'press/berendsen of a group': {
    body: 'fix move all nve\nfix f part press/berendsen x 1 3 0.5 z 1 3 0.5 couple xz y 0 0 1 dilate partial',
    show: BOX,
  },
};

const deformed = (styles, system = TILTED) => ({
  lattice: OFF_FACES,
  ...system,
  body: `${IMAGES}\ncompute t all temp/deform\nvariable by equal 0.01*elaplong\nfix move all nve\nfix f all deform ${styles}`,
  show: `${BOX} c_m[4]${styles.includes('volume') ? '' : ' c_t'}`,
});

const DEFORMATIONS = {
  'deform to given ends': deformed(
    '2 x final 0.1 3.1 y delta -0.1 0.05 z scale 1.04 xy final 1.1 xz delta 0.1 yz vel -0.5',
  ),
  'deform at rates': deformed(
    '1 x vel 1 y erate -0.3 z trate 0.4 xy erate 1 xz trate 1 yz erate 0.2 units box remap v',
  ),
  'deform by sines and variables': deformed(
    '1 x wiggle 0.1 0.3 y variable v_by v_rising xy variable v_by v_rising xz wiggle 0.1 0.2 remap none',
  ),
  'deform at constant volume': deformed('1 x erate 1 y volume z volume', {}),
  'deform over two runs': deformed('5 z erate 0.5 y scale 0.95 x volume', {
    run: 'run 10 start 0 stop 25\nrun 15 start 0 stop 25',
  }),
  'deform through flips': deformed('1 xy erate 4 xz erate -4', { ...TILTED, run: 'run 40' }),
  'deform through a flip of yz': deformed('1 yz erate 4', { ...TILTED, run: 'run 40' }),
  'deform beside npt': {
    body: 'fix g all npt temp 1 1 0.1 y 0 0 0.5 z 0 0 0.5 drag 1\nfix f all deform 1 x erate 0.5 units box',
    show: `${BOX} f_g`,
  },
  'nvt/sllod': {
    ...TILTED,
    body: 'fix g all nvt/sllod temp 1 1 0.1\nfix f all deform 1 xy erate 0.5 remap v',
    show: 'xy c_g_temp f_g',
    run: 'run 40',
  },
};

test.each(Object.entries({ ...ENSEMBLES, ...DEFORMATIONS }))('fix %s', (_, system) => expectSameLiquid(system));

const KEPT_BY_ATOM = `${IMAGES}
compute v all vacf
compute d all displace/atom
fix tie all spring/self 2
fix old all store/state 0 vx yu
compute r all reduce sumsq c_d[4] f_old[*]`;

test.each([
  'nvt temp 1 1 0.1',
  'npt temp 1 1 0.1 x 1 1 0.5 y 2 2 0.5 xy 1 1 0.5',
  'nph iso 1 1 0.5',
  'temp/berendsen 1 1 0.1\nfix move all nve',
])(
  'the state of fix %j and of the styles that keep values by atom passes through restart files, both ways',
  (style) => {
    const body = `${KEPT_BY_ATOM}\nfix f all ${style}`;
    const show = 'lx xy f_f c_m[4] c_v[4] f_tie c_r[*]';
    const first = liquid({ ...TILTED, body, show, run: 'run 10\nwrite_restart saved' });
    const second = `read_restart saved\n${body}\nthermo_style custom step temp pe ${show}\nthermo 5\nrun 10`;
    const [ours, theirs] = [simulate(first), lammps(first)].map(({ directory }) => ({
      saved: fs.readFileSync(path.join(directory, 'saved')),
    }));
    const wanted = lammps(second, { files: theirs }).rows;
    expectSameRows(simulate(second, { files: theirs }).rows, wanted);
    expectSameRows(lammps(second, { files: ours }).rows, wanted);
  },
);
