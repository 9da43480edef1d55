import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { OPEN_MPI_ALONE, switchesOf } from '../../main/runs/lammps/command-line.ts';
import { copyOfScript, textOf } from '../../main/runs/lammps/script-copy.ts';
import { Transcript } from '../../main/runs/lammps/transcript.ts';
import { melt } from '../e2e/scripts.ts';
import { scratch } from '../support/simulate.ts';

function inLammps(text: string) {
  const steps = copyOfScript({ name: 'in.a', text }, {}, true);
  const cwd = scratch({ 'in.a': textOf(steps) });
  const switches = switchesOf({ name: 'lammps', kind: 'lammps' });
  const output = execFileSync('lmp', ['-in', 'in.a', ...switches], { cwd, env: { ...process.env, ...OPEN_MPI_ALONE } });
  return { steps, cwd, output };
}

// A job's output arrives in pieces that end anywhere, and is read again from its start when the job is picked up.
test("where LAMMPS's output is cut changes neither the rows nor the log", () => {
  const text = melt(
    'thermo 5',
    'run 10',
    'echo both',
    '# Ångström',
    'thermo_style multi',
    'fix twice all nve',
    'run 10',
  );
  const { steps, cwd, output } = inLammps(text);
  const read = (cuts: number[]) => {
    const transcript = new Transcript(steps, cwd, true);
    const events = [...cuts, output.length].flatMap((end, i) => {
      transcript.push(output.subarray(cuts[i - 1] ?? 0, end));
      return transcript.take();
    });
    return {
      log: events.map((event) => event.text ?? '').join(''),
      values: events.flatMap((event) => [...(event.values ?? [])]),
    };
  };
  const whole = read([]);
  expect(whole.values).toHaveLength(3 * 6 + 3 * 13);
  expect(whole.log).toContain('\n# Ångström\n');
  expect(read([...output.keys()])).toEqual(whole);
  for (const cuts of fc.sample(fc.array(fc.nat(output.length)), { seed: 1, numRuns: 30 })) {
    expect(read(cuts.sort((a, b) => a - b))).toEqual(whole);
  }
});

test('the columns have the units of the commands that were executed', () => {
  const text = melt(
    'variable kind string msd',
    'if "1 > 0" then "compute a all ${kind}" else "compute a all vacf"',
    'variable b equal " c_a[4] "',
    'thermo_style custom step c_a[1] v_b',
    'run 0',
  );
  const { steps, cwd, output } = inLammps(text);
  const transcript = new Transcript(steps, cwd, true);
  transcript.push(output);
  expect(transcript.columns.map(({ unit }) => unit)).toEqual(['', 'σ²', 'σ²']);
});
