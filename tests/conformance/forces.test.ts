import { expect, test } from 'vitest';
import { chains, FORCE_STYLES } from '../support/force-styles.ts';
import { expectSameThermo } from './lammps.ts';

/** Sums weighted by atom ID, so that a force or a share of the energy on the wrong atom shows. */
const PROBES = `compute e all pe/atom
compute s all stress/atom NULL
variable f atom sin(id)*fx+cos(id)*fy+sin(2*id)*fz
variable e atom sin(id)*c_e
variable s atom sin(id)*(c_s[1]+2*c_s[2]+3*c_s[3]+4*c_s[4]+5*c_s[5]+6*c_s[6])
compute probes all reduce sum v_f v_e v_s
thermo_style custom step pe evdwl ecoul elong ebond eangle edihed eimp pxx pyy pzz pxy pxz pyz fnorm c_probes[*]`;

test.each(Object.entries(FORCE_STYLES))('%s', (_, { commands, ...shape }) => {
  const { head, files } = chains(shape);
  // LAMMPS finds bonded atoms among its ghosts, and has none without a pair style.
  const script = `${head}comm_modify cutoff 8\n${commands}\n${PROBES}\ntimestep 0.2\nfix 1 all nve\nthermo 10\nrun 20`;
  const { ours, theirs } = expectSameThermo(script, { files, threads: 2, tolerance: 1e-8, noise: 1e-8 });
  for (const line of [/G vector.*/, /grid = .*/, /kxmax kymax kzmax +=(.*)/]) {
    expect(ours.screen.match(line)?.at(-1)).toBe(theirs.screen.match(line)?.at(-1));
  }
});
