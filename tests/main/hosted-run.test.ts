import { expect, it } from 'vitest';
import type { Reading, RunEvent } from '../../main/protocol/runs.ts';
import type { Steering } from '../../main/protocol/steering.ts';
import { HostedRun } from '../../main/runs/embedded/hosted-run.ts';
import { melt } from '../e2e/scripts.ts';
import { scratchFolder } from './scratch.ts';

/** Runs a script to its end, answering each pause with `order`. */
async function host(text: string, threads = 1, watches: string[] = [], order?: Steering) {
  const events: RunEvent[] = [];
  const pauses: (readonly Reading[])[] = [];
  await new Promise<void>((done) => {
    const run = new HostedRun((batch) => {
      events.push(...batch);
      setImmediate(() => {
        run.receive({ kind: 'received' });
        if (batch.at(-1).kind === 'finished') return done();
        if (!batch.findLast((event) => event.kind === 'paused')?.paused) return;
        pauses.push(batch.findLast((event) => event.kind === 'inspection').readings);
        run.receive({ kind: 'steer', steering: order });
      });
    });
    const steering: Steering[] = [{ kind: 'watch', formulas: watches }, ...(order ? [order] : [])];
    run.receive({
      kind: 'start',
      request: { script: { name: 'in.a', text }, directory: scratchFolder(), threads, steering },
    });
  });
  expect(events.at(-1)).toEqual({ kind: 'finished', outcome: 'finished' });
  const rows = events.flatMap((event) => (event.kind === 'rows' ? [...event.values] : []));
  const readingsOf = (name: string) => pauses.map((readings) => readings.find((reading) => reading.name === name));
  return { rows, readingsOf };
}

const NOISY = melt(
  'variable dice equal random(0,1,4711)',
  'variable twice equal 2*v_dice',
  'variable energy equal pe+press',
  'thermo_style custom step temp pe press v_twice',
  'run 120',
  'run 80',
);

it.each([
  [1, { kind: 'step', steps: 1 }],
  [2, { kind: 'step', steps: 7 }],
  [1, { kind: 'next' }],
] as const)(
  'a run that is paused and inspected has the same rows, bit for bit (%i threads, %j)',
  async (threads, order) => {
    const inspected = await host(NOISY, threads, ['v_twice', 'normal(0,1,5)', 'etotal', 'no such'], order);
    expect(inspected.rows).toHaveLength(7 * 5);
    expect(inspected.rows).toEqual((await host(NOISY, threads)).rows);
    for (const name of ['energy', 'dice', 'v_twice', 'normal(0,1,5)']) {
      expect(inspected.readingsOf(name).at(-1).value).toBeTypeOf('number');
    }
  },
);

it('steps are counted across run commands', async () => {
  const { readingsOf } = await host(melt('run 10', 'run 15'), 1, [], { kind: 'step', steps: 4 });
  expect(readingsOf('step').map(({ value }) => value)).toEqual([4, 8, 12, 16, 20, 24]);
});
