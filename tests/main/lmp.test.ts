// Runs the built command line as a process. `npm test` builds it first.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseLmpFlags } from '../../main/cli/lmp-flags.ts';
import { melt, scratch } from '../support/simulate.ts';

const CLI = path.resolve(import.meta.dirname, '../../dist/cli.js');

function lampion(args, { files = {}, input } = {}) {
  const cwd = scratch(files);
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    input,
    encoding: 'utf8',
    timeout: 100_000,
  });
  return {
    status,
    stdout,
    stderr,
    files: fs.readdirSync(cwd),
    read: (name) => fs.readFileSync(path.join(cwd, name), 'utf8'),
  };
}

test('a script runs, with its commands in the log and not on the screen', () => {
  const files = { in: `${melt()}run \${steps}` };
  const { status, stdout, stderr, read } = lampion(['-in', 'in', '-var', 'steps', '50', '-sf', 'opt'], { files });
  expect([status, stderr]).toEqual([0, '']);
  for (const text of [stdout, read('log.lammps')])
    expect(text).toMatch(/^LAMMPS [^]* 50 +0\.70303849 [^]*\nTotal wall time: .*\n$/);
  expect(read('log.lammps')).toContain('run ${steps}\nrun 50\n');
  expect(stdout).not.toContain('run 50');
});

test('piped input can loop, and quit sets the exit status', () => {
  const input = 'variable i loop 2\nlabel top\nprint $i\nnext i\njump SELF top\nquit 7\nprint never';
  const { status, stdout, files } = lampion(['-log', 'none'], { input });
  expect([status, files]).toEqual([7, []]);
  expect(stdout).toMatch(/\n1\n2\nTotal wall time/);
});

test('with no arguments at all, a pipe is the script', () => {
  expect(lampion([], { input: 'print piped' }).stdout).toContain('\npiped\n');
});

test('an error gives status 1 and is seen even when the screen goes to a file', () => {
  const files = { in: 'print kept file kept.txt\nbogus' };
  const { status, stdout, stderr, read } = lampion(['-i', 'in', '-l', 'log', '-sc', 'screen'], { files });
  expect([status, stdout, read('kept.txt')]).toEqual([1, '', 'kept\n']);
  for (const text of [stderr, read('log'), read('screen')])
    expect(text).toMatch(/^ERROR: There is no command bogus\.[^]*in:2/m);
});

test('a missing script leaves an earlier log alone', () => {
  const { status, stdout, read } = lampion(['-in', 'in.mlt'], { files: { 'in.melt': '', 'log.lammps': 'earlier' } });
  expect([status, read('log.lammps')]).toEqual([1, 'earlier']);
  expect(stdout).toContain('Did you mean in.melt?');
});

test('-skiprun takes no steps, also after clear', () => {
  const input = `clear\n${melt(1)}run 1000000000\nminimize 0 0 9 9\nprint "at $(step)"`;
  expect(lampion(['-skiprun'], { input })).toMatchObject({ status: 0, stdout: expect.stringContaining('\nat 0\n') });
});

test('an interrupt ends an endless loop', async () => {
  const cwd = scratch({ in: 'print started\nlabel again\njump SELF again' });
  const child = spawn(process.execPath, [CLI, '-in', 'in', '-log', 'none'], { cwd });
  onTestFinished(() => child.kill('SIGKILL'));
  child.stdout.on('data', (text) => String(text).includes('started') && child.kill('SIGINT'));
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
});

test('the values of -var run up to the next flag, and may be negative', () => {
  expect(parseLmpFlags('-v a -1 -.5 b -v a 9 -e both'.split(' '))).toMatchObject({
    variables: { a: ['-1', '-.5', 'b'] },
    echo: 'both',
  });
});

test.each([
  ['-inn x', 'There is no flag -inn.'],
  ['-var x', '-var needs 2 values.'],
  ['-partition 2x1', 'does not have the flag -partition'],
  ['--threads 0', '--threads takes a number'],
])('%s is refused', (line, message) => expect(() => parseLmpFlags(line.split(' '))).toThrow(message));

test('--help after a command gives the help, and no error', () => {
  const { status, stdout } = lampion(['run', '--help']);
  expect([status, stdout]).toEqual([0, expect.stringContaining('lampion run FILE')]);
});
