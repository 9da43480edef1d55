/** Prints what the 3D view costs. It reads processes' times and sizes from /proc, and so needs Linux. */
import type { Browser } from '@playwright/test';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test, type Ide } from './ide.ts';
import { ENDLESS, melt } from './scripts.ts';

const SECONDS = 15;
const TICKS_A_SECOND = 100;

test.setTimeout(600_000);
test.skip(process.platform !== 'linux');

const proc = (pid: number, file: string) => fs.readFileSync(`/proc/${pid}/${file}`, 'utf8');
const peakMegabytes = (pid: number) => Math.round(Number(/VmHWM:\s*(\d+)/.exec(proc(pid, 'status'))[1]) / 1024);
const childrenOf = (pid: number) => proc(pid, `task/${pid}/children`).split(' ').filter(Boolean).map(Number);
const readersOf = (ide: Ide) => childrenOf(ide.pid).filter((pid) => proc(pid, 'cmdline').includes('reader'));

function secondsOf(pid: number) {
  const [user, system] = proc(pid, 'stat').split(') ')[1].split(' ').slice(11).map(Number);
  return (user + system) / TICKS_A_SECOND;
}

/** For the next while: the share of a core that the browser, services and readers take, and the frames that are shown. */
async function cost(ide: Ide, browser: Browser) {
  const session = await browser.newBrowserCDPSession();
  const used = async () => {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    const times = [...processInfo.map(({ cpuTime }) => cpuTime), ...[ide.pid, ...readersOf(ide)].map(secondsOf)];
    return times.reduce((sum, time) => sum + time);
  };
  await setTimeout(3000);
  const changes = await ide.page.evaluateHandle(() => {
    const seen = { count: 0 };
    const caption = document.querySelector('.viewer-caption');
    if (caption) new MutationObserver(() => seen.count++).observe(caption, { characterData: true, subtree: true });
    return seen;
  });
  const before = await used();
  await setTimeout(1000 * SECONDS);
  const share = (100 * ((await used()) - before)) / SECONDS;
  const rate = (await changes.evaluate(({ count }) => count)) / SECONDS;
  return `${share.toFixed(1)}% of a core, ${rate.toFixed(1)} frames a second`;
}

for (const cells of [4, 20]) {
  test(`watching ${4 * cells ** 3} atoms @browser`, async ({ ide, browser }) => {
    await ide.open(melt('thermo 0', ENDLESS).replace('0 4 0 4 0 4', `0 ${cells} `.repeat(3)));
    await ide.command('Show the 3D View');
    await ide.run('Running');
    await expect(ide.page.locator('.viewer-caption')).toContainText(/Step [1-9]/);
    console.log(`On show: ${await cost(ide, browser)}`);
    await ide.page.getByRole('tab', { name: 'Images' }).click();
    console.log(`Hidden: ${await cost(ide, browser)}`);
    await ide.button('Pause').click();
    await ide.page.getByRole('tab', { name: '3D View' }).click();
    console.log(`On show and paused: ${await cost(ide, browser)}`);
  });
}

test('scrubbing through a large trajectory @browser', async ({ ide, page, context, browser }) => {
  const [atoms, frames] = [10_000, 2000];
  const coordinates = (i: number) => [3, 5, 7].map((root) => ((i * Math.sqrt(root)) % 1).toFixed(6)).join(' ');
  const rows = Array.from({ length: atoms }, (_, i) => `${i + 1} 1 ${coordinates(i)}\n`).join('');
  const rest = `ITEM: NUMBER OF ATOMS\n${atoms}\nITEM: BOX BOUNDS pp pp pp\n${'0 23\n'.repeat(3)}ITEM: ATOMS id type xs ys zs\n${rows}`;
  const path = ide.write('large.dump', '');
  for (let step = 0; step < frames; step++) fs.appendFileSync(path, `ITEM: TIMESTEP\n${step}\n${rest}`);
  await ide.start(path);
  await expect(page.getByText(`1 / ${frames}`)).toBeVisible({ timeout: 120_000 });
  const debugging = await context.newCDPSession(page);
  for (let visit = 1; visit <= 200; visit++) {
    const step = (visit * 773) % frames;
    await page.getByRole('slider', { name: 'Frame' }).fill(String(step + 1));
    await expect(page.locator('.viewer-caption')).toContainText(`Step ${step.toLocaleString('en')} `);
    if (visit % 100 !== 0) continue;
    await debugging.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await debugging.send('Runtime.getHeapUsage');
    console.log(
      `${Math.round(fs.statSync(path).size / 2 ** 20)} MB, after ${visit} frames: the reader peaked at ` +
        `${readersOf(ide).map(peakMegabytes).join()} MB and the services at ${peakMegabytes(ide.pid)} MB, ` +
        `and the window holds ${Math.round((usedSize + backingStorageSize) / 2 ** 20)} MB`,
    );
  }
  console.log(`Left alone: ${await cost(ide, browser)}`);
});
