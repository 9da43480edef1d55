import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { History } from '../../main/history/history.ts';
import type { RunEvent, RunUpdate } from '../../main/protocol/runs.ts';
import { describeProgress, formatDuration } from '../../main/protocol/wording.ts';
import { Batch } from '../../main/runs/batch.ts';
import { RunManager } from '../../main/runs/manager.ts';
import { Pace } from '../../main/runs/pace.ts';
import { Settings } from '../../main/workspace/settings.ts';
import { header, rows, scratchFolder } from './scratch.ts';

/** A manager over a back end that the test plays by hand. */
function managed(home = scratchFolder()) {
  const history = new History(home);
  onTestFinished(() => history.close());
  const updates: RunUpdate[] = [];
  const manager = new RunManager(history, new Settings(home), (update) => updates.push(update));
  const control = { stop: vi.fn(), kill: vi.fn(), answerShell: vi.fn() };
  let listener: (events: RunEvent[]) => void;
  const backend = { name: 'by hand', start: (_: unknown, report: typeof listener) => ((listener = report), control) };
  const { id } = manager.start(backend, { script: { name: 'in.a', text: '' }, directory: home });
  return {
    home,
    history,
    manager,
    control,
    id,
    last: () => updates.at(-1)?.run,
    report: (...events: RunEvent[]) => listener(events),
  };
}

describe('the run manager', () => {
  it('stops at the first request and kills at the second', () => {
    const { manager, control, id } = managed();
    manager.stop(id);
    expect([control.stop.mock.calls.length, control.kill.mock.calls.length]).toEqual([1, 0]);
    manager.stop(id);
    expect(control.kill).toHaveBeenCalledOnce();
  });

  it('counts rows across changes of columns', () => {
    const { report, history, id } = managed();
    report(header('Step', 'Temp'), rows(0, 1, 2, 3));
    report(rows(4, 5), header('Step', 'Temp', 'Press'), rows(1, 2, 3));
    expect(history.run(id).rowCount).toBe(4);
  });

  it('ends a run whose rows cannot be stored, and says why', () => {
    const { report, history, control, last } = managed();
    vi.spyOn(history, 'record').mockImplementation(() => {
      throw new Error('database or disk is full');
    });
    report(header('Step'), rows(0));
    expect(control.kill).toHaveBeenCalled();
    expect(last()).toMatchObject({
      status: 'failed',
      rowCount: 0,
      error: { message: expect.stringContaining('disk is full') },
    });
  });

  it('records what still runs as interrupted when Lampion ends', () => {
    const { manager, history, control, id } = managed();
    manager.close();
    expect(history.run(id).status).toBe('interrupted');
    expect(control.kill).toHaveBeenCalled();
  });

  it.each([true, false])('remembers leave to use shell, but no refusal (allowed: %s)', (allowed) => {
    const first = managed();
    first.report({ kind: 'shell' });
    expect(first.control.answerShell).not.toHaveBeenCalled();
    first.manager.answerShell(first.id, allowed);
    expect(first.control.answerShell).toHaveBeenCalledWith(allowed);

    const second = managed(first.home);
    second.report({ kind: 'shell' });
    expect(Boolean(second.last()?.activity?.asksForShell)).toBe(!allowed);
    expect(second.control.answerShell).toHaveBeenCalledTimes(Number(allowed));
  });
});

it('a batch keeps rows behind the header that they belong to', () => {
  const batch = new Batch();
  batch.row([1]);
  batch.row([2]);
  batch.add(header('Step', 'Temp'));
  batch.row([3, 4]);
  expect(batch.take()).toEqual([rows(1, 2), header('Step', 'Temp'), rows(3, 4)]);
  expect(batch.take()).toEqual([]);
});

it('the pace follows the last seconds, and starts afresh with each run command', () => {
  const pace = new Pace();
  const at = (step: number, time: number, firstStep = 0) =>
    pace.measure({ step, firstStep, lastStep: 1e6, atoms: 1 }, time);
  expect([at(0, 0), at(500, 1000)]).toEqual([undefined, 500]);
  expect([2, 3, 4, 5, 6].map((second) => at(400 + 100 * second, 1000 * second)).at(-1)).toBe(100);
  expect(at(2000, 7000, 2000)).toBeUndefined();
});

it('progress counts from the first step of the run command', () => {
  expect(
    describeProgress({ progress: { step: 1500, firstStep: 1000, lastStep: 3000, atoms: 1 }, stepsPerSecond: 20 }),
  ).toEqual({
    fraction: 0.25,
    phrases: ['Step 1,500 of 3,000', '20 steps/s', '1 min 15 s left'],
  });
  expect([0.04, 9.96, 59.6, 7199].map(formatDuration)).toEqual(['0.0 s', '10 s', '1 min 0 s', '2 h 0 min']);
});
