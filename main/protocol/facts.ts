import type { Run } from './runs.ts';
import { describeManner, durationOf, formatCount, statusOf } from './wording.ts';

/** Such as `2026-03-01 14:05`, in the local time zone. */
export const localTime = new Intl.DateTimeFormat('sv', { dateStyle: 'short', timeStyle: 'short' });

/** What the window, the terminal and the report say of a run, as names and values. */
export function factsOf(run: Run): [string, string][] {
  const { sweep, variables, error } = run;
  const facts: [string, string | undefined][] = [
    ['Status', statusOf(run)],
    ['Error', error?.message],
    ['Started', localTime.format(run.startedAt)],
    ['Time', durationOf(run)],
    ['Rows', formatCount(run.rowCount)],
    ['Script', run.path ?? run.name],
    ['Folder', run.directory],
    ['Back end', [run.backend, run.program, `Lampion ${run.version}`].filter(Boolean).join(', ')],
    ['Options', describeManner(run.manner)],
    ['Sweep', sweep && `Run ${sweep.index + 1} of ${sweep.count}`],
    ...Object.entries(variables).map(([name, values]): [string, string] => [
      'Variable',
      `${name} = ${values.join(' ')}`,
    ]),
  ];
  return facts.filter((fact): fact is [string, string] => fact[1] !== undefined);
}
