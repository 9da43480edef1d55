import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import type { Activity, Run, RunUpdate } from '../../main/protocol/runs.ts';
import { restPerWork, UpdatePacer } from '../../renderer/runs/pacing.ts';

const runWith = (activity?: Partial<Activity>) =>
  ({ id: 1, status: activity ? 'running' : 'finished', activity }) as Run;
const going = (atoms: number) => runWith({ progress: { atoms } as Activity['progress'] });

function pace(...runs: Run[]) {
  const shown: number[][] = [];
  const pacer = new UpdatePacer((updates) => shown.push(updates.map(({ from }) => from)));
  runs.forEach((run, from) => pacer.add({ run, from, entries: [] } satisfies RunUpdate, going(1)));
  return shown;
}

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('navigator', { hardwareConcurrency: 8 });
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

it('updates are shown together and in order, less often if the run has work for every core', () => {
  const [light, heavy] = [pace(going(256), going(256)), pace(going(32_000), going(32_000))];
  vi.advanceTimersByTime(300);
  expect([light, heavy]).toEqual([[[0, 1]], []]);
  vi.advanceTimersByTime(800);
  expect(heavy).toEqual([[0, 1]]);
});

it.each([undefined, { paused: true }, { stopping: true }, { asksForShell: true }])('%j is shown at once', (change) => {
  expect(pace(going(32_000), runWith(change))).toEqual([[0, 1]]);
  expect(vi.getTimerCount()).toBe(0);
});

it('a panel rests longer only beside a heavy run, and the more so the fewer the cores', () => {
  expect([going(256), going(32_000), runWith()].map((run) => restPerWork([run], 10))).toEqual([10, 25, 10]);
  vi.stubGlobal('navigator', { hardwareConcurrency: 2 });
  expect(restPerWork([going(32_000)], 10)).toBe(100);
});
