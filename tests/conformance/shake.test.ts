import { expect, test } from 'vitest';
import { SOLUTION, solution } from '../support/solution.ts';
import { expectSameThermo } from './lammps.ts';

const THERMO = 'thermo_style custom step temp pe ebond eangle press pxx pyy pzz pxy pxz pyz fmax';
const ALL = '1e-6 20 0 b 2 3 a 2';

const CASES = {
  'shake with clusters of every kind': `fix 1 all nve\nfix 2 all shake ${ALL}`,
  'a loose tolerance': 'fix 1 all nve\nfix 2 all shake 1e-2 20 0 b 2 3 a 2',
  'too few iterations': 'fix 1 all nve\nfix 2 all shake 1e-12 2 0 b 2 3 a 2',
  'selection by atom type': 'fix 1 all nve\nfix 2 all shake 1e-5 20 0 t 4',
  'selection by mass, with angles of both types': 'fix 1 all nve\nfix 2 all shake 1e-5 20 0 m 1.0 a 1 2',
  'a group that cuts through clusters': `group some id 1:6 10:50\nfix 1 all nve\nfix 2 some shake ${ALL}`,
  'the temperature of a part': `group o type 3 4\ncompute t o temp\nfix 1 all nve\nfix 2 all shake ${ALL}\n${THERMO} c_t`,
  'velocities made after the fix': `fix 2 all shake ${ALL}\nfix 1 all nve\nvelocity all create 250 77`,
  'a second run, and one after unfix': `fix 1 all nve\nfix 2 all shake ${ALL}\nrun 10\ntimestep 1\nrun 10\nunfix 2`,
  'atoms sorted during the run': `atom_modify sort 5 2\nneigh_modify every 5 check no\nfix 1 all nve\nfix 2 all shake ${ALL}`,
  'the virial left out': `fix 1 all nve\nfix 2 all shake ${ALL}\nfix_modify 2 virial no`,
  'the stress of single atoms': `compute s all stress/atom NULL fix\ngroup o type 3\ncompute r o reduce sum c_s[1] c_s[4] c_s[6]
fix 1 all nve\nfix 2 all shake ${ALL}\n${THERMO} c_r[*]`,
  'energies of single atoms, from before the first correction': `compute e all pe/atom\ncompute r all reduce sumsq c_e
fix 1 all nve\nfix 2 all shake ${ALL}\n${THERMO} c_r`,
  'a thermostat': `fix 2 all shake ${ALL}\nfix 1 all nvt temp 300 300 100`,
  'a barostat': `fix 2 all shake ${ALL}\nfix 1 all npt temp 300 300 100 aniso 1 1 500`,
  rattle: `fix 1 all nve\nfix 2 all rattle ${ALL}`,
  'rattle with a thermostat': `fix 1 all nvt temp 300 300 100\nfix 2 all rattle ${ALL}`,
};

const script = (commands) => `${SOLUTION}timestep 2\n${THERMO}\nthermo 10\n${commands}\nrun 30`;

test.each(Object.entries(CASES))('%s', (_, commands) => {
  expectSameThermo(script(commands), { files: { 'solution.data': solution() } });
});

test.each(['shake', 'rattle'])('%s in a tilted box', (style) => {
  const files = { 'solution.data': solution('full', { tilt: '1 -0.7 0.5' }) };
  expectSameThermo(script(`fix 1 all nve\nfix 2 all ${style} ${ALL}`), { files });
});

test('the counts of clusters and the statistics are those of LAMMPS', () => {
  const files = { 'solution.data': solution() };
  const { ours, theirs } = expectSameThermo(script('fix 1 all nve\nfix 2 all shake 1e-2 20 20 b 2 3 a 2'), { files });
  const counts = ({ screen }) => screen.match(/\d+ = # of (size|frozen).*/g);
  expect(counts(ours)).toEqual(counts(theirs));
  // Debian's release has no words before the type, and counts each bond once for every atom of its cluster.
  const table = ({ screen }) =>
    [...screen.matchAll(/^(?:Bond:|Angle:)? +(\d) {3}([\d.]+) +([-\d.e]+) +\d+$/gm)].map((row) =>
      row.slice(1).map(Number),
    );
  expect(table(ours)).toHaveLength(6);
  table(theirs).forEach(([type, mean, spread], k) => {
    expect(table(ours)[k].slice(0, 2)).toEqual([type, expect.closeTo(mean, 2)]);
    // Lone bonds are solved exactly, so their spread is rounding.
    expect(Math.abs(table(ours)[k][2] - spread)).toBeLessThan(1e-5 * spread + 1e-13);
  });
});
