import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { simulate } from '../support/simulate.ts';
import { lammps } from './lammps.ts';

/** Atoms of two types that fly freely, so that rounding does not grow. */
function gas(region = 'block 0 3 -1 2 0 3', boundary = 'p p p') {
  return `atom_style charge
boundary ${boundary}
lattice sc 0.5
region box ${region}
create_box 2 box
create_atoms 1 box
displace_atoms all move 0.1312347 0.2176543 0.3713579
mass 1 1.0
mass 2 2.5
group odd id 1:27:2
set group odd type 2
set type 2 charge -0.75
pair_style lj/cut 1.5
pair_coeff * * 0.0 1.0
velocity all create 40.0 4711
neigh_modify every 10 check no
fix 1 all nve
region half block INF 1.5 INF INF INF INF
compute ke all ke/atom
compute where all property/atom xu yu zu
variable speed atom sqrt(vx^2+vy^2+vz^2)
variable later equal stagger(20,3)
`;
}

/** Debian's release sorts the atoms of a tilted box in a way that has since been corrected. */
const TILTED = `atom_modify sort 0 0\n${gas('prism 0 3 -1 2 0 3 0.5 -0.25 1')}`;
const RUNS = 'run 25\nrun 15\nrun 4\n';

const dumpFiles = ({ directory }) => fs.readdirSync(directory).filter((name) => name.startsWith('out'));

function contents({ directory }, name) {
  const bytes = fs.readFileSync(path.join(directory, name));
  // Debian's release has blanks that the present one lacks at the ends of some lines, and lacks one at the start.
  const text = (name.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString('latin1');
  const trimmed = text.replace(/ +$|^ (?=Atoms)/gm, '');
  // The faces of a shrink-wrapped box are printed with more digits than two programs' velocities share.
  return name.endsWith('.bin') ? text : trimmed.replace(/(\.\d{12})\d{4}e/g, '$1####e');
}

function expectSameFiles(script) {
  const [theirs, ours] = [lammps(script), simulate(script)];
  expect(dumpFiles(theirs).length).toBeGreaterThan(0);
  expect(dumpFiles(ours)).toEqual(dumpFiles(theirs));
  for (const name of dumpFiles(theirs))
    expect(`${name}\n${contents(ours, name)}`).toBe(`${name}\n${contents(theirs, name)}`);
}

/** Each is the arguments of a dump and those of its dump_modify. All are written by one run. */
function dumps(...list) {
  return list
    .map(
      ([args, modify], k) =>
        `dump ${k} ${args.replace('FILE', `out${k}`)}\n${modify ? `dump_modify ${k} ${modify}\n` : ''}`,
    )
    .join('');
}

const TEXT_STYLES = dumps(
  ['all atom 10 FILE'],
  ['odd atom 7 FILE', 'scale no image yes time yes units yes'],
  ['all atom 20 FILE', 'format line "%4d %d  %12.5e %-9.3f %+g"'],
  ['all custom 5 FILE id type mass q x y z xs ys zs xu yu zu xsu ysu zsu ix iy iz vx vy vz fx proc procp1'],
  ['odd custom 10 FILE element c_ke c_where[*] v_speed', 'element Ar Kr'],
  ['all custom 5 FILE id x y z xs ix', 'pbc yes'],
  ['all xyz 10 FILE'],
  ['odd xyz 10 FILE', 'element H O format line "%2s %10.4f %10.4f %10.4f"'],
  ['all cfg 20 FILE.* mass type xs ys zs id q c_where[2]', 'element Ar Kr'],
  ['odd cfg 20 FILE.* mass type xsu ysu zsu vx', 'format float %.4f'],
);

describe('dump files are those of LAMMPS', () => {
  test.each([
    ['an orthogonal box', gas()],
    ['a tilted box', TILTED],
    ['a shrink-wrapped box', gas(undefined, 'p s m')],
  ])('in %s', (_, system) => expectSameFiles(system + TEXT_STYLES + RUNS));

  test('with every way to choose frames and name files', () => {
    const list = dumps(
      ['all custom 1 FILE id x', 'every v_later'],
      ['all custom 1 FILE.* id x', 'every v_later first yes pad 5'],
      ['all custom 3 FILE id x', 'every 8 delay 17'],
      ['all custom 5 FILE.* id x', 'maxfiles 2'],
      ['all custom 10 FILE.% id x', 'nfile 4'],
      ['all atom 20 FILE.%.*', 'fileper 2 flush no buffer no'],
      ['all custom 10 FILE.gz id x'],
      ['all custom/gz 10 FILE.gz id x', 'compression_level 3'],
      ['all custom 10 FILE id x', 'header no'],
    );
    const late = 'dump late all atom 10 outlate\ndump early all atom 10 outearly\ndump_modify early first yes\nrun 7\n';
    const again = 'undump 0\ndump 0 all custom 2 out0 id y\ndump_modify 0 append yes\nrun 4\n';
    expectSameFiles(gas() + list + RUNS + late + again);
  });

  test('with every way to choose, order and print rows', () => {
    const list = dumps(
      ['all custom 10 FILE id x', 'sort id'],
      ['all custom 10 FILE id vx', 'sort 2'],
      ['all custom 10 FILE id vx', 'sort -2 region half'],
      ['all custom 10 FILE id vx', 'region half region none thresh vx > 0 thresh c_ke <= 90 thresh type != 1'],
      ['all custom 10 FILE id', 'thresh x < 0 thresh none thresh v_speed >= 10'],
      ['all custom 10 FILE id ix', 'thresh ix != LAST'],
      ['all custom 10 FILE id iy', 'thresh iy |^ LAST'],
      ['all custom 10 FILE id type x y', 'format line "%3d %d %.2f y=%.1e" format int %05d format 3 %20.15g'],
      ['all custom 10 FILE id x', 'format float %.17g format none'],
      ['all custom 10 FILE id x vx', 'format float %.17g'],
    );
    expectSameFiles(gas() + list + RUNS);
  });

  test('in binary', () => {
    const list = dumps(
      ['all atom 10 FILE.bin', 'scale no image yes'],
      ['odd custom 10 FILE.*.bin id type x vx', 'time yes units yes'],
    );
    expectSameFiles(gas() + list + RUNS);
  });

  test('from write_dump', () => {
    expectSameFiles(`${TILTED}write_dump all atom out1
run 12
write_dump odd custom out2.* id x vx modify sort -3 format float %.4e pad 4
write_dump odd custom out2.0012 id y modify append yes
write_dump all xyz out3 modify element A B
write_dump all cfg out4 mass type xs ys zs
`);
  });

  test('for local data', () => {
    const pairs = 'compute pairs all property/local patom1 patom2\ncompute apart all pair/local dist\n';
    const script = `units lj
region box block 0 20 0 20 0 20
create_box 1 box
create_atoms 1 single 1 1 1
create_atoms 1 single 2.2 1.1 1
mass 1 1
pair_style lj/cut 2.5
pair_coeff * * 1 1
fix 1 all nve
${pairs}${dumps(['all local 10 FILE index c_pairs[*] c_apart'], ['all local 10 FILE c_apart', 'label PAIRS format float %.3f'])}${RUNS}`;
    expectSameFiles(script);
  });
});
