import { expect, test } from 'vitest';
import { Governor } from '../../engine/kernels/governor.ts';

/** Runs jobs of two 1 ms parts on a made-up clock. `wait` gives the delay that the worker causes in a shared job. */
function timeOf(jobs, wait, preemptionRate = 0) {
  let now = 0;
  const governor = new Governor(() => preemptionRate * now);
  for (let job = 0; job < jobs; job++) {
    if (!governor.shares(now)) now += 2;
    else {
      const end = now + 1 + wait(job);
      governor.note({ kernel: 0, start: now, firstDone: now + 1, end, ownParts: 1, workerParts: 1 });
      now = end;
    }
  }
  return now;
}

test('workers that keep up are always used, and one stall costs little', () => {
  expect(timeOf(5000, () => 0)).toBe(5000);
  expect(timeOf(5000, (job) => (job === 100 ? 50 : 0))).toBeLessThan(5100);
});

test('workers that keep losing their core cost at most 5% against working alone', () => {
  expect(timeOf(5000, () => 4)).toBeLessThan(1.05 * 10_000);
});

test('workers are used again once their core is free', () => {
  expect(timeOf(20_000, (job) => (job < 2000 ? 4 : 0))).toBeLessThan(2 * 2000 + 18_000 + 1500);
});

test('while the process is often preempted, only a clear gain keeps the workers on', () => {
  expect(timeOf(5000, () => 0.5)).toBe(7500);
  expect(timeOf(5000, () => 0.5, 1)).toBeGreaterThan(9500);
  expect(timeOf(5000, () => 0, 1)).toBe(5000);
});
