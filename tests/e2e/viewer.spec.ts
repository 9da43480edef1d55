import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test, type Ide } from './ide.ts';
import { hueOf, mismatch, pngOf, watch } from './pictures.ts';
import { ENDLESS, melt } from './scripts.ts';

test.use({ viewport: { width: 1280, height: 800 }, permissions: ['clipboard-read', 'clipboard-write'] });

const canvas = (ide: Ide) => ide.page.getByRole('img', { name: '3D view' });
const caption = (ide: Ide) => ide.page.locator('.viewer-caption');
const exported = async (ide: Ide) => pngOf((await ide.download('Export the 3D View as PNG')).bytes);
const stepOf = async (ide: Ide) =>
  Number(/Step ([\d,]+)/.exec(await caption(ide).innerText())?.[1].replaceAll(',', ''));

/** A chain of four in a tilted cell: right angles at 2 and 3, and a quarter turn about them. 5 and 6 meet across a face. */
const CHAIN = `A chain, units = real

6 atoms
4 bonds
2 atom types
1 bond types
0 8 xlo xhi
0 8 ylo yhi
0 8 zlo zhi
1.5 0 0 xy xz yz

Masses

1 12.011
2 15.999

Atoms # full

1 1 2 -0.5 4.75 4 4
2 1 1 0.25 6.25 4 4
3 1 1 0.25 6.25 6 4
4 1 2 0 6.25 6 5
5 2 1 0 2 2 0.5
6 2 2 0 2 2 7.25

Bonds

1 1 1 2
2 1 2 3
3 1 3 4
4 1 5 6
`;

const READ_CHAIN = 'units real\natom_style full\nread_data chain.data\n';

/** Runs the command that the view copies, and compares its picture with the view's own. */
async function compareWithCommand(ide: Ide, script: string) {
  await ide.button('Copy as dump image Command').click();
  await ide.button('Dismiss').click();
  ide.write('in.copy', `${script}${await ide.page.evaluate(() => navigator.clipboard.readText())}run 0\n`);
  expect(ide.cli('-in', 'in.copy', '-log', 'none', '--threads', '1').stdout).not.toContain('ERROR');
  const [ours, theirs] = [await exported(ide), pngOf(fs.readFileSync(join(ide.folder, 'view-0.png')))];
  expect([theirs.width, theirs.height]).toEqual([ours.width, ours.height]);
  return mismatch(ours, theirs);
}

test('a run is seen live, costs nothing while hidden, and is there again from History @browser', async ({
  ide,
  page,
}) => {
  let looks = 0;
  page.on('websocket', (socket) =>
    socket.on('framesent', ({ payload }) => (looks += Number(payload.includes('wish')))),
  );
  await ide.open(melt('compute pe all pe/atom', 'group some id 1:100', 'dump d all atom 100000 melt.dump', ENDLESS));
  await ide.command('Show the 3D View');
  await expect(caption(ide)).toHaveText('Step 0 · 256 atoms');
  expect(fs.readdirSync(ide.folder)).toEqual(['in.test']);

  await ide.run('Running');
  await expect(ide.select('Source')).toHaveValue('run');
  await expect.poll(() => stepOf(ide)).toBeGreaterThan(0);
  await expect.poll(() => stepOf(ide)).toBeGreaterThan(await stepOf(ide));
  await ide.select('Colour by').selectOption('c_pe');
  await expect(page.getByRole('group', { name: 'Legend' })).toHaveText(/^c_pe-\d\.\d+-\d\.\d+$/);

  await ide.button('Pause').click();
  await expect(ide.status).toHaveText('Paused');
  await ide.command('Show Console');
  await ide.enter('Console command', 'group few id 1:10');
  await ide.button('Display Options').click();
  await ide.select('Group').selectOption('few');
  await expect(caption(ide)).toContainText('10 of 256 atoms');
  await ide.button('Resume').click();

  // The images take the view's place. A view on show would look again at the latest when the run stops.
  await ide.command('Show Images');
  await expect(canvas(ide)).toBeHidden();
  await page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
  const rowsGrow = async () => expect.poll(() => ide.rowCount()).toBeGreaterThan((await ide.rowCount()) + 20);
  await rowsGrow();
  const before = looks;
  await rowsGrow();
  await ide.command('Stop Run');
  await expect(ide.status).toHaveText('Stopped');
  await ide.chartsDrawn();
  expect([looks, before > 0]).toEqual([before, true]);

  const loops = [...ide.cli('history', 'show', 'last', '--log').stdout.matchAll(/for (\d+) steps/g)];
  await page.reload();
  await ide.runs.first().click();
  await ide.command('Show the 3D View');
  await expect.poll(() => stepOf(ide)).toBe(loops.reduce((sum, [, steps]) => sum + Number(steps), 0));
  await ide.button('Display Options').click();
  await ide.select('Group').selectOption('some');
  await expect(caption(ide)).toContainText('100 of 256 atoms');
  await ide.select('Source').selectOption({ label: 'Run 1: melt.dump' });
  await expect(caption(ide)).toHaveText(/^Step (0|[\d,]*00,000) · 100 of 256 atoms$/);
});

