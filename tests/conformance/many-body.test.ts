// The potentials are those that Debian's lammps-data installs.
import { expect, test } from 'vitest';
import { expectSameThermo, installedFolder } from './lammps.ts';
import { PROBES } from './probes.ts';

const POTENTIALS = installedFolder('lammps-data', 'potentials');

/** A warm crystal with two types at random, and a vacancy. */
function crystal(lattice, commands, units = 'metal') {
  return `units ${units}
lattice ${lattice}
region cell prism 0 3 0 2 0 3 1 0 0
create_box 2 cell
create_atoms 1 box
set type 1 type/fraction 2 0.4 91
group one id 7
delete_atoms group one
mass * 28
displace_atoms all random 0.25 0.25 0.25 5 units box
${commands.replaceAll('@', `${POTENTIALS}/`)}
velocity all create 1500 3
fix 1 all nve
${PROBES}
thermo 10
run 20`;
}

test.each([
  ['eam', 'fcc 3.6', 'pair_style eam\npair_coeff * * @Cu_u3.eam'],
  ['eam with two files', 'fcc 3.7', 'pair_style eam\npair_coeff 1 1 @Al_jnp.eam\npair_coeff 2 2 @Ni_smf7.eam'],
  ['eam beyond the end of its table', 'fcc 2.2', 'pair_style eam\npair_coeff * * @Cu_u3.eam\ntimestep 1e-4'],
  ['eam in real units', 'fcc 3.6', 'pair_style eam\npair_coeff * * @Cu_u3.eam', 'real'],
  ['eam/alloy', 'fcc 3.6', 'pair_style eam/alloy\npair_coeff * * @NiAlH_jea.eam.alloy Al Ni'],
  ['eam/fs', 'bcc 3', 'pair_style eam/fs\npair_coeff * * @FeP_mm.eam.fs Fe P'],
  ['adp', 'fcc 3.9', 'pair_style adp\npair_coeff * * @AlCu.adp Cu Al'],
  [
    'adp for one type of a hybrid',
    'fcc 3.6',
    'pair_style hybrid adp lj/cut 5\npair_coeff * * adp @Ni.adp NULL Ni\npair_coeff 1 * lj/cut 0.05 2',
  ],
  ['sw', 'diamond 5.4', 'pair_style sw\npair_coeff * * @Si.sw Si Si'],
  ['sw with two elements', 'diamond 4.6', 'pair_style sw\npair_coeff * * @GaN.sw Ga N'],
  ['tersoff', 'diamond 4.9', 'pair_style tersoff\npair_coeff * * @SiC.tersoff Si C'],
  ['tersoff with m = 1', 'diamond 4.6', 'pair_style tersoff\npair_coeff * * @GaN.tersoff Ga N'],
  [
    'tersoff, shifted and in real units',
    'diamond 5.4',
    'pair_style tersoff shift 0.05\npair_coeff * * @Si.tersoff Si Si',
    'real',
  ],
  ['vashishta', 'diamond 5.4', 'pair_style vashishta\npair_coeff * * @SiC.vashishta Si C'],
  [
    'a hybrid of many-body styles',
    'diamond 5.4',
    'pair_style hybrid sw eam lj/cut 5\npair_coeff * * sw @Si.sw Si NULL\npair_coeff 2 2 eam @Cu_u3.eam\npair_coeff 1 2 lj/cut 0.05 2',
  ],
  [
    'an overlay on a metal',
    'fcc 3.6',
    'pair_style hybrid/overlay eam/alloy zbl 1 3\npair_coeff * * eam/alloy @CuNi.eam.alloy Cu Ni\npair_coeff * * zbl 29 29',
  ],
])('%s', (_, lattice, commands, units) => {
  expectSameThermo(crystal(lattice, commands, units), { threads: 2, tolerance: 1e-8 });
});

test('pair_write writes the same numbers', () => {
  const script = crystal(
    'fcc 3.6',
    'pair_style morse 5\npair_coeff * * 0.3 1.4 2.8\npair_write 1 2 30 rsq 1 5.5 out.table MORSE',
  );
  const { ours, theirs } = expectSameThermo(script);
  const rows = (result) => result.read('out.table').split('MORSE')[1].trim().split(/\s+/);
  const wanted = rows(theirs);
  expect(rows(ours)).toHaveLength(wanted.length);
  rows(ours).forEach((word, k) =>
    /^[A-Z]/.test(word) ? expect(word).toBe(wanted[k]) : expect(Number(word)).toBeCloseTo(Number(wanted[k]), 10),
  );
});
