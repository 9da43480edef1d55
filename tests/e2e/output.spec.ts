import { expect, test } from './ide.ts';
import { melt } from './scripts.ts';

test('a long output is drawn only where it is seen, and can be searched', async ({ ide }) => {
  await ide.open(melt('print "<b>Needle</b> one"', 'thermo 1', 'run 3000', 'print "needle two"'));
  await ide.run();
  await ide.page.reload();
  await ide.runs.click();
  await expect(ide.output).toContainText('Total wall time');
  expect(await ide.output.locator('.line').count()).toBeLessThan(60);

  await ide.page.keyboard.press('ControlOrMeta+Shift+F');
  await expect(ide.page.getByRole('textbox', { name: 'Search the output' })).toBeFocused();
  await ide.page.keyboard.type('NEEDLE');
  const current = ide.output.locator('[aria-current]');
  await expect(ide.page.getByLabel('Matching lines')).toHaveText('1 of 2');
  await expect(current).toHaveText('<b>Needle</b> one');
  await expect(current).toBeInViewport();
  await ide.page.keyboard.press('Enter');
  await expect(current).toHaveText('needle two');
  await expect(current).toBeInViewport();
});

test('warnings and errors are counted, and lead to their lines, also in an included file', async ({ ide }) => {
  ide.write('more.lmp', '# included\nthermo often\n');
  await ide.open('units lj\nvariable a equal \u22121\ninclude more.lmp\n');
  await ide.run('Failed');
  await ide.button('1 error').click();
  await expect(ide.editor.locator('.mark-word')).toHaveText('often');
  await expect(ide.statusBar).toContainText('Ln 2, Col 13');

  await ide.button('1 warning').click();
  await expect(ide.messageLines('minus sign')).toBeVisible();
  await ide.output.getByText('--> more.lmp:2').click();
  await expect(ide.editor).toContainText('# included');
});

test("an old run's error leads to the script as it was", async ({ ide }) => {
  await ide.open('units furlongs\n');
  await ide.run('Failed');
  await ide.retype('furlongs', 'units lj');
  await ide.page.keyboard.press('F8');
  await expect(ide.tab('in.test (run 1)')).toBeVisible();
  await expect(ide.editor).toContainText('units furlongs');
});