test('atoms are picked and measured, and the copied command draws the same picture @browser', async ({ ide, page }) => {
  ide.write('chain.data', CHAIN);
  await ide.open(`shell touch touched\n${READ_CHAIN}write_data copy.data\n`);
  await ide.command('Show the 3D View');
  const swatches = page.getByRole('group', { name: 'Legend' }).getByRole('button');
  await expect(swatches).toHaveText(['C', 'O']);
  expect(fs.readdirSync(ide.folder).sort()).toEqual(['chain.data', 'in.test']);
  await swatches.last().click();
  await expect(caption(ide)).toContainText('3 of 6 atoms');
  await swatches.last().click();
  // Atom 1 is in the middle of the cell, and so of the picture.
  await canvas(ide).click();
  const picks = page.getByRole('region', { name: 'Picked atoms' });
  await expect(picks).toContainText('Atom 1');
  await expect(picks.getByRole('row', { name: 'q ' })).toContainText('-0.5');
  await ide.button('Display Options').click();
  for (const id of '234') await ide.enter('Pick the atom with this ID', id);
  await expect(picks.locator('.viewer-measure td')).toHaveText(['1.5 Å', '2 Å', '1 Å', '90.00°', '90.00°', '90.00°']);
  expect(await picks.getByRole('group').evaluate((list) => list.scrollWidth - list.clientWidth)).toBe(0);
  for (const id of '56') await ide.enter('Pick the atom with this ID', id);
  await expect(picks.locator('.viewer-measure td')).toHaveText(['periodic 1.25 Å']);
  await page.emulateMedia({ colorScheme: 'dark' });
  await ide.expectAccessible('.viewer');

  await page.getByRole('checkbox', { name: 'Legend' }).uncheck();
  await ide.button('Close the options').click();
  await ide.button('Let the atoms go').click();
  const { x, y, width, height } = await canvas(ide).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 60, y + height / 2 - 30);
  await page.mouse.up();
  for (const key of ['+', '+', '+', 'Shift+ArrowLeft']) await page.keyboard.press(key);
  const flat = await compareWithCommand(ide, READ_CHAIN);
  expect(flat.drawn).toBeGreaterThan(20_000);
  expect(flat.share).toBeLessThan(0.02);
  expect(ide.read('in.copy')).toContain('view 72 6 ');

  await ide.button('Perspective').click();
  const deep = await exported(ide);
  expect(mismatch(deep, pngOf(fs.readFileSync(join(ide.folder, 'view-0.png')))).share).toBeGreaterThan(0.3);
});

test('the command also repeats a slice that is coloured by a value, seen from close by @browser', async ({
  ide,
  page,
}) => {
  await ide.open(melt());
  await ide.command('Show the 3D View');
  await expect(caption(ide)).toContainText('256 atoms');
  await ide.select('Colour by').selectOption('speed');
  await ide.button('Display Options').click();
  await ide.select('Slice').selectOption('Along z');
  await page.getByRole('slider', { name: 'Slice to' }).fill('0.3');
  // Three of the eight planes of the lattice.
  await expect(caption(ide)).toContainText('96 of 256 atoms');
  await page.getByRole('slider', { name: 'Atom size' }).fill('1.5');
  await ide.enter('Upper end of the colours', '2.5');
  await expect(page.getByRole('group', { name: 'Legend' })).toHaveText(/^speed.*2\.5$/);
  await page.getByRole('checkbox', { name: 'Legend' }).uncheck();
  await ide.select('Background').selectOption('Black');
  for (let press = 0; press < 8; press++) await canvas(ide).press('+');
  const { share, drawn } = await compareWithCommand(ide, melt());
  expect(drawn).toBeGreaterThan(100_000);
  expect(share).toBeLessThan(0.005);
});

