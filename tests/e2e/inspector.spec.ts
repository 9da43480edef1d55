import { expect, test, type Ide } from './ide.ts';
import { ENDLESS, LAMMPS_TEMPERATURE, melt } from './scripts.ts';

/** The cell with the value of a row in the inspector. */
function valueCell(ide: Ide, section: string, name: string) {
  const header = ide.page.getByRole('rowheader', { name, exact: true });
  return ide.page
    .getByRole('table', { name: section })
    .getByRole('row')
    .filter({ has: header })
    .getByRole('cell')
    .nth(1);
}

test('a run stops at a breakpoint, steps, answers questions, and keeps its last values', async ({ ide }) => {
  await ide.open(melt('variable t equal temp', '# the run', 'run 100', 'print "after"'));
  await ide.page.getByRole('tab', { name: 'Inspector' }).click();
  const comment = await ide.editor.getByText('# the run').boundingBox();
  await ide.page.mouse.click((await ide.page.locator('.breakpoints').boundingBox()).x + 10, comment.y + 5);
  await ide.run('Paused');
  await expect(ide.editor.locator('.mark-paused')).toHaveText('run 100');
  await expect(valueCell(ide, 'Groups', 'all')).toHaveText('256');

  await ide.page.getByLabel('Steps at a time').fill('25');
  for (const step of ['25', '50']) {
    await ide.button('Take a Step').click();
    await expect(valueCell(ide, 'System', 'step')).toHaveText(step);
  }
  await expect(valueCell(ide, 'Variables', 't')).toHaveText(String(LAMMPS_TEMPERATURE[50]));
  await expect(ide.page.getByRole('table', { name: 'Variables' }).locator('polyline')).toHaveCount(1);
  await ide.page.getByLabel('Formula to watch').fill('atoms/vol');
  await ide.page.keyboard.press('Enter');
  await expect(valueCell(ide, 'Watches', 'atoms/vol')).toHaveText('0.8442');

  await ide.page.keyboard.press('F10');
  await expect(ide.editor.locator('.mark-paused')).toHaveText('print "after"');
  await ide.button('Resume').click();
  await expect(ide.status).toHaveText('Finished');

  await ide.end();
  await ide.start();
  await ide.runs.click();
  await ide.command('Show Inspector');
  await expect(valueCell(ide, 'Variables', 't')).toHaveText(String(LAMMPS_TEMPERATURE[100]));
});

test('Pause holds a run, Resume lets it go, and Stop ends a paused one', async ({ ide }) => {
  await ide.open(melt(ENDLESS));
  await ide.run('Running');
  await ide.command('Show Inspector');
  const step = valueCell(ide, 'System', 'step');
  await expect(step).toHaveText(/^[1-9]/);
  await ide.button('Pause').click();
  await expect(ide.status).toHaveText('Paused');
  const held = Number(await step.textContent());
  await ide.page.keyboard.press('F7');
  await expect(step).toHaveText(String(held + 1));
  await ide.button('Resume').click();
  await expect(step).not.toHaveText(String(held + 1));
  await ide.button('Pause').click();
  await expect(ide.status).toHaveText('Paused');
  await ide.button('Stop').click();
  await expect(ide.status).toHaveText('Stopped');
});

test('a run that is paused and questioned exports the same rows as one left alone', async ({ ide }) => {
  const noisy = [
    'variable dice equal random(0,1,7)',
    'compute drift all msd',
    'fix bath all langevin 1 1 1 5 tally yes',
    'thermo_style custom step temp v_dice c_drift[4] f_bath',
  ];
  await ide.open(melt(...noisy, 'run 100'));
  await ide.command('Show Inspector');
  await ide.page.getByLabel('Formula to watch').fill('v_dice+normal(0,1,7)+press');
  await ide.page.keyboard.press('Enter');
  await ide.page.getByLabel('Steps at a time').fill('17');
  for (const step of ['17', '34']) {
    await ide.button('Take a Step').click();
    await expect(valueCell(ide, 'System', 'step')).toHaveText(step);
  }
  await expect(valueCell(ide, 'Watches', 'v_dice+normal(0,1,7)+press')).toHaveText(/^-?\d/);
  await expect(valueCell(ide, 'Computes', 'drift')).toHaveText(/^\[0\.\d+, /);
  await expect(valueCell(ide, 'Fixes', 'bath')).toHaveText(/^-?\d/);
  await expect(valueCell(ide, 'System', 'lx')).toHaveText((4 * Math.cbrt(4 / 0.8442)).toFixed(7));
  await expect(ide.page.getByRole('table', { name: 'Regions' })).toContainText('block, x 0 to 6.718');
  await ide.button('Resume').click();
  await expect(ide.status).toHaveText('Finished');
  const { bytes } = await ide.download('Export Chart Data as CSV');
  ide.cli('run', 'in.test');
  expect(String(bytes)).toBe(ide.cli('history', 'export', '2', '--format', 'csv').stdout);
});
