import { describe, expect, test } from 'vitest';
import { crystal, expectRelative, failure, lastValues, melt, simulate } from '../support/simulate.ts';

const column = ({ rows }, name) => rows.map((row) => row[name]);
const spread = (values) => Math.max(...values) - Math.min(...values);
/** A few atoms that do not interact, in a box from 0 to 10. */
const gas = (...places) => `boundary f f f
region box block 0 10 0 10 0 10
create_box 1 box
mass 1 2
${places.map((place) => `create_atoms 1 single ${place}`).join('\n')}
`;

describe('thermostats and barostats', () => {
  const liquid = `${crystal(3)}pair_modify shift yes\nvelocity all create 1.5 77\ntimestep 0.002\n`;

  test.each([
    'nvt temp 3 3 0.1',
    'npt temp 3 3 0.1 aniso 9 9 0.5 pchain 0',
    'npt temp 3 3 0.1 tri 9 9 0.5',
    'nph iso 9 9 0.5 pchain 0',
    'nve\nfix t all langevin 3 3 0.2 5 tally yes',
    'nve\nfix t all temp/berendsen 3 3 0.1',
    'nve\nfix t all temp/rescale 10 3 3 0 0.5',
  ])('the energy that fix %j gives the atoms is what its reservoir loses', (style) => {
    const run = simulate(
      `${liquid}change_box all triclinic\nfix f all ${style}\nthermo_style custom etotal econserve\nthermo_modify norm no\nthermo 20\nrun 200`,
    );
    expect(spread(column(run, 'Econserve'))).toBeLessThan(0.02 * spread(column(run, 'TotEng')));
  });

  test('a Langevin bath brings a gas to its temperature', () => {
    const script = `${crystal(4)}pair_coeff * * 0 1\nfix 1 all nve\nfix 2 all langevin 2 2 0.1 9\nfix t all ave/time 10 80 1000 c_thermo_temp`;
    expectRelative(lastValues(script, 'f_t', 1000)[0], 2, 0.03);
  });

  test('a thermostat makes its own computes, and takes them when it goes', () => {
    const run = simulate(`${liquid}fix f all npt temp 1 1 1 iso 1 1 1\nfix f all npt temp 2 2 1 iso 1 1 1`);
    expect([...run.world.computes.keys()].slice(3)).toEqual(['f_temp', 'f_press']);
    expect(run.run('unfix f').world.computes.size).toBe(3);
  });

  test('the flow of a box that keeps its volume has no divergence', () => {
    const { world } = simulate(`${liquid}fix f all deform 1 x trate 0.5 y volume z volume remap v\nrun 10`);
    const { rates } = world.fixes.get('f').fix.deformation;
    expect(world.box.lengths.reduce((sum, length, axis) => sum + rates[axis] / length, 0)).toBeCloseTo(0, 2);
  });
});

describe('outside forces', () => {
  test.each([
    'addforce 1 -2 3',
    'gravity 2 vector 1 2 -2',
    'indent 3 sphere 5 5 5 2',
    'indent 3 cylinder x 5 5 1 side in',
    'indent 3 plane y 5 lo',
    'spring tether 3 1 NULL 2 0.5',
    ...['lj93', 'lj126', 'lj1043', 'harmonic'].map((name) => `wall/${name} zhi 7 1.5 1.1 2.5 xlo 3 1 1 2.5`),
    'wall/morse ylo 3 1 2 1.5 3',
  ])('the force of fix %s is minus the gradient of its energy', (style) => {
    const place = [4.3, 4.1, 5.8];
    const at = (point) =>
      lastValues(`${gas(point.join(' '))}fix f all ${style}\ncompute r all reduce sum fx fy fz`, 'f_f c_r[*]');
    const [, ...force] = at(place);
    expect(Math.hypot(...force)).toBeGreaterThan(0.01);
    force.forEach((component, axis) => {
      const [below, above] = [-1e-5, 1e-5].map((shift) => at(place.with(axis, place[axis] + shift))[0]);
      expect(component).toBeCloseTo((below - above) / 2e-5, 6);
    });
  });

  test('a minimisation feels them, and finds where a spring balances a pull', () => {
    const script = `${gas('5 5 5')}fix s all spring/self 4\nfix a all addforce 2 0 0\nfix_modify s energy yes\nfix_modify a energy yes\nminimize 0 1e-10 100 1000`;
    expect(simulate(script).world.atoms.x[0]).toBeCloseTo(5.5, 8);
  });
});

