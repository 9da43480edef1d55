import { strFromU8, unzipSync } from 'fflate';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Papa from 'papaparse';
import { PNG } from 'pngjs';
import { expect, isAlive, test, type Ide } from './ide.ts';
import { ENDLESS, LAMMPS_TEMPERATURE, melt } from './scripts.ts';

const HOSTILE = '=1+1 <img src=x onerror="document.title=1">';

/** The melt, with its temperature in a variable and its mass in another file. */
const tunable = (...commands: string[]) =>
  `variable T index 1.44\n${melt(...commands)}`
    .replace('create 1.44', 'create ${T}')
    .replace('mass 1 1', 'include parts/mass.inc');

const menuItem = (ide: Ide, name: string) => ide.page.getByRole('menuitem', { name });

test('a range in Set Variables makes a sweep, with a folder a run and a table of final values', async ({ ide }) => {
  ide.write('parts/mass.inc', 'mass 1 1\n');
  await ide.open(tunable('run 100', 'print "${T} ${label}" file parts/result'));
  const { page } = ide;
  await ide.button('Set Variables…').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByLabel('Value of T')).toHaveAttribute('placeholder', '1.44');
  await dialog.getByLabel('Value of T').fill('1..2 step 0');
  await expect(dialog.getByRole('status')).toContainText('never leads');
  await expect(ide.button('Apply')).toBeDisabled();
  await dialog.getByLabel('Value of T').fill('0.72..2.16 step 0.72');
  await dialog.getByLabel('Value of label').fill('"=a, b"');
  await ide.expectAccessible();
  await ide.button('Start 3 Runs').click();

  await expect(ide.runs.filter({ hasText: 'Finished' })).toHaveText([/T=2.16/, /T=1.44/, /T=0.72/]);
  const rows = page.getByRole('table', { name: 'Final values' }).getByRole('row');
  await expect(rows.nth(2).getByRole('cell')).toContainText(['1.44', '=a, b', '100', String(LAMMPS_TEMPERATURE[100])]);
  for (const T of ['0.72', '1.44', '2.16']) expect(ide.read(`test-sweep-1/T=${T}/parts/result`)).toBe(`${T} =a, b\n`);
  expect(fs.readdirSync(join(ide.folder, 'parts'))).toEqual(['mass.inc']);
  await expect(page.getByRole('list', { name: 'Legend' }).getByRole('listitem')).toHaveText([
    'T=0.72',
    'T=1.44',
    'T=2.16',
  ]);
  await expect(ide.chart('Temp against').locator('.recharts-line-curve')).toHaveCount(3);
  await ide.expectAccessible();
  const overlaid = String((await ide.download('Export Chart Data as CSV')).bytes).trim();
  const starts = Papa.parse<Record<string, string>>(overlaid, { header: true }).data.filter(({ Step }) => Step === '0');
  expect(starts.map(({ Run, Temp }) => [Run, Number(Temp).toFixed(9)])).toEqual(
    [0.72, 1.44, 2.16].map((T, k) => [String(k + 1), T.toFixed(9)]),
  );

  const csv = String((await ide.download('Export the Final Values as CSV')).bytes);
  const { data } = Papa.parse<Record<string, string>>(csv.trim(), { header: true });
  expect(data.map(({ T, label, Step }) => [T, label, Step])).toEqual(
    ['0.72', '1.44', '2.16'].map((T) => [T, "'=a, b", '100']),
  );
  expect(Number(data[1]['Temp (ε/kB)'])).toBeCloseTo(LAMMPS_TEMPERATURE[100], 7);

  await ide.retype('run 100', ENDLESS);
  await ide.button('Run').click();
  await expect(ide.runs.filter({ hasText: 'Queued' })).toHaveCount(2);
  await ide.button('Stop').click();
  await expect(ide.runs.filter({ hasText: 'Stopped' })).toHaveCount(3);
  await ide.button("Use the script's own values").click();
  await expect(page.getByRole('note', { name: 'Set variables' })).toBeHidden();
});

