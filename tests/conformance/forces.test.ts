import { expect, test } from 'vitest';
import { chains, FORCE_STYLES } from '../support/force-styles.ts';
import { expectSameThermo } from './lammps.ts';
import { PROBES } from './probes.ts';

test.each(Object.entries(FORCE_STYLES))('%s', (_, { commands, ...shape }) => {
  const { head, files } = chains(shape);
  // LAMMPS finds bonded atoms among its ghosts, and has none without a pair style.
  const script = `${head}comm_modify cutoff 8\n${commands}\n${PROBES}\ntimestep 0.2\nfix 1 all nve\nthermo 10\nrun 20`;
  const { ours, theirs } = expectSameThermo(script, { files, threads: 2, tolerance: 1e-8, noise: 1e-8 });
  for (const line of [/G vector.*/, /grid = .*/, /kxmax kymax kzmax +=(.*)/]) {
    expect(ours.screen.match(line)?.at(-1)).toBe(theirs.screen.match(line)?.at(-1));
  }
});
