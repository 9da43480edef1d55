/** `npm run screenshot`: takes the manual's pictures of the window, by the steps of docs/getting-started.md. */
import fs from 'node:fs';
import { join } from 'node:path';
import { EXAMPLES_FOLDER, ROOT } from '../../main/installation.ts';
import { expect, type Ide, test } from './ide.ts';

test.use({ colorScheme: 'dark' });

/** Edges are smoothed once the 3D view has stood still. */
const SMOOTHING_MILLISECONDS = 2000;

async function shoot({ page, base }: Ide, name: string) {
  // No picture may show a path of the machine that took it.
  expect(await page.locator('body').innerText()).not.toContain(base);
  await page.screenshot({ path: join(ROOT, 'docs', 'images', `${name}.png`) });
}

async function openExample(ide: Ide, name: string) {
  const folder = join(ide.base, 'examples');
  fs.cpSync(EXAMPLES_FOLDER, folder, { recursive: true });
  await ide.start(join(folder, name));
  await expect(ide.tab(name)).toBeVisible();
}

test('the window during a run @browser', async ({ ide, page }) => {
  test.slow();
  await openExample(ide, 'argon-melt.lmp');
  await ide.button('Run').click();
  await expect(ide.status).toHaveText('Finished', { timeout: 120_000 });
  await ide.run('Running');
  await page.waitForFunction(() => (document.querySelector('progress')?.value ?? 0) > 0.3);
  // On a busy machine the charts and the 3D view lag behind a run. In a pause they catch up.
  await page.keyboard.press('F4');
  await expect(ide.status).toHaveText('Paused');
  await ide.command('Show Output');
  await page.locator(':focus').blur();
  await page.mouse.move(0, 0);
  const step = /Step [\d,]+/.exec(await ide.statusBar.innerText())?.[0];
  await expect(page.getByText(`${step} · `)).toBeVisible();
  await ide.chartsDrawn();
  await page.waitForTimeout(SMOOTHING_MILLISECONDS);
  await shoot(ide, 'ide');
});

test('a sweep @browser', async ({ ide, page }) => {
  test.slow();
  await openExample(ide, 'argon-melt.lmp');
  await ide.command('Set Variables');
  await page.getByLabel('Value of T0').fill('60, 180, 300');
  await ide.button('Start 3 Runs').click();
  await expect(ide.runs.filter({ hasText: 'Finished' })).toHaveCount(3, { timeout: 240_000 });
  await expect(page.getByRole('table', { name: 'Final values' }).getByRole('cell', { name: /^6,?000$/ })).toHaveCount(
    3,
  );
  await ide.chartsDrawn();
  await page.mouse.move(0, 0);
  await shoot(ide, 'sweep');
});

test('the editor while a command is typed @browser', async ({ ide, page }) => {
  const example = fs.readFileSync(join(EXAMPLES_FOLDER, 'argon-melt.lmp'), 'utf8');
  const [before] = example.slice(example.indexOf('variable')).split('\n\n# Lennard');
  await ide.open(`${before.replace('1 cube', '1 cueb')}\n\n# A heat bath\n`, 'in.argon');
  await ide.command('Show Outline');
  await ide.button('Problems: 1 error, 0 warnings').click();
  await expect(page.getByRole('button', { name: 'There is no region' })).toBeFocused();
  await ide.editor.focus();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('fix             bath all lan', { delay: 30 });
  await expect(page.locator('.cm-completionInfo')).toContainText('langevin');
  await expect(page.getByText('Fix style.', { exact: true })).toBeVisible();
  await expect(page.getByText('in.argon line 10')).toBeVisible();
  await shoot(ide, 'editor');
});

test('water in the 3D view @browser', async ({ ide, page }) => {
  await openExample(ide, 'water-hydrogen-bonds.lmp');
  await ide.command('Show the 3D View');
  await ide.button('Run').click();
  await expect(ide.status).toHaveText('Finished', { timeout: 120_000 });
  await ide.button('Display Options').click();
  for (const id of ['326', '325', '327']) {
    await page.getByRole('textbox', { name: 'Pick the atom' }).fill(id);
    await page.keyboard.press('Enter');
  }
  const group = page.locator('.dv-groupview', { has: page.getByRole('tab', { name: '3D View' }) });
  await group.getByRole('button', { name: /Maxim/ }).click();
  await expect(page.getByRole('row', { name: 'speed' })).toBeVisible();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(SMOOTHING_MILLISECONDS);
  await shoot(ide, 'viewer');
});
