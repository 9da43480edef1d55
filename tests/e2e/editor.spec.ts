import fs from 'node:fs';
import { READY } from '../support/scripts.ts';
import { expect, type Ide, test } from './ide.ts';

const lines = (ide: Ide) => ide.editor.locator('.cm-line');
const line = (ide: Ide, text: string) => lines(ide).filter({ hasText: text }).last();
const chosen = (ide: Ide) =>
  ide.page.getByRole('listbox', { name: 'Completions' }).getByRole('option', { selected: true });
const problems = (ide: Ide) => ide.page.getByRole('list', { name: /^Problems in/ }).getByRole('listitem');

/** Types the beginning of a word, and takes the completion that is then chosen. */
async function complete(ide: Ide, typed: string, offered: string, key = 'Tab') {
  await ide.page.keyboard.type(typed, { delay: 20 });
  await expect(chosen(ide).locator('.cm-completionLabel')).toHaveText(offered);
  // The list ignores keys for a moment after it opens, so that fast typing takes nothing by accident.
  await ide.page.waitForTimeout(100);
  await ide.page.keyboard.press(key);
}

test('a command is typed with completion, placeholders and its signature, and explained on hover', async ({ ide }) => {
  await ide.open(`${READY}timestep 2\nvariable target equal 300\n`);
  const { keyboard } = ide.page;
  await keyboard.press('ControlOrMeta+End');
  await keyboard.type('fix bath ');
  await complete(ide, 'mo', 'mobile');
  await keyboard.type(' lan', { delay: 20 });
  await expect(ide.page.locator('.cm-completionInfo')).toContainText('langevin');
  await complete(ide, 'g', 'langevin', 'Enter');
  await expect(ide.editor.locator('.cm-snippetField')).toHaveCount(4);
  await complete(ide, '${ta', 'target');
  for (const value of ['310', '100', '42']) {
    await keyboard.press('Tab');
    await keyboard.type(value);
  }
  await keyboard.type(' zero ');
  await expect(ide.page.locator('.cm-lsp-active-parameter')).toHaveText('yes|no');
  await keyboard.type('yes', { delay: 60 });
  await keyboard.type('\nrun 50000\n');
  await expect(line(ide, 'bath')).toHaveText('fix bath mobile langevin ${target} 310 100 42 zero yes');
  await expect(line(ide, 'bath').locator('.role-keyword')).toHaveText(['zero', 'yes']);

  const help = ide.page.locator('.cm-lsp-hover-tooltip');
  await line(ide, 'run').getByText('50000').hover();
  await expect(help).toContainText('100 ps');
  await line(ide, 'bath').getByText('100').hover();
  await expect(help).toContainText('100 fs');
  await expect(help.getByRole('link')).toHaveAttribute('href', 'https://docs.lammps.org/fix_langevin.html');
  await expect(ide.button('Problems: 0 errors, 0 warnings')).toBeVisible();
});

test('mistakes are underlined, listed and mended, and a dry run writes nothing', async ({ ide }) => {
  ide.write('walls.inc', 'group wall region lwoer\n');
  await ide.open(`${READY}region lower block 0 20 0 20 0 2\ninclude walls.inc\nfix c all cmap <b>x</b>\n`);
  const { keyboard } = ide.page;
  await keyboard.press('ControlOrMeta+End');
  await keyboard.type('dump d all atom 10 out.dump\nvelocity all craete 300 42\nrun 1000000\n');
  await expect(ide.editor.locator('.cm-lintRange-error')).toHaveText('craete');
  await expect(ide.editor.locator('.cm-lintRange-hint')).toHaveText('cmap');
  await ide.button('Problems: 2 errors, 0 warnings').click();
  await expect(problems(ide)).toContainText([/Needs external LAMMPS/, /Did you mean create/, /no region lwoer/]);
  await ide.editor.locator('.cm-lintRange-error').hover();
  await expect(ide.page.locator('.cm-diagnostic')).toContainText('Did you mean create?');
  await ide.page.locator('.cm-diagnosticAction').click();
  await expect(line(ide, 'velocity')).toHaveText('velocity all create 300 42');

  await problems(ide).filter({ hasText: 'lwoer' }).click();
  await expect(ide.editor.locator('.cm-lintRange-error')).toHaveText('lwoer');
  await keyboard.press('Alt+Enter');
  await expect(ide.button('Problems: 0 errors, 0 warnings')).toBeVisible();
  await keyboard.press('ControlOrMeta+S');
  await expect.poll(() => ide.read('walls.inc')).toBe('group wall region lower\n');

  await ide.button('in.test, unsaved').click();
  await ide.retype('cmap', 'create_atoms 1 single 5 5 5\ncreate_atoms 1 single 9 5 5');
  await keyboard.press('ControlOrMeta+Shift+Enter');
  await expect(ide.output).toContainText('Dry run: no step was taken');
  expect(fs.readdirSync(ide.folder).sort()).toEqual(['in.test', 'walls.inc']);
});

