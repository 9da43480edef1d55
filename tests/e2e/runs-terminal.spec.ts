import { unzipSync } from 'fflate';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './ide.ts';
import { LAMMPS_TEMPERATURE, melt } from './scripts.ts';

test('a terminal sweeps, and does with History all that the window does', ({ ide }) => {
  const script = melt('run ${steps}');
  ide.write('in.test', script);
  const history = (...args: string[]) => {
    const { status, stdout, stderr } = ide.cli('history', ...args);
    return status === 0 ? stdout : stderr;
  };
  const sweep = ide.cli('run', 'in.test', '--threads', '1', '--sweep', 'steps=50..100..50,x');
  expect(sweep).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Run 1 \(steps=50\): Finished.*\n.*\nRun 3 \(steps=x\): Failed/),
  });
  expect(sweep.stdout).toMatch(new RegExp(`\n2 +100 +Finished +100 +${LAMMPS_TEMPERATURE[100]} `));
  expect(sweep.stdout).toContain(history('compare', '2'));

  history('rename', '2', 'the', 'long one');
  history('note', '2', 'for the paper');
  history('pin', '2');
  expect(history('list', 'PAPER')).toMatch(/^Run.*\n2 .*the long one \(pinned\)\n$/);
  expect(history('delete', '3', '2')).toContain('Run 2 is pinned');
  history('delete', '3');

  ide.write('in.test', 'other\r\n');
  history('restore', '1');
  expect([ide.read('in.test'), ide.read('in.test.bak')]).toEqual([script.replaceAll('\n', '\r\n'), 'other\r\n']);
  expect(history('again', '1', '--threads', '1')).toContain(String(LAMMPS_TEMPERATURE[50]));
  expect(history('diff', '2', 'last')).toBe('Variable steps: 100 → 50\nThe scripts are the same.\n');
  expect(JSON.parse(history('list', '--json')).map(({ id }) => id)).toEqual([4, 2, 1]);

  history('export', '2', '-o', 'whole.zip');
  const zip = unzipSync(fs.readFileSync(join(ide.folder, 'whole.zip')));
  expect(Buffer.from(zip['test-run-2/report.html']).toString()).toContain('for the paper');
  expect(history('cache', '--limit', '250')).toContain('its limit is 250 MB');
});
