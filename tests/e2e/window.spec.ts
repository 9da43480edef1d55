import { expect, test } from './ide.ts';
import { melt } from './scripts.ts';

test.use({ viewport: { width: 1280, height: 800 } });

test('the theme and the layout are kept, and the layout can be reset', async ({ ide }) => {
  await ide.start();
  const background = () => ide.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const tab = (name: string) => ide.page.getByRole('tab', { name });
  const sharesCharts = async () => (await tab('History').boundingBox())?.y === (await tab('Charts').boundingBox())?.y;
  const before = await background();
  await ide.command('Switch Between Light and Dark');
  await expect.poll(background).not.toBe(before);
  await tab('History').dragTo(tab('Charts'), { targetPosition: { x: 8, y: 16 }, steps: 3 });
  await expect.poll(sharesCharts).toBe(true);
  await expect.poll(() => ide.read('../home/settings.json')).toMatch(/history\\",\\"charts|charts\\",\\"history/);

  await ide.end();
  await ide.start();
  expect(await background()).not.toBe(before);
  expect(await sharesCharts()).toBe(true);
  await ide.command('Reset Layout');
  await expect.poll(sharesCharts).toBe(false);
  await expect(ide.editor).toContainText('argon');
});

test('a first run is seen in 3D and in all its charts at once, and a low window still reaches every command @browser', async ({
  ide,
  page,
}) => {
  await ide.open(melt('thermo_style custom step temp pe etotal press', 'run 100'));
  await ide.run();
  await expect(page.locator('.viewer-caption')).toContainText('Step 100');
  await expect(page.getByRole('img', { name: '3D view' })).toBeInViewport({ ratio: 1 });
  for (const name of ['Temp', 'PotEng', 'TotEng', 'Press']) await expect(ide.chart(name)).toBeInViewport({ ratio: 1 });

  await page.keyboard.press('ControlOrMeta+K');
  await page.keyboard.type('stop');
  await expect(page.getByRole('dialog').getByRole('option').first()).toContainText('Stop Run');
  await page.getByRole('combobox', { name: 'Command' }).fill('run');
  await expect(page.getByRole('dialog').getByRole('option').first()).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('dialog').getByRole('option').nth(5)).toBeEnabled();
  await page.keyboard.press('Escape');

  await ide.command('Display Options');
  await ide.enter('Join atoms within', '1,5');
  await expect(page.getByText('Join atoms within: type a number such as 1.5')).toBeVisible();

  await page.setViewportSize({ width: 800, height: 500 });
  await expect(ide.button('Switch Between Light and Dark')).toBeInViewport({ ratio: 1 });
  await page.getByRole('menuitem', { name: 'View' }).click();
  await expect(page.getByRole('menu')).toBeInViewport({ ratio: 1 });
  await page.getByRole('menuitem', { name: 'Reset Layout' }).click();
  await expect(page.getByRole('tab', { name: '3D View' })).toHaveAttribute('aria-selected', 'false');
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme @browser`, async ({ ide, page }) => {
    await page.emulateMedia({ colorScheme });
    await ide.open(melt('variable t equal temp # watched', 'run 250', 'print "done"', 'rnu 1'));
    await ide.run('Failed');
    await ide.button('Statistics of the Shown Range').click();
    await ide.expectAccessible();
    await ide.command('Show Inspector');
    await ide.expectAccessible();
    await page.keyboard.press('ControlOrMeta+K');
    await ide.expectAccessible();
  });
}
