import fs from 'node:fs';
import { expect, isAlive, test } from './ide.ts';
import { ENDLESS, LAMMPS_TEMPERATURE, melt } from './scripts.ts';

test('with no file, the example is open and runs', async ({ ide }) => {
  await ide.start();
  await expect(ide.editor).toContainText('Melting a crystal of argon');
  await ide.run();
  await expect(ide.chart('Temp against Step')).toContainText('Temp (K)');
  await expect(ide.button('0 warnings')).toBeVisible();
});

test('edit, run, chart, and find the run in History after a restart', async ({ ide }) => {
  await ide.open(melt('run 50'));
  await ide.retype('run 50', 'run 250');
  await ide.run();
  const showsTheRun = async () => {
    await expect.poll(() => ide.valueOf('Temp')).toBeCloseTo(LAMMPS_TEMPERATURE[250], 7);
    await expect(ide.chart('Temp against').locator('.recharts-line-curve')).toHaveAttribute('d', /^M[^L]+(L[^L]+){5}$/);
    await ide.page.getByLabel('Search the output').first().fill(String(LAMMPS_TEMPERATURE[50]));
    await expect(ide.output.locator('mark')).toHaveCount(1);
  };
  await showsTheRun();
  expect(ide.read('in.test')).toBe(melt('run 50'));
  expect(fs.readdirSync(ide.folder)).toEqual(['in.test']);

  await ide.end();
  await ide.start();
  await expect(ide.runs).toHaveText([/in\.test.*Finished.*6 rows/]);
  await ide.runs.click();
  await showsTheRun();
  await ide.button('Open the Script of the Shown Run').click();
  await expect(ide.tab('in.test (run 1)')).toBeVisible();
  await expect(ide.editor).toContainText('run 250');

  await ide.button('Delete the Shown Run…').click();
  await ide.button('Delete').click();
  await expect(ide.runs).toHaveCount(0);
  await expect(ide.chart('Temp against')).toHaveCount(0);
});

test('a run shows itself as it goes, and Stop ends it cleanly', async ({ ide }) => {
  await ide.open(melt(ENDLESS, 'print "never reached"'));
  await expect(ide.button('Stop')).toBeDisabled();
  await ide.run('Running');
  await expect(ide.editor.locator('.mark-executing')).toHaveText(ENDLESS);
  await expect(ide.statusBar).toContainText(/Step [\d,]+ of 1,000,000,000.* steps\/s.* left/);
  await expect(ide.button('Run')).toBeDisabled();
  const curve = ide.chart('Temp against').locator('.recharts-line-curve');
  await expect(curve).not.toHaveAttribute('d', String(await curve.getAttribute('d')));
  await expect(ide.output).not.toHaveText(String(await ide.output.textContent()));

  const pid = await ide.enginePid();
  await ide.button('Stop').click();
  await expect(ide.status).toHaveText('Stopped');
  await expect(ide.output).toContainText('Total wall time');
  await expect(ide.output).not.toContainText('never reached');
  await expect(ide.editor.locator('.mark-executing')).toHaveCount(0);
  await ide.command('Release the Finished System');
  await expect.poll(() => isAlive(pid)).toBe(false);
});

test('a second Stop kills a run that hangs, and the command that it waits for @browser @posix', async ({ ide }) => {
  ide.write('hang.cjs', "require('node:fs').writeFileSync('pid', String(process.pid)); setTimeout(() => {}, 100_000);");
  await ide.open('shell mkdir first\nprint "so far"\nshell node hang.cjs\n');
  await ide.button('Run').click();
  await ide.button('Allow').click();
  await expect.poll(() => fs.readdirSync(ide.folder)).toContain('pid');
  await expect(ide.editor.locator('.mark-executing')).toHaveText('shell node hang.cjs');
  await expect(ide.output).toContainText('so far');
  const pid = await ide.enginePid();
  await ide.button('Stop').click();
  await expect(ide.status).toHaveText('Stopping');
  await ide.button('Stop').click();
  await expect(ide.status).toHaveText('Stopped');
  await expect(ide.output).toContainText('The run was killed');
  expect(isAlive(pid)).toBe(false);
  if (process.platform !== 'win32') await expect.poll(() => isAlive(Number(ide.read('pid')))).toBe(false);
});

