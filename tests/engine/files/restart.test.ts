import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseLmpFlags } from '../../../main/cli/lmp-flags.ts';
import { ScriptError } from '../../../language/errors.ts';
import { AGAIN, PROPERTIES, WRITING } from '../../support/restart-2025.ts';
import { expectRelative, failure, melt, simulate } from '../../support/simulate.ts';
import { SOLUTION, solution } from '../../support/solution.ts';
import { mutations, stateOf, systems } from './state.ts';

const FROM_2025 = fs.readFileSync(new URL('../../fixtures/2025.restart', import.meta.url));

// What LAMMPS (10 Sep 2025) printed as it ran on after writing that file.
// prettier-ignore
const UNBROKEN = [
  [20, 15, 161.373728970515, -0.242001269501777, 13.1004284683898, 9.54613236892362, -819.401967223223, -0.342011115871632, 0.0357854815643476, -157.5],
  [30, 20, 202.360567771598, -0.244556460460857, -4.18176366690007, 7.52283070445474, 249.018003064925, -0.629083580587789, 0.0569476919393523, -157.5],
  [40, 25, 235.153429079966, -0.243354603051854, 10.5853642691001, 6.37193643042095, -466.261138499438, -1.10511282123816, 0.0856057397611819, -157.5],
];

const files = { 'solution.data': solution() };
const RESUME = `read_restart 2025.restart\n${PROPERTIES}${AGAIN}run 20`;
const listing = ({ directory }) => fs.readdirSync(directory).sort();

test.each([
  ['LAMMPS of 2025', () => simulate(RESUME, { files: { '2025.restart': FROM_2025 } })],
  ['this engine', () => simulate(`${WRITING}clear\n${RESUME}`, { files })],
])('a run goes on as if unbroken from a file by %s', (_, resumed) => {
  const { rows, world } = resumed();
  UNBROKEN.forEach((row, k) =>
    row.forEach((wanted, n) => expectRelative(Object.values(rows.at(k - 3))[n], wanted, 1e-10)),
  );
  expect(world.labels.list('bond', 3)).toEqual(['', '', '', 'O-H']);
  expect(world.groups.get('oxygen').count).toBe(5);
});

// The release of 22 Jul 2025 writes it, as entry 75, before the counts of ellipsoids and lines.
test('the header may give the size of the exchange buffer', () => {
  const ints = (...values) => Buffer.from(Int32Array.from(values).buffer);
  const at = FROM_2025.indexOf(ints(66, 0, 0, 67));
  const file = Buffer.concat([FROM_2025.subarray(0, at), ints(75, 16), FROM_2025.subarray(at)]);
  expect(simulate('read_restart file', { files: { file } }).world.atoms.count).toBe(27);
});

test('the simulated time is kept in the older revision too', () => {
  const { world, directory } = simulate(
    `${melt(2)}run 10\ntimestep 0.001\nrun 10\nwrite_restart saved\nclear\nread_restart saved`,
  );
  expect(world.clock.time).toBeCloseTo(0.06, 15);
  expect(fs.readFileSync(path.join(directory, 'saved')).readInt32LE(20)).toBe(2);
});

test('any system comes back from its restart file bit for bit', () => {
  const run = simulate('');
  const property = fc.property(systems, fc.constantFrom('saved', 'saved.%', 'saved.*.gz'), ({ script, data }, name) => {
    fs.writeFileSync(path.join(run.directory, 'in.data'), data);
    const before = stateOf(run.run(`clear\n${script}write_restart ${name}`).world);
    expect(stateOf(run.run(`clear\nread_restart ${name}`).world)).toEqual(before);
  });
  fc.assert(property, { seed: 21, numRuns: 40 });
});

describe('names', () => {
  test('a numbered series and two alternating files go on side by side, until restart 0', () => {
    const run = simulate(`${melt(2)}restart 20 all\nrestart 5 odd.% even.% nfile 4\nrun 45\nrestart 0\nrun 20`);
    expect(listing(run)).toEqual(['all.20', 'all.40', 'even.0', 'even.base', 'odd.0', 'odd.base']);
    expect(['odd.%', 'even.%'].map((name) => run.run(`clear\nread_restart ${name}`).world.clock.step)).toEqual([
      45, 40,
    ]);
  });

  test('* finds the highest step, by number', () => {
    const run = simulate(`${melt(2)}restart 4 poly.%.*.rst\nrun 13`, {
      files: { 'poly.base.old.rst': '', 'poly.base.99.rst.bak': '' },
    });
    expect(run.run('clear\nread_restart poly.%.*.rst').world.clock.step).toBe(12);
  });

  test.each([
    ['write_restart saved nfile 2', 'nfile needs a % in the file name.'],
    ['restart 10', 'restart needs one or two file names.'],
    ['restart 10 a.% b', 'Either both names have a %, or neither.'],
    ['write_restart nowhere/saved', 'Cannot write nowhere/saved: its folder does not exist.'],
    ['clear\nread_restart none.*', 'No file matches none.*.'],
    ['write_restart s.%\nclear\nread_restart s.base', 's.base is the base of a set.'],
    ['write_restart s.%\nclear\nread_restart s.0', 's.0 is not a restart file.'],
    ['write_data s\nclear\nread_restart s', 's is not a restart file.'],
    ['write_restart s\nclear\nread_data s', 's is a binary restart file, not plain text, as line 1 shows.'],
  ])('%j is refused', (commands, message) => expect(failure(melt(2) + commands).message).toBe(message));
});

