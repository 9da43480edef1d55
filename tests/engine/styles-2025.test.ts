// What Debian's LAMMPS lacks or gets wrong. The numbers were printed by LAMMPS 10 Sep 2025 for the same commands.
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { mixture, MOLECULE_FILES } from '../support/molecules.ts';
import { expectRelative, simulate } from '../support/simulate.ts';

const system = (shape = 'block 0 3 0 3 0 3') => `atom_style charge
lattice fcc 0.8442 origin 0.1 0.13 0.17
region box ${shape}
create_box 1 box
create_atoms 1 box
set group all charge 0.5
mass 1 1
velocity all create 1.4 87287 loop geom
pair_style lj/cut 2.5
pair_coeff * * 1 1
region low block INF 1.8 INF INF INF INF
group part region low
variable each atom 0.5+0.1*y
variable number atom 3*(id%5)+2*(id%7==0)
`;

function expectLastRow(script, wanted, steps, files = {}) {
  const { rows } = simulate(
    `${script}\nthermo_style custom ${Object.keys(wanted).join(' ')}\nthermo_modify norm no\nrun ${steps}`,
    { files },
  );
  Object.entries(wanted).forEach(([name, value], k) =>
    expectRelative(Object.values(rows.at(-1))[k], value, 1e-9, name),
  );
}

test('a Morse wall, a field with a potential, springs from a variable, cones and a profile give the same numbers', () => {
  const script = `${system()}fix 1 all nve
fix w all wall/morse xlo -1 1 2 1.1 3 pbc yes units box
fix e all efield v_each 0 0 potential v_each
fix s part spring/self v_each
fix i all indent 10 cone z 1.4 1.6 0.6 1.2 0.7 2.3
fix j all indent 0.1 cone x 1.4 1.6 1.6 1.2 0.2 2.9 side in
compute p all temp/profile 1 1 0 xy 2 2 out bin
compute q all temp/profile 1 1 0 xy 2 2
compute_modify q extra/dof 10
compute c all chunk/atom v_number compress yes
compute ab part reduce sumabs vx`;
  // LAMMPS prints the energies of the cones with the opposite sign.
  // prettier-ignore
  expectLastRow(script, {
    f_w: -21.7567298749, 'f_w[1]': 20.05663381, f_e: 39.5163511486, 'f_e[1]': 39.5163511486, f_s: 0.0118461614087,
    f_i: 8.20191862915, 'f_i[1]': 2.09462298653, f_j: 0.162032552682, 'f_j[3]': -0.322647489127,
    c_p: 1.40251000729, 'c_p[2][1]': 27, 'c_p[2][2]': 1.31532222371, c_q: 1.44376030162, c_c: 10, c_ab: 72.2113827857,
  }, 2);
});

// These are from the release of 22 Jul 2025.
test('fixes temp/csvr, viscosity and ave/correlate first, and computes of shape and order, give the same numbers', () => {
  const script = `${system()}fix 1 all nve
fix t all temp/csvr 1 2 0.1 55
fix v all viscosity 5 x z 6
fix c all ave/correlate 2 5 10 c_thermo_press[1*2] type first
compute g all gyration
compute s all gyration/shape g
compute h all hexorder/atom
compute r all reduce sum c_h[*]
compute n part count/type atom`;
  // prettier-ignore
  expectLastRow(script, {
    temp: 1.01003806695, f_t: -80.083128722, f_v: -11.044836893, 'f_c[2][4]': 1.37252501719, 'c_s[1]': 2.08612977047,
    'c_s[6]': 0.000126364005997, 'c_r[1]': -3.9669494352, 'c_r[2]': -2.85235169168, 'c_n[1]': 72,
  }, 20);
});

test('the third-order invariants of orientorder/atom are the same', () => {
  const script = `${system()}fix 1 all nve\ncompute q all orientorder/atom degrees 2 4 6 wl yes\ncompute r all reduce sum c_q[3*4]`;
  expectLastRow(script, { 'c_r[1]': -0.0122578574252, 'c_r[2]': -0.0452677253561 }, 20);
});

