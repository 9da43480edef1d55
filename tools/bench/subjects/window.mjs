// What the window costs, with all its panels in view.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { inHome } from '../ide.mjs';
import { CLI, runScript } from '../programs.mjs';
import { melt } from '../scripts.mjs';

const STEPS = 1_000_000;
/** After its start or a run, the window still draws a frame of atoms, and compiles what it has used. That is not measured. */
const SETTLING_MILLISECONDS = 2000;
const write = (folder, script) => fs.writeFileSync(path.join(folder, 'in.bench'), script);

/** The newest step that the charts have, read from the last column. */
function hasDrawn(step) {
  const captions = [...globalThis.document.querySelectorAll('.charts .caption data')];
  return Number(captions.at(-1)?.value) >= step;
}

function watchTasks() {
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' });
  return tasks;
}

async function longRun(window) {
  await window.openAllPanels();
  const { page } = window;
  await page.waitForTimeout(SETTLING_MILLISECONDS);
  const debugging = await page.context().newCDPSession(page);
  const tasks = await page.evaluateHandle(watchTasks);
  let longestTask = 0;
  /** The collection that this forces is not among the window's own tasks. */
  const megabytes = async () => {
    const durations = await tasks.evaluate((found) => found.splice(0).map(({ duration }) => duration));
    longestTask = Math.max(longestTask, ...durations);
    await debugging.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await debugging.send('Runtime.getHeapUsage');
    await tasks.evaluate((found) => void found.splice(0));
    return (usedSize + backingStorageSize) / 1e6;
  };
  let early;
  await window.run(async () => {
    await window.until(hasDrawn, STEPS / 4);
    early = await megabytes();
  });
  await window.until(hasDrawn, STEPS);
  const growth = (await megabytes()) - early;
  return { longestTask: longestTask / 1000, growth };
}

/** In new services, which have none of the run in memory. */
async function reopen(window) {
  const run = await window.page.waitForSelector('.history-item button');
  await window.page.waitForTimeout(SETTLING_MILLISECONDS);
  const start = performance.now();
  await run.evaluate((button) => button.click());
  await window.until(hasDrawn, STEPS, 20);
  await window.until(() => globalThis.document.querySelector('[role=log]').textContent.includes('Total wall'), 0, 20);
  return (performance.now() - start) / 1000;
}

/** Three cases share these rounds. */
const rounds = [];

function millionRows(pick) {
  let round = 0;
  return async (folder) => {
    const columns = 'thermo_style custom step temp epair emol etotal press elapsed';
    write(folder, melt(1, STEPS, 1).replace('lj/cut 2.5', `lj/cut 1.3\n${columns}`));
    rounds[round] ??= await inHome(folder, async (open) => ({
      ...(await open(longRun)),
      reopening: await open(reopen),
    }));
    return pick(rounds[round++]);
  };
}

/** The second run of a window, as the first also loads its code. */
async function meltInWindow(window) {
  await window.openAllPanels();
  await window.run();
  await window.page.waitForTimeout(SETTLING_MILLISECONDS);
  await window.run();
  const log = execFileSync(process.execPath, [CLI, 'history', 'show', 'last', '--log'], { env: window.env });
  return { seconds: Number(/^Loop time of (\S+)/m.exec(log)[1]) };
}

export const cases = [
  {
    name: 'window: longest task during a million rows (under 50 ms reads as 0)',
    limit: 0.1,
    ours: millionRows(({ longestTask }) => ({ seconds: longestTask })),
  },
  {
    name: 'window: more memory at a million rows than at 250,000',
    unit: 'MB',
    limit: 5,
    ours: millionRows(({ growth }) => ({ amount: growth })),
  },
  {
    name: 'window: reopening a million rows',
    limit: 1,
    ours: millionRows(({ reopening }) => ({ seconds: reopening })),
  },
  ...[200, 4000].map((steps) => ({
    name: `window: melt for ${steps} steps, against our own command line`,
    ratio: 1 / 1.1,
    prepare: (folder) => write(folder, melt(20, steps, 10)),
    ours: (folder) => inHome(folder, (open) => open(meltInWindow)),
    peer: (folder) => runScript([process.execPath, CLI], folder),
  })),
];
