// The units are those of LAMMPS's manual. Whether a column is divided by the number of atoms is asked of LAMMPS itself.
import { expect, test } from 'vitest';
import { LogParser } from '../../main/tables/lammps-log.ts';
import { simulate } from '../support/simulate.ts';
import { lammps } from './lammps.ts';

/** A command, and the units of columns in `metal` with `norm yes`. */
const CASES: [string, Record<string, string>][] = [
  ['compute t all temp/com', { c_t: 'K', 'c_t[1]': 'eV/atom', c_thermo_pe: 'eV/atom' }],
  ['compute tp all temp/profile 1 1 1 x 2 out bin', { 'c_tp[1][1]': '', 'c_tp[1][2]': 'K' }],
  ['compute k all ke', { c_k: 'eV/atom' }],
  ['compute pr all pair lj/cut', { c_pr: 'eV/atom' }],
  ['compute p all pressure t', { c_p: 'bar', 'c_p[4]': 'bar' }],
  ['compute gg left group/group rest', { c_gg: 'eV/atom', 'c_gg[1]': 'eV/Å/atom' }],
  ['compute ka all ke/atom\ncompute pa all pe/atom\ncompute sa all stress/atom NULL virial', {}],
  ['compute j all heat/flux ka pa sa', { 'c_j[1]': 'eV·Å/ps/atom' }],
  ['compute mv left momentum', { 'c_mv[1]': '(g/mol)·Å/ps/atom' }],
  ['compute mu all dipole', { c_mu: 'e·Å', 'c_mu[1]': 'e·Å' }],
  ['compute cm all com', { 'c_cm[1]': 'Å' }],
  ['compute m all msd # a comment', { 'c_m[4]': 'Å²' }],
  ['compute v all vacf', { 'c_v[4]': 'Å²/ps²' }],
  ['compute g all gyration', { c_g: 'Å', 'c_g[1]': 'Å²' }],
  ['compute s all gyration/shape g', { 'c_s[5]': 'Å²', 'c_s[6]': '' }],
  [
    'compute r left reduce sum c_sa[1*2] vx c_pa',
    { 'c_r[2]': 'bar·Å³/atom', 'c_r[3]': 'Å/ps/atom', 'c_r[4]': 'eV/atom' },
  ],
  ['compute sq all reduce avesq fx', { c_sq: 'eV²/Å²' }],
  ['compute at all property/atom id q\ncompute x all reduce max c_at[*]', { 'c_x[1]': '', 'c_x[2]': 'e' }],
  ['fix bath all nvt temp 50 50 0.1', { f_bath: 'eV/atom', 'f_bath[1]': '', c_bath_temp: 'K' }],
  ['fix lan left langevin 50 50 0.1 1 tally yes', { f_lan: 'eV/atom' }],
  ['fix ber rest temp/berendsen 50 50 0.1', { f_ber: 'eV/atom' }],
  ['fix csvr rest temp/csvr 50 50 0.1 1', { f_csvr: 'eV/atom' }],
  ['fix res rest temp/rescale 5 50 50 0 1', { f_res: 'eV/atom' }],
  ['fix sp left spring tether 0.1 0 0 0 0', { f_sp: 'eV/atom', 'f_sp[4]': 'eV/Å/atom' }],
  ['fix self all spring/self 0.1', { f_self: 'eV/atom' }],
  ['fix add left addforce 0.01 0 0', { f_add: 'eV/atom', 'f_add[1]': 'eV/Å/atom' }],
  ['fix e left efield 0.01 0 0', { f_e: 'eV/atom', 'f_e[1]': 'eV/Å/atom' }],
  ['fix fall all gravity 0.001 vector 1 0 0', { f_fall: 'eV/atom' }],
  ['fix in all indent 0.01 sphere 1 1 1 3 units box', { f_in: 'eV/atom', 'f_in[1]': 'eV/Å/atom' }],
  ['fix w all wall/harmonic zlo -2 0.01 1 4 units box', { f_w: 'eV/atom', 'f_w[1]': 'eV/Å/atom' }],
  ['fix set left setforce NULL 0 NULL', { 'f_set[1]': 'eV/Å/atom' }],
  ['fix ave rest aveforce NULL 0 NULL', { 'f_ave[1]': 'eV/Å/atom' }],
  ['fix heat all thermal/conductivity 5 x 4', { f_heat: 'eV' }],
  ['fix eta all viscosity 5 y x 4', { f_eta: '(g/mol)·Å/ps' }],
  [
    'variable e equal pe\nvariable c equal " c_k "\nvariable twice equal 2*temp',
    { v_e: 'eV/atom', v_c: 'eV', v_twice: '' },
  ],
  ['fix mean all ave/time 5 1 5 c_k v_c c_m[*]', { 'f_mean[1]': 'eV/atom', 'f_mean[2]': 'eV', 'f_mean[6]': 'Å²' }],
  [
    'variable which string vacf\ncompute late all com\nuncompute late\ncompute late all ${which}',
    { 'c_late[1]': 'Å²/ps²' },
  ],
];
/** Debian's build lacks the packages of these. */
const EXTRA = /momentum|dipole|gyration\/shape|csvr|viscosity|thermal/;

const scriptOf = (commands: string[], columns: string[], references: string[]) => `echo both
units metal
atom_style charge
boundary p p f
lattice fcc 5.4
region box block 0 2 0 2 -0.2 2.2
create_box 1 box
create_atoms 1 box
mass 1 40
pair_style lj/cut 5
pair_coeff * * 0.01 3.4
region half block 0 0.7 INF INF INF INF
group left region half
group rest subtract all left
set group left charge 0.1
displace_atoms all random 0.02 0.02 0.02 1
velocity all create 80 1 loop geom
${commands.join('\n')}
${references.map((word, k) => `variable whole${k} equal ${word}`).join('\n')}
thermo_style custom step atoms pe temp ${columns.join(' ')} ${references.map((_, k) => `v_whole${k}`).join(' ')}
thermo_modify norm yes
thermo 5
run 10
`;

function readLog({ screen }) {
  let columns;
  const parser = new LogParser({ header: (given) => (columns = given), row: () => undefined });
  parser.push(screen);
  return columns;
}

test.each([
  ['LAMMPS', lammps, readLog, CASES.filter(([command]) => !EXTRA.test(command))],
  ['the engine', simulate, ({ world }) => world.context.thermo.columns, CASES],
])('columns of computes, fixes and variables have their units in %s', (_, run, columnsOf, cases) => {
  const units = Object.assign({}, ...cases.map(([, some]) => some));
  const references = Object.keys(units).filter((word) => units[word] && !word.startsWith('v_'));
  const commands = cases.map(([command]) => command);
  const result = run(scriptOf(commands, Object.keys(units), references));
  expect(Object.fromEntries(columnsOf(result).map(({ name, unit }) => [name, unit]))).toMatchObject(units);
  const row = result.rows.at(-1);
  references.forEach((word, k) => {
    expect(row[`v_whole${k}`] / row[word], word).toBeCloseTo(units[word].endsWith('/atom') ? row.Atoms : 1, 9);
  });
  expect(row.v_e * row.Atoms).toBeCloseTo(row[`v_whole${references.indexOf('c_thermo_pe')}`], 9);
});
