import { expect, test } from 'vitest';
import { chains, FORCE_STYLES } from '../support/force-styles.ts';
import { expectSameThermo } from './lammps.ts';
import { PROBES } from './probes.ts';

// Those that Debian's build lacks are checked against the numbers of a newer one in tests/engine/forces.
test.each(Object.entries(FORCE_STYLES).filter(([, { printed2025 }]) => !printed2025))(
  '%s',
  (_, { commands, ...shape }) => {
    const { head, files } = chains(shape);
    // LAMMPS finds bonded atoms among its ghosts, and has none without a pair style.
    const script = `${head}comm_modify cutoff 8\n${commands}\n${PROBES}\ntimestep 0.2\nfix 1 all nve\nthermo 10\nrun 20`;
    const { ours, theirs } = expectSameThermo(script, { files, threads: 2, tolerance: 1e-8, noise: 1e-8 });
    for (const line of [/G vector.*/, /grid = .*/, /kxmax kymax kzmax +=(.*)/]) {
      expect(ours.screen.match(line)?.at(-1)).toBe(theirs.screen.match(line)?.at(-1));
    }
  },
);

test.each([
  'pair soft a * * v_ramp',
  'pair soft a 1 2*3 v_ramp scale yes reset yes',
  'bond harmonic r0 * v_ramp atom charge v_ramp',
])('fix adapt %s', (targets) => {
  const { head, files } = chains();
  const styles =
    'pair_style hybrid/overlay soft 4 coul/cut 5\npair_coeff * * soft 3\npair_coeff * * coul/cut\nbond_style harmonic\nbond_coeff * 30 1.3';
  const runs = 'fix 1 all nve\nthermo_style custom step evdwl ecoul ebond press\nthermo 5\nrun 10\nunfix change\nrun 5';
  expectSameThermo(`${head}${styles}\nvariable ramp equal ramp(1,1.5)\nfix change all adapt 2 ${targets}\n${runs}`, {
    files,
  });
});

test.each([
  ['pair lj/cut/coul/long with pppm', 'kspace v_ramp'],
  ['pair hybrid/overlay', 'pair coul/long scale * * v_ramp kspace v_ramp reset yes'],
  ['pair coul/cut', 'pair coul/cut scale * * v_ramp'],
  ['pair coul/debye', 'pair coul/debye scale 1 2*3 v_ramp pair coul/debye scale 3 3 v_ramp scale yes'],
  ['pair eam/alloy', 'pair eam/alloy scale * * v_ramp'],
])('fix adapt scales %s', (name, targets) => {
  const { head, files } = chains();
  const runs = 'timestep 0.2\nfix 1 all nve\nthermo_style custom step evdwl ecoul elong fnorm\nthermo 5\nrun 10';
  const styles = FORCE_STYLES[name].commands;
  expectSameThermo(`${head}${styles}\nvariable ramp equal ramp(0.5,1.5)\nfix change all adapt 1 ${targets}\n${runs}`, {
    files,
    tolerance: 1e-8,
  });
});

test.each([
  ['ewald 1e-5', {}],
  ['pppm 1e-5', { charge: 1 }],
  ['pppm 1e-5\nkspace_modify slab 3', { slab: true }],
])('compute group/group with kspace_style %s', (solver, shape) => {
  const { head, files } = chains(shape);
  // For two charged groups in a slab, Debian's release takes the box's height without the empty space.
  const script = `${head}pair_style coul/long 6\npair_coeff * *\npair_modify table 0\nkspace_style ${solver}
group some id 1:${shape.slab ? 40 : 42}\ngroup rest id 50:88\ngroup ends type 1 2
compute apart some group/group rest kspace yes
compute bare some group/group rest pair no kspace yes boundary no
compute overlapping some group/group ends kspace yes
thermo_style custom c_apart c_apart[*] c_bare ${shape.slab ? '' : 'c_overlapping c_overlapping[*]'} pe fnorm
run 0`;
  expectSameThermo(script, { files, tolerance: 1e-7 });
});

// Both are ways of going faster, which differ from the usual ones by the error of a mesh or a table.
test.each([
  ['pair lj/cut/coul/long with pppm', '\nkspace_style pppm 1e-6\nkspace_modify diff ad mesh 24 24 24 order 7'],
  ['pair table spline 300', '\npair_style table bitmap 16\npair_coeff * * pairs.table EVEN'],
])('%s agrees with the quick form of LAMMPS to its accuracy', (name, change) => {
  const { head, files } = chains();
  expectSameThermo(`${head}${FORCE_STYLES[name].commands}${change}\nthermo_style custom pe fnorm\nrun 0`, {
    files,
    tolerance: 1e-4,
  });
});

test('pair_write bitmap has the rows of LAMMPS, and such a table is read', () => {
  const { head, files } = chains();
  const script = `${head}pair_style morse 7\npair_coeff * * 0.5 1.2 3\npair_write 1 1 12 bitmap 0.9 6 bits A
pair_style table bitmap 12\npair_coeff * * bits A\nthermo_style custom pe fnorm\nrun 0`;
  const { ours, theirs } = expectSameThermo(script, { files, tolerance: 1e-4 });
  const numbers = ({ read }) => read('bits').split('BITMAP')[1].trim().split(/\s+/).map(Number);
  const wanted = numbers(theirs);
  expect(numbers(ours).filter((value, k) => !(Math.abs(value - wanted[k]) < 1e-9))).toEqual([]);
  expect(numbers(ours)).toHaveLength(wanted.length);
});

test('computes pair and group/group', () => {
  const { head, files } = chains();
  const script = `${head}${FORCE_STYLES['pair hybrid/overlay'].commands.replace(/pair_modify.*/, 'pair_modify table 0')}
group some id 1:40
group ends type 1 2
compute lj all pair lj/cut
compute coulomb all pair coul/long ecoul
compute between some group/group ends
compute inter some group/group ends molecule inter
thermo_style custom c_lj c_coulomb c_between c_between[*] c_inter
run 0`;
  expectSameThermo(script, { files, tolerance: 1e-8 });
});
