// Fixes that add or remove atoms and bonds, prescribe motion, or make a region a wall.
import { expect, test } from 'vitest';
import { mixture, MOLECULE_FILES } from '../support/molecules.ts';
import { simulate } from '../support/simulate.ts';
import { expectSameRows, expectSameThermo, lammps } from './lammps.ts';
import { expectSameLiquid, FLAT, liquid, METAL, OFF_FACES } from './liquid.ts';

const NVE = 'fix move all nve\n';
/** Sums that tell where each ID is. */
const PLACES = `compute u all property/atom xu yu zu
variable tagged atom id*(c_u[1]+2*c_u[2]+3*c_u[3]+vx)
compute where all reduce sum v_tagged\n`;

const film = (options, more = '') => ({
  head: 'boundary p p f',
  lattice: OFF_FACES,
  region: 'block 0 3 0 3 -1 9',
  body: `region top block INF INF INF INF 2 INF
delete_atoms region top compress no
region sky cylinder z 1.5 1.5 1.4 4 7
${NVE}${PLACES}fix f part deposit 6 2 3 4711 region sky ${options}
compute m part msd
compute a part vacf
${more}`,
  show: 'atoms c_where',
  // LAMMPS's means divide by the size of the group at the start of the run.
  run: 'run 8\nrun 17\nthermo_style custom step c_m[4] c_a[4]\nrun 0',
});

const moving = (motion, system = {}) => ({
  ...system,
  body: `group rest subtract all part
fix move rest nve
variable shift equal 0.002*step
variable sway atom 0.001*step*f_f[2]
${PLACES}fix f part move ${motion}
compute o all reduce sum f_f[*]`,
  show: 'c_where c_o[*]',
  run: 'run 10\nrun 10',
});

const LIQUIDS = {
  'deposit with velocities and a rising region': film('near 1.2 vx -1 1 vy 0 2 vz -3 -1 rate 2 attempt 50'),
  'deposit above all atoms, at a target': film('global 0.7 0.9 vz -2 -1 target 1 2 0'),
  'deposit above near atoms': film('local 1.2 1.5 1.1 near 1 units box'),
  'deposit from a Gaussian, with failures': film('gaussian 1.5 1.5 5 0.5 near 1 attempt 1'),
  'deposit with the next IDs': film('id next near 1', 'fix e all evaporate 7 1 sky 5'),
  'deposit with the largest IDs': film('near 1', 'fix e all evaporate 7 1 sky 5'),
  'deposit in a plane': {
    ...FLAT,
    body: `region top block INF INF 2 INF INF INF
delete_atoms region top
region sky block 0 8 3 4 0 0
${NVE}${PLACES}fix f all deposit 4 1 4 99 region sky local 1 1.2 1 vy -1 0 near 0.8`,
    show: 'atoms c_where',
  },
  evaporate: { body: `${NVE}${PLACES}fix f part evaporate 4 3 ball 8321`, show: 'atoms f_f c_where' },
  'thermal/conductivity': {
    lattice: OFF_FACES,
    body: `${NVE}fix f all thermal/conductivity 5 z 4 swap 3`,
    show: 'f_f',
  },
  'thermal/conductivity in metal units': { ...METAL, body: `${NVE}fix f part thermal/conductivity 1 y 6`, show: 'f_f' },
  'move linear': moving('linear 0.5 NULL -1'),
  'move linear in a tilted box': moving('linear NULL -0.6 -1 units box', {
    lattice: OFF_FACES,
    region: 'prism 0 3 0 3 0 4 1 -1 1',
  }),
  'move wiggle': moving('wiggle 0.1 -0.05 NULL 0.3'),
  'move rotate': moving('rotate 1 1.5 2 1 0.2 0.1 15'),
  'move variable': moving('variable v_shift NULL v_sway NULL v_each v_rising'),
  'move variable with a free axis': moving('variable NULL v_shift NULL NULL NULL NULL'),
};

test.each(Object.keys(LIQUIDS))('%s', (name) => expectSameLiquid(LIQUIDS[name]));

const CUBE = 'block 0.3 2.8 0.2 2.7 0.4 3.3';
const PRISM = 'prism 0.3 2.3 0.2 2.3 0.4 3.3 0.4 -0.2 0.3';
const CYLINDER = 'cylinder y 1.4 1.9 1.2 0.3 2.6';
const CONE = 'cone z 1.5 1.4 1.4 0.6 0.3 3.2';
const SHAPES = [CUBE, PRISM, CYLINDER, CONE, 'sphere 1.5 1.4 2 1.3', 'plane 1 1 2 0.2 0.1 1', 'intersect 2 ball can'];
const WALLS = [
  ['union 2 ball can', 'harmonic 3 0 1.1'],
  ...SHAPES.flatMap((shape) => [shape, `${shape} side out`]).map((shape) => [shape, 'harmonic 3 0 1.1']),
  ...[`${CUBE} open 1 open 6`, `${PRISM} open 2 open 3`, `${CYLINDER} open 1`, `${CONE} open 3`].map((shape) => [
    shape,
    'harmonic 3 0 1.1',
  ]),
  [`${CUBE} move v_shift NULL v_shift rotate v_shift 1 1 1 0 1 1`, 'harmonic 3 0 1.1'],
  ...['lj93 1 0.02 1.5', 'lj126 1 0.02 1.5', 'lj1043 1 0.02 1.5', 'morse 1 2 0.5 1.5'].map((law) => [CUBE, law]),
];

