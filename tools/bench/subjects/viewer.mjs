// What the 3D view costs. Processes' times and sizes are read from /proc, so these cases need Linux.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { inHome } from '../ide.mjs';
import { melt } from '../scripts.mjs';

const [SETTLING_SECONDS, SECONDS, TICKS_A_SECOND] = [6, 12, 100];
const [ATOMS, FRAMES, VISITS] = [10_000, 2000, 100];

const proc = (pid, file) => fs.readFileSync(`/proc/${pid}/${file}`, 'utf8');
const isEntry = (pid, name) => proc(pid, 'cmdline').includes(`${name}-process.js`);

/** The browser, the services and all that they have started. */
function descendantsOf(pid = process.pid) {
  const children = fs.readdirSync(`/proc/${pid}/task`).flatMap((task) => proc(pid, `task/${task}/children`).split(' '));
  return children.filter(Boolean).flatMap((child) => [child, ...descendantsOf(child)]);
}

function secondsOf(pid) {
  const [user, system] = proc(pid, 'stat')
    .replace(/^.*\) /, '')
    .split(' ')
    .slice(11)
    .map(Number);
  return (user + system) / TICKS_A_SECOND;
}

/** In percent of one core, from when things have settled. */
async function loadOf(counts) {
  const used = () =>
    descendantsOf()
      .filter(counts)
      .map(secondsOf)
      .reduce((sum, seconds) => sum + seconds);
  await setTimeout(1000 * SETTLING_SECONDS);
  const before = used();
  await setTimeout(1000 * SECONDS);
  return (100 * (used() - before)) / SECONDS;
}

const show = (page, name) => page.getByRole('tab', { name }).click();

function inWindow(folder, work) {
  return inHome(folder, (open) =>
    open(async ({ page }) => {
      await page.setViewportSize({ width: 1280, height: 800 });
      return { amount: await work(page) };
    }),
  );
}

/** `measure` is called once the view shows a run that goes on. */
const watching = (name, cells, limit, measure) => ({
  name: `viewer: ${(4 * cells ** 3).toLocaleString('en')} atoms, ${name}`,
  unit: '%',
  limit,
  rounds: 1,
  prepare: (folder) => fs.writeFileSync(path.join(folder, 'in.bench'), melt(cells, 1e9, 0)),
  ours: (folder) =>
    inWindow(folder, async (page) => {
      await show(page, '3D View');
      await page.keyboard.press('ControlOrMeta+Enter');
      await page.waitForSelector('.viewer-caption:text-matches("Step [1-9]")');
      return measure(page);
    }),
});

/** A running engine takes all that is left either way, so it does not count. */
async function shownLessHidden(page, counts = (pid) => !isEntry(pid, 'engine')) {
  const shown = await loadOf(counts);
  await show(page, 'Images');
  return shown - (await loadOf(counts));
}

async function paused(page) {
  await page.getByRole('button', { name: 'Pause', exact: true }).click();
  return shownLessHidden(page, () => true);
}

function writeTrajectory(folder) {
  const coordinates = (i) => [3, 5, 7].map((root) => ((i * Math.sqrt(root)) % 1).toFixed(6)).join(' ');
  const rows = Array.from({ length: ATOMS }, (_, i) => `${i + 1} 1 ${coordinates(i)}\n`).join('');
  const head = `ITEM: NUMBER OF ATOMS\n${ATOMS}\nITEM: BOX BOUNDS pp pp pp\n${'0 23\n'.repeat(3)}ITEM: ATOMS id type xs ys zs`;
  fs.writeFileSync(path.join(folder, 'in.bench'), '');
  for (let step = 0; step < FRAMES; step++)
    fs.appendFileSync(path.join(folder, 'large.dump'), `ITEM: TIMESTEP\n${step}\n${head}\n${rows}`);
}

/** The peak size of the process that reads the file, in MB. */
async function scrub(page) {
  await page.getByRole('treeitem', { name: 'large.dump' }).click();
  await page.getByText(`1 / ${FRAMES}`).waitFor({ timeout: 120_000 });
  for (let visit = 1; visit <= VISITS; visit++) {
    const step = (773 * visit) % FRAMES;
    await page.locator('.viewer [type=range]').fill(String(step + 1));
    await page.waitForSelector(`.viewer-caption:has-text("Step ${step.toLocaleString('en')} ")`);
  }
  const reader = descendantsOf().find((pid) => isEntry(pid, 'reader'));
  return Number(/VmHWM:\s*(\d+)/.exec(proc(reader, 'status'))[1]) / 1000;
}

export const cases = [
  ...[4, 20].map((cells) => watching('share of a core that watching takes', cells, 8, shownLessHidden)),
  watching('the same while paused', 20, 1, paused),
  {
    name: 'viewer: peak memory of the reader of a 680 MB dump',
    unit: 'MB',
    limit: 250,
    rounds: 1,
    prepare: writeTrajectory,
    ours: (folder) => inWindow(folder, scrub),
  },
];
