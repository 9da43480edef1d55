import { describe, expect, test } from 'vitest';
import { crystal } from '../support/simulate.ts';
import { expectSameThermo } from './lammps.ts';

const COLUMNS = 'thermo_style custom step pe ke press fnorm fmax lx ly lz xy xz yz\nthermo 1\n';

/** A crystal that has been shaken hard enough for atoms to cross its faces as they settle. */
const SHAKEN = `${crystal(3)}pair_modify shift yes
velocity all create 2.0 4711 loop geom
fix shake all nve
run 25
unfix shake
neighbor 0.1 bin
${COLUMNS}`;

function statistics(screen) {
  return [...screen.matchAll(/Stopping criterion = (.*)\n([^]*?)\n\n/g)].map(([, criterion, rest]) => ({
    criterion,
    numbers: rest.match(/-?\d[\d.e+-]*/g).map(Number),
  }));
}

function expectSameMinimization(script, options) {
  const { ours, theirs } = expectSameThermo(script, { tolerance: 1e-7, noise: 1e-9, ...options });
  const [found, wanted] = [statistics(ours.screen), statistics(theirs.screen)];
  expect(wanted.length).toBeGreaterThan(0);
  expect(found.map(({ criterion }) => criterion)).toEqual(wanted.map(({ criterion }) => criterion));
  wanted.forEach(({ numbers }, k) =>
    expect(found[k].numbers).toEqual(
      numbers.map((value) => expect.closeTo(value, 5 - Math.log10(Math.abs(value) + 1e-3))),
    ),
  );
  return wanted;
}

describe('minimize gives the iterations and statistics of LAMMPS', () => {
  test.each([
    ['cg', '', '0 0 25 1000', 'max iterations'],
    ['cg', '', '1e-6 0 100 1000', 'energy tolerance'],
    ['cg', '', '0 0 100 20', 'max force evaluations'],
    ['cg', 'line backtrack', '0 1e-2 200 1000', 'force tolerance'],
    ['cg', 'line backtrack dmax 0.02', '0 0 30 1000', 'max iterations'],
    ['cg', 'line forcezero', '0 1e-2 100 1000', 'force tolerance'],
    ['cg', 'norm max', '0 0.1 100 1000', 'force tolerance'],
    ['cg', 'norm inf dmax 0.5', '0 0.1 100 1000', 'force tolerance'],
    ['sd', '', '0 1 100 1000', 'force tolerance'],
    ['sd', 'line forcezero', '1e-5 0 100 1000', 'energy tolerance'],
    ['quickmin', '', '1e-5 0 200 1000', 'energy tolerance'],
    ['quickmin', 'dmax 0.002', '0 1 60 1000', 'max iterations'],
    ['fire', '', '0 1e-2 300 1000', 'force tolerance'],
    ['fire', 'integrator verlet tmax 4 dmax 0.005', '0 0 80 1000', 'max iterations'],
    ['fire', 'integrator leapfrog halfstepback no delaystep 3', '1e-6 0 200 1000', 'energy tolerance'],
    ['fire', 'integrator eulerexplicit initialdelay no tmin 0.3 dtshrink 0.7', '0 0 60 1000', 'max iterations'],
    ['fire', 'alpha0 0.1 alphashrink 0.9 dtgrow 1.3 delaystep 2', '0 0 60 1000', 'max iterations'],
  ])('%s %s', (style, settings, limits, criterion) => {
    const modify = settings && `min_modify ${settings}`;
    const [wanted] = expectSameMinimization(`${SHAKEN}min_style ${style}\n${modify}\nminimize ${limits}\nrun 0\n`);
    expect(wanted.criterion).toBe(criterion);
  });

  test.each([
    ['totals in place of values per atom', 'thermo_modify norm no'],
    ['atoms sorted on the way', 'atom_modify sort 2 0.7'],
    ['a frozen group', 'group frozen id 1:20\nfix hold frozen setforce 0 0 0'],
    ['a force with an energy', 'group some id 1:9\nfix pull some addforce 0.5 0 0\nfix_modify pull energy yes'],
    ['a tilted box', 'change_box all triclinic xy final 0.3 yz final -0.2 remap units box'],
  ])('with %s', (_, commands) => {
    expectSameMinimization(`${SHAKEN}${commands}\nminimize 0 0 15 1000\n`);
  });
});

describe('fix box/relax gives the iterations of LAMMPS', () => {
  const TILT = 'change_box all triclinic xy final 0.3 xz final 0.1 yz final -0.2 remap units box';
  const relaxing = (args) => `group some id 1:50
fix relax some box/relax ${args}
thermo_style custom step pe f_relax c_relax_press pxy xlo lx ly lz xy xz yz
`;

  test.each([
    ['iso 1.5 vmax 0.002', ''],
    ['iso 0.0', 'min_modify line backtrack'],
    ['aniso -1.0 vmax 0.01 fixedpoint 0 1 2', 'min_modify line forcezero'],
    ['x 1.0 z -0.5 vmax 0.005 dilate partial', 'min_style sd'],
    ['x 2.0 y 2.0 z 0.0 couple xy vmax 0.005 nreset 3', ''],
    ['aniso 1.0 vmax 0.005 scalexz no', TILT],
    ['tri 0.5 vmax 0.005', TILT],
    ['x 1 y 0 z 2 xy 0.4 xz -0.3 yz 0.2 vmax 0.005 nreset 4', TILT],
    ['y 1 xz 0.5 vmax 0.005', TILT],
  ])(
    '%s',
    (args, commands) => void expectSameMinimization(`${SHAKEN}${commands}\n${relaxing(args)}minimize 0 0 12 1000\n`),
  );

  test.each(['iso 1.0 vmax 0.01', 'x 1.0 y 0.2 xy 0.3 vmax 0.01'])('%s in two dimensions', (args) => {
    expectSameMinimization(`dimension 2
lattice hex 0.85
region box prism 0 6 0 4 -0.25 0.25 0 0 0
create_box 1 box
create_atoms 1 box
displace_atoms all random 0.05 0.05 0 4711
mass 1 1.0
pair_style lj/cut 2.5
pair_coeff * * 1.0 1.0
thermo 1
${relaxing(args)}minimize 0 0 12 1000
`);
  });
});
