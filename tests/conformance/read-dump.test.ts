import { describe, expect, test } from 'vitest';
import { crystal, scratch, simulate } from '../support/simulate.ts';
import { expectSameRows, lammps } from './lammps.ts';
import fs from 'node:fs';
import path from 'node:path';

const TILT = 'change_box all triclinic xy final 0.6 xz final -0.4 yz final 0.3 remap units box\n';

/** Trajectories that LAMMPS wrote on two processes, in a box that is larger than the one they are read into. */
function recorded(tilt) {
  const directory = scratch();
  const script = `${crystal(3, 2)}${tilt}change_box all x scale 1.02 remap
set atom 1*20 type 2
velocity all create 3.0 4711 loop geom
fix 1 all nve
group some id 5:60
dump 1 all custom 10 full.dump id type x y z vx vy vz ix iy iz
dump_modify 1 time yes units yes
dump 2 all atom 10 scaled.dump.gz
dump 3 some custom 10 some.dump id type xu yu zu vx
dump 4 all custom 10 piece.%.dump id xsu ysu zsu
dump 5 all xyz 20 frames.xyz
dump 6 all custom 10 other.dump id vx vy vz xs ys zs
dump 7 all custom 30 one.*.dump id x y z
run 60
`;
  lammps(script, { directory, ranks: 2 });
  const names = fs.readdirSync(directory);
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(directory, name))]));
}

const recordings = new Map();

const COLUMNS = `compute far all property/atom xu yu zu id type
compute sums all reduce sumsq c_far[*]
thermo_style custom step atoms pe ke press lx xy c_sums[*]
`;

function expectSame(commands, tilt = '') {
  if (!recordings.has(tilt)) recordings.set(tilt, recorded(tilt));
  const files = recordings.get(tilt);
  const script = `${crystal(3, 2)}${tilt}${COLUMNS}${commands}\n`;
  const [theirs, ours] = [lammps(script, { files }), simulate(script, { files })];
  expectSameRows(ours.rows, theirs.rows);
  const counts = ({ screen }) => screen.match(/^ +\d+ atoms .*|\d+ steps with \d+ atoms/gm);
  expect(counts(ours)).toEqual(counts(theirs));
  return { ours, theirs };
}

describe('read_dump gives the system that LAMMPS gets', () => {
  const READINGS = [
    'full.dump 30 x y z vx vy vz ix iy iz',
    'scaled.dump.gz 60 x y z',
    'some.dump 40 x y z vx trim yes',
    'piece.%.dump 50 x y z nfile 2',
  ];
  test.each([
    ...READINGS,
    'full.dump 0 x y z box no',
    'some.dump 20 x y z purge yes add yes replace no',
    'some.dump 20 x y z purge yes add keep replace no',
    'some.dump 20 x y z replace no trim yes',
    'other.dump 20 x y z vx label x ys label y zs label z xs label vx vz scaled yes',
    'frames.xyz 2 x y z box no format xyz',
  ])('%s', (args) => void expectSame(`read_dump ${args}\nrun 0`));

  test.each(READINGS)('%s, tilted', (args) => void expectSame(`read_dump ${args}\nrun 0`, TILT));

  test('when it adds to the atoms that there are', () => {
    expectSame(
      'group gone id 10:30\ndelete_atoms group gone compress no\nread_dump full.dump 10 x y z vx add yes\nrun 0',
    );
  });
});

describe('rerun gives the output of LAMMPS', () => {
  test.each([
    [10, 'full.dump dump x y z vx vy vz'],
    [20, 'full.dump first 5 last 55 dump x y z'],
    [0, 'scaled.dump.gz dump x y z'],
    [1, 'full.dump first 10 every 20 dump x y z'],
    [1, 'full.dump skip 3 start 0 stop 100 dump x y z box no'],
    [1, 'one.0.dump one.30.dump one.0.dump one.60.dump dump x y z'],
    [1, 'piece.%.dump last 20 dump x y z nfile 2'],
    [1, 'frames.xyz dump x y z box no format xyz'],
  ])('thermo %d, %s', (every, args) => void expectSame(`thermo ${every}\nrerun ${args}`));

  test('in dumps and in the files of fixes', () => {
    const { ours, theirs } = expectSame(`compute each all pe/atom
dump out all custom 20 again.dump id x c_each
variable energy equal pe
fix mean all ave/time 10 3 30 v_energy file mean.txt
fix say all print 20 "$(step) $(pe:%.6f)" file said.txt screen no
rerun full.dump dump x y z`);
    for (const name of ['again.dump', 'mean.txt', 'said.txt'])
      expect(ours.read(name).replace(/ +$/gm, '')).toBe(theirs.read(name).replace(/ +$/gm, ''));
  });
});
