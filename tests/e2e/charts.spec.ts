import fs from 'node:fs';
import { join } from 'node:path';
import { extractText } from 'unpdf';
import { parse } from 'yaml';
import { expect, test, type Ide } from './ide.ts';
import { ENDLESS, LAMMPS_TEMPERATURE, melt } from './scripts.ts';

/** Columns with closed forms: a straight line, and powers of ten. */
const KNOWN = [
  'variable line equal 3*step+1',
  'variable power equal 10^(step/50)',
  'thermo_style custom step temp v_line v_power',
];

async function pointAt(ide: Ide, chart: string, fraction: number) {
  await ide.chartsDrawn();
  const { x, y, width, height } = await ide.chart(chart).locator('.pointer').boundingBox();
  await ide.page.mouse.move(x + fraction * width, y + height / 2);
}

async function zoom(ide: Ide, chart: string, from: number, to: number) {
  await pointAt(ide, chart, from);
  await ide.page.mouse.down();
  await pointAt(ide, chart, to);
  await ide.page.mouse.up();
}

const choose = (ide: Ide, label: string, option: string) => ide.select(label).selectOption({ label: option });

const fitValues = (ide: Ide) => ide.page.getByRole('region', { name: 'Fit' }).locator('td:nth-child(2)');

async function csvOf(ide: Ide) {
  const { name, bytes } = await ide.download('Export Chart Data as CSV');
  const [head, ...rows] = String(bytes).trim().split('\n');
  return { name, head, rows: rows.map((row) => row.split(',').map(Number)) };
}

async function pickFile(ide: Ide, command: string, path: string) {
  await ide.command(command);
  await ide.page.getByLabel('Path').fill(path);
  await ide.page.keyboard.press('Enter');
}

/** The vertices of a curve, in pixels. */
async function verticesOf(ide: Ide, name: string) {
  await ide.chartsDrawn();
  const path = await ide.page.locator(`.recharts-line-curve[name="${name}"]`).last().getAttribute('d');
  return [...path.matchAll(/[ML]([^,]+),([^ML]+)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) }));
}

async function runKnown(ide: Ide) {
  await ide.open(melt(...KNOWN, 'run 100', 'run 150'));
  await ide.run();
  await expect.poll(() => ide.valueOf('v_line')).toBe(751);
  await ide.chartsDrawn();
}

test('the charts are linked: hovering reads all, and a drag zooms all and gives statistics', async ({ ide }) => {
  await runKnown(ide);
  await expect(ide.chart('Temp against').locator('.recharts-reference-line')).toHaveCount(1);
  await pointAt(ide, 'v_line', 0.22);
  await expect.poll(() => ide.valueOf('Temp')).toBeCloseTo(LAMMPS_TEMPERATURE[50], 7);

  await ide.button('Statistics of the Shown Range').click();
  const statistics = ide.page.getByRole('region', { name: 'Statistics' });
  await expect(statistics).toContainText('7 rows');
  await zoom(ide, 'Temp', 0.5, 1.03);
  await expect(statistics).toContainText('3 rows');
  await expect(statistics.getByRole('row', { name: 'v_line' }).getByRole('cell')).toHaveText(['601', '–', '150', '3']);
  await expect(ide.chart('v_power').locator('.recharts-xAxis-tick-labels')).not.toContainText('100');
  await ide.button('Show the Whole Range').click();
  await expect(statistics).toContainText('7 rows');

  await ide.enter('Start of the range', '200');
  await expect(statistics).toContainText('2 rows');
  await ide.enter('End of the range', '150');
  await expect(ide.page.getByText('End of the range: type a number above 200, and not “150”')).toBeVisible();
  await ide.page.getByRole('tab', { name: 'Console' }).click();
  await ide.page.getByRole('textbox', { name: 'Console command' }).pressSequentially('run 50 \n');
  await expect(statistics).toContainText('4 rows');
});

