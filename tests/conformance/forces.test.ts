import { expect, test } from 'vitest';
import { chains, FORCE_STYLES } from '../support/force-styles.ts';
import { expectSameThermo } from './lammps.ts';
import { PROBES } from './probes.ts';

// Those that Debian's build lacks are checked against their formulas in tests/engine/forces.
test.each(Object.entries(FORCE_STYLES).filter(([, { notInDebian }]) => !notInDebian))(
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
