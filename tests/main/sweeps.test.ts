import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { History } from '../../main/history/history.ts';
import { inputsOf } from '../../main/history/summaries.ts';
import { sweepPoints } from '../../main/protocol/sweeps.ts';
import type { Backend, SweepMember } from '../../main/runs/backend.ts';
import { launch } from '../../main/runs/launch.ts';
import { RunManager } from '../../main/runs/manager.ts';
import { undisturbed } from './hosting.ts';
import { scratchFolder } from './scratch.ts';

describe('typed values', () => {
  it.each([
    ['1.5', [['1.5']]],
    ['1, 1.50,2', [['1'], ['1.50'], ['2']]],
    ['1 2 3', [['1', '2', '3']]],
    ['a b, c', [['a', 'b'], ['c']]],
    [`"a, b", '1..3', ""`, [['a, b'], ['1..3'], ['']]],
    ["it's", [["it's"]]],
    ['../data/a.lmp, C:\\b', [['../data/a.lmp'], ['C:\\b']]],
    ['1..3, 10', [['1'], ['2'], ['3'], ['10']]],
    ['3:1', [['3'], ['2'], ['1']]],
    ['0.1..0.3 step 0.1', [['0.1'], ['0.2'], ['0.3']]],
    ['\u22120.3 .. 0.1 .. 0.1', [['-0.3'], ['-0.2'], ['-0.1'], ['0'], ['0.1']]],
    ['0:1:0.4', [['0'], ['0.4'], ['0.8']]],
    ['1e-3..3e-3..1e-3', [['0.001'], ['0.002'], ['0.003']]],
  ])('%s', (text, values) => {
    expect(sweepPoints([['x', text]]).map(({ variables }) => variables.x)).toEqual(values);
  });

  it.each([
    ['x', '1,,2', 'missing'],
    ['x', '"open', 'not closed'],
    ['x', '1..', 'write a range'],
    ['x', '1..2 step -1', 'never leads'],
    ['x', '0.1..0.5', 'smaller step'],
    ['x', '1..1e9', 'more than 1000'],
    ['a b', '1', 'cannot name'],
  ])('%s = %s is refused', (name, text, cause) => {
    expect(() => sweepPoints([[name, text]])).toThrow(cause);
  });

  it('several lists give every combination, labelled by what varies', () => {
    const points = sweepPoints(Object.entries({ T: '1,2', fixed: '0', seed: '7..8' }));
    expect(points.map(({ label }) => label)).toEqual(['T=1, seed=7', 'T=1, seed=8', 'T=2, seed=7', 'T=2, seed=8']);
    expect(points[3].variables).toEqual({ T: ['2'], fixed: ['0'], seed: ['8'] });
    expect(() => sweepPoints(Object.entries({ a: '1..40', b: '1..40' }))).toThrow('more than 1000 runs');
  });
});

/** Launches a script in `work/` of a tree of files, on a back end that the test plays by hand. */
async function launched(text: string, values: string, files: Record<string, string> = {}, more: Partial<Backend> = {}) {
  const root = scratchFolder();
  for (const [name, content] of Object.entries({ ...files, 'work/in.a': 'stale' })) {
    fs.mkdirSync(dirname(join(root, name)), { recursive: true });
    fs.writeFileSync(join(root, name), content);
  }
  const history = new History(join(root, 'home'));
  onTestFinished(() => history.close());
  const manager = new RunManager(history, { trusts: () => false, trust() {} }, () => {});
  const started: SweepMember[] = [];
  const control = { stop: vi.fn(), kill: vi.fn(), answerShell: vi.fn() };
  const backend: Backend = {
    name: 'by hand',
    start: (request, report) => (started.push({ request, report }), control),
    ...more,
  };
  const script = { name: 'in.a', path: join(root, 'work/in.a'), text };
  await launch(manager, backend, { script, directory: join(root, 'work') }, [['x', values]]);
  const states = () => manager.list(9).map(({ status, activity }) => (activity?.queued ? 'queued' : status));
  return { root, history, manager, started, states };
}

describe('a sweep', () => {
  it('runs one at a time, goes on after a failure, and passes over what was stopped', async () => {
    const { manager, started, states } = await launched('', '1..3');
    expect(states()).toEqual(['queued', 'queued', 'running']);
    manager.stop(2);
    await Promise.resolve();
    started[0].report([{ kind: 'finished', outcome: 'failed' }]);
    expect(states()).toEqual(['running', 'stopped', 'failed']);
    expect(started.map(({ request }) => request.variables.x)).toEqual([['1'], ['3']]);
  });

  it('starts nothing more once Lampion is closing', async () => {
    const { manager, started, states } = await launched('', '1..3');
    manager.close();
    started[0].report([{ kind: 'finished', outcome: 'stopped' }]);
    expect([started.length, ...states()]).toEqual([1, 'interrupted', 'interrupted', 'interrupted']);
  });

  it('goes whole to a back end that takes it, with its files under the same names', async () => {
    const startSweep = vi.fn((members: SweepMember[]) => members.map(() => ({}) as never));
    const files = {
      'shared/common.inc': 'include part.${x}',
      'work/part.1': '# one',
      'work/part.2': '# two',
      'work/out/old': '',
    };
    const script = 'include ../shared/common.inc\nprint a file out/a\nif 0 then "jump in.a"\n';
    const { history } = await launched(script, '1, 2', files, { startSweep });
    const { directory } = startSweep.mock.calls[0][0][1].request;
    const read = (name: string) => fs.readFileSync(join(directory, name), 'utf8');
    expect(['../shared/common.inc', 'part.2'].map(read)).toEqual(['include part.${x}', '# two']);
    expect(fs.readdirSync(join(directory, 'out'))).toEqual([]);
    expect(fs.existsSync(join(directory, 'part.1'))).toBe(false);
    expect(inputsOf(history, 2).map(({ name }) => name)).toEqual([join('..', 'shared', 'common.inc'), 'part.2']);
  });

  it('keeps each run inside its folder, whatever the values', async () => {
    const { history, root } = await launched('', '../../a, ../../a, "a/b:c"');
    const folders = history.list(9).map(({ directory }) => directory);
    expect(new Set(folders).size).toBe(3);
    expect(folders.map(dirname)).toEqual(Array(3).fill(join(root, 'work', 'a-sweep-1')));
  });

  it('in our engine finds files whose names only the run knows, and changes none of the originals', async () => {
    const files = { 'work/7': 'variable got string seven', 'work/out/kept': 'old' };
    const script = 'include $(round(random(7,7.1,1)))\nprint ${got} append out/kept\n';
    const { started, root } = await launched(script, '1, 2', files, { isOurEngine: true });
    const { directory, sweep } = started[0].request;
    const run = await undisturbed(script, { directory, sweep });
    expect([directory, join(root, 'work')].map((folder) => fs.readFileSync(join(folder, 'out/kept'), 'utf8'))).toEqual([
      'seven\n',
      'old',
    ]);
    expect(run.all('input').map(({ path }) => path)).toEqual([join(root, 'work/7')]);
  });
});