test('a logarithmic scale makes powers a straight line, and smoothing and fits add curves and columns', async ({
  ide,
}) => {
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

  await choose(ide, 'Smoothing', 'Savitzky–Golay');
  await ide.page.getByRole('combobox', { name: 'Rows to either side' }).selectOption({ index: 0 });
  await ide.button('Fit the Shown Range').click();
  await choose(ide, 'Column to fit', 'y: v_line');
  await expect(fitValues(ide)).toHaveText(['1', '3']);
  const { head, rows } = await csvOf(ide);
  expect(head).toBe('Step,Temp,v_line,v_power,Temp smoothed,v_line smoothed,v_line fit,v_power smoothed');
  for (const row of rows) expect(row.slice(5, 7)).toEqual([0, 1].map(() => expect.closeTo(3 * row[0] + 1, 9)));
});

test('a scan of volumes gives its equation of state, and names stay text in its exports @browser', async ({ ide }) => {
  // Birch-Murnaghan in its textbook form, with E0 = -3.5, V0 = 12, B0 = 0.9 and B0' = 5.
  const energy = (volume: number) => {
    const ratio = (12 / volume) ** (2 / 3);
    return -3.5 + (9 / 16) * 12 * 0.9 * ((ratio - 1) ** 3 * 5 + (ratio - 1) ** 2 * (6 - 4 * ratio));
  };
  const rows = [10, 11, 12, 13, 14, 15].map((volume) => `  - [${volume}, ${energy(volume)}, ${2 * volume ** 2 - 7}]\n`);
  await ide.open(`keywords: ['V', '=1+1', '<b>']\ndata:\n${rows.join('')}`, 'scan.yaml');
  await ide.command('Chart the Open File');
  await ide.button('Fit the Shown Range').click();
  await choose(ide, 'Model', 'Birch–Murnaghan');
  await expect(fitValues(ide)).toHaveText(['-3.5', '12', '0.9', '5', Math.cbrt(12).toFixed(7)]);
  await choose(ide, 'Column to fit', 'y: <b>');
  await choose(ide, 'Model', 'Polynomial');
  await expect(fitValues(ide)).toHaveText(['-7', /^0$|e-1\d$/, '2']);
  expect((await csvOf(ide)).head).toBe("V,'=1+1,<b>,<b> fit");
  expect(String((await ide.download('Export Charts as SVG')).bytes)).not.toContain('<b>');
  await expect(ide.chart('<b> against V')).toContainText('<b>');
});

test('a drawer borrows the room of the 3D view, and gives it back @browser', async ({ ide, page }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await runKnown(ide);
  const viewer = page.getByRole('tab', { name: '3D View' });
  await expect(viewer).toBeInViewport();
  await ide.button('Statistics of the Shown Range').click();
  await expect(viewer).not.toBeInViewport();
  await expect(page.getByRole('row', { name: 'v_power' })).toBeInViewport();
  await expect(ide.chart('v_power')).toBeInViewport({ ratio: 0.99 });
  await ide.button('Statistics of the Shown Range').click();
  await expect(viewer).toBeInViewport();

  await ide.button('Fit the Shown Range').click();
  await expect(viewer).not.toBeInViewport();
  await ide.command('Show the 3D View');
  await expect(viewer).toBeInViewport();
});

