import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './ide.ts';
import { melt } from './scripts.ts';

test('a script in a read-only folder is opened by its path and runs @browser', async ({ ide }) => {
  const path = ide.write('examples/in.melt', melt('run 50'));
  const folder = join(ide.folder, 'examples');
  fs.chmodSync(folder, 0o555);
  try {
    await ide.start();
    await ide.page.getByRole('menuitem', { name: 'File' }).click();
    await ide.page.getByRole('menuitem', { name: 'Open File…' }).click();
    await ide.page.getByLabel('Path').fill(`${path}-typo`);
    await ide.page.keyboard.press('Enter');
    await expect(ide.page.getByRole('dialog')).toContainText('in.melt-typo does not exist');
    await ide.page.getByLabel('Path').fill(path);
    await ide.page.keyboard.press('Enter');
    await expect(ide.page.getByRole('treeitem', { name: 'in.melt', selected: true })).toBeVisible();
    await ide.run();
    expect(fs.readdirSync(folder)).toEqual(['in.melt']);
  } finally {
    fs.chmodSync(folder, 0o755);
  }
});

test('files open from the tree into tabs, and are saved with their line endings @posix', async ({ ide }) => {
  ide.write('sub/in.first', 'units lj\r\nrun 1\r\n');
  ide.write('<b>in.second', 'units real # <i>\n');
  await ide.start(ide.folder);
  for (const name of ['sub', 'in.first', '<b>in.second']) await ide.page.getByRole('treeitem', { name }).click();
  await expect(ide.editor.locator('.code-command, .code-style, .code-comment')).toHaveText(['units', 'real', '# <i>']);
  await ide.button('in.first').click();
  await ide.retype('run 1', 'run 2');
  await expect(ide.button('in.first, unsaved')).toBeVisible();
  await ide.page.keyboard.press('ControlOrMeta+S');
  await expect(ide.button('in.first')).toBeVisible();
  expect(ide.read('sub/in.first')).toBe('units lj\r\nrun 2\r\n');
});

test('a change on disk is taken in, and never overwritten unasked', async ({ ide }) => {
  await ide.open('run 1\n');
  ide.write('in.test', 'run 2\n');
  await ide.page.evaluate(() => dispatchEvent(new Event('focus')));
  await ide.retype('run 2', 'run 3');
  ide.write('in.test', 'run 4\n');
  await ide.command('Save');
  await ide.button('Cancel').click();
  expect(ide.read('in.test')).toBe('run 4\n');
  await ide.command('Save');
  await ide.button('Replace').click();
  await expect.poll(() => ide.read('in.test')).toBe('run 3\n');
});

test('a new script survives a crash, and closing it offers to save it @browser', async ({ ide }) => {
  await ide.start(ide.folder);
  await ide.command('New Script');
  await ide.editor.pressSequentially('units metal');
  await expect.poll(() => ide.drafts()).toEqual(['units metal']);
  await ide.end('SIGKILL');

  await ide.start(ide.folder);
  await ide.button('Close untitled.lmp').click();
  await ide.button('Save').click();
  await expect(ide.page.getByLabel('Path')).toHaveValue(join(ide.folder, 'untitled.lmp'));
  await ide.page.keyboard.press('Enter');
  await expect(ide.tab('untitled.lmp')).toHaveCount(0);
  expect(ide.read('untitled.lmp')).toBe('units metal');
  await expect.poll(() => ide.drafts()).toEqual([]);
});