describe('structure', () => {
  // The bond orders are in table I of Steinhardt, Nelson and Ronchetti, Phys. Rev. B 28, 784 (1983).
  test.each([
    ['fcc', 1.4, 1, 12, 0.574524, -0.013161],
    ['hcp', 1.4, 2, 12, 0.484762, -0.012442],
    ['bcc', 1.57, 3, 14, 0.510688, 0.013161],
  ])('a perfect %s crystal is recognised', (lattice, cutoff, pattern, neighbors, q6, w6) => {
    const script = `${crystal(4).replace('fcc 0.8442', `${lattice} 0.9`)}compute a all cna/atom ${cutoff}
compute n all coord/atom cutoff ${cutoff}
compute q all orientorder/atom degrees 1 6 nnn ${neighbors} wl/hat yes
compute r all reduce ave c_a c_n c_q[*]`;
    expect(lastValues(script, 'c_r[*]')).toEqual([pattern, neighbors, expect.closeTo(q6, 5), expect.closeTo(w6, 5)]);
  });

  test('per-atom energies and stresses add up to the totals', () => {
    const script = `${melt(3)}compute e all pe/atom\ncompute s all stress/atom NULL\ncompute r all reduce sum c_e c_s[4]`;
    const [pe, pxy, volume, energies, stresses] = lastValues(script, 'pe pxy vol c_r[*]', 7);
    expectRelative(energies, pe, 1e-12);
    expectRelative(stresses, -pxy * volume, 1e-10);
  });
});

describe('reductions and stores', () => {
  const three = `${gas('1 1 1', '2 1 1', '7 1 1')}variable s atom x-4\nvariable t equal step\n`;

  test.each(Object.entries({ sumabs: 8, aveabs: 8 / 3, minabs: 2, maxabs: 3 }))('compute reduce %s', (mode, wanted) => {
    expect(lastValues(`${three}compute r all reduce ${mode} v_s`, 'c_r')).toEqual([wanted]);
  });

  test('fix vector with nmax keeps the latest samples, oldest first, through several runs', () => {
    const run = simulate(
      `${three}fix f all vector 2 v_t nmax 3\nfix g all vector 1 v_t v_t nmax 2\nrun 100\nrun 101\nrun 1`,
    );
    expect([...run.world.fixes.get('f').fix.vector.values()]).toEqual([198, 200, 202]);
    expect([...run.world.fixes.get('g').fix.array.values()]).toEqual([201, 201, 202, 202]);
  });

  test('an average starts afresh after reset_timestep, and append adds to its file', () => {
    const script = `${three}fix f all ave/time 1 2 4 v_t append old format %.1f title1 A title2 B\nrun 7\nreset_timestep 0\nrun 4`;
    expect(simulate(script, { files: { old: 'kept\n' } }).read('old')).toBe('kept\nA\nB\n4 3.5\n4 3.5\n');
  });

  test('a running histogram reports the least value that it has seen', () => {
    expect(lastValues(`${three}fix f all ave/histo 1 1 1 0 5 5 x mode vector ave running`, 'f_f[*]', 1)).toEqual([
      4, 2, 1, 7,
    ]);
  });

  test('compute slice picks from each column', () => {
    const script = `${three}variable a vector [1,2,3,4,5]\nvariable b vector 10*v_a\ncompute c all slice 1 6 2 v_a v_b`;
    expect(lastValues(script, 'c_c[2][1] c_c[3][2]')).toEqual([3, 50]);
  });

  test.each([
    ['v_n compress yes limit 2 max', [1, 2, 0], 2],
    ['v_n compress yes limit 2 max discard no', [1, 2, 2], 2],
    ['v_n limit 3 max compress yes', [1, 0, 0], 1],
    ['v_n limit 5 exact compress yes', [1, 2, 0], 5],
    ['bin/cylinder z lower 5 0 0 0 4 2 discard yes', [1, 1, 2], 2],
  ])('compute chunk/atom %s numbers atoms as the manual says', (style, chunks, count) => {
    const { world } = simulate(
      `${three}lattice sc 0.125\nvariable n atom 2*x\ncompute c all chunk/atom ${style}\nrun 0`,
    );
    const { perAtom, scalar } = world.computes.get('c').compute;
    expect([[...perAtom.values()], scalar.value()]).toEqual([chunks, count]);
  });

  test('compute reduce/chunk sums over the atoms of its group', () => {
    const script = `${three}group two id 2 3\ncompute c all chunk/atom bin/1d x lower 5\ncompute r two reduce/chunk c sum v_s v_s`;
    expect(lastValues(script, 'c_r[1][1] c_r[2][2]')).toEqual([-2, 3]);
  });

  test('chunks that atoms keep for good pass through a restart file', () => {
    const chunks = 'compute c all chunk/atom bin/1d x lower 5 ids once\ncompute r all reduce sum c_c';
    const script = `${three}${chunks}\nrun 0\nset group all x 9\nwrite_restart saved\nclear\nread_restart saved\n${chunks}`;
    expect(lastValues(script, 'c_r')).toEqual([4]);
  });

  test('an incremental dump writes an atom each time that it has moved far enough', () => {
    const { read } = simulate(`${gas('1 1 1')}velocity all set 1 0 0\ntimestep 0.1\nfix 1 all nve
compute d all displace/atom refresh far
variable far atom c_d[4]>0.25
dump d all custom 1 out x
dump_modify d thresh c_d[4] > 0.25 refresh c_d header no
run 7`);
    expect(read('out')).toBe('1.3\n1.6\n');
  });
});

