import { expect, test } from 'vitest';
import { expectSameThermo } from './lammps.ts';

const COLUMNS =
  'thermo_style custom step atoms temp pe ke etail press pxx pyy pzz pxy pxz pyz vol density xlo yhi fmax nbuild time\nthermo 10';

function system({
  head = '',
  lattice = 'fcc 0.8442',
  size = '0 4 0 4 0 4',
  atoms = '1 box',
  pair = 'pair_coeff * * 1 1',
  velocity = 'create 1.5 4928',
  rest = '',
}) {
  return `${head}
lattice ${lattice}
region box block ${size}
create_box 2 box
region part block 1.1 2.6 0.6 INF INF EDGE
create_atoms ${atoms}
mass 1 1.0
mass 2 2.5
pair_style lj/cut 2.5
${pair}
velocity all ${velocity}
${rest}
fix 1 all nve
${COLUMNS}
run 40`;
}

const MIXED = { atoms: '1 box basis 2 2', pair: 'pair_coeff 1 1 1 1\npair_coeff 2 2 0.6 1.1 2.9' };

test.each(
  Object.entries({
    'simple cubic': { lattice: 'sc 0.8' },
    'bcc with an origin': { lattice: 'bcc 0.9 origin 0.1 0.25 0.5', velocity: 'create 1 5 loop geom' },
    hcp: { lattice: 'hcp 0.91', size: '0 5 0 3 0 3', velocity: 'create 1 5 loop geom dist gaussian' },
    diamond: { lattice: 'diamond 0.6', size: '-1 2 -2 1 0 3', velocity: 'create 1 5 loop geom' },
    'an oriented lattice': {
      head: 'boundary s s s',
      lattice: 'fcc 0.97 orient x 1 -1 0 orient y 1 1 -2 orient z 1 1 1 origin 0.1 0.1 0.1',
      size: '0 3 0 3 0 3',
      velocity: 'create 0.5 77 loop geom rot yes',
    },
    'a custom lattice': {
      head: 'boundary m m m',
      lattice: 'custom 0.8 a1 1 0.1 0 a2 0.3 1.1 0 a3 0 0.2 1.9 basis 0 0 0 basis 0.5 0.5 0.5 spacing 1.1 1.2 1.3',
      size: '-0.01 4 -0.01 4 -0.01 4',
    },
    'hex in two dimensions': {
      head: 'dimension 2',
      lattice: 'hex 0.8',
      size: '0 10 0 6 -0.1 0.1',
      velocity: 'create 1 3 loop geom',
    },
    'sq2 with a free side': { head: 'dimension 2\nboundary p s p', lattice: 'sq2 0.7', size: '0 6 0 6 -0.1 0.1' },
    'sq with rotation removed': {
      head: 'dimension 2',
      lattice: 'sq 0.7',
      size: '0 9 0 9 -0.1 0.1',
      velocity: 'create 1 3 rot yes',
    },
    'a slab between fixed faces': { head: 'boundary f p fm', atoms: '1 region part', size: '0 4 0 4 -0.4 4' },
    'a box smaller than the cutoff': { size: '0 1 0 1 0 2' },
    'geometric mixing': MIXED,
    'arithmetic mixing, shifted': { ...MIXED, rest: 'pair_modify mix arithmetic shift yes' },
    'sixth-power mixing, with tails': { ...MIXED, rest: 'pair_modify mix sixthpower tail yes' },
    'a restated pair style': { ...MIXED, rest: 'pair_coeff 1 2 0.5 0.9 2\npair_style lj/cut 2.2' },
    'excluded types': { ...MIXED, rest: 'neigh_modify exclude type 1 2' },
    'a delayed list': { rest: 'neighbor 0.1 nsq\nneigh_modify every 2 delay 6 check yes\ntimestep 0.003' },
    'velocities drawn in storage order': { ...MIXED, velocity: 'create 2 99 loop local mom no dist gaussian' },
    'velocities added, set and scaled': {
      rest: 'velocity all create 0.3 12 sum yes\nvelocity all set 0.1 NULL 0.2 sum yes\nvelocity all scale 0.9',
    },
    'a velocity ramp': {
      rest: 'velocity all ramp vx 0 2 y 0.5 3 sum yes\nvelocity all zero linear\nvelocity all zero angular',
    },
    'single atoms': {
      atoms: '1 single 0.5 0.5 0.5\ncreate_atoms 2 single 5.2 0.5 0.5 remap yes\ncreate_atoms 1 single 1 2 1 units box',
    },
  }),
)('%s', (_, choices) => {
  const { ours, theirs } = expectSameThermo(system(choices), { threads: 2 });
  for (const line of [/Total # of neighbors = .*/, /Dangerous builds.*/])
    expect(ours.screen.match(line)[0]).toBe(theirs.screen.match(line)[0]);
});

// An argon-like crystal in each system of units: length, energy, mass and temperature. Skin and time step are the defaults.
test.each([
  ['real', 3.4, 0.238, 39.95, 90],
  ['metal', 3.4, 0.0103, 39.95, 90],
  ['si', 3.4e-3, 1.65e-21, 6.6e-26, 90],
  ['cgs', 0.34, 1.65e-14, 6.6e-23, 90],
  ['electron', 6.4, 3.8e-4, 0.004, 90],
  ['micro', 1, 1e-6, 0.1, 90],
  ['nano', 0.34, 1.65, 6.6e-3, 90],
])('units %s', (units, sigma, epsilon, mass, temperature) => {
  const script = `units ${units}
lattice fcc ${1.6 * sigma}
region box block 0 4 0 4 0 4
create_box 1 box
create_atoms 1 box
mass 1 ${mass}
pair_style lj/cut ${2.5 * sigma}
pair_coeff 1 1 ${epsilon} ${sigma}
velocity all create ${temperature} 1 loop geom
fix 1 all nve
thermo_style custom step temp pe ke enthalpy press density dt
run 50`;
  const { ours, theirs } = expectSameThermo(script, { noise: 0 });
  const listCutoff = /master list distance cutoff = (.*)/;
  expect(Number(ours.screen.match(listCutoff)[1])).toBe(Number(theirs.screen.match(listCutoff)[1]));
});

test('temperature, energy and pressure computes', () => {
  const columns = 'c_t c_t[*] c_e c_none c_p c_p[*] c_w c_k v_f';
  const rest = `compute t all temp
compute e all pe pair
compute none all pe bond
compute p all pressure t
compute w all pressure NULL virial
compute k all pressure t ke
variable f equal "sqrt(c_t[1]) * -2^2 + pe / (1 + step % 7) - (temp > 1 && atoms != 3)"`;
  expectSameThermo(system({ ...MIXED, rest }).replace('step atoms', `step ${columns}`));
});
