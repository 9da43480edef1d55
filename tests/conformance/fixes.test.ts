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

const CHARGED = {
  head: 'units real\natom_style charge',
  lattice: 'fcc 5.3',
  sigma: 3.4,
  epsilon: 0.2,
  mass: 40,
  heat: 100,
};

const FORCES = {
  efield: {
    ...CHARGED,
    body: `set type 1 charge 0.5\nset type 2 charge -1\n${NVE}fix f part efield 0.1 -0.2 0.3 region ball\n${SHARES}`,
    show: `f_f ${FORCE} c_r[*]`,
  },
  'efield and addforce on a whole group in a tilted box': {
    ...TILTED,
    ...CHARGED,
    body: `set type 1 charge 0.5\nset type 2 charge -1\n${NVE}fix f part efield 0.1 -0.2 0.3\nfix g all addforce 0.3 0.2 -0.1`,
    show: `f_f f_g ${FORCE}`,
  },
  'efield from variables': {
    ...CHARGED,
    body: `set type 1 charge 0.5\n${NVE}fix f all efield v_each v_rising 0 energy v_each\nfix g part efield v_rising 0 0`,
    show: `${FORCE} f_g`,
  },
  gravity: {
    body: `${NVE}fix f part gravity 2 chute 24\nfix g all gravity v_rising spherical 30 v_rising\nfix h all gravity 1 vector 1 v_rising -2\nfix i all gravity 9 chute 0 disable\nfix_modify f energy yes`,
    show: 'f_f f_g f_h',
  },
  'gravity in a plane': {
    ...FLAT,
    body: `${NVE}fix f part gravity 2 chute 24\nfix g all gravity 1 vector 1 2 3`,
    show: 'f_f f_g',
  },
  spring: {
    body: `${NVE}group rest subtract all part\nfix f part spring tether 50 1 NULL 2 3\nfix g part spring couple rest 80 1 0.5 NULL 0.2\nfix_modify g energy yes`,
    show: 'f_f f_f[*] f_g f_g[*]',
  },
  'spring/self': {
    ...TILTED,
    body: `atom_modify sort 5 1\n${NVE}fix f part spring/self 10\nfix g all spring/self 3 xz`,
    show: 'f_f f_g',
  },
  recenter: {
    body: `${NVE}compute m all com\nfix f part recenter INIT 1.2 NULL\nfix g part recenter NULL NULL 0.45 units fraction shift all`,
    show: 'f_f f_f[*] f_g c_m[*]',
    run: 'run 10\nrun 10',
  },
  heat: { ...METAL, body: `${NVE}fix f part heat 5 3\nfix g all heat 1 v_each region ball`, show: 'f_f f_g' },
  'dt/reset': {
    body: `${NVE}fix g all langevin 1 1 1 5\nfix f part dt/reset 2 0.001 0.02 0.02 emax 0.6`,
    show: 'dt time f_f',
    run: 'run 30',
  },
  'dt/reset under nvt': {
    ...METAL,
    body: 'fix g all nvt temp 100 100 0.1 drag 1\nfix f all dt/reset 1 NULL NULL 0.02 units box',
    show: 'dt time f_f f_g',
  },
  'langevin on spinning spheres': {
    head: 'atom_style sphere',
    body: `set group all omega 1 2 3\n${NVE}fix f part langevin 1 1 0.5 9 omega yes scale 2 2\ncompute a all property/atom tqx tqz\ncompute r all reduce sumsq c_a[*]`,
    show: 'c_r[*]',
    run: 'run 0',
  },
  'nve/limit': { body: 'fix f all nve/limit 0.008', show: 'f_f', run: 'run 10\nrun 10' },
  setforce: { body: `${NVE}fix f part setforce 0.5 NULL v_each region ball`, show: FORCE },
  aveforce: { body: `${NVE}fix f part aveforce v_rising NULL -1 region ball`, show: FORCE },
  addforce: { ...TILTED, body: `${NVE}fix f part addforce 1 -2 0.5\n${SHARES}`, show: `f_f ${FORCE} pxz pyz c_r[*]` },
  'addforce from variables': {
    body: `${NVE}fix f all addforce v_each v_rising 0 every 2 region ball energy v_each\nfix g all addforce v_rising 0 1`,
    show: `f_f ${FORCE} f_g`,
  },
  'lineforce, planeforce and store/force': {
    body: `${NVE}fix s part store/force\nfix f part lineforce 1 2 0.5\nfix g all planeforce 0 1 1\ncompute r all reduce sumsq f_s[*] fx`,
    show: 'c_r[*]',
  },
  'nve/noforce': { body: 'fix f part nve/noforce', run: 'run 10' },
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
};