test.each([
  ['fix f all nvt iso 1 1 1', 'needs the keyword temp', 'nvt'],
  ['fix f all nvt temp 1 1 1 iso 1 1 1', 'does not control the pressure', 'nvt'],
  ['fix f all npt temp 1 1 1 xy 0 0 1', 'orthogonal', 'xy'],
  ['fix f all npt temp 1 1 1 x 1 1 1 y 2 2 1 couple xy', 'same pressures', 'couple'],
  ['fix f all nvt temp 0 1 1', 'greater than 0', '0'],
  ['fix f all nph iso 1 1 1\nrun 0', 'temperature is 0', 'fix'],
  ['fix f all npt temp 1 1 1 iso 1 1 1\nfix g all deform 1 x erate 1\nrun 0', "change the box's x", 'fix'],
  ['fix f all nvt/sllod temp 1 1 1\nrun 0', 'needs a fix deform', 'fix'],
  ['fix f all deform 1 x erate -30\nrun 10', 'shrink to nothing', 'x'],
  ['fix f all deform 1 x volume', 'another length', 'volume'],
  ['fix f all langevin 1 1 1 900000001', 'at most 900000000', '900000001'],
  ['fix f all langevin 1 1 1 5 gjf vhalf', 'does not have', 'vhalf'],
  ['variable t equal -1\nfix f all langevin v_t 1 1 5\nrun 0', 'temperature of -1', 'v_t'],
  ['fix f all temp/rescale 1 1 1 0 1\nrun 1', 'nothing to scale', 'fix'],
  ['fix f all setforce v_none 0 0\nrun 0', 'no variable none', 'v_none'],
  ['variable a equal 1\nfix f all addforce v_a 0 0\nminimize 0 0 1 1', 'energy is needed', 'fix'],
  ['fix f all wall/reflect xlo EDGE', 'periodic in x', 'xlo'],
  ['fix f all wall/lj93 xlo 1 1 1 2 pbc yes\nrun 0', 'behind the wall', 'xlo'],
  ['fix f all indent 1 units box', 'exactly one of', 'indent'],
  ['fix f all enforce2d', 'two dimensions', 'fix'],
  ['fix f all efield 1 0 0', 'have no q', 'fix'],
  ['fix f all ave/time 3 2 10 c_thermo_temp', 'multiple', '10'],
  ['fix f all ave/time 5 3 10 c_thermo_temp', 'do not fit', '3'],
  ['fix f all ave/time 1 1 1 c_thermo_pe[2]', 'not a single global value', 'c_thermo_pe[2]'],
  ['fix f all ave/time 1 1 1 c_thermo_pe overwrite file x', 'ave running', 'overwrite'],
  ['fix f all ave/time 1 1 1 c_thermo_pe format %d', 'conversion', '%d'],
  ['fix f all ave/time 1 1 4 c_thermo_pe\nfix g all vector 2 f_f\nrun 4', 'only every 4 steps', 'f_f'],
  ['fix f all ave/time 1 1 4 c_thermo_pe\nthermo_style custom f_f\nthermo 2\nrun 0', 'only every 4 steps', 'f_f'],
  ['fix f all vector 1 c_thermo_pe c_thermo_temp', 'grows with the number of atoms', 'c_thermo_temp'],
  ['fix f all ave/chunk 1 1 1 thermo_temp vx', 'chunk/atom is needed', 'thermo_temp'],
  ['fix f all nve\nfix_modify f energy yes', 'no energy setting', 'energy'],
  ['fix f all nvt temp 1 1 1\nfix_modify f temp thermo_pe', 'does not measure a temperature', 'thermo_pe'],
  ['compute_modify thermo_pe extra/dof 0', 'does not measure a temperature', 'thermo_pe'],
  ['compute c all reduce sum c_thermo_temp', 'not one value for each atom', 'c_thermo_temp'],
  ['compute c all reduce sum x y replace 1 2', 'min and max', 'replace'],
  ['compute c all centro/atom 7', 'even', '7'],
  ['compute c all chunk/atom molecule', 'needs molecule IDs', 'molecule'],
  ['compute c all chunk/atom bin/3d x lower 1e-4 y lower 1e-4 z lower 1e-4', 'bins', 'bin/3d'],
])('%j is refused with its cause and place', (commands, cause, underlined) => {
  const error = failure(`${crystal(2)}${commands}`);
  expect(error.message).toContain(cause);
  expect(error.underlined).toBe(underlined);
});