const walled = (shape, law) => ({
  lattice: OFF_FACES,
  body: `variable shift equal 0.1+0.0001*step
region can ${CYLINDER}
region notCan ${CYLINDER} side out
region notBall sphere 1.4 1.3 1.6 1.27 side out
region wall ${shape}
group held region wall
timestep 0.00001
${NVE}fix f held wall/region wall ${law}
fix_modify f energy yes virial yes`,
  show: 'f_f f_f[*] pxz pyz',
  // Debian's release keeps the energy and the force on the wall that it first reported.
  run: 'run 0\nfix_modify f energy no\nthermo_style custom step temp pe press pxy\nrun 5',
});

test.each(WALLS)('wall/region %s, %s', (shape, law) => expectSameLiquid(walled(shape, law)));

test('wall/region outside a union acts as outside each of its parts', () => {
  const script = (shape) => liquid(walled(shape, 'harmonic 3 0 1.1'));
  expectSameRows(simulate(script('union 2 ball can side out')).rows, lammps(script('intersect 2 notBall notCan')).rows);
});

const MOLECULES = {
  'deposit of two kinds of molecule': `molecule both water.mol branched.mol
fix f all deposit 8 0 2 77 region box mol both molfrac 0.4 0.6 near 0.9 attempt 40 vx -1 1`,
  'deposit about an axis, with the next IDs': `fix f all deposit 8 0 2 77 region box mol water orient 1 1 0 near 0.9 id next
fix e all evaporate 5 8 box 12 molecule yes`,
  'evaporate of molecules': 'fix f all evaporate 6 7 box 31 molecule yes\nvariable first equal f_f',
  'bond/break': 'fix f all bond/break 2 2 1.0 prob 0.3 551',
  'bond/break of all that are long': 'fix f all bond/break 3 1 1.01',
  'bond/create with limits': 'fix f all bond/create 2 1 2 2.4 2 iparam 3 2 jparam 2 1 prob 0.6 17',
  'bond/create with angles, dihedrals and impropers': 'fix f all bond/create 7 2 2 2.4 1 atype 2 dtype 1 itype 2',
  'bond/create and bond/break': 'fix f all bond/create 2 1 2 2.4 1 iparam 2 1 atype 1\nfix g all bond/break 3 1 1.02',
};

test.each(Object.keys(MOLECULES))('%s', (name) => {
  const script = `${mixture()}special_bonds lj 0 0.5 1
comm_modify cutoff 6
velocity all create 1 5 loop geom
timestep 0.002
variable first equal 0
${NVE}${PLACES}compute ids all property/atom mol type
compute sums all reduce sum c_ids[*]
${MOLECULES[name]}
thermo_style custom step atoms bonds angles dihedrals impropers ke epair ebond eangle edihed eimp press c_where c_sums[*] v_first ${name.startsWith('bond') ? 'f_f[*]' : ''}
thermo 2
run 20`;
  const { ours } = expectSameThermo(script, { files: MOLECULE_FILES, tolerance: 1e-8 });
  expect(Object.values(ours.rows.at(-1)).slice(1, 3)).not.toEqual(Object.values(ours.rows[0]).slice(1, 3));
});

test.each([
  ['deposit', 'region sky block 0 3 0 3 0 4\nfix f all deposit 9 1 3 5 region sky near 0.55 attempt 90 rate 0.01'],
  ['move', 'fix f all move wiggle 0.1 0.2 NULL 0.4'],
])("fix %s goes on from LAMMPS's restart file and from ours", (_, body) => {
  const { directory } = lammps(liquid({ body, run: 'run 8\nwrite_restart half' }));
  const script = `read_restart half\nlattice fcc 0.8442\n${body}\n${PLACES}thermo_style custom step atoms pe c_where\nthermo 1\nrun 9`;
  const { rows } = lammps(script, { directory });
  expectSameRows(simulate(script, { directory }).rows, rows);
  simulate(liquid({ body, run: 'run 8\nwrite_restart half' }), { directory });
  expectSameRows(simulate(script, { directory }).rows, rows);
});
