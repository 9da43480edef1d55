import fs from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { chains, STORED_STYLES, unsavedCommands } from '../support/force-styles.ts';
import { GRAIN_STYLES, grains } from '../support/grains.ts';
import { melt, scratch, simulate } from '../support/simulate.ts';
import { ATOM_STYLES, BONDED, SOLUTION, solution } from '../support/solution.ts';
import { expectSameRows, expectSameThermo, lammps } from './lammps.ts';

const ENERGIES = 'thermo_style custom step atoms temp pe evdwl ecoul elong ebond eangle edihed eimp press pxy vol';
const LIMITS = { tolerance: 1e-8, noise: 1e-8 };
const files = { 'solution.data': solution() };

/**
 * Each program runs `first`, writes a file and runs on. The other goes on from that file after `again`, which has what
 * a restart file does not keep, and must print the same.
 */
function expectBothWays(first, again, { files = {}, afterReading = '' } = {}) {
  const common = `${again}\nthermo 10\n`;
  const unbroken = (name) => `${first}\n${common}run 20\nwrite_restart ${name}\nrun 20`;
  const resumed = (name) => `read_restart ${name}\n${afterReading}\n${common}run 20`;
  const ours = simulate(unbroken('ours'), { files });
  const { directory } = ours;
  const theirs = lammps(`${unbroken('theirs')}\nclear\n${resumed('ours')}`, { directory });
  expectSameRows(ours.rows.slice(-3), theirs.rows.slice(-3), LIMITS);
  expectSameRows(simulate(resumed('theirs'), { directory }).rows, theirs.rows.slice(-6, -3), LIMITS);
}

describe('each program goes on from the other, with the force style', () => {
  test.each(STORED_STYLES)('%s', (name, { commands, ...shape }) => {
    const { head, files } = chains(shape);
    const { always, coefficients: afterReading } = unsavedCommands(name, commands);
    const again = `${always}\nfix 1 all nve\n${ENERGIES}`;
    // LAMMPS looks its Coulomb table up in single precision, which would hide an error of 1e-8.
    const exact = /kspace/.test(commands) && !/tabinner/.test(commands) ? 'pair_modify table 0' : '';
    expectBothWays(`${head}comm_modify cutoff 8\n${commands}\n${exact}\ntimestep 0.2`, again, { files, afterReading });
  });
});

describe('each program goes on from the other, with the shear of grains under', () => {
  const again = 'neighbor 0.05 bin\nthermo 40\nfix 1 all nve/sphere\nthermo_style custom step ke press pxy fnorm';
  const hertz = GRAIN_STYLES['gran/hertz/history'];
  // LAMMPS numbers the state by how many pair styles the process has made, so each part needs a process of its own.
  test.each([
    ...Object.entries(GRAIN_STYLES).map(([name, style]) => [
      name,
      {},
      `${style}\npair_coeff * *`,
      '',
      /limit/.test(style) ? style : '',
    ]),
    [
      'stiffnesses in bars',
      { units: 'metal' },
      'pair_style gran/hertz/history 1e6 NULL 0.006 NULL 0.4 1\npair_coeff * *',
      '',
      '',
    ],
    [
      'a wall',
      { boundary: 'p p f' },
      `${hertz}\npair_coeff * *`,
      'fix w all wall/gran hooke/history 2000 NULL 20 NULL 0.5 1 zplane -2 2',
      '',
    ],
    [
      'a hybrid',
      {},
      `${hertz.replace(' ', ' hybrid/overlay soft 1.2 ')}\npair_coeff * * soft 1\npair_coeff * * gran/hertz/history`,
      '',
      'pair_coeff * * soft 1\npair_coeff * * gran/hertz/history',
    ],
  ])('%s', (_, shape, style, fix, afterReading) => {
    // After read_restart, LAMMPS takes limit_damping from memory that it never set. This has new memory zeroed.
    vi.stubEnv('MALLOC_PERTURB_', '255');
    vi.stubEnv('GLIBC_TUNABLES', 'glibc.malloc.tcache_count=0');
    onTestFinished(() => void vi.unstubAllEnvs());
    const first = `${grains(shape)}${style}\n${again}\n${fix}\nrun 40\nwrite_restart saved\nrun 40`;
    const resumed = `read_restart saved\n${afterReading}\n${again}\n${fix}\nrun 40`;
    for (const [writer, reader] of [
      [simulate, lammps],
      [lammps, simulate],
    ]) {
      const { directory, rows } = writer(first);
      expectSameRows(reader(resumed, { directory }).rows, rows.slice(-2), LIMITS);
    }
  });
});