/** One large atom, whose value is its step. */
const frameText = (step: number) =>
  `ITEM: TIMESTEP\n${step}\nITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS pp pp pp\n0 4\n0 4\n0 4\n` +
  `ITEM: ATOMS id type x y z radius c_hot\n1 1 2 2 2 1.5 ${step}\n`;

test('a trajectory is scrubbed, followed as it grows and exported, and other files open too @browser', async ({
  ide,
  page,
}) => {
  ide.write('bad.xyz', '2\n\nC 0 0 0\nC 0 1,5 0\n');
  ide.write('chain.data', CHAIN);
  ide.write('in.restart', `${READ_CHAIN}write_restart state.0\n`);
  ide.cli('-in', 'in.restart', '-log', 'none');
  const path = ide.write('dump.ball', [0, 10, 20].map(frameText).join(''));
  await ide.start(path);
  await expect(caption(ide)).toHaveText('Step 0 · 1 atom');
  const slider = page.getByRole('slider', { name: 'Frame' });
  await slider.fill('3');
  await expect(caption(ide)).toContainText('Step 20');
  fs.appendFileSync(path, frameText(30));
  await expect(caption(ide)).toContainText('Step 30');
  await ide.button('Loop the Trajectory').click();
  await slider.fill('2');
  await expect(caption(ide)).toContainText('Step 10');
  await ide.button('Play the Trajectory').click();
  await expect(caption(ide)).toContainText('Step 30');
  await expect(ide.button('Play the Trajectory')).toHaveAttribute('aria-pressed', 'false');

  await ide.select('Colour by').selectOption('c_hot');
  await ide.button('Display Options').click();
  await ide.select('Colour map').selectOption('Blue to red');
  await ide.enter('Lower end of the colours', '10');
  await ide.enter('Upper end of the colours', '20');
  await ide.enter('First frame of the range', '2');
  for (const format of ['WebM', 'GIF']) {
    const movie = await ide.download(`Export the Trajectory as ${format}`);
    expect(movie.name).toBe(`ball.${format.toLowerCase()}`);
    expect((await watch(page, movie, 10)).colors.map(hueOf)).toEqual(['b', 'r', 'r']);
  }
  await ide.expectAccessible('.viewer');

  await page.getByRole('treeitem', { name: 'state.0' }).click();
  await expect(caption(ide)).toHaveText('Step 0 · 6 atoms');
  await expect(page.getByText('These atoms have no c_hot.')).toBeVisible();
  await page.getByRole('treeitem', { name: 'bad.xyz' }).click();
  await expect(page.getByText(/^bad.xyz line 4: .* must be a number, but it is 1,5/)).toBeVisible();
  await page.getByRole('treeitem', { name: 'chain.data' }).click();
  await expect(caption(ide)).toHaveText('6 atoms');
});

test('another script takes the view from a run, unless that is going or was chosen @browser', async ({ ide, page }) => {
  ide.write('chain.data', CHAIN);
  ide.write('in.chain', READ_CHAIN);
  await ide.open(melt(ENDLESS));
  const source = ide.select('Source');
  const open = async (name: string) => {
    await page.getByRole('treeitem', { name }).click();
    await expect(ide.tab(name)).toHaveAttribute('data-active', 'true');
  };
  await ide.run('Running');
  await ide.command('Show the 3D View');
  await open('in.chain');
  await expect(source).toHaveValue('run');
  await open('in.test');
  await ide.command('Stop Run');
  await expect(ide.status).toHaveText('Stopped');

  await open('in.chain');
  await expect(source).toHaveValue('editor');
  await expect(caption(ide)).toHaveText('Step 0 · 6 atoms');
  await open('in.test');
  await expect(source).toHaveValue('run');

  await open('in.chain');
  await expect(source).toHaveValue('editor');
  await ide.runs.first().click();
  await expect(source).toHaveValue('run');

  await open('in.test');
  await open('in.chain');
  await source.selectOption('run');
  await open('in.test');
  await open('in.chain');
  await expect(source).toHaveValue('run');
});
