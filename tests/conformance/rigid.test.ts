import { expect, test } from 'vitest';
import { mixture, MOLECULE_FILES } from '../support/molecules.ts';
import { simulate } from '../support/simulate.ts';
import { expectSameRows, expectSameThermo, lammps } from './lammps.ts';

const COLUMNS = 'step temp pe press pxy pxz pyz vol';
const MOLECULES = `${mixture()}velocity all create 1.5 77 loop geom
neigh_modify exclude molecule/intra all
group first molecule 1
group second molecule 2 9
group both union first second
timestep 0.004
thermo 20
`;

/** Rows of balls, or of points, along x. */
const rods = (style, dimension = 3) => `dimension ${dimension}
atom_style ${style}
lattice ${dimension === 3 ? 'sc' : 'sq'} 0.6 origin 0.1 0.1 0
region box block 0 6 0 4 ${dimension === 3 ? '0 3' : '-0.5 0.5'}
create_box 1 box
create_atoms 1 box
${style === 'sphere' ? 'set group all diameter 0.9' : 'mass 1 1.3'}
variable rod atom floor((id+2)/3)
pair_style lj/cut 2.5
pair_coeff * * 1 0.9
velocity all create 1 5 loop geom
timestep 0.002
thermo 20
`;

const BODIES = `# two bodies
2
1 7.5 1.0 0.6 0.4 6 7 8 0.5 0.2 -0.3 0.1 0.2 0.3 1 -2 0.5 0 0 0
2 6.0 4.2 0.5 0.3 9 7 5 0.1 0.4 0.3 -0.4 0 0.1 0 1 1 0 0 0
`;
const files = { ...MOLECULE_FILES, 'bodies.txt': BODIES };
const ARRAY = Array.from({ length: 15 }, (_, k) => `f_r[2][${k + 1}]`).join(' ');
const STRESS = 'compute s all stress/atom NULL fix\ncompute sum first reduce sum c_s[1] c_s[4]';

// What follows "fix r", the columns beyond the usual ones, and the system. Where Debian's release differs from newer ones,
// as with `langevin` and `gravity`, the cases are in tests/engine/styles-2025.test.ts.
const CASES = [
  ['all rigid molecule', `f_r ${ARRAY}`],
  ['all rigid/small molecule', 'f_r'],
  ['all rigid/nve/small molecule', 'f_r'],
  ['all rigid/nvt/small molecule temp 2 1 0.3 tparam 4 2 5', 'f_r'],
  ['all rigid/npt molecule temp 1 2 0.2 iso 1 2 1', 'f_r c_r_temp'],
  ['all rigid/nph molecule x 1 1 1 z 0.5 2 2 pchain 3', 'f_r lx ly'],
  ['all rigid/npt/small molecule temp 1 2 0.2 aniso 1 2 1', 'f_r lx'],
  ['all rigid/nph/small molecule iso 1 1 1', 'f_r'],
  ['all rigid molecule\ncompute k all ke/rigid r\ncompute e all erotate/rigid r', 'c_k c_e'],
  ['all rigid/small molecule\nrun 0\nvelocity all zero linear rigid r', 'f_r'],
  ['all rigid molecule\nrun 0\nvelocity all zero angular rigid r', 'f_r'],
  ['both rigid single', 'f_r'],
  ['all rigid group 2 first second', `f_r ${ARRAY}`],
  ['all rigid molecule force 1*3 off on off torque 2* on off on', `f_r ${ARRAY}`],
  ['all rigid/nve molecule force * off on on torque *4 off off on', ''],
  ['all rigid molecule reinit no\nrun 10\nvelocity all scale 3', 'f_r'],
  ['all rigid group 2 first second infile bodies.txt', ARRAY],
  ['all rigid molecule\nfix_modify r bodyforces early\nfix push first addforce 3 0 0', 'f_r'],
  ['all rigid molecule\nfix_modify r virial no', ''],
  [`all rigid/small molecule\n${STRESS}`, 'c_sum[1] c_sum[2]'],
  ['all rigid molecule\nfix d all deform 1 x erate -0.2', ARRAY],
  ['all rigid/small molecule\nfix p all press/berendsen iso 1 1 5', ''],
  ['all rigid molecule', ARRAY, MOLECULES.replace('block 0 8 0 8 0 8', 'prism 0 8 0 8 0 8 0.5 -0.3 0.4')],
  ['all rigid custom v_rod', ARRAY, rods('atomic')],
  ['all rigid/nvt/small custom v_rod temp 1 1 0.2', '', `atom_modify map array\n${rods('atomic')}`],
  [
    'all rigid custom v_rod\ncompute w all property/atom omegay\ncompute_modify thermo_temp extra/dof -300\ncompute sum all reduce max c_w',
    'f_r c_sum',
    rods('sphere'),
  ],
  ['all rigid custom v_rod\nfix flat all enforce2d', ARRAY, rods('atomic', 2)],
];

test.each(CASES.map(([fix, columns, system = MOLECULES]) => [fix, columns, system]))(
  'fix %j gives the thermo output of LAMMPS',
  (fix, columns, system) => {
    const script = `${system}fix r ${fix}\nthermo_style custom ${COLUMNS} ${columns}\nrun 100\n`;
    expectSameThermo(script, { files, tolerance: 1e-7, noise: 1e-9 });
  },
);

test.each(['nvt molecule temp 1 1 0.2', 'npt molecule temp 1 1 0.2 aniso 1 1 1', 'nph/small molecule iso 1 1 1'])(
  'fix rigid/%s goes on from the restart files of both programs',
  (style) => {
    const fix = `fix r all rigid/${style}\nthermo_style custom step temp pe vol f_r\n`;
    const script = `read_restart half.restart\nneigh_modify exclude molecule/intra all\n${fix}run 40\n`;
    const [first, second] = [lammps, simulate].map(
      (writer) => writer(`${MOLECULES}${fix}run 40\nwrite_restart half.restart\n`, { files }).directory,
    );
    const { rows } = lammps(script, { directory: first });
    expect(rows[0].f_r).not.toBe(0);
    expectSameRows(simulate(script, { directory: first }).rows, rows, { tolerance: 1e-7 });
    expectSameRows(lammps(script, { directory: second }).rows, rows, { tolerance: 1e-7 });
  },
);

test('bodies from a file are written beside a restart file, for the next run to read', () => {
  const fix = (name) =>
    `fix r all rigid group 2 first second infile ${name}\nthermo_style custom step pe ${ARRAY}\nthermo 20\n`;
  const { directory, rows } = simulate(`${MOLECULES}${fix('bodies.txt')}run 20\nwrite_restart half\nrun 20`, { files });
  const script = `read_restart half\nneigh_modify exclude molecule/intra all\n${fix('half.rigid')}run 20`;
  for (const reader of [simulate, lammps])
    expectSameRows(reader(script, { directory }).rows, rows.slice(-2), { tolerance: 1e-7 });
});