test.each(['bond sphere', 'sphere full', 'charge angle'])(
  'atom_style hybrid %s in restart and data files',
  (styles) => {
    const own = /sphere/.test(styles) ? 'set type 1 diameter 0.9 omega 1 2 3' : '';
    const charged = /full|charge/.test(styles);
    const first = `atom_style hybrid ${styles}\nlattice sc 0.8\nregion r block 0 4 0 4 0 4
create_box 1 r bond/types 1 extra/bond/per/atom 8 extra/special/per/atom 90\ncreate_atoms 1 box\nmass 1 2\nset atom 9*30 mol 4
${own}\n${charged ? 'set atom 3*20 charge 0.3' : ''}\nvelocity all create 1 5\npair_style lj/cut 1.5\npair_coeff * * 1 1
bond_style harmonic\nbond_coeff 1 20 1\ngroup few id 1:12\ncreate_bonds many few few 1 0.5 1.1`;
    const again = `fix 1 all nve\ncompute p all property/atom mol mass xu ${own && 'radius omegay'} ${charged ? 'q' : ''}
compute s all reduce sum c_p[*]\n${ENERGIES} c_s[*]`;
    expectBothWays(first, again);
    const read = `atom_style hybrid ${styles}\npair_style lj/cut 1.5\nbond_style harmonic\nread_data saved\n${again}\nrun 10`;
    for (const [writer, reader] of [
      [simulate, lammps],
      [lammps, simulate],
    ]) {
      const { directory, rows } = writer(`${first}\nwrite_data saved\n${again}\nrun 10`);
      expectSameRows(reader(read, { directory }).rows, rows, LIMITS);
    }
  },
);

describe('each program goes on from the other, with atom_style', () => {
  const OWN = { charge: 'q', sphere: 'radius mass omegax omegaz', full: 'mol q', atomic: 'mass' };
  test.each(ATOM_STYLES)('%s', (style) => {
    const bonded = BONDED.split('\n').slice(0, { bond: 4, angle: 7, molecular: 11, full: 11 }[style] ?? 0);
    const first = `units real\natom_style ${style}\nread_data solution.data\npair_style lj/cut 6\npair_coeff * * 0.01 0.8
${bonded.join('\n')}\nvelocity all create 300 1\n${style === 'sphere' ? 'set type 2 omega 1 2 3' : ''}
group a type 1\ngroup b type 2\ngroup c id 10:50\ngroup b delete\nset group c image 3 -2 500`;
    const again = `fix 1 all nve\ncompute p all property/atom id xu yu zu ${OWN[style] ?? 'mol'}
compute a a reduce sum c_p[*]\ncompute c c reduce sumsq c_p[*]\n${ENERGIES} c_a[*] c_c[*]`;
    expectBothWays(first, again, { files: { 'solution.data': solution(style) } });
  });
});

