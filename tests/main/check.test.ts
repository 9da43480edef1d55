import { zipSync } from 'fflate';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ROOT } from '../../main/installation.ts';
import { READY } from '../support/scripts.ts';
import { scratch } from '../support/simulate.ts';

const lampion = (cwd, ...args) =>
  spawnSync(process.execPath, [path.join(ROOT, 'dist/cli.js'), ...args], { cwd, encoding: 'utf8' });
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test('check prints a line for each finding in every file that it can read, and fails on errors', () => {
  const folder = scratch({ a: `${READY}include b\nrun $n\n`, b: utf16('\r\nunfix mvoe\r\n'), data: 'x\n\n4 atoms\n' });
  const { stdout, stderr, status } = lampion(folder, 'check', 'missing', 'data', 'a');
  expect(stdout.split('\n')).toEqual([
    expect.stringMatching(/^a:10:6: warning: There is no variable n\./),
    'b:2:7: error: There is no fix mvoe. Did you mean move?',
    '',
  ]);
  expect(stderr).toMatch(/missing does not exist[^]*data is a data, dump or log file/);
  expect(status).toBe(1);
});

test('check finds a potential where the engine does, in any folder of LAMMPS_POTENTIALS', () => {
  const library = scratch({ 'own.eam': '' });
  const folder = scratch({ a: `${READY}pair_style eam\npair_coeff * * own.eam\n` });
  expect(lampion(folder, 'check', 'a').stdout).toContain('own.eam');
  vi.stubEnv('LAMMPS_POTENTIALS', [folder, library].join(path.delimiter));
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(lampion(folder, 'check', 'a').stdout).toBe('');
});

test.for(['check', 'run'])('%s says what to do about a Word document', (command) => {
  const folder = scratch({
    'in.docx': zipSync({ '[Content_Types].xml': new Uint8Array(9), 'word/document.xml': new Uint8Array(9) }),
  });
  expect(lampion(folder, command, 'in.docx')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^ERROR: in.docx .*plain text/),
  });
});

test('check --json has hints too, and --dry-run finds what only the set-up shows', () => {
  const folder = scratch({
    a: `${READY}fix 2 all plumed\n`,
    b: `${READY}compute t all ke\nthermo_style custom c_t[$n]\n`,
  });
  const hinted = lampion(folder, 'check', '--json', 'a', 'b', '-var', 'n', '1');
  expect([hinted.status, JSON.parse(hinted.stdout)]).toMatchObject([
    0,
    [{ file: 'a', line: 9, column: 11, severity: 'hint' }],
  ]);
  const dry = lampion(folder, 'check', '--dry-run', 'b', '-var', 'n', '1');
  expect([dry.status, dry.stdout]).toEqual([1, expect.stringMatching(/^b:10:21: error: c_t\[1\] is not/)]);
});

test('format keeps the encoding and every line ending, and leaves data files alone', () => {
  const files = { 'in.a': utf16('units real # Å\r\nrun 1\n'), 'data.lmp': 'title  here\n\n4  atoms\n' };
  const folder = scratch(files);
  expect(lampion(folder, 'format', '--check', 'in.a')).toMatchObject({ status: 1, stdout: 'in.a: not formatted\n' });
  expect(lampion(folder, 'format', '--width', '8', 'data.lmp', 'in.a').stderr).toContain(
    'data.lmp is not a LAMMPS script',
  );
  expect(fs.readFileSync(path.join(folder, 'in.a'))).toEqual(utf16('units   real  # Å\r\nrun     1\n'));
  expect(fs.readFileSync(path.join(folder, 'data.lmp'), 'utf8')).toBe(files['data.lmp']);
});