test('a write that fails leaves the earlier file as it was, and nothing else', () => {
  const run = simulate(`${melt(2)}write_restart saved`);
  const before = run.read('saved');
  function* failing() {
    yield new Uint8Array(1 << 17);
    throw new ScriptError('The disk is full.');
  }
  expect(() => run.world.files.writeWhole('saved', failing())).toThrow('The disk is full.');
  expect([listing(run), run.read('saved')]).toEqual([['saved'], before]);
});

test('a file cut short anywhere is refused with the reason, and a whole one can be read afterwards', () => {
  const run = simulate('');
  const read = (length) => {
    fs.writeFileSync(path.join(run.directory, 'cut'), FROM_2025.subarray(0, length));
    return run.run('read_restart cut');
  };
  for (let length = 0; length < FROM_2025.length; length += length < 1500 ? 7 : 499)
    expect(() => read(length)).toThrow(`cut is cut short: it ends after ${length} bytes, in its `);
  expect(() => read(FROM_2025.length - 1)).toThrow('cut is cut short');
  expect(read(FROM_2025.length).world.atoms.count).toBe(27);
});

test('a piece of a set that is missing or cut short is named', () => {
  const run = simulate(`${melt(2)}write_restart s.%\nclear`);
  fs.truncateSync(path.join(run.directory, 's.0'), 100);
  expect(() => run.run('read_restart s.%')).toThrow('s.0 is cut short');
  fs.rmSync(path.join(run.directory, 's.0'));
  expect(() => run.run('read_restart s.%')).toThrow('Cannot read s.0: there is no such file.');
});

test.each([
  ['lj/cut/coul/cut', 'lj/cut/coul/msm', 'pair_style lj/cut/coul/msm'],
  ['opls', 'nrg2', 'dihedral_style nrg2'],
  ['full', 'peri', 'atom style peri'],
])('a file with %s changed to %s is refused by name', (ours, theirs, named) => {
  const bytes = Buffer.from(FROM_2025.toString('latin1').replace(ours, theirs), 'latin1');
  const error = failure('read_restart other', { files: { other: bytes } });
  expect(error).toMatchObject({
    name: 'UnsupportedError',
    message: expect.stringContaining(named),
    underlined: 'other',
  });
});

test('a damaged file gives a system or an error of ours', () => {
  const run = simulate('');
  const values = fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 2 }),
    fc.constantFrom([255, 255, 255, 127], [255, 255, 255, 255]),
  );
  let refused = 0;
  const property = fc.property(mutations(FROM_2025.subarray(0, 2000), values), (start) => {
    fs.writeFileSync(path.join(run.directory, 'damaged'), Buffer.concat([start, FROM_2025.subarray(2000)]));
    try {
      run.run('clear\nread_restart damaged');
    } catch (error) {
      expect(error).toBeInstanceOf(ScriptError);
      refused++;
    }
  });
  fc.assert(property, { seed: 22, numRuns: 200 });
  expect(refused).toBeGreaterThan(100);
});

test('states that no fix claims are listed, and one of another shape is refused', () => {
  const given = { files: { '2025.restart': FROM_2025 } };
  const { screen } = simulate('read_restart 2025.restart\nrun 0', given);
  expect(screen).toContain('Unused restart file global fix info:\n  fix style: nvt, fix ID: bath\n');
  expect(failure('read_restart 2025.restart\nfix own all property/atom i_rank', given).message).toBe(
    'The restart file has 2 values an atom for fix own, but this one keeps 1.',
  );
});

test('-restart2data gives the data file that write_data would have', () => {
  const run = simulate(`${SOLUTION}write_restart 'a $#.rst'\nwrite_data direct pair ij\nclear`, { files });
  run.run(parseLmpFlags(['-restart2data', 'a $#.rst', 'remap', 'converted.*', 'pair', 'ij', '-log', 'none']).commands);
  expect(run.read('converted.0')).toBe(run.read('direct'));
});