describe('each program goes on from the other, with', () => {
  const crystal = (head, lattice, region) =>
    `${head}\nlattice ${lattice}\nregion r ${region}\ncreate_box 2 r\ncreate_atoms 1 box\nmass * 1.5\nset group all type/fraction 2 0.5 7
pair_style lj/cut 2.5\npair_coeff 1 1 1 1\npair_coeff 2 2 0.8 0.9 2.2\npair_modify shift yes mix sixthpower\nvelocity all create 1 5\ntimestep 0.003`;
  const block = 'block 0 3 0 3 0 3';
  const plain = crystal('', 'fcc 0.8', block);
  const flat = crystal('dimension 2', 'hex 0.8', 'block 0 6 0 4 -0.2 0.2');
  const nve = `fix 1 all nve\n${ENERGIES}`;
  test.each([
    ['a tilted box', crystal('', 'fcc 0.8', 'prism 0 3 0 3 0 3 1 -1 1'), nve],
    // After read_restart, Debian's release takes three degrees of freedom off in two dimensions too.
    ['two dimensions', flat, `${nve}\nfix 2 all enforce2d\ncompute_modify thermo_temp extra/dof 2`],
    ['a thermostat', plain, `fix t all nvt temp 2 2 0.1 tchain 4\n${ENERGIES} f_t`],
    ['a barostat', plain, `fix t all npt temp 1 1 0.2 aniso 1 1 1\n${ENERGIES} f_t`],
    ['a rescaling thermostat', plain, `${nve}\nfix t all temp/berendsen 2 2 0.1\n${ENERGIES} f_t`],
    [
      'displacements of chunks',
      plain,
      `compute t all chunk/atom type\ncompute m all msd/chunk t\nfix a all ave/time 10 1 10 c_m[4] mode vector\n${nve} f_a[2]`,
    ],
    ['displacements since the start', plain, `compute m all msd\ncompute v all vacf\n${nve} c_m[4] c_v[4]`],
  ])('%s', (_, first, again) => expectBothWays(first, again));

  // The gap between atoms and faces is a fraction of the box that a run starts from, so no unbroken run is the same.
  test.each([simulate, lammps])('shrink-wrapped faces, written by program %#', (program) => {
    const { directory } = program(
      `${crystal('boundary m ms p', 'fcc 0.8', block)}\n${nve}\nrun 20\nwrite_restart saved`,
    );
    const [ours, theirs] = [simulate, lammps].map((reader) =>
      reader(`read_restart saved\n${nve} xlo xhi ylo yhi\nrun 20`, { directory }),
    );
    expectSameRows(ours.rows, theirs.rows, LIMITS);
  });

  test.each(['x scale 1.2 y volume z volume', 'xy erate 0.5 y delta -0.1 0.2 x vel 1 z volume'])(
    'fix deform %s, over one ramp',
    (changes) => {
      const run = (steps) => `${nve} lx ylo yhi lz xy\nthermo 20\nrun ${steps} start 0 stop 40`;
      const fix = `fix d all deform 1 ${changes}`;
      for (const [writer, reader] of [
        [simulate, lammps],
        [lammps, simulate],
      ]) {
        const { directory, rows } = writer(
          `${plain}\nchange_box all triclinic\n${fix}\n${run(20)}\nwrite_restart saved\nrun 20 start 0 stop 40`,
        );
        expectSameRows(
          reader(`read_restart saved\nlattice fcc 0.8\n${fix}\n${run(20)}`, { directory }).rows,
          rows.slice(-2),
          LIMITS,
        );
      }
    },
  );

  test('properties of single atoms', () => {
    const fix = 'fix p all property/atom mol i_n d2_w 2 d_e';
    const again = `if "$(step) > 0" then "${fix}"\ncompute p all property/atom mol i_n d2_w[2] d_e
variable s atom id*(c_p[1]+2*c_p[2]+3*c_p[3]+4*c_p[4])\ncompute s all reduce sum v_s\n${nve} c_s`;
    expectBothWays(
      `${plain}\n${fix}\nvariable n atom 20-id\nset group all i_n v_n d_e v_n\nset type 2 mol 7 d2_w[2] 0.25`,
      again,
    );
  });

  test('bonds that fix shake has turned off', () => {
    expectBothWays(SOLUTION, `fix 2 all shake 1e-10 50 0 b 2 3 a 2\n${nve}`, { files });
  });

  test('bonds stored with both their atoms', () => expectBothWays(`newton off\n${SOLUTION}`, nve, { files }));

  test.each(['saved', 'saved.%', 'saved.%.* nfile 1'])('two processes and the name %s', (name) => {
    const [written, ...keywords] = name.split(' ');
    const script = `${SOLUTION}${nve}\nthermo 10\nrun 20\nwrite_restart ${written} ${keywords.join(' ')}\nrun 20`;
    const resumed = `read_restart ${written}\n${nve}\nthermo 10\nrun 20`;
    const theirs = lammps(script, { files, ranks: 2 });
    expect(fs.existsSync(`${theirs.directory}/saved.1`)).toBe(name === 'saved.%');
    expectSameRows(simulate(resumed, { directory: theirs.directory }).rows, theirs.rows.slice(-3), LIMITS);
    const { directory } = simulate(script, { files });
    expectSameRows(lammps(resumed, { directory, ranks: 2 }).rows, theirs.rows.slice(-3), LIMITS);
  });
});

test('restart writes the same files as in LAMMPS, and builds the list on the same steps', () => {
  const script = `${melt(3)}thermo_style custom step pe nbuild\nthermo 10\nvariable s equal stride(7,40,15)
restart 25 a\nrestart 8 one two\nrun 50\nreset_timestep 0\nrestart v_s b.*.rst\nrun 30\nrestart 0\nrun 20\nrestart 100 c*.%\nminimize 0 1e-1 3 100`;
  const { ours, theirs } = expectSameThermo(script);
  const listing = ({ directory }) => fs.readdirSync(directory).filter((name) => name !== 'in.reference');
  expect(listing(ours)).toEqual(listing(theirs));
  const steps = ({ directory }) =>
    ['one', 'two'].map((name) => simulate(`read_restart ${name}`, { directory }).world.clock.step);
  expect(steps(ours)).toEqual(steps(theirs));
});

test('a style that the engine lacks is refused by name', () => {
  const directory = scratch();
  lammps(`${melt(2)}pair_style gauss 2.5\npair_coeff * * 1 1\nwrite_restart saved`, { directory });
  expect(() => simulate('read_restart saved', { directory })).toThrow(/pair_style gauss, which saved needs/);
});
