/** What is looked up of a run without reading all of it. */
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { compareRuns, headingOf, type Comparison } from '../protocol/comparison.ts';
import type { FinalRow, InputFile } from '../protocol/history.ts';
import type { Run } from '../protocol/runs.ts';
import { addToTranscript, type Exchange } from '../protocol/transcript.ts';
import { statusOf } from '../protocol/wording.ts';
import { csvCell } from '../tables/writers.ts';
import { stateOf } from '../runs/input-files.ts';
import type { History } from './history.ts';

export function finalRowOf(history: History, id: number): FinalRow {
  const last = history.numbersOf(id, 'rows').at(-1);
  const start = history.numbersOf(id, 'header').findLast((number) => number < (last ?? 0));
  const [header, rows] = [start, last].map((number) => (number === undefined ? undefined : history.entry(id, number)));
  if (header?.kind !== 'header' || rows?.kind !== 'rows') return { columns: [], values: [] };
  return { columns: header.columns, values: [...rows.values.subarray(-header.columns.length)] };
}

export function comparisonOf(history: History, runs: readonly Run[]): Comparison {
  const finals = runs.map(({ id }) => finalRowOf(history, id));
  return compareRuns(runs, finals);
}

export function finalValuesCsv(history: History, runs: readonly Run[]): string {
  const { variables, columns, rows } = comparisonOf(history, runs);
  const asCell = (setting: string): string => (/^-?[\d.]+(e[-+]?\d+)?$/i.test(setting) ? setting : csvCell(setting));
  const lines = rows.map(({ run, settings, values }) => [
    run.id,
    csvCell(run.title ?? ''),
    statusOf(run),
    ...settings.map(asCell),
    ...values,
  ]);
  const heading = ['Run', 'Name', 'Status', ...variables, ...columns.map(headingOf)].map(csvCell);
  return [heading, ...lines].map((cells) => `${cells.join(',')}\n`).join('');
}

export function* logOf(history: History, id: number): Generator<string> {
  for (const number of history.numbersOf(id, 'log')) yield history.logText(id, number);
}

export function transcriptOf(history: History, id: number): Exchange[] {
  const entries = [...history.entriesOf(id, 'command'), ...history.entriesOf(id, 'reply')].sort(([a], [b]) => a - b);
  const transcript: Exchange[] = [];
  for (const [, entry] of entries) addToTranscript(transcript, entry);
  return transcript;
}

const isInSweep = ({ sweep }: Run, path: string): boolean => sweep !== undefined && path.startsWith(sweep.folder + sep);

/** A file by its path from the run's or the script's folder, if it is in or beside that. */
export function nameWithin(run: Run, path: string): string {
  const name = relative(run.sweep && !isInSweep(run, path) ? run.sweep.source : run.directory, path);
  return isAbsolute(name) || name.startsWith(`..${sep}..${sep}`) ? path : name;
}

/** The files that a run has read, each compared with what a new run would read. For a sweep that is not its own copy. */
export function inputsOf(history: History, id: number): InputFile[] {
  const run = history.run(id);
  return history.entriesOf(id, 'input').map(([, { kind, ...input }]) => {
    const name = nameWithin(run, input.path);
    const original = run.sweep ? resolve(run.sweep.source, relative(run.directory, input.path)) : input.path;
    return { ...input, name, now: stateOf(isInSweep(run, input.path) ? original : input.path, input) };
  });
}
