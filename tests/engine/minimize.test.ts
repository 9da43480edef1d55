import { expect, test } from 'vitest';
import { stepsOf } from '../support/dumps.ts';
import { crystal, failure, simulate } from '../support/simulate.ts';

/** Two Lennard-Jones atoms, the first about to be pushed through a periodic face. */
const DIMER = `region box block 0 10 0 10 0 10
create_box 1 box
create_atoms 1 single 0.01 5 5
create_atoms 1 single 0.9 5 5
mass 1 1.0
pair_style lj/cut 3.0
pair_coeff * * 1.0 1.0
neighbor 0.02 bin
thermo_style custom step pe
thermo_modify norm no
`;

test.each([
  ['cg', 'line quadratic'],
  ['cg', 'line forcezero'],
  ['sd', 'line backtrack'],
  ['quickmin', 'dmax 0.01'],
  ['fire', 'integrator verlet'],
  ['fire', 'abcfire yes'],
])('%s with %s finds the bottom of the well, at 2^(1/6) σ', (style, setting) => {
  const { rows, world } = simulate(`${DIMER}min_style ${style}\nmin_modify ${setting}\nminimize 0 1e-6 2000 10000`);
  const { x } = world.atoms;
  expect(rows.at(-1).PotEng).toBeCloseTo(-1, 7);
  expect(10 - Math.abs(x[0] - x[4])).toBeCloseTo(2 ** (1 / 6), 4);
});

test('abcfire takes the steps of LAMMPS 10 Sep 2025', () => {
  const { rows } = simulate(`${crystal(2)}velocity all create 1.0 4711 loop geom
fix 1 all nve
run 12
timestep 0.002
run 18
thermo_style custom step time pe ke fnorm
min_style fire
min_modify abcfire yes delaystep 3
minimize 0 1e-3 40 100`);
  const wanted = [70, 0.3844198722, -6.773257929, 0.02778590879, 0.7028506772];
  expect(Object.values(rows.at(-1))).toEqual(wanted.map((value) => expect.closeTo(value, 8)));
});

test('box/relax finds the lattice constant of a crystal with nearest-neighbour forces', () => {
  const script = `${crystal(3)}pair_coeff * * 1.0 1.0 1.4\nfix 1 all box/relax iso 0 vmax 0.01\nminimize 0 1e-9 100 1000`;
  expect(simulate(script).world.box.lengths[0] / 3).toBeCloseTo(2 ** (1 / 6) * Math.SQRT2, 8);
});

test('it ends with a frame, and leaves the settings as it found them', () => {
  const run = simulate(`${DIMER}neigh_modify every 5 delay 10 check no\ndump 1 all atom 1000 out\nmin_style fire`);
  const columns = [...run.world.atoms.columns.keys()];
  run.run('minimize 0 1e-6 500 500\nmin_style cg\nminimize 0 0 0 0');
  const { atoms, clock, neighbors } = run.world;
  expect(run.screen).toContain('Stopping criterion = force tolerance');
  expect(stepsOf(run.read('out'))).toEqual([0, clock.step]);
  expect([neighbors.every, neighbors.delay, neighbors.check, clock.dt]).toEqual([5, 10, false, 0.005]);
  expect([...atoms.columns.keys()]).toEqual(columns);
});

test.each([1, 100])('Stop ends it between iterations, with one row for the last (thermo %d)', (every) => {
  const run = simulate(`${DIMER}min_style fire\nthermo ${every}`);
  for (const checkpoint of run.engine.execute({ name: 'in', text: 'minimize 0 0 1000 1000\nprint later' }))
    if (checkpoint === 'step' && run.world.clock.step === 3) run.engine.stop();
  expect(run.rows.map((row) => row.Step)).toEqual(every === 1 ? [0, 1, 2, 3] : [0, 3]);
  expect(run.screen).toContain('Stopping criterion = stopped on request');
  expect(run.screen).not.toContain('later');
});

test('fix halt ends it', () => {
  const { world } = simulate(
    `${DIMER}variable late equal step>=4\nfix 1 all halt 1 v_late == 1\nmin_style fire\nminimize 0 0 99 99`,
  );
  expect(world.clock.step).toBe(4);
});

test.each([
  ['create_atoms 1 single 0.9 5 5\nminimize 0 0 10 10', /the energy is not a number/],
  ['fix 1 all box/relax iso 0\nmin_style fire\nminimize 0 0 10 10', /fire cannot relax the box/],
  ['fix 1 all box/relax xy 0', /orthogonal/],
  ['fix 1 all box/relax vmax 0.1', /needs a target/],
  ['min_style fire\nmin_modify tmax 0.01\nminimize 0 0 10 10', /tmax 0.01 must not be less/],
  ['min_style hftn', /does not have .*hftn/],
  ['min_modify line spin_cubic', /does not have/],
  ['minimize 0 0 1e3 10', /whole number/],
])('%j is refused', (commands, message) => expect(failure(DIMER + commands).message).toMatch(message));
