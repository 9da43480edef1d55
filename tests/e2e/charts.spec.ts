import { expect, test, type Ide } from './ide.ts';
import { LAMMPS_TEMPERATURE, melt } from './scripts.ts';

/** Columns with closed forms: a straight line, and powers of ten. */
const KNOWN = [
  'variable line equal 3*step+1',
  'variable power equal 10^(step/50)',
  'thermo_style custom step temp v_line v_power',
];

async function pointAt(ide: Ide, chart: string, fraction: number) {
  const { x, y, width, height } = await ide.chart(chart).locator('.pointer').boundingBox();
  await ide.page.mouse.move(x + fraction * width, y + height / 2);
}

/** The vertices of a curve, in pixels. */
async function verticesOf(ide: Ide, name: string) {
  const path = await ide.page.locator(`.recharts-line-curve[name="${name}"]`).last().getAttribute('d');
  return [...path.matchAll(/[ML]([^,]+),([^ML]+)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) }));
}

async function runKnown(ide: Ide) {
  await ide.open(melt(...KNOWN, 'run 100', 'run 150'));
  await ide.run();
  await expect.poll(() => ide.valueOf('v_line')).toBe(751);
}

test('the charts are linked: hovering reads all, and a drag zooms all and gives statistics', async ({ ide }) => {
  await runKnown(ide);
  await expect(ide.chart('Temp against').locator('.recharts-reference-line')).toHaveCount(1);
  await pointAt(ide, 'v_line', 0.22);
  await expect.poll(() => ide.valueOf('Temp')).toBeCloseTo(LAMMPS_TEMPERATURE[50], 7);

  await ide.button('Statistics of the Shown Range').click();
  await pointAt(ide, 'Temp', 0.5);
  await ide.page.mouse.down();
  await pointAt(ide, 'Temp', 1.03);
  await ide.page.mouse.up();
  const statistics = ide.page.getByRole('region', { name: 'Statistics' });
  await expect(statistics).toContainText('3 rows');
  await expect(statistics.getByRole('row', { name: 'v_line' }).getByRole('cell')).toHaveText(['601', '–', '150', '3']);
  await expect(ide.chart('v_power').locator('.recharts-xAxis-tick-labels')).not.toContainText('100');
  await ide.button('Show the Whole Range').click();
  await expect(statistics).toContainText('7 rows');
});

test('a logarithmic scale makes powers a straight line, and smoothing adds a curve', async ({ ide }) => {
  await runKnown(ide);
  const bend = async () => {
    const vertices = await verticesOf(ide, 'v_power');
    const [first, last] = [vertices[0], vertices.at(-1)];
    return Math.max(
      ...vertices.map(({ x, y }) => Math.abs(first.y + ((last.y - first.y) * (x - first.x)) / (last.x - first.x) - y)),
    );
  };
  expect(await bend()).toBeGreaterThan(20);
  await ide.button('Logarithmic Scale').click();
  await expect.poll(bend).toBeLessThan(0.01);
  await ide.page.getByLabel('Smoothing').selectOption('Moving average');
  await expect(ide.chart('v_power').locator('.recharts-line-curve')).toHaveCount(2);
  expect(await bend()).toBeGreaterThan(5);
});

test('chosen columns can be overlaid, against any column', async ({ ide }) => {
  await runKnown(ide);
  await ide.button('v_power').click();
  await ide.button('Overlay the Charts').click();
  await expect(ide.chart('Temp, v_line against Step').locator('.recharts-line-curve')).toHaveCount(2);
  await ide.page.getByLabel('Column on the x axis').selectOption('x: Temp');
  await expect(ide.chart('v_line against Temp')).toContainText('Temp (ε/kB)');
});

test('one click exports the data, the picture and the log @browser', async ({ ide, page }) => {
  await runKnown(ide);
  const csv = await ide.download('Export Thermo Data as CSV');
  const [head, ...rows] = String(csv.bytes)
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  expect([csv.name, head]).toEqual(['test-run-1.csv', ['Step', 'Temp', 'v_line', 'v_power']]);
  expect(rows.map(([step]) => Number(step))).toEqual([0, 50, 100, 100, 150, 200, 250]);
  expect(Number(rows[1][1])).toBeCloseTo(LAMMPS_TEMPERATURE[50], 7);
  expect(rows[1][1].length).toBeGreaterThan(15);

  await ide.button('Switch Between Light and Dark').click();
  const svg = String((await ide.download('Export Charts as SVG')).bytes);
  expect(svg).not.toContain('var(');
  const drawn = await page.evaluate((text) => {
    const picture = new DOMParser().parseFromString(text, 'image/svg+xml');
    const texts = [...picture.querySelectorAll('text')].map(({ textContent }) => textContent);
    return {
      texts,
      curves: picture.querySelectorAll('path[name]').length,
      errors: picture.querySelectorAll('parsererror').length,
    };
  }, svg);
  expect(drawn).toEqual({
    texts: expect.arrayContaining(['Temp (ε/kB)', 'v_line', 'Step', '200']),
    curves: 3,
    errors: 0,
  });

  const png = await ide.download('Export Charts as PNG');
  expect(png.bytes.toString('latin1', 1, 4)).toBe('PNG');
  const colours = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
    return { corner: pixels[0], blue: pixels.filter((pixel) => pixel === 0xffb27200).length };
  }, png.bytes.toString('base64'));
  expect(colours.corner).toBe(0xffffffff);
  expect(colours.blue).toBeGreaterThan(2000);

  expect(String((await ide.download('Export the Log')).bytes).match(/^Loop time of/gm)).toHaveLength(2);
});

test('a single row, a constant, and values from tiny to huge are all drawn', async ({ ide }) => {
  const extremes = [
    'variable tiny equal 1e-300*(step+1)',
    'variable huge equal 10^(3*step)',
    'thermo_style custom step atoms v_tiny v_huge',
  ];
  await ide.open(melt(...extremes, 'run 0'));
  for (const steps of [0, 100]) {
    await ide.retype('run 0', `run ${steps}`);
    await ide.run();
    await expect.poll(() => ide.valueOf('v_huge')).toBeGreaterThan(0.99 * 1000 ** steps);
    for (const scale of ['linear', 'logarithmic']) {
      for (const name of ['Atoms', 'v_tiny', 'v_huge']) {
        const vertices = await verticesOf(ide, name);
        expect(vertices.length, `${name}, ${scale}`).toBeGreaterThan(1);
        expect(vertices.filter(({ x, y }) => !(x >= 0 && x < 500 && y >= 0 && y < 250))).toEqual([]);
      }
      await ide.button('Logarithmic Scale').click();
    }
  }
});