test('one stage can be taken alone, where the step was reset and the columns change', async ({ ide }) => {
  await ide.open(melt('run 100', 'reset_timestep 0', ...KNOWN, 'run 150'));
  await ide.run();
  await ide.button('Statistics of the Shown Range').click();
  const statistics = ide.page.getByRole('region', { name: 'Statistics' });
  await expect(statistics).toContainText('7 rows');
  await choose(ide, 'Stage: one run or minimize', 'Stage 1');
  await expect(ide.chart('v_line')).toHaveCount(0);
  const mean = (LAMMPS_TEMPERATURE[0] + LAMMPS_TEMPERATURE[50] + LAMMPS_TEMPERATURE[100]) / 3;
  await expect(statistics.getByRole('row', { name: 'Temp' })).toContainText(mean.toFixed(7));
  await choose(ide, 'Stage: one run or minimize', 'Stage 2');
  const { head, rows } = await csvOf(ide);
  expect(rows.map((row) => row[head.split(',').indexOf('v_line')])).toEqual([1, 151, 301, 451]);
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
  const csv = await ide.download('Export Chart Data as CSV');
  const [head, ...rows] = String(csv.bytes)
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  expect([csv.name, head]).toEqual(['test-run-1.csv', ['Step', 'Temp', 'v_line', 'v_power']]);
  expect(rows.map(([step]) => Number(step))).toEqual([0, 50, 100, 100, 150, 200, 250]);
  expect(Number(rows[1][1])).toBeCloseTo(LAMMPS_TEMPERATURE[50], 7);
  expect(rows[1][1].length).toBeGreaterThan(15);

  const numbers = rows.map((row) => row.map(Number));
  const table = { keywords: head, units: ['', 'ε/kB', '', ''], data: numbers };
  expect(parse(String((await ide.download('Export Chart Data as YAML')).bytes))).toEqual(table);
  expect(JSON.parse(String((await ide.download('Export Chart Data as JSON')).bytes))).toEqual(table);
  const columns = String((await ide.download('Export Chart Data as Plain Columns')).bytes);
  expect(columns).toBe(`# ${[head, ...rows].map((row) => `${row.join(' ')}\n`).join('')}`);

  await ide.button('Titles and Reference Lines').click();
  await ide.enter('Title', '<b>Melt</b> & =1+1');
  await ide.enter('Title of v_power', 'Größe');
  await ide.button('Add a reference line').click();
  await ide.enter('Value', '2');
  await ide.enter('Label', 'Target');
  await expect(ide.page.getByRole('heading', { name: '<b>Melt</b> & =1+1' })).toBeVisible();
  await expect(ide.chart('Temp against')).toContainText('Target');
  const words = ['<b>Melt</b> & =1+1', 'Temp (ε/kB)', 'v_line', 'Größe', 'Target', 'Step', '200'];
  const pdf = await extractText(new Uint8Array((await ide.download('Export Charts as PDF')).bytes));
  expect(pdf.totalPages).toBe(1);
  for (const word of words) expect(pdf.text[0]).toContain(word);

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
    texts: expect.arrayContaining(words),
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
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await ide.command('Copy the Charts as a Picture');
  const copied = () => page.evaluate(async () => (await navigator.clipboard.read()).at(0)?.types);
  await expect.poll(copied).toEqual(['image/png']);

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

test('a range gives its histogram, autocorrelation, spectrum and fits @browser', async ({ ide, page }) => {
  const known = ['variable wave equal 3*sin(2*PI*step/16)', 'variable decay equal 5*exp(-step/80)'];
  await ide.open(melt(...known, 'thermo_style custom step v_wave v_decay', 'thermo 1', 'run 255'));
  await ide.run();
  await choose(ide, 'View', 'Amplitude spectrum');
  await expect(ide.chart('Amplitude of v_wave against Frequency')).toBeVisible();
  const spectrum = await csvOf(ide);
  expect([spectrum.name, spectrum.head]).toEqual([
    'test-run-1-amplitude.csv',
    'Frequency,Amplitude of v_wave,Amplitude of v_decay',
  ]);
  const [frequency, amplitude] = spectrum.rows.reduce((best, row) => (row[1] > best[1] ? row : best));
  expect([frequency, amplitude]).toEqual([1 / 16, expect.closeTo(3, 9)]);

  await choose(ide, 'View', 'Autocorrelation');
  await pointAt(ide, 'Autocorrelation of v_wave', 8 / 128);
  await expect.poll(() => ide.valueOf('Autocorrelation of v_wave')).toBeCloseTo(-1, 9);

  await choose(ide, 'View', 'Values');
  await zoom(ide, 'v_decay', 0.5, 1.03);
  await ide.button('v_wave').click();
  await choose(ide, 'View', 'Histogram');
  await choose(ide, 'Bins', '5 bins');
  await expect(ide.chart('Probability density of v_decay')).toBeVisible();
  const { rows: bins } = await csvOf(ide);
  const [low, high] = [255, 128].map((step) => 5 * Math.exp(-step / 80));
  expect(bins[2][0]).toBeCloseTo((low + high) / 2, 12);
  expect(bins.reduce((sum, [, density]) => sum + (density * (high - low)) / 5, 0)).toBeCloseTo(1, 12);

  await choose(ide, 'View', 'Values');
  await ide.button('Fit the Shown Range').click();
  await choose(ide, 'Model', 'Formula');
  await ide.enter('Formula', 'a*exp(-x/tau');
  const fit = page.getByRole('region', { name: 'Fit' });
  await expect(fit).toContainText('in the formula');
  await ide.enter('Formula', 'a*exp(-x/tau)');
  await ide.enter('Start values', 'tau = 100');
  await expect(fit).toContainText('128 rows');
  await expect(fitValues(ide)).toHaveText(['5', '80']);
  expect(await verticesOf(ide, 'Fit of v_decay')).not.toEqual([]);
  expect(String((await ide.download('Export Charts as SVG')).bytes)).toContain('tau = 80');
  await ide.expectAccessible('.panel:has(.charts)');
});

test("a run's files chart live, and from History after they are gone @browser", async ({ ide, page }) => {
  const fixes = [
    'variable twice equal 2*step',
    'compute slabs all chunk/atom bin/1d z lower 0.25 units reduced',
    'fix mean all ave/time 10 1 10 v_twice file mean.txt',
    'fix profile all ave/chunk 10 1 10 slabs density/number file out/profile.txt',
    'fix speeds all ave/histo 10 1 10 -10 10 4 vx mode vector file histo.txt',
    'compute pairs all rdf 5',
    'fix pairs all ave/time 100 1 100 c_pairs[*] mode vector file rdf.txt',
    'fix say all print 10 "step ${twice} density $(density)" screen no file said.txt',
    'dump atoms all atom 100000 dump.txt',
  ];
  ide.write('out/note', '');
  await ide.open(melt(...fixes, ENDLESS));
  await ide.run('Running');
  const tables = page.getByLabel('Table to chart').getByRole('option');
  await expect(tables).toHaveText(
    ['thermo', 'mean.txt', 'out/profile.txt', 'histo.txt', 'rdf.txt', 'said.txt'].map((name) => `Run 1: ${name}`),
  );
  await choose(ide, 'Table to chart', 'Run 1: histo.txt');
  await expect(ide.chart('Count/Total against Coord')).toBeVisible();
  await choose(ide, 'Table to chart', 'Run 1: rdf.txt');
  await expect(ide.chart('c_pairs[2] against c_pairs[1]')).toBeVisible();
  await expect(ide.chart('c_pairs[3]')).toContainText('c_pairs[1] (σ)');
  await choose(ide, 'Table to chart', 'Run 1: said.txt');
  await expect.poll(() => ide.valueOf('density')).toBeCloseTo(0.8442, 12);
  await choose(ide, 'Table to chart', 'Run 1: mean.txt');
  const seen = await ide.valueOf('v_twice');
  await expect.poll(() => ide.valueOf('v_twice')).toBeGreaterThan(seen);
  await ide.command('Stop Run');
  await expect(ide.status).toHaveText('Stopped');
  const lines = ide.read('mean.txt').trim().split('\n').slice(2);

  for (const name of ['mean.txt', 'out']) fs.rmSync(join(ide.folder, name), { recursive: true });
  await ide.end();
  await ide.start();
  await ide.runs.click();
  await choose(ide, 'Table to chart', 'Run 1: mean.txt');
  await expect.poll(() => ide.valueOf('v_twice')).toBe(20 * (lines.length - 1));
  expect((await csvOf(ide)).rows).toEqual(lines.map((_, i) => [10 * i, 20 * i]));

  await choose(ide, 'Table to chart', 'Run 1: out/profile.txt');
  await page.getByRole('slider', { name: 'Block' }).fill('0');
  await expect.poll(() => ide.valueOf('density/number')).toBe(0.8442);
  await expect(ide.chart('density/number')).toContainText('density/number (1/σ³)');
  await choose(ide, 'Blocks', 'Mean ± std. error');
  await expect(ide.chart('Ncount against Coord1').locator('.recharts-line-curve')).toHaveCount(3);
  const { head, rows } = await csvOf(ide);
  expect(head).toMatch(/^Chunk,Coord1,.*,Ncount,Ncount error,/);
  expect(rows.reduce((sum, row) => sum + row[head.split(',').indexOf('Ncount')], 0)).toBeCloseTo(256, 9);
});

test('logs and tables open as charts, alone or over a run @browser', async ({ ide, page }) => {
  await ide.open(melt('thermo_style multi', 'run 100'));
  ide.cli('-in', ide.write('in.all', melt('run 0', 'thermo_style yaml', 'run 50', 'thermo_style multi', 'run 0')));
  await pickFile(ide, 'Open as Chart', join(ide.folder, 'log.lammps'));
  const logged = (await csvOf(ide)).rows.map(([step, temperature]) => [step, temperature]);
  expect(logged).toEqual([0, 0, 50, 50].map((step) => [step, expect.closeTo(LAMMPS_TEMPERATURE[step], 3)]));
  ide.cli('-in', 'in.test');
  await expect.poll(() => ide.valueOf('Temp')).toBe(Number(LAMMPS_TEMPERATURE[100].toFixed(4)));
  await expect(ide.chart('Temp against Step')).toContainText('Temp (ε/kB)');

  await pickFile(
    ide,
    'Open as Chart',
    ide.write('measured.csv', 'Step;Temp;<b>\r\n0;1,5;1\r\n50;oops;2\r\n100;0,75;3\r\n'),
  );
  await expect.poll(() => ide.valueOf('<b>')).toBe(3);
  await expect(page.getByRole('note')).toContainText('measured.csv line 3 has oops');
  fs.appendFileSync(join(ide.folder, 'measured.csv'), '150;0,5;4\r\n');
  await expect.poll(() => ide.valueOf('<b>')).toBe(4);
  await pickFile(ide, 'Open as Chart', ide.write('bad.yaml', 'a: [1,\nb: }'));
  await expect(page.getByRole('group', { name: 'Charts' })).toContainText(/Cannot chart bad.yaml: .* line 2/);

  await ide.run();
  await expect.poll(() => ide.valueOf('Temp')).toBeCloseTo(LAMMPS_TEMPERATURE[100], 7);
  await pickFile(ide, 'Add a File to the Charts', join(ide.folder, 'measured.csv'));
  await expect(page.getByRole('list', { name: 'Legend' }).getByRole('listitem')).toHaveText([
    '1 · in.test',
    'measured.csv',
  ]);
  await ide.chart('Temp against Step').scrollIntoViewIfNeeded();
  await pointAt(ide, 'Temp against Step', 100 / 150);
  await expect(page.getByRole('tooltip').locator('data')).toHaveText([String(LAMMPS_TEMPERATURE[100]), '0.75']);
  const { head, rows } = await csvOf(ide);
  expect(head).toMatch(/^Source,Step,/);
  expect(rows.map((row) => row.slice(0, 2).join())).toEqual(['1,0', '1,50', '1,100', '2,0', '2,100', '2,150']);
});
