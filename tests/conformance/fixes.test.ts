import { test } from 'vitest';
import { expectSameLiquid, FLAT, METAL, SLAB, TILTED } from './liquid.ts';

const NVE = 'fix move all nve\n';
const FORCE = 'f_f[1] f_f[2] f_f[3]';
const SHARES = `fix_modify f energy yes virial yes
compute s all stress/atom NULL fix
compute r all reduce sumsq c_s[*]`;

const THERMOSTATS = {
  'langevin, ramped over two runs': {
    body: `${NVE}fix f all langevin 1 2 0.5 48279 tally yes`,
    show: 'f_f',
    run: 'run 10 start 0 stop 30\nrun 20 start 0 stop 30',
  },
  'langevin with scale and zero': {
    body: `${NVE}fix f part langevin v_rising 0 0.5 7 scale 2 3.0 zero yes tally yes`,
    show: 'f_f ecouple',
  },
  'langevin in metal units, across a sort': {
    ...METAL,
    body: `atom_modify sort 5 3\n${NVE}fix f all langevin 50 90 0.1 900000000 tally yes`,
    show: 'f_f',
  },
  'langevin with a temperature for each atom': { body: `${NVE}fix f all langevin v_each 0 0.5 11` },
  'langevin on one component, in a plane': {
    ...FLAT,
    body: `${NVE}compute t all temp/partial 0 1 0\nfix f all langevin 1 1 0.1 5\nfix_modify f temp t\nfix flat all enforce2d`,
    show: 'c_t',
  },
  'langevin in a region': {
    body: `${NVE}compute t all temp/region ball\nfix f all langevin 3 3 0.1 5 tally yes\nfix_modify f temp t`,
    show: 'c_t f_f',
  },
  'temp/rescale': { body: `${NVE}fix f part temp/rescale 5 1 2 0.02 0.7`, show: 'f_f c_f_temp econserve' },
  'temp/rescale about the centre of mass': {
    body: `${NVE}compute t part temp/com\nfix f part temp/rescale 1 v_rising 0 0.05 1\nfix_modify f temp t`,
    show: 'f_f c_t',
  },
  'temp/berendsen': { ...METAL, body: `${NVE}fix f all temp/berendsen 50 200 0.01`, show: 'f_f ecouple' },
  'temp/berendsen in a region': {
    body: `${NVE}compute t all temp/region ball\nfix f all temp/berendsen 3 3 0.1\nfix_modify f temp t`,
    show: 'f_f c_t',
  },
};

const FORCES = {
  'nve/limit': { body: 'fix f all nve/limit 0.008', show: 'f_f', run: 'run 10\nrun 10' },
  setforce: { body: `${NVE}fix f part setforce 0.5 NULL v_each region ball`, show: FORCE },
  aveforce: { body: `${NVE}fix f part aveforce v_rising NULL -1 region ball`, show: FORCE },
  addforce: { ...TILTED, body: `${NVE}fix f part addforce 1 -2 0.5\n${SHARES}`, show: `f_f ${FORCE} pxz pyz c_r[*]` },
  'addforce from variables': {
    body: `${NVE}fix f all addforce v_each v_rising 0 every 2 region ball energy v_each\nfix g all addforce v_rising 0 1`,
    show: `f_f ${FORCE} f_g`,
  },
  viscous: { body: `${NVE}fix f part viscous 0.8 scale 2 3` },
  momentum: { body: `${NVE}fix f part momentum 3 linear 1 0 1 angular rescale\nfix g all momentum 5 linear 1 1 0` },
  'indent with a ball across the boundary': {
    ...TILTED,
    body: `${NVE}fix f all indent 10 sphere 0.1 v_rising 3.9 0.9\nfix_modify f energy yes`,
    show: `f_f ${FORCE}`,
  },
  'indent with a tube around the atoms': {
    body: `${NVE}fix f part indent 2 cylinder y 2.1 3.3 v_rising side in units box`,
    show: `f_f ${FORCE}`,
  },
  'indent with planes': {
    body: `${NVE}fix f all indent 5 plane z 0.7 lo\nfix g all indent 0.1 plane x v_rising hi`,
    show: `f_f ${FORCE} f_g f_g[1]`,
  },
  'wall/reflect': {
    ...SLAB,
    heat: 9,
    body: `${NVE}variable w equal 4.05-0.002*step\nfix f all wall/reflect ylo -0.01 yhi EDGE zhi v_w\nfix g all wall/reflect zlo 0 units box`,
  },
  ...Object.fromEntries(
    ['lj93', 'lj126', 'lj1043', 'harmonic'].map((name) => [
      `wall/${name}`,
      {
        ...SLAB,
        body: `${NVE}fix f all wall/${name} zhi 4.7 v_rising 1 2.5 ylo EDGE 2 0.9 2 zlo -0.6 1 v_rising 1.5\n${SHARES}`,
        show: `f_f ${FORCE} pyy pzz c_r[*]`,
      },
    ]),
  ),
  'wall/morse': {
    body: `${NVE}fix f all wall/morse xlo -1 1 2 1.1 3 pbc yes units box`,
    show: 'f_f f_f[1]',
    heat: 0.1,
    run: 'run 0',
  },
};

const AVERAGES = {
  vector: {
    body: `${NVE}fix f all vector 5 v_rising\nfix g all vector 5 c_thermo_temp c_thermo_press[2]\nvariable area equal trap(f_f)+slope(f_g[2])`,
    run: 'run 10\nrun 10\nvariable some equal f_f[5]+f_g[4][1]\nthermo_style custom step v_area v_some\nrun 0',
  },
  'ave/time of scalars': {
    body: `${NVE}fix f all ave/time 1 5 5 c_thermo_pe file one.out
fix g all ave/time 1 3 5 c_thermo_pe c_thermo_press[2*4] v_rising off 5 ave window 2 file window.out format %.5e
fix h all ave/time 5 1 5 v_rising f_g[1] ave running start 10 overwrite file last.out title1 "# mine" title2 "# too"`,
    show: 'f_f f_g[*] f_h[*]',
    run: 'run 15\nunfix h\nthermo_style custom step\nrun 12',
  },
  'ave/time of vectors': {
    body: `${NVE}compute r all rdf 8\ncompute t all temp\nvariable twice vector c_t*2
fix f all ave/time 2 3 10 c_r[*] mode vector file rdf.out ave running off 1
fix g all ave/time 5 1 5 c_thermo_temp mode vector ave window 3
fix h all ave/time 5 2 10 c_t v_twice mode vector file press.out`,
    show: 'f_g[2]',
    run: 'run 15\nrun 15',
  },
};

test.each(Object.entries({ ...THERMOSTATS, ...FORCES, ...AVERAGES }))('fix %s', (_, system) =>
  expectSameLiquid(system),
);
