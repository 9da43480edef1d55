import { once } from 'node:events';
import fs from 'node:fs';
import { expect, test } from './ide.ts';
import { ENDLESS, LAMMPS_TEMPERATURE, melt, MILLION_ROWS } from './scripts.ts';

test('lampion run records a run that lampion history and the window both show', async ({ ide }) => {
  const script = melt('run ${steps}', 'print "label ${label}"');
  ide.write('in.test', `\ufeff${script.replaceAll('\n', '\r\n')}`);
  const run = ide.cli('run', 'in.test', '-var', 'steps', '100', '-var', 'label', '-1;x', '--threads', '1');
  expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(/^Run 1: Finished after .*, 3 rows\.\n$/) });
  expect(run.stdout).toContain('label -1;x');

  expect(ide.cli('history', 'list').stdout).toMatch(/^Run +Started.*\n1 .*Finished.* 3 .*in\.test\n$/);
  expect(JSON.parse(ide.cli('history', 'list', '--json').stdout)).toMatchObject([
    { id: 1, variables: { steps: ['100'] } },
  ]);
  expect(ide.cli('history', 'show', '1').stdout).toContain('label = -1;x');
  expect(ide.cli('history', 'show', 'last', '--script').stdout).toBe(script);
  expect(ide.cli('history', 'show', '1', '--log').stdout).toBe(run.stdout);
  ide.cli('history', 'export', '1', '--output', 'rows.csv');
  expect(Number(ide.read('rows.csv').split('\n')[3].split(',')[1])).toBeCloseTo(LAMMPS_TEMPERATURE[100], 7);

  await ide.start();
  await ide.runs.click();
  await expect.poll(() => ide.valueOf('Temp')).toBeCloseTo(LAMMPS_TEMPERATURE[100], 7);
});

test('the window follows a run in a terminal, which Ctrl+C stops cleanly @posix', async ({ ide }) => {
  const child = ide.spawn('run', ide.write('in.test', melt(ENDLESS)));
  const exit = once(child, 'exit');
  try {
    await once(child.stdout.resume(), 'data');
    await ide.start();
    await ide.runs.click();
    await expect(ide.status).toHaveText('Running');
  } finally {
    child.kill('SIGINT');
  }
  expect(await exit).toEqual([130, null]);
  await expect(ide.status).toHaveText('Stopped');
  await expect(ide.output).toContainText('Total wall time');
});

test('every one of a million rows reaches History, the window and the CSV @browser', async ({ ide }) => {
  test.slow();
  expect(ide.cli('run', ide.write('in.test', MILLION_ROWS)).stderr).toContain('1,000,000 rows');
  await ide.start();
  await ide.runs.click();
  await expect(ide.output).toContainText('Total wall time', { timeout: 120_000 });
  const rows = String((await ide.download('Export Chart Data as CSV')).bytes)
    .trim()
    .split('\n')
    .slice(1);
  expect(rows.length).toBe(1e6);
  expect(rows.findIndex((row, step) => parseInt(row) !== step)).toBe(-1);

  await ide.output.evaluate((list) => list.scrollTo(0, list.scrollHeight / 2));
  await expect(ide.output.getByText(/^ *(499|500)\d{3} /).nth(15)).toBeInViewport();
});

test('without a terminal to ask on, shell needs --allow-shell', ({ ide }) => {
  ide.write('in.test', 'shell mkdir made\n');
  expect(ide.cli('run', 'in.test')).toMatchObject({ status: 1, stderr: expect.stringContaining('--allow-shell') });
  expect(fs.readdirSync(ide.folder)).toEqual(['in.test']);
  expect(ide.cli('run', 'in.test', '--allow-shell').status).toBe(0);
  expect(fs.readdirSync(ide.folder)).toEqual(['in.test', 'made']);
});

test('a wrong command line gets its cause and exit code 1', ({ ide }) => {
  ide.write('in.test', 'units furlongs\n');
  for (const [args, cause] of [
    ['run in.test', 'Run 1: Failed'],
    ['run in.gone', 'in.gone does not exist'],
    ['run in.test --on cluster', 'no profile cluster'],
    ['run in.test -var a', 'at least one value'],
    ['history show 7', 'History has no run 7'],
    ['history export 1', 'no thermo rows'],
    ['history forget', 'no command forget'],
    ['serve --port 70000', 'from 0 to 65535'],
    ['serve in.gone', 'in.gone does not exist'],
  ]) {
    expect(ide.cli(...args.split(' '))).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  }
});