test('the console questions a paused run, extends the finished one, and is kept in History', async ({ ide }) => {
  ide.write('parts/mass.inc', 'mass 1 1\n');
  await ide.open(tunable('run 100'));
  const { page } = ide;
  const { keyboard } = page;
  const [prompt, transcript] = [
    page.getByRole('textbox', { name: 'Console command' }),
    page.getByRole('log', { name: 'Console' }),
  ];
  const rightClick = (text: string) => ide.editor.getByText(text, { exact: true }).click({ button: 'right' });

  // The language server has answered once it has coloured the file name.
  await expect(ide.editor.locator('.role-file').first()).toBeVisible();
  await rightClick('include');
  await expect(menuItem(ide, 'Open mass.inc')).toBeEnabled();
  await ide.expectAccessible();
  await menuItem(ide, 'Open mass.inc').click();
  await ide.button('Close mass.inc').click();
  await rightClick('thermo');
  await menuItem(ide, 'Toggle Comment').click();
  await expect(ide.editor).toContainText('# thermo 50');
  await keyboard.press('ControlOrMeta+Z');
  await rightClick('run');
  await menuItem(ide, 'Run to Here').click();
  await expect(ide.editor.locator('.mark-paused')).toHaveText('run 100');
  const pid = await ide.enginePid();
  await ide.command('Show Inspector');
  await page.getByLabel('Steps at a time').fill('50');
  await ide.button('Take a Step').click();
  await expect(ide.statusBar).toContainText('Step 50 of 100');

  await ide.command('Show Console');
  await expect(prompt).toBeFocused();
  await keyboard.type('unfix mo');
  await expect(page.getByRole('option', { name: 'move' })).toBeVisible();
  await keyboard.press('Tab');
  await keyboard.type('d\n');
  await expect(transcript).toContainText('There is no fix moved');
  await keyboard.type('print $(temp:%.8f)\n');
  await expect(transcript).toContainText(String(LAMMPS_TEMPERATURE[50]));
  await ide.button('Write a Restart File Now').click();
  await expect(transcript).toContainText('test-run-1.50.restart');
  expect(ide.cli('-restart2info', 'test-run-1.50.restart').stdout).toMatch(/256/);
  await expect(ide.status).toHaveText('Paused');
  await ide.button('Resume').click();
  await expect(ide.status).toHaveText('Finished');

  await ide.button('Extend the Run…').click();
  await page.getByLabel('Further steps').fill('150');
  await keyboard.press('Enter');
  await expect(transcript).toContainText('Loop time');
  await expect(ide.runs).toHaveText([/Finished.*7 rows/]);
  await prompt.click();
  await keyboard.press('ArrowUp');
  await expect(prompt).toHaveText('print $(temp:%.8f)');
  await keyboard.press('Enter');
  await expect(transcript.getByRole('listitem').last()).toContainText(String(LAMMPS_TEMPERATURE[250]));
  await ide.expectAccessible();

  await ide.command('Show Inspector');
  await page.getByLabel('Formula to watch').fill('step*atoms');
  await keyboard.press('Enter');
  await expect(page.getByRole('table', { name: 'Watches' })).toContainText('64000');
  await ide.command('Show Console');
  await ide.button('Release the Finished System').click();
  await expect.poll(() => isAlive(pid)).toBe(false);
  await expect(ide.button('Extend the Run…')).toBeDisabled();
  const { transcript: recorded } = JSON.parse(ide.cli('history', 'show', '1', '--json').stdout);
  expect(recorded.map(({ command }) => command.step)).toEqual([50, 50, 50, 100, 250]);
});