test('definitions, references and renaming reach into included files; formatting and folding', async ({ ide }) => {
  ide.write('my values.inc', 'variable T equal 300\n');
  await ide.open(
    `include "my values.inc"\n${READY}\n# Heat it\nvelocity mobile create $T 42 # warm\nvariable half equal v_T/2\n`,
  );
  const { keyboard } = ide.page;
  await line(ide, 'velocity')
    .getByText('T', { exact: true })
    .click({ modifiers: ['ControlOrMeta'] });
  await expect(ide.editor).toHaveText('variable T equal 300');
  await keyboard.press('Shift+F12');
  await expect(ide.page.locator('.cm-lsp-reference')).toHaveCount(3);
  await keyboard.press('Escape');
  await keyboard.press('F2');
  await expect(ide.page.getByLabel('New name')).toBeFocused();
  await keyboard.type('target\n');
  await expect(ide.editor).toHaveText('variable target equal 300');
  await ide.button('in.test, unsaved').click();
  await expect(ide.editor).toContainText('create ${target} 42 # warmvariable half equal v_target/2');

  await expect(ide.editor.locator('.unused')).toHaveText('half');

  await keyboard.press('Shift+Alt+F');
  await expect
    .poll(() => line(ide, 'velocity').textContent())
    .toBe('velocity        mobile create ${target} 42  # warm');
  await ide.command('Show Outline');
  await ide.page.getByRole('list', { name: 'Outline' }).getByRole('button', { name: /^move/ }).click();
  await keyboard.press('ControlOrMeta+/');
  await expect(line(ide, 'nve')).toHaveText(/^# fix/);
  await ide.command('Fold All');
  await expect(line(ide, 'velocity')).toHaveCount(0);
  await line(ide, 'include')
    .locator('.role-file, .code-string')
    .first()
    .click({ modifiers: ['ControlOrMeta'] });
  await expect(ide.editor).toHaveText('variable target equal 300');
});

test('settings and recent files are kept; dropped and huge files open @browser', async ({ ide, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  ide.write('big.dump', `ITEM: TIMESTEP\n${'1 0.25 0.5 0.75\n'.repeat(2_200_000)}`);
  await ide.open('units real\n');
  await page.keyboard.press('ControlOrMeta+,');
  await page.getByLabel('Format on save').check();
  await page.getByLabel('Width of the command column').selectOption('10');
  await ide.expectAccessible('.editors');
  await expect.poll(() => ide.read('../home/settings.json')).toContain('"commandWidth": 10');

  await ide.end();
  await ide.start();
  await expect(page.getByRole('list', { name: 'Examples' })).toContainText('Melting');
  await ide.expectAccessible('.editors');
  await page.getByRole('list', { name: 'Recent files' }).getByRole('button', { name: 'in.test' }).click();
  await expect(ide.editor).toHaveText('units real');
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => ide.read('in.test')).toBe('units     real\n');

  await page.getByRole('treeitem', { name: 'big.dump' }).click();
  await expect(page.getByRole('note')).toContainText('read-only');
  await page.keyboard.type('x');
  await expect(lines(ide).first()).toHaveText('ITEM: TIMESTEP');
  await expect(ide.button('Run')).toBeDisabled();

  const dataTransfer = await page.evaluateHandle(() => {
    const dropped = new DataTransfer();
    dropped.items.add(new File([Uint8Array.from('unit real # \xc5\r\n', (c) => c.charCodeAt(0))], 'in.dropped'));
    return dropped;
  });
  await ide.editor.dispatchEvent('drop', { dataTransfer });
  await expect(ide.editor).toHaveText('unit real # Å');
  await expect(ide.editor.locator('.cm-lintRange-error')).toHaveText('unit');
});
