import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { atomsOf, flight, stepsOf } from '../../support/dumps.ts';
import { crystal, failure, simulate } from '../../support/simulate.ts';

const frame = (step, rows, labels = 'id type x y z') => `ITEM: TIMESTEP
${step}
ITEM: NUMBER OF ATOMS
${rows.length}
ITEM: BOX BOUNDS pp pp pp
0 5
0 5
0 5
ITEM: ATOMS ${labels}
${rows.join('\n')}
`;

const TWO = frame(0, ['1 1 1 1 1']) + frame(10, ['2 1 0.25 1.5e0 6', '1 2 4 3 2']);

function state(commands, files) {
  const write = 'write_dump all custom state id type x y z ix iz modify sort id';
  return atomsOf(simulate(`${flight()}${commands}\n${write}`, { files }).read('state'));
}

describe('read_dump', () => {
  test.each([
    ['as it is', TWO],
    ['with CR LF', TWO.replaceAll('\n', '\r\n')],
    ['with CR', TWO.replaceAll('\n', '\r')],
    ['with tabs and blank lines', TWO.replaceAll(' ', '\t').replaceAll('\nITEM', '\n\nITEM')],
    ['with a byte-order mark and no final newline', `\ufeff${TWO.trimEnd()}`],
    ['in UTF-16', Buffer.from(`\ufeff${TWO}`, 'utf16le')],
    ['in two gzip members', Buffer.concat([gzipSync(TWO.slice(0, 130)), gzipSync(TWO.slice(130))])],
  ])('takes a file %s', (_, contents) => {
    expect(state('read_dump a 10 x y z', { a: contents })).toEqual([
      { id: 1, type: 2, x: 4, y: 3, z: 2, ix: 0, iz: 0 },
      { id: 2, type: 1, x: 0.25, y: 1.5, z: 1, ix: 0, iz: 1 },
      { id: 3, type: 1, x: 3, y: 3.5, z: 4, ix: 0, iz: 0 },
    ]);
  });

  test('leaves image flags alone when it reads no positions', () => {
    const [first] = state('set atom 1 image 2 0 0\nread_dump a 0 vx box no', { a: frame(0, ['1 5'], 'id vx') });
    expect(first.ix).toBe(2);
  });

  test('takes type labels from an XYZ file, whose title may be empty', () => {
    const commands = 'labelmap atom 1 C 2 O\nread_dump a 0 x y z box no purge yes add yes format xyz';
    expect(state(commands, { a: '2\n\nO 1 2 3 extra\nC 2 2 2\n' })).toMatchObject([
      { id: 1, type: 2, z: 3 },
      { id: 2, type: 1, z: 2 },
    ]);
  });

  test('with timestep no keeps the step', () => {
    expect(simulate(`${flight()}read_dump a 10 x timestep no`, { files: { a: TWO } }).world.clock.step).toBe(0);
  });

  test('changes nothing if it refuses the frame', () => {
    const run = simulate(flight(), { files: { a: frame(7, ['1 1 1 1 1', '9 3 1 1 1']) } });
    expect(() => run.run('read_dump a 7 x y z purge yes add yes')).toThrow(/atom of type 3/);
    const { atoms, box, clock } = run.world;
    expect([atoms.count, atoms.x[0], box.hi[0], clock.step]).toEqual([3, 3.5, 4, 0]);
  });

  test.each([
    [TWO, '5 x', /no frame of step 5/, /steps 0, 10/],
    [TWO, '10 vx', /has no column vx/, /id type x y z/],
    [TWO, '10 x x', /given twice/],
    [TWO, '10 x format molfile dcd', /does not have/],
    [TWO, '0 x box no format xyz', /line 1: the number of atoms/, /leave out format xyz/],
    ['1\n\nC 0 0 0\n', '0 x', /line 1 should be ITEM: TIMESTEP/, /format xyz/],
    [
      TWO.slice(0, TWO.lastIndexOf('1 2 4')),
      '10 x',
      /line 20: the frame of step 10 ends after 1 of its 2/,
      /cut short/,
    ],
    [TWO.slice(0, -3), '10 x', /line 21 has 4 columns, but should have 5/],
    [TWO.replace('0.25', '0,25'), '10 x', /line 20: the value of x must be a number/, /decimal mark/],
    [TWO.replace('0.25', '-nan'), '10 x', /line 20/, /blown up/],
    [TWO.replace('1 2 4', '2 2 4'), '10 x', /atom 2 twice/],
    [frame(0, ['1 1 1'], 'id xs yu'), '0 x y', /not scaled and wrapped alike/],
    [gzipSync(TWO).subarray(0, 60), '10 x', /cut short/],
    ['', '0 x', /no frame of step 0/, /no frames at all/],
  ])('refuses bad input: case %#', (contents, args, message, hint = /|/) => {
    const error = failure(`${flight()}read_dump a ${args}`, { files: { a: contents } });
    expect(error.message).toMatch(message);
    expect(error.hint ?? '').toMatch(hint);
  });
});

describe('rerun', () => {
  test.each(['a.dump', 'a.dump.gz', 'a.bin'])(
    'gives the energies of the run that wrote %s, which is read in many pieces',
    (name) => {
      const start = `${crystal(9)}thermo_style custom step pe ke\nthermo 2\n`;
      const first = simulate(`${start}velocity all create 2.0 4711
fix 1 all nve
dump 1 all custom 2 ${name} id type x y z vx vy vz xu yu zu
dump_modify 1 format float %.17g time yes units yes
run 20`);
      expect(fs.statSync(path.join(first.directory, name)).size).toBeGreaterThan(2 ** 20);
      const again = simulate(`${start}rerun ${name} dump x y z vx vy vz`, { directory: first.directory });
      expect(again.rows).toEqual(
        first.rows.map(({ Step, PotEng, KinEng }) => ({
          Step,
          PotEng: expect.closeTo(PotEng, 11),
          KinEng: expect.closeTo(KinEng, 11),
        })),
      );
    },
  );

  test('writes only the dumps and restarts that are due on its steps', () => {
    const a = [0, 7, 15, 20, 31, 40].map((step) => frame(step, ['1 1 1 1 1'])).join('');
    const run = simulate(`${flight()}dump 1 all atom 5 out\nrestart 20 saved\nrerun a dump x`, { files: { a } });
    expect(stepsOf(run.read('out'))).toEqual([0, 15, 20, 40]);
    expect(fs.readdirSync(run.directory).sort()).toEqual(['a', 'out', 'saved.20', 'saved.40']);
  });

  test('refuses a binary file that has been cut short', () => {
    const run = simulate(`${flight()}dump 1 all atom 1 a.bin\nrun 2\nundump 1`);
    fs.truncateSync(path.join(run.directory, 'a.bin'), 500);
    expect(() => run.run('rerun a.bin dump x y z')).toThrow(/a.bin: it has been cut short/);
  });

  test('says which steps there are if it finds none to read', () => {
    expect(failure(`${flight()}rerun a first 50 dump x`, { files: { a: TWO } }).hint).toMatch(/steps 0, 10/);
  });
});
