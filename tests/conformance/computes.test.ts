import { test } from 'vitest';
import { expectSameLiquid, FLAT, METAL, OFF_FACES, TILTED } from './liquid.ts';

/** Sums that tell per-atom values apart, and the atoms that they belong to. */
const digest = (columns) => `variable weighed atom ${columns.split(' ')[0].replace('*', '1')}*id
compute d all reduce sumsq v_weighed ${columns}`;
const table = (columns) => `fix t all ave/time 10 1 10 ${columns} mode vector file table.out`;

const CASES = {
  'temp/ramp': {
    body: 'compute c part temp/ramp vy -0.5 1 z 1 3\nfix f part temp/rescale 1 1 1 0 0.1\nfix_modify f temp c',
    show: 'c_c c_c[*]',
  },
  'temp/profile in a tilted box': {
    ...TILTED,
    lattice: OFF_FACES,
    body: 'compute c all temp/profile 1 1 0 xyz 2 2 3',
    show: 'c_c[*]',
  },
  'temp/profile': {
    lattice: OFF_FACES,
    body: 'compute c part temp/profile 1 0 1 xz 2 3\nfix f part langevin 1 1 1 8\nfix_modify f temp c',
    show: 'c_c[*]',
  },
  'displace/atom': { ...TILTED, body: `compute a part displace/atom\n${digest('c_a[*]')}`, show: 'c_d[*]' },
  'heat/flux': {
    ...METAL,
    body: 'compute k all ke/atom\ncompute p all pe/atom\ncompute s all stress/atom NULL virial\ncompute c part heat/flux k p s',
    show: 'c_c[*]',
  },
  'dipole and dipole/chunk': {
    head: 'atom_style charge',
    lattice: OFF_FACES,
    body: `set type 1 charge 0.5\nset type 2 charge -1\ncompute a part dipole\ncompute b all dipole geometry
compute layer all chunk/atom bin/1d z lower 1\ncompute c part dipole/chunk layer\n${table('c_c[*]')}`,
    show: 'c_a c_a[*] c_b[*]',
  },
  slice: { body: 'compute a all slice 2 6 2 c_thermo_temp', show: 'c_a[*]' },
  'centro/atom': {
    body: `compute a part centro/atom fcc\ncompute b all centro/atom 6 axes yes\n${digest('c_a c_b[*]')}`,
    show: 'c_d[*]',
    run: 'displace_atoms all random 0.05 0.05 0.05 3\nrun 10',
  },
  ...Object.fromEntries(
    Object.entries({ 'fcc 0.9': 1.4, 'hcp 0.9': 1.4, 'bcc 0.9': 1.57 }).map(([lattice, cutoff]) => [
      `cna/atom as ${lattice} melts`,
      {
        lattice,
        heat: 3,
        region: 'block 0 5 0 4 0 4',
        body: `compute a part cna/atom ${cutoff}\n${digest('c_a')}`,
        show: 'c_d[*]',
      },
    ]),
  ),
  'orientorder/atom': {
    body: `compute a part orientorder/atom wl/hat yes\ncompute b all orientorder/atom degrees 2 3 6 nnn NULL cutoff 1.4 components 6
compute c part coord/atom orientorder b 0.93\n${digest('c_a[*] c_b[*] c_c')}`,
    show: 'c_d[*]',
  },
  'temp/partial': { body: 'compute c part temp/partial 1 0 1\ncompute_modify c extra/dof 5', show: 'c_c c_c[*]' },
  'temp/region': {
    ...METAL,
    body: 'compute c part temp/region ball\ncompute p all pressure c',
    show: 'c_c c_c[*] c_p',
  },
  'temp/com': { body: 'compute c part temp/com\ncompute_modify c dynamic/dof yes', show: 'c_c c_c[*]' },
  'ke and ke/atom': {
    ...METAL,
    body: `compute c part ke\ncompute a part ke/atom\n${digest('c_a')}`,
    show: 'c_c c_d[*]',
  },
  'pe/atom': { body: `compute a part pe/atom\ncompute b all pe/atom bond\n${digest('c_a c_b')}`, show: 'c_d[*]' },
  'stress/atom': {
    ...METAL,
    body: `compute t all temp/partial 1 0 1\ncompute a part stress/atom t\ncompute b all stress/atom NULL virial\ncompute k all stress/atom NULL ke\n${digest('c_a[*] c_b[4] c_k[5]')}`,
    show: 'c_d[*]',
  },
  reduce: {
    body: `${['sum', 'min', 'max', 'ave', 'avesq'].map((mode) => `compute ${mode} part reduce ${mode} x vy fz v_each`).join('\n')}
compute one all reduce/region ball ave vx
variable id atom id
compute who all reduce max v_id vx x replace 1 2 replace 3 2`,
    show: 'c_sum[*] c_min[*] c_max[*] c_ave[*] c_avesq[*] c_one c_who[*]',
  },
  'msd, vacf and com, across sorts and boundaries': {
    ...TILTED,
    body: 'atom_modify sort 5 1\ncompute a part msd\ncompute b part msd com yes\ncompute v part vacf\ncompute m part com',
    show: 'c_a[*] c_b[*] c_v[*] c_m[*]',
    run: 'run 40',
  },
  'msd from the mean position': { body: 'compute c all msd average yes', show: 'c_c[*]' },
  rdf: { ...TILTED, body: `compute c part rdf 11 1 2 2 2 * 1\n${table('c_c[*]')}`, run: 'run 30' },
  'rdf in a plane, with a cutoff': {
    ...FLAT,
    body: `comm_modify cutoff 5\ncompute c all rdf 13 cutoff 4.1\n${table('c_c[*]')}`,
  },
  'coord/atom': {
    body: `neigh_modify exclude type 2 2\ncompute a part coord/atom cutoff 1.25\ncompute b all coord/atom cutoff 1.8 1 2 *\ncompute g all coord/atom cutoff 1.8 group part 1\n${digest('c_a c_b[*] c_g')}`,
    show: 'c_d[*]',
  },
};

test.each(Object.entries(CASES))('compute %s', (_, system) =>
  expectSameLiquid({ ...system, body: `fix move all nve\n${system.body}` }),
);