const AVERAGES = {
  'ave/atom and store/state': {
    body: `atom_modify sort 4 1\nneigh_modify every 2 check no\n${NVE}compute s all stress/atom NULL
fix f part ave/atom 1 3 5 vx c_s[2*3] v_each
fix g all ave/atom 5 1 5 fy
fix h part store/state 0 xu vy c_s[1] com yes
fix i all store/state 5 zs
variable mixed atom (f_f[1]+f_g+f_h[1]+f_i)*id
compute r all reduce sumsq f_f[*] f_g f_h[*] f_i v_mixed`,
    show: 'c_r[*]',
  },
  'ave/time, shown by runs that end between its results': {
    body: `${NVE}fix f all ave/time 1 3 5 c_thermo_temp`,
    show: 'f_f',
    run: 'run 7\nrun 2\nrun 9',
  },
  'ave/histo': {
    body: `${NVE}compute s all stress/atom NULL
fix f part ave/histo 1 3 5 -1 1 6 vx vy mode vector file atoms.out
fix g all ave/histo 1 5 5 -3 3 5 c_s[4*6] mode vector beyond extra ave window 2 file window.out
fix h all ave/histo 1 2 5 1.05 1.3 4 v_rising c_thermo_pe beyond end ave running start 8 file global.out
fix i all ave/histo 5 1 5 -6 0 3 c_thermo_press mode vector file vector.out
fix j all ave/histo/weight 5 1 5 0 4 3 x v_each mode vector file weight.out`,
    show: 'f_f[*] f_g[*] f_g[7][2]',
  },
  'ave/correlate': {
    body: `${NVE}fix f all ave/correlate 1 4 5 c_thermo_press[4*5] v_rising type auto/upper prefactor 2 file one.out
fix g all ave/correlate 1 8 5 c_thermo_temp c_thermo_pe type full ave running start 3 file all.out
fix h all ave/correlate 5 2 5 c_thermo_temp`,
    show: 'f_f[3][4] f_g[2][5] f_h[2][3]',
  },
  vector: {
    body: `${NVE}fix f all vector 5 v_rising\nfix g all vector 5 c_thermo_temp c_thermo_press[2]\nvariable area equal trap(f_f)+slope(f_g[2])`,
    run: 'run 10\nrun 10\nvariable some equal f_f[5]+f_g[4][1]\nthermo_style custom step v_area v_some\nrun 0',
  },
  'ave/time of scalars': {
    body: `${NVE}fix f all ave/time 1 5 5 c_thermo_pe file one.out
fix g all ave/time 1 3 5 c_thermo_pe c_thermo_press[2*4] v_rising off 5 ave window 2 file window.out format " %.5e"
fix h all ave/time 5 1 5 v_rising f_g[1] ave running start 10 overwrite file last.out title1 "# mine" title2 "# too"`,
    show: 'f_f f_g[*] f_h[*]',
    run: 'run 15\nunfix h\nthermo_style custom step\nrun 12',
  },
  'ave/time of vectors': {
    body: `${NVE}compute r all rdf 8\ncompute t all com\nvariable twice vector c_t*2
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
