/** What `lampion run` does for a sweep. */
import type { History } from '../history/history.ts';
import type { Run } from '../protocol/runs.ts';
import type { Overrides } from '../protocol/sweeps.ts';
import { counted, durationOf, statusOf } from '../protocol/wording.ts';
import { finalValuesTable } from './tables.ts';

/** From the values of `--sweep NAME=VALUES`. */
export function overridesOf(settings: readonly string[] = []): Overrides {
  return settings.map((setting) => {
    const cut = setting.indexOf('=');
    if (cut < 0) throw new Error(`--sweep takes NAME=VALUES, such as T=1,1.5,2 or T=1..2..0.25, not ${setting}.`);
    return [setting.slice(0, cut).trim(), setting.slice(cut + 1)];
  });
}

export function endingOf(run: Run): string {
  const label = run.sweep ? ` (${run.sweep.label})` : '';
  const cause = run.error ? ` ${run.error.message}` : '';
  return `Run ${run.id}${label}: ${statusOf(run)} after ${durationOf(run)}, ${counted(run.rowCount, 'row')}.${cause}`;
}

export function printSweep(history: History, runs: readonly Run[]): void {
  const folder = runs[0].sweep?.folder;
  if (folder === undefined) return;
  process.stdout.write(
    `\nFinal values. Each run's files are in ${folder}\n${finalValuesTable(history, runs).join('')}`,
  );
}
