import { expect, test } from 'vitest';
import { Governor } from '../../engine/kernels/governor.ts';

const JOBS = 5000;

/**
 * Runs jobs of two 1 ms parts on a made-up machine with two cores, and counts the time and the shared jobs. Before the
 * job `busyUntil`, another program wants one core. A part of a shared job then takes `slowdown` times as long, the worker
 * ends `wait` later, and the process holds a core and a half. Before the first job, one thread works for `setUp`.
 */
function run({ busyUntil = 0, slowdown = 1, wait = () => 0, gap = 0, setUp = 0, countsTime = true }) {
  let [now, held, free, shared] = [0, 0, 0, 0];
  const governor = new Governor(
    {
      held: () => held,
      cores: () => (countsTime ? { free, elapsed: now } : { free: 0, elapsed: 0 }),
    },
    now,
  );
  [now, held, free] = [setUp, setUp, busyUntil > 0 ? 0 : setUp];
  for (let job = 0; job < JOBS; job++) {
    const isBusy = job < busyUntil;
    [now, free] = [now + gap, free + 2 * gap];
    if (!governor.shares(now)) {
      [now, held, free] = [now + 2, held + 2, free + (isBusy ? 0 : 2)];
      continue;
    }
    const [start, firstDone] = [now, now + (isBusy ? slowdown : 1)];
    now = firstDone + wait(job, isBusy);
    held += (isBusy ? 1.5 : 2) * (now - start);
    shared++;
    governor.note({ kernel: 0, start, firstDone, end: now, team: 2, ownParts: 1, workerParts: 1 });
  }
  return { time: now, shared };
}

const late = (_, isBusy) => (isBusy ? 4 : 0);

test('workers that keep up are always used, and one stall costs little', () => {
  expect(run({})).toEqual({ time: JOBS, shared: JOBS });
  expect(run({ wait: (job) => (job === 100 ? 50 : 0) }).time).toBeLessThan(JOBS + 100);
});

test('waiting between jobs is not taken for the loss of a core', () => {
  expect(run({ gap: 50 }).shared).toBe(JOBS);
});

test('workers that keep losing their core cost at most 1% against working alone', () => {
  expect(run({ busyUntil: JOBS, wait: late }).time).toBeLessThan(1.01 * 2 * JOBS);
});

test('workers are not even tried while another program has had their core since before the first job', () => {
  expect(run({ busyUntil: 3000, wait: late, setUp: 200 }).time).toBeLessThan(200 + 2 * 3000 + 1.05 * (JOBS - 3000));
  expect(run({ busyUntil: 3000, wait: late, setUp: 200 }).shared).toBeLessThanOrEqual(JOBS - 3000);
  expect(run({ setUp: 200 }).shared).toBe(JOBS);
});

test('parts that only look long, for want of a core, do not pass for a gain', () => {
  expect(run({ busyUntil: JOBS, slowdown: 2, wait: () => 0.5 }).time).toBeLessThan(1.01 * 2 * JOBS);
});

test('workers are used again soon after their core is free', () => {
  expect(run({ busyUntil: 1000, wait: late }).shared).toBeGreaterThan(JOBS - 1000 - 50);
});

test('a system that counts no idle time still gets its workers back, and loses at most 5% to trying them', () => {
  expect(run({ busyUntil: 1000, wait: late, countsTime: false }).shared).toBeGreaterThan(JOBS - 1000 - 700);
  expect(run({ busyUntil: JOBS, wait: late, countsTime: false }).time).toBeLessThan(1.05 * 2 * JOBS);
});