test('a past run is named, found, compared, restored, repeated and exported whole', async ({ ide, page: other }) => {
  ide.write('parts/mass.inc', 'mass 1 1\n');
  const script = tunable(
    'dump d all image 100 frame.*.png type type size 64 48',
    `print '${HOSTILE}' file said.txt`,
    'write_data start.data',
    'run 100',
  );
  await ide.open(script);
  const { page } = ide;
  await ide.run();
  const firstFrame = fs.readFileSync(join(ide.folder, 'frame.100.png'));
  await ide.button('Name, Notes and Details…').click();
  await page.getByLabel('Name', { exact: true }).fill(HOSTILE);
  await page.getByRole('textbox', { name: 'Notes' }).fill('Ångström </pre><script>document.title=2</script>');
  const hash = createHash('sha256').update('mass 1 1\n').digest('hex');
  await expect(page.getByRole('table', { name: 'Input files' })).toContainText(hash);
  await ide.expectAccessible();
  await page.keyboard.press('Escape');
  await ide.button('Pin the Shown Run').click();

  ide.write('parts/mass.inc', 'mass 1 4\n');
  await ide.retype('run 100', 'run 200');
  await ide.run();
  expect(fs.readFileSync(join(ide.folder, 'frame.100.png'))).not.toEqual(firstFrame);
  await expect(ide.runs).toHaveText([new RegExp('onerror'), /in\.test/]);
  await page.getByLabel('Search History').fill('åNGSTRÖM');
  await expect(ide.runs).toHaveText([/onerror/]);
  await page.getByLabel('Search History').fill('');

  for (const id of [1, 2]) await page.getByLabel(`Compare run ${id}`).check();
  await expect(ide.chart('Temp against').locator('.recharts-line-curve')).toHaveCount(2);
  await ide.button('Differences').click();
  await expect(page.locator('.diff [data-kind=removed]')).toHaveText(['-run 100', '-mass 1 1']);
  await expect(page.locator('.diff [data-kind=added]')).toHaveText(['+run 200', '+mass 1 4']);
  await ide.expectAccessible();
  await ide.button('End the Comparison').click();

  await page.getByRole('button', { name: /^Cache:/ }).click();
  await ide.button('Empty the Cache').click();
  await ide.expectAccessible();
  await ide.button('Close').click();

  await ide.runs.first().click({ button: 'right' });
  await menuItem(ide, 'Restore the Script').click();
  await expect(ide.editor).toContainText('run 100');

  const zip = await ide.download('Export the Run as a Zip');
  expect(zip.name).toBe('test-run-1.zip');
  const unpacked = unzipSync(zip.bytes);
  const file = (name: string) => Buffer.from(unpacked[`test-run-1/${name}`]);
  expect(Object.keys(unpacked).map((name) => name.replace('test-run-1/', ''))).toEqual([
    ...['report.html', 'run.json', 'log.lammps', 'thermo.csv', 'inputs/in.test', 'inputs/parts/mass.inc'],
    ...['images/frame.0.png', 'images/frame.100.png', 'outputs/said.txt'],
  ]);
  expect([file('inputs/in.test'), file('inputs/parts/mass.inc')].map(String)).toEqual([script, 'mass 1 1\n']);
  expect(file('images/frame.100.png')).toEqual(firstFrame);
  expect(PNG.sync.read(file('images/frame.0.png'))).toMatchObject({ width: 64, height: 48 });
  expect(strFromU8(file('log.lammps'))).toContain('Total wall time');
  expect(Number(String(file('thermo.csv')).split('\n')[3].split(',')[1])).toBeCloseTo(LAMMPS_TEMPERATURE[100], 7);
  expect(JSON.parse(String(file('run.json')))).toMatchObject({ title: HOSTILE, backend: 'embedded' });

  await ide.button('Run Again').click();
  await expect(page.getByRole('dialog')).toContainText('mass.inc has changed');
  await ide.button('Run Anyway').click();
  await expect(ide.runs.nth(1)).toHaveText(/Finished.*3 rows/);

  await other.goto(pathToFileURL(ide.write('report.html', file('report.html'))).href);
  await expect(other.getByRole('heading', { level: 1 })).toHaveText(HOSTILE);
  await expect(other).toHaveTitle(`${HOSTILE}, run 1`);
  await expect(other.locator('svg path[name=Temp]')).toHaveAttribute('d', /^M[^ML]+(L[^ML]+){2}$/);
  await expect(other.locator('script, [onerror]')).toHaveCount(0);
  await expect(other.getByRole('row', { name: 'start.data' })).toContainText('changed since the run');
  await expect(other.getByRole('img', { name: 'frame.100.png' })).toHaveJSProperty('naturalWidth', 64);
  expect(await other.locator('pre').first().textContent()).toBe(script);
});