test('a mistyped command is marked with its message, until it is mended', async ({ ide }) => {
  await ide.open(melt('run 50'));
  await ide.retype('pair_style', 'pair_stile lj/cut 2.5');
  await ide.run('Failed');
  await expect(ide.editor.locator('.mark-word')).toHaveText('pair_stile');
  const drawn = await ide.messageLines().evaluate((line) => getComputedStyle(line, '::after').content);
  expect(drawn).toContain('Did you mean pair_style?');
  await expect(ide.output).toContainText('--> in.test:7');

  await ide.retype('pair_stile', 'pair_style lj/cut 2.5');
  await expect(ide.messageLines()).toHaveCount(0);
  await ide.run();
});

test('when the engine is killed, the text and the rows so far are intact and the next run works', async ({ ide }) => {
  await ide.open(melt('run 0'));
  await ide.retype('run 0', ENDLESS);
  await ide.run('Running');
  await expect.poll(() => ide.rowCount()).toBeGreaterThan(5);
  const seen = await ide.rowCount();
  process.kill(await ide.enginePid(), 'SIGKILL');
  await expect(ide.status).toHaveText('Failed');
  await expect(ide.output).toContainText("The engine's process ended unexpectedly");
  await expect(ide.editor).toContainText(ENDLESS);
  const kept = await ide.rowCount();
  expect(kept).toBeGreaterThanOrEqual(seen);
  const steps = ide.cli('history', 'export', '1').stdout.trim().split('\n').slice(1).map(parseFloat);
  expect(steps).toEqual(Array.from({ length: kept }, (_, i) => 50 * i));

  await ide.retype(ENDLESS, 'run 100');
  await ide.run();
  await expect.poll(() => ide.valueOf('Temp')).toBeCloseTo(LAMMPS_TEMPERATURE[100], 7);
});

test('when Lampion itself is killed, the run is marked as interrupted and unsaved text comes back', async ({ ide }) => {
  await ide.open(melt('run 0'));
  await ide.retype('run 0', ENDLESS);
  await ide.run('Running');
  await expect.poll(() => ide.rowCount()).toBeGreaterThan(5);
  const [seen, pid] = [await ide.rowCount(), await ide.enginePid()];
  await ide.end('SIGKILL');
  await expect.poll(() => isAlive(pid)).toBe(false);

  await ide.start();
  await expect(ide.button('in.test, unsaved')).toBeVisible();
  await expect(ide.editor).toContainText(ENDLESS);
  await expect(ide.runs).toContainText('Interrupted');
  expect(await ide.rowCount()).toBeGreaterThanOrEqual(seen);
});

test('a reloaded window picks up the run that is going', async ({ ide }) => {
  await ide.open(melt(ENDLESS));
  await ide.run('Running');
  await ide.page.reload();
  await expect(ide.chart('Temp against')).toBeVisible();
  await ide.button('Stop').click();
  await expect(ide.status).toHaveText('Stopped');
});

test("shell runs in the script's folder, and only once the user has allowed it there", async ({ ide }) => {
  await ide.open('shell mkdir made\n');
  await ide.button('Run').click();
  await expect(ide.page.getByRole('dialog')).toContainText('shell mkdir made');
  await ide.button('Refuse').click();
  await expect(ide.status).toHaveText('Failed');
  expect(fs.readdirSync(ide.folder)).toEqual(['in.test']);

  await ide.button('Run').click();
  await ide.button('Allow').click();
  await expect(ide.page.getByRole('treeitem', { name: 'made' })).toBeVisible();
  await ide.retype('shell', 'shell mkdir again');
  await ide.run();
  expect(fs.readdirSync(ide.folder)).toEqual(['again', 'in.test', 'made']);
});
