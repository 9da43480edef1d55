import fs from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test, type Ide } from './ide.ts';
import { hueOf, pixelOf, pngOf, watch } from './pictures.ts';
import { ENDLESS, melt } from './scripts.ts';

const shown = (ide: Ide, name: string | RegExp) => ide.page.getByRole('img', { name });
const slider = (ide: Ide) => ide.page.getByRole('slider', { name: 'Frame' });

/** The size of the picture on view, and the colour of its corner. */
function looks(ide: Ide, name: string) {
  return shown(ide, name).evaluate((canvas: HTMLCanvasElement) => [
    canvas.width,
    ...canvas.getContext('2d').getImageData(0, 0, 1, 1).data.slice(0, 3),
  ]);
}

test('frames appear while the run goes, and the slider holds one', async ({ ide }) => {
  await ide.open(melt('dump viz all image 500 f-*.png type type size 64 64', ENDLESS));
  await ide.command('Show Images');
  await expect(ide.page.getByText('appear here as they are written')).toBeVisible();
  await ide.run('Running');
  await expect(shown(ide, /^f-\d{4,}\.png$/)).toBeVisible();
  await slider(ide).fill('2');
  const count = async () => Number(await slider(ide).getAttribute('max'));
  const before = await count();
  await expect.poll(count).toBeGreaterThan(before);
  await expect(shown(ide, 'f-500.png')).toBeVisible();
  await expect(ide.page.getByText('Step 500', { exact: true })).toBeVisible();
});

test('each dump is a sequence that plays, also for a run from History', async ({ ide }) => {
  await ide.open(
    melt(
      'fix words all graphics/labels 50 text "Step $(step)" 150 20 0',
      'dump front all image 50 a-*.png type type size 300 200 fsaa yes fix words const 1 0',
      'dump_modify front backcolor navy pad 3',
      'dump top all image 100 b-*.ppm vx type size 120 120 view 0 0',
      'dump_modify top backcolor teal',
      'run 100',
    ),
  );
  await ide.run();
  await ide.end();
  await ide.start();
  await ide.runs.first().click();
  await ide.command('Show Images');
  expect(await looks(ide, 'a-100.png')).toEqual([300, 0, 0, 128]);
  await ide.button('Show the Previous Image').click();
  await expect(shown(ide, 'a-050.png')).toBeVisible();
  await ide.page.getByRole('combobox', { name: 'Frames a second' }).selectOption('1');
  await ide.button('Play the Images').click();
  for (const name of ['a-100.png', 'a-000.png', 'a-050.png']) await shown(ide, name).waitFor();

  const sequences = ide.page.getByRole('combobox', { name: 'Sequence' });
  await expect(sequences.getByRole('option')).toHaveText(['front: a-*.png', 'top: b-*.ppm']);
  await sequences.selectOption({ index: 1 });
  expect(await looks(ide, 'b-100.ppm')).toEqual([120, 0, 128, 128]);
  await expect(ide.button('Play the Images')).toHaveAttribute('aria-pressed', 'false');
});

test('without a cached copy, the panel says when a file has gone or has been written again @browser', async ({
  ide,
  page,
}) => {
  await ide.open(melt('dump viz all image 50 a-*.jpg type type size 100 100', 'run 50'));
  await ide.run();
  await ide.run();
  await ide.command('Show Images');
  await expect(shown(ide, 'a-50.jpg')).toBeVisible();
  await expect(page.getByText('written again')).toBeHidden();
  ide.cli('history', 'cache', '--clear');
  await ide.runs.last().click();
  await expect(page.getByText('written again since run 1')).toBeVisible();
  await ide.expectAccessible('.panel:has(.image-stage)');
  fs.rmSync(join(ide.folder, 'a-0.jpg'));
  await slider(ide).fill('1');
  await expect(page.getByText('a-0.jpg does not exist')).toBeVisible();
});

/** 41 by 20 pixels: white on the left half, and one colour on the right. */
function flag(color: number[]) {
  const picture = new PNG({ width: 41, height: 20 });
  for (let at = 0; at < 41 * 20; at++) picture.data.set([...(at % 41 < 20 ? [255, 255, 255] : color), 255], 4 * at);
  return PNG.sync.write(picture);
}

test('existing pictures open as a sequence, and are exported as they are shown @browser', async ({ ide, page }) => {
  const [red, green, blue] = [
    [200, 0, 0],
    [0, 200, 0],
    [0, 0, 200],
  ];
  for (const [step, color] of Object.entries({ 5: blue, 20: red, 100: green, 1000: blue }))
    ide.write(`f-${step}.png`, flag(color));
  ide.write('other-7.png', flag(red));
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await ide.start(ide.folder);
  await page.getByRole('treeitem', { name: 'f-20.png' }).click();
  await expect(shown(ide, 'f-20.png')).toBeVisible();
  await expect(page.getByText('2 / 4')).toBeVisible();

  const width = async () => (await shown(ide, 'f-20.png').boundingBox()).width;
  await expect.poll(width).toBeGreaterThan(300);
  await ide.button('Fit the Image to the Panel').click();
  await expect.poll(width).toBe(41);
  await ide.button('Enlarge the Image').click();
  await expect.poll(width).toBe(51.25);

  await ide.button('Mirror the Image').click();
  const mirrored = pngOf((await ide.download('Export the Image as PNG')).bytes);
  expect([mirrored.width, pixelOf(mirrored, 0, 0), pixelOf(mirrored, 40, 0)]).toEqual([41, red, [255, 255, 255]]);
  // What is on the left comes to the top.
  await ide.button('Rotate the Image').click();
  await expect.poll(() => looks(ide, 'f-20.png')).toEqual([20, ...red]);
  await ide.button('Copy the Image').click();
  await expect(page.getByText('f-20.png is copied.')).toBeVisible();
  const copied = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    return [...new Uint8Array(await (await item.getType('image/png')).arrayBuffer())];
  });
  expect(pixelOf(pngOf(Uint8Array.from(copied)), 19, 0)).toEqual(red);
  await ide.button('Dismiss').click();

  await page.getByRole('textbox', { name: 'First frame of the range' }).fill('2');
  await page.getByRole('combobox', { name: 'Frames a second' }).selectOption('5');
  await page.getByRole('textbox', { name: 'First frame of the range' }).press('Enter');
  for (const [format, height] of Object.entries({ GIF: 41, MP4: 42, WebM: 42 })) {
    const movie = await ide.download(`Export the Images as ${format}`);
    const { size, seconds, colors } = await watch(page, movie, 5, [0.5, 0.2]);
    expect([movie.name, size, seconds]).toEqual([`f.${format.toLowerCase()}`, [20, height], expect.closeTo(0.6, 2)]);
    expect(colors.map(hueOf)).toEqual(['r', 'g', 'b']);
  }
});
