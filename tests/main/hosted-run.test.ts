import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Steering } from '../../main/protocol/steering.ts';
import { melt } from '../e2e/scripts.ts';
import { Hosted, undisturbed } from './hosting.ts';
import { scratchFolder } from './scratch.ts';

const ONE_STEP = { kind: 'step', steps: 1 } as const;

/** Runs a script to its end, answering each pause with `order`. Gives the values that each name had at the pauses. */
async function inspected(text: string, order: Steering, watches: string[] = [], threads = 1) {
  const run = new Hosted();
  const pauses = [];
  await run.start(text, [{ kind: 'watch', formulas: watches }, order], { threads });
  for (; !run.ending; await run.steer(order)) pauses.push(run.all('inspection').at(-1).readings);
  expect(run.ending).toEqual({ kind: 'finished', outcome: 'finished' });
  const courseOf = (name: string) => pauses.map((readings) => readings.find((reading) => reading.name === name)?.value);
  return { run, courseOf };
}

const NOISY = melt(
  'variable dice equal random(0,1,4711)',
  'variable twice equal 2*v_dice',
  'variable energy equal pe+press',
  'thermo_style custom step temp pe press v_twice',
  'run 120',
  'run 80',
);

describe('a run that is paused and inspected has the same rows, bit for bit', () => {
  it.each([
    [1, ONE_STEP],
    [2, { kind: 'step', steps: 7 }],
    [1, { kind: 'next' }],
  ] as const)('with random numbers (%i threads, %j)', async (threads, order) => {
    // A second thread joins only a system of some size.
    const script = threads > 1 ? NOISY.replace('0 4 0 4 0 4', '0 8 0 8 0 8') : NOISY;
    const { run, courseOf } = await inspected(
      script,
      order,
      ['v_twice', 'normal(0,1,5)', 'etotal', 'no such'],
      threads,
    );
    expect(run.values).toHaveLength(7 * 5);
    expect(run.values).toEqual((await undisturbed(script, { threads })).values);
    for (const name of ['energy', 'dice', 'v_twice', 'normal(0,1,5)'])
      expect(courseOf(name).at(-1)).toBeTypeOf('number');
  });

  it('with next(), which shows the value in hand and stays there', async () => {
    const list = join(scratchFolder(), 'list');
    fs.writeFileSync(list, '11\n22\n33\n44\n');
    const script = melt(
      `variable f file ${list}`,
      'variable n equal next(f)',
      'thermo_style custom step v_n',
      'run 100',
    );
    const { run, courseOf } = await inspected(script, { kind: 'step', steps: 20 });
    expect(courseOf('n')).toEqual([22, 22, 33, 33]);
    expect(run.values).toEqual([0, 11, 50, 22, 100, 33]);
  });

  const perAtom = (style: string, column = '') => [`compute a all ${style}`, `compute c all reduce sum c_a${column}`];
  const thermostat = (style: string, fix: string) => [
    `compute c all ${style}`,
    'unfix move',
    fix,
    'fix_modify t temp c',
  ];
  const NPT = 'fix t all npt temp 1 1 0.5 aniso 1 1 5';
  const LANGEVIN = 'fix t all langevin 1 1 0.5 7\nfix move all nve';
  const CHUNKS = 'compute k all chunk/atom bin/1d x lower 0.25 units reduced';

  it.each([
    ['c_c[4]', true, ['compute c all msd']],
    ['c_c[4]', false, ['compute c all msd average yes']],
    ['c_c[4]', true, ['compute c all vacf']],
    ['c_c[20][2]', true, ['compute c all rdf 40']],
    ['c_c', true, ['compute c all pair lj/cut']],
    ['c_c', true, ['compute c all group/group all']],
    ['c_c', true, perAtom('centro/atom fcc')],
    ['c_c', true, perAtom('cna/atom 1.43')],
    ['c_c', true, perAtom('coord/atom cutoff 1.5')],
    ['c_c', true, perAtom('orientorder/atom', '[1]')],
    ['c_c', true, perAtom('displace/atom', '[4]')],
    ['c_c', true, perAtom('stress/atom NULL', '[1]')],
    ['c_c', true, perAtom('pe/atom')],
    ['c_c', true, thermostat('temp/com', NPT)],
    ['c_c', true, thermostat('temp/profile 1 1 1 x 3', NPT)],
    ['c_c', true, thermostat('temp/profile 1 1 1 x 3', LANGEVIN)],
    ['c_c', true, thermostat('temp/com', 'fix t all temp/berendsen 1 1 0.5\nfix move all nve')],
    ['c_c[1][1]', false, [CHUNKS, 'compute c all msd/chunk k']],
  ])('with %s (shown: %s) of %j', async (reference, shown, commands) => {
    const script = melt(...commands, `thermo_style custom step temp press ${reference}`, 'thermo 6', 'run 12');
    const { run, courseOf } = await inspected(script, ONE_STEP, [reference]);
    expect(run.values).toEqual((await undisturbed(script)).values);
    expect(courseOf(reference).at(-1)).toBeTypeOf(shown ? 'number' : 'undefined');
  });
});

it('steps are counted across run commands', async () => {
  const { courseOf } = await inspected(melt('run 10', 'run 15'), { kind: 'step', steps: 4 });
  expect(courseOf('step')).toEqual([4, 8, 12, 16, 20, 24]);
});

it('computes keep their values after the run', async () => {
  const run = await undisturbed(melt('run 10'));
  expect(run.reading('thermo_temp').value).toBe(run.lastRow[1]);
});

it('Run to Here pauses once, also in a loop', async () => {
  const run = new Hosted();
  const place = { file: 'in.a', line: 3 };
  await run.start('variable i loop 3\nlabel top\nprint $i\nnext i\njump SELF top\n', [{ kind: 'until', place }]);
  expect(run.all('line').at(-1).place.lineText).toBe('print $i');
  await run.steer({ kind: 'resume' });
  expect(run.ending.outcome).toBe('finished');
});
