/** Prints what the window costs. It sets no limits, as they would depend on the machine. */
import { expect, test, type Ide } from './ide.ts';
import { melt, MILLION_ROWS } from './scripts.ts';

const PATIENCE = { timeout: 300_000 };
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
const loopTime = (log: string) => Number(/Loop time of (\S+)/.exec(log)?.[1]);

test.setTimeout(900_000);

/** Returns a function that gives the longest task since it was last called, in milliseconds. Under 50 reads as 0. */
async function watchTasks({ page }: Ide) {
  const durations = await page.evaluateHandle(() => {
    const found: number[] = [];
    new PerformanceObserver((list) => found.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: 'longtask',
    });
    return found;
  });
  return () => durations.evaluate((found) => Math.max(0, ...found.splice(0)));
}

test('a million thermo rows', async ({ ide, context, page }) => {
  await ide.open(MILLION_ROWS);
  const longestTask = await watchTasks(ide);
  await ide.button('Run').click();
  await expect(ide.status).toHaveText('Finished', PATIENCE);
  console.log(`Running: ${await ide.runs.locator('small').innerText()}, longest task ${await longestTask()} ms`);
  const debugging = await context.newCDPSession(page);
  await debugging.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await debugging.send('Runtime.getHeapUsage');
  console.log(`The window then holds ${Math.round((usedSize + backingStorageSize) / 2 ** 20)} MB`);

  const last = await ide.valueOf('Temp');
  const times = [];
  for (let round = 0; round < 3; round++) {
    await page.reload();
    await ide.runs.waitFor();
    const start = performance.now();
    await ide.runs.click();
    await page.waitForFunction(
      (value) => document.querySelector('.caption data')?.getAttribute('value') === value,
      String(last),
      PATIENCE,
    );
    times.push(performance.now() - start);
  }
  console.log(`Reopening it from History: ${Math.round(median(times))} ms`);
});

test('32,000 atoms for 200 steps, with the window and without', async ({ ide }) => {
  await ide.open(melt('thermo 10', 'run 200').replace('0 4 0 4 0 4', '0 20 0 20 0 20'));
  const [shown, headless] = [[], []];
  for (let round = 0; round < 5; round++) {
    await ide.run();
    shown.push(loopTime(ide.cli('history', 'show', 'last', '--log').stdout));
    headless.push(loopTime(ide.cli('-in', 'in.test', '-log', 'none').stdout));
  }
  console.log(`Loop time: ${median(shown)} s in the window, ${median(headless)} s headless`);
});