// The order of a body's axes decides its random torques, and the order of the turns that a step is made of.
test.each([
  ['rigid/nve molecule', 1.47110005554, 0.0383919162601, 1.42512817881],
  ['rigid/nvt molecule temp 1 2 0.2', 1.52601213461, -0.035961929591, 5.56180473784],
  ['rigid/nvt molecule temp 1 1 0.2\nrun 10\nvelocity all scale 3', 0.96458752339, 0.0436573223386, 96.945962203],
  [
    'rigid/npt molecule temp 1 1 0.2 x 1 1 1 y 1 1 1 z 2 2 2 couple xy dilate both tparam 3 2 5\nrun 10',
    1.02987484585,
    -0.0108957282412,
    452.772540916,
  ],
  ['rigid molecule langevin 1 2 0.5 4711', 1.85360158016, -0.973502247462, 1.79567653078],
  ['rigid/small molecule langevin 1 2 0.5 4711\nrun 10', 1.82460226299, -1.68572657568, 1.76758344227],
  ['rigid/nve/small molecule langevin 1 2 0.5 4711', 1.85357142772, -0.973501631209, 133.21812154],
  [
    'rigid molecule gravity g\nfix g all gravity 2 vector 1 0 -1 disable',
    2.02163764388,
    0.00165316023869,
    1.95846146751,
  ],
  [
    'rigid/small molecule gravity g\nfix g all gravity 2 vector 1 0 -1 disable',
    2.02163764388,
    0.00165316023869,
    1.95846146751,
  ],
])('fix %j gives the same numbers', (fix, temp, press, scalar) => {
  const script = `${mixture()}velocity all create 1.5 77 loop geom
neigh_modify exclude molecule/intra all
group both molecule 1 2 9
timestep 0.004
fix r all ${fix}`;
  expectLastRow(script, { temp, press, f_r: scalar }, 100, MOLECULE_FILES);
});

test('nvt/sllod under shear and stretch gives the same numbers after a flip', () => {
  const script = `${system('prism 0 3 0 3 0 3 0 0 0')}fix 1 all nvt/sllod temp 1 1 0.1\nfix 2 all deform 1 xy erate 4 z erate 0.3 remap v`;
  expectLastRow(
    script,
    {
      temp: 37.4274118017,
      pe: 108 * 3.8813282172,
      c_1_temp: 0.542725899716,
      f_1: 108 * 64.8670037064,
      xy: -1.00775771483,
    },
    40,
  );
});

test('the YAML files of fix ave/time have the same layout, and a YAML reader finds the numbers', () => {
  const { read } = simulate(`${system()}variable s equal step*1e-7
variable v vector [1,2.5]
fix a all ave/time 1 2 2 v_s v_s file a.yaml
fix_modify a colname -1 "it's"
fix b all ave/time 2 1 2 v_v v_v mode vector file b.yml
fix c all ave/time 1 1 2 v_s ave running overwrite file c.yaml
run 4
unfix a
unfix b
unfix c`);
  expect(read('a.yaml')).toBe(`# Time-averaged data for fix a
# TimeStep v_s v_s
---
keywords: ['Step', 'v_s', 'it''s', ]
data:
  - [2, 1.5e-07, 1.5e-07, ]
  - [4, 3.5e-07, 3.5e-07, ]
...
`);
  const rows = [
    [1, 1],
    [2.5, 2.5],
  ];
  expect(parse(read('b.yml'))).toEqual({ keywords: ['v_v', 'v_v'], data: { 0: rows, 2: rows, 4: rows } });
  expect(parse(read('c.yaml'), { version: '1.1' })).toEqual({
    keywords: ['Step', 'v_s'],
    data: [[4, expect.closeTo(2e-7, 15)]],
  });
});
