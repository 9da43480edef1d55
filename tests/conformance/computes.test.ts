import { test } from 'vitest';
import { expectSameLiquid, FLAT, METAL, TILTED } from './liquid.ts';

/** Sums that tell per-atom values apart, and the atoms that they belong to. */
const digest = (columns) => `variable weighed atom ${columns.split(' ')[0].replace('*', '1')}*id
compute d all reduce sumsq v_weighed ${columns}`;
const table = (columns) => `fix t all ave/time 10 1 10 ${columns} mode vector file table.out`;

const CASES = {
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
    body: 'atom_modify sort 5 1\ncompute a part msd\ncompute b part msd com yes\ncompute c all msd average yes\ncompute v part vacf\ncompute m part com',
    show: 'c_a[*] c_b[*] c_c[*] c_v[*] c_m[*]',
    run: 'run 40',
  },
  rdf: { ...TILTED, body: `compute c part rdf 11 1 2 2 2 * 1\n${table('c_c[*]')}`, run: 'run 30' },
  'rdf in a plane, with a cutoff': {
    ...FLAT,
    body: `comm_modify cutoff 5\ncompute c all rdf 13 cutoff 4.1\n${table('c_c[*]')}`,
  },
  'coord/atom': {
    body: `neigh_modify exclude type 2 2\ncompute a part coord/atom cutoff 1.25\ncompute b all coord/atom cutoff 1.8 group part 1 2 *\n${digest('c_a c_b[*]')}`,
    show: 'c_d[*]',
  },
};

test.each(Object.entries(CASES))('compute %s', (_, system) =>
  expectSameLiquid({ ...system, body: `fix move all nve\n${system.body}` }),
);
