import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { ENDLESS, LAMMPS_TEMPERATURE, melt } from '../e2e/scripts.ts';
import { Hosted, undisturbed } from './hosting.ts';

const RESUME = { kind: 'resume' } as const;

async function pausedAt(steps: number, script = melt('run 100')) {
  const run = new Hosted();
  await run.start(script, [{ kind: 'step', steps }]);
  return run;
}

describe('in the middle of a run', () => {
  it('questions, restart files and mistyped commands change no bit of the rows', async () => {
    const run = await pausedAt(50);
    expect(await run.command('print "$(temp:%.8f)"')).toEqual({ kind: 'reply', output: `${LAMMPS_TEMPERATURE[50]}\n` });
    await run.steer({ kind: 'step', steps: 7 });
    for (const text of ['write_restart now.*', 'write_dump all xyz a.xyz', 'info groups', 'variable a equal 1'])
      expect((await run.command(text)).error).toBeUndefined();
    for (const [text, cause] of [
      ['prnit 1', 'prnit'],
      ['fix move all nve 3', '3'],
      ['velocity all scale', 'scale'],
      ['pair_coeff 1 1 one 1', 'one'],
      ['pair_style lj/cat 3', 'lj/cat'],
      ['thermo_style custom step tmep', 'tmep'],
      ['unfix nothing', 'nothing'],
      ['print "open', 'quote'],
      ['run 5', 'middle of a run'],
      ['if 1 then clear', 'middle of a run'],
    ])
      expect((await run.command(text)).error.message).toContain(cause);
    await run.steer(RESUME);
    expect(run.values).toEqual((await undisturbed(melt('run 100'))).values);
    expect(run.all('command').at(0)).toMatchObject({ step: 50, place: { lineText: 'run 100' } });

    const restarted = await undisturbed(`read_restart ${join(run.directory, 'now.57')}\nfix 1 all nve\nrun 100 upto\n`);
    expect(restarted.lastRow[1]).toBeCloseTo(LAMMPS_TEMPERATURE[100], 3);
  });

  it.each([
    [['velocity all scale 2']],
    [['unfix move', 'fix bath all nvt temp 1 2 0.5']],
    [['compute m all msd', 'thermo_style custom step c_m[4] pe']],
    [['region hole sphere 2 2 2 1', 'delete_atoms region hole']],
    [['pair_style morse 2.5', 'pair_coeff * * 1 4 1.1']],
    [['write_data a.data']],
  ])('%j acts as it would between two parts of the run', async (commands) => {
    const run = await pausedAt(30);
    for (const text of commands) expect((await run.command(text)).error).toBeUndefined();
    await run.steer(RESUME);
    const split = await undisturbed(melt('run 30 start 0 stop 100', ...commands, 'run 70 start 0 stop 100'));
    expect(run.lastRow).toEqual(split.lastRow);
    expect(run.lastRow[0]).toBe(100);
  });

  it('a change that leaves the system unfit keeps the run paused until it is mended', async () => {
    const run = await pausedAt(30);
    await run.command('pair_style morse 2.5');
    await run.steer(RESUME);
    expect(run.ending).toBeUndefined();
    expect(run.all('reply').at(-1).error.message).toMatch(/coeff/i);
    await run.command('pair_coeff * * 1 4 1.1');
    await run.steer(RESUME);
    expect([run.ending.outcome, run.lastRow[0]]).toEqual(['finished', 100]);
  });

  it('Stop ends a run that cannot go on', async () => {
    const run = await pausedAt(30, melt('run 100', 'print "never"'));
    await run.command('pair_style morse 2.5');
    await run.send({ kind: 'stop' });
    expect(run.ending.outcome).toBe('stopped');
    expect(JSON.stringify(run.all('log'))).not.toContain('never');
  });

  it('a minimisation takes questions and refuses changes', async () => {
    const run = await pausedAt(2, melt('displace_atoms all random 0.1 0.1 0.1 3', 'minimize 0 0 10 100'));
    expect((await run.command('print $(step)')).output).toBe('2\n');
    expect((await run.command('fix 2 all nve')).error.message).toContain('middle of a minimize');
  });
});

it('at a breakpoint a command acts as one in the script, and the script stays paused', async () => {
  const run = new Hosted();
  await run.start(melt('run 50'), [{ kind: 'breakpoints', breakpoints: [{ file: 'in.a', line: 13 }] }]);
  await run.command('run 20');
  expect(run.all('line').at(-1).place.lineText).toBe('run 50');
  await run.steer(RESUME);
  expect(run.values).toEqual((await undisturbed(melt('run 20', 'run 50'))).values);
});

describe('after the script', () => {
  it('a run is extended, and its files are complete each time', async () => {
    const script = melt('dump d all xyz 50 a.xyz', 'run 100');
    const run = await undisturbed(script, { keep: true });
    const frames = () => fs.readFileSync(join(run.directory, 'a.xyz'), 'utf8').match(/^256$/gm).length;
    expect(frames()).toBe(3);
    expect((await run.command('rnu 150')).error.hint).toContain('run');
    await run.command('run 150');
    expect(run.ending).toEqual({ kind: 'finished', outcome: 'finished', kept: true });
    expect(run.lastRow[1]).toBeCloseTo(LAMMPS_TEMPERATURE[250], 7);
    expect(frames()).toBe(6);
  });

  it('a restart file is written at once during an extension, which Stop then ends', async () => {
    const run = await undisturbed(melt('run 10'), { keep: true });
    const commands = [ENDLESS, 'write_restart now'].map((text) => ({ kind: 'command', text }) as const);
    void run.send({ kind: 'continue', steering: commands });
    await vi.waitUntil(() => fs.existsSync(join(run.directory, 'now')), 30_000);
    await run.send({ kind: 'stop' });
    expect(run.ending).toEqual({ kind: 'finished', outcome: 'stopped', kept: true });
  });

  it('the system of a script that failed can be saved, and the run stays failed', async () => {
    const run = new Hosted();
    await run.start(melt('run 10', 'write_data no/such/folder'), [], { keep: true });
    await run.command('write_data rescued');
    expect(fs.readFileSync(join(run.directory, 'rescued'), 'utf8')).toContain('256 atoms');
    expect(run.ending).toMatchObject({ outcome: 'failed', error: { place: { line: 14 } } });
  });

  it('quit does not silence later commands', async () => {
    const run = await undisturbed('quit\n', { keep: true });
    expect((await run.command('print here')).output).toBe('here\n');
  });
});
