/** Takes the picture that the README shows. */
import fs from 'node:fs';
import { join } from 'node:path';
import { EXAMPLES_FOLDER, ROOT } from '../../main/installation.ts';
import { expect, test } from './ide.ts';

test.use({ deviceScaleFactor: 1.5, colorScheme: 'dark' });

test('the window during a run @browser', async ({ ide, page }) => {
  test.slow();
  const folder = join(ide.base, 'examples');
  fs.cpSync(EXAMPLES_FOLDER, folder, { recursive: true });
  await ide.start(join(folder, 'argon-melt.lmp'));
  await ide.button('Run').click();
  await expect(ide.status).toHaveText('Finished', { timeout: 120_000 });
  await ide.run('Running');
  await page.mouse.move(0, 0);
  await page.waitForFunction(() => (document.querySelector('progress')?.value ?? 0) > 0.55);
  await page.screenshot({ path: join(ROOT, 'docs', 'images', 'ide.png') });
});
