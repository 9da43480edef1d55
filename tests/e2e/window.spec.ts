import { expect, test } from './ide.ts';
import { melt } from './scripts.ts';

test('the theme and the layout are kept, and the layout can be reset', async ({ ide }) => {
  await ide.start();
  const background = () => ide.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const tab = (name: string) => ide.page.getByRole('tab', { name });
  const sharesCharts = async () => (await tab('History').boundingBox())?.y === (await tab('Charts').boundingBox())?.y;
  const before = await background();
  await ide.command('Switch Between Light and Dark');
  await expect.poll(background).not.toBe(before);
  await tab('History').dragTo(tab('Charts'));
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
