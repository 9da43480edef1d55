import { test } from 'vitest';
import { expectSameLiquid, FLAT, METAL, OFF_FACES, TILTED } from './liquid.ts';

const VALUES = 'vx fy density/number density/mass mass temp v_each';

/** Averages over chunks of this style, in each way of normalising. */
const profile = (style, system = {}, more = '') => ({
  ...system,
  body: `variable number atom 3*(id%5)+2*(id%7==0)
compute c part chunk/atom ${style}
${more || 'fix move all nve'}
fix f all ave/chunk 2 3 10 c ${VALUES} file all.out
${more ? '' : `fix g all ave/chunk 2 3 10 c ${VALUES} norm sample adof 2 cdof 1 file sample.out`}`,
});
const NPT = 'fix move all npt temp 1 1 0.1 aniso 0 0 0.2';

const AVERAGES = {
  slabs: profile('bin/1d z lower 0.7', { ...METAL, lattice: 'fcc 5.3 origin 0.1 0.13 0.17' }),
  'slabs from the centre of a plane': profile('bin/1d y center 0.15 units reduced', {
    ...FLAT,
    lattice: 'hex 0.8 origin 0.1 0.13 0',
  }),
  'pencils within bounds': profile('bin/2d z 0.3 1.5 y upper 2 bound z 1 5 bound y lower 3 units box'),
  'pencils that keep all atoms': profile('bin/2d x lower 1 y 9 1 bound y 1 2 discard no'),
  'blocks of a tilted box that changes': profile('bin/3d x lower 0.5 y lower 0.5 z 0.1 0.4 units reduced', TILTED, NPT),
  'slabs of a box that changes': profile('bin/1d z lower 0.5', {}, NPT),
  shells: profile('bin/sphere 1 1.2 1.5 0.3 1.4 4'),
  'shells through the boundary': profile('bin/sphere 0.1 0.2 0.9 0.1 0.45 3 pbc yes units reduced discard yes'),
  rings: profile('bin/cylinder y lower 1.5 1 1.2 0.2 1.5 3 discard yes units box'),
  'types in a region': profile('type region ball'),
  'a variable': profile('v_number'),
  'a variable, limited': profile('v_number limit 9 max discard no'),
  'a variable, compressed': profile('v_number compress yes', {}, 'fix move all nve'),
  'slabs, compressed': profile('bin/1d x lower 0.1 compress yes', {}, 'fix move all nve'),
  'slabs that keep their atoms': profile('bin/1d z lower 0.05 units reduced ids once'),
  'slabs that keep their atoms for a window': profile(
    'bin/1d z lower 0.05 units reduced ids nfreq',
    {},
    'fix move all nve',
  ),
  'sums, over all windows': {
    body: `${NPT}\ncompute c all chunk/atom bin/1d z lower 1\ncompute t all temp/com
fix f part ave/chunk 1 2 5 c vx temp density/mass norm none bias t ave running format " %.4e" file sums.out`,
    show: 'f_f[2][3] f_f[1][2]',
  },
};

const table = (computes) => ({
  ...TILTED,
  body: `fix move all nve\nvariable number atom 1+id%6\ncompute c all chunk/atom v_number limit 7 exact
${computes.map((compute, k) => `compute t${k} part ${compute}\nfix f${k} all ave/time 5 2 10 c_t${k}${/(gyration\/chunk c|max v_each)$/.test(compute) ? '' : '[*]'} mode vector file t${k}.out`).join('\n')}`,
});

const COMPUTES = {
  'the mechanics of chunks': table([
    ...['com', 'vcm', 'msd', 'angmom', 'torque', 'inertia', 'omega', 'gyration'].map((name) => `${name}/chunk c`),
    'gyration/chunk c tensor',
  ]),
  'counts and reductions': table(['property/chunk c count count', 'reduce/chunk c max v_each']),
  'temperatures of chunks': {
    ...table(['temp/chunk c temp kecom internal', 'temp/chunk c temp internal com yes cdof -3']),
    show: 'c_t0 c_t1 c_t1[4]',
  },
  'values spread to atoms': {
    body: `fix move all nve\ncompute c all chunk/atom bin/2d x lower 1 z lower 2\ncompute p all property/chunk c coord1 coord2 count
compute s part chunk/spread/atom c c_p[*]\ncompute r all reduce sumsq c_s[*] c_c`,
    show: 'c_r[*]',
  },
};

test.each(Object.entries(AVERAGES))('fix ave/chunk over %s', (_, system) =>
  expectSameLiquid({ lattice: OFF_FACES, ...system }),
);
test.each(Object.entries(COMPUTES))('%s', (_, system) => expectSameLiquid({ lattice: OFF_FACES, ...system }));
