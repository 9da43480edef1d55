/** The commands of `lampion history` that change nothing in it. */
import { createWriteStream, statSync } from 'node:fs';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { thermoTableOf } from '../../charts/run-tables.ts';
import { differencesOf } from '../../history/differences.ts';
import type { History } from '../../history/history.ts';
import { finalValuesCsv, inputsOf, logOf, transcriptOf } from '../../history/summaries.ts';
import { DATA_FORMATS } from '../../protocol/charts/formats.ts';
import { factsOf, localTime } from '../../protocol/facts.ts';
import type { Run } from '../../protocol/runs.ts';
import { durationOf, formatCount, statusOf } from '../../protocol/wording.ts';
import { tableText } from '../../tables/writers.ts';
import { replaceFile } from '../../workspace/replace-file.ts';
import { wholeNumber } from '../reporting.ts';
import { aligned, finalValuesTable } from '../tables.ts';
import { chosenRun, chosenRuns, FLAG, NO_RUNS, OUTPUT, print, USAGE } from './choosing.ts';

const FORMATS = [...DATA_FORMATS, 'zip'] as const;

const asJson = (value: unknown): string[] => [`${JSON.stringify(value, undefined, 2)}\n`];

function cellsOf(run: Run): string[] {
  const name = [run.title ?? run.sweep?.label, run.pinned && '(pinned)'].filter(Boolean).join(' ');
  const { id, startedAt, rowCount } = run;
  return [
    String(id),
    localTime.format(startedAt),
    statusOf(run),
    durationOf(run),
    formatCount(rowCount),
    run.path ?? run.name,
    name,
  ];
}

export function list(past: History, args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    options: { json: FLAG, limit: { type: 'string' } },
    allowPositionals: true,
  });
  const limit = values.limit === undefined ? Number.MAX_SAFE_INTEGER : wholeNumber('--limit', values.limit, 1);
  const runs = past.list(limit, positionals.map((word) => `"${word}"`).join(' '));
  if (values.json) return print(asJson(runs));
  if (runs.length === 0) return print([`${positionals.length > 0 ? 'No run has all these words.' : NO_RUNS}\n`]);
  return print(aligned([['Run', 'Started', 'Status', 'Time', 'Rows', 'Script', 'Name'], ...runs.map(cellsOf)]));
}

export function show(past: History, args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    options: { json: FLAG, script: FLAG, log: FLAG },
    allowPositionals: true,
  });
  if (Object.keys(values).length > 1) throw new Error('Choose one of --script, --log and --json.');
  const run = chosenRun(past, positionals);
  if (values.script) return print([past.script(run.id)]);
  if (values.log) return print(logOf(past, run.id));
  const [inputs, transcript] = [inputsOf(past, run.id), transcriptOf(past, run.id)];
  if (values.json) return print(asJson({ ...run, inputs, transcript }));
  return print(
    aligned([
      ['Run', `${run.id}${run.pinned ? ' (pinned)' : ''}`],
      ...(run.title ? [['Name', run.title]] : []),
      ...factsOf(run),
      ...inputs.map(({ name, sha256, now }) => ['Input', `${sha256}  ${name}${now === 'same' ? '' : ` (now ${now})`}`]),
      ...transcript.flatMap(({ command, reply }) =>
        command ? [['Console', command.text + (reply?.error ? '  (failed)' : '')]] : [],
      ),
      ...(run.notes?.split('\n') ?? []).map((line, i) => [i === 0 ? 'Notes' : '', line]),
    ]),
  );
}

function rowsOf(past: History, { id, rowCount }: Run, format: (typeof DATA_FORMATS)[number]): Iterable<string> {
  if (rowCount === 0) throw new Error(`Run ${id} has no thermo rows.`);
  return tableText(thermoTableOf(past, id), format);
}

export async function exportRun(past: History, args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    options: { output: OUTPUT, format: { type: 'string' } },
    allowPositionals: true,
  });
  const { output } = values;
  const named = (word: string): (typeof FORMATS)[number] | undefined =>
    FORMATS.find((known) => known === word.toLowerCase());
  const format = values.format === undefined ? (named(extname(output ?? '').slice(1)) ?? 'csv') : named(values.format);
  if (!format) throw new Error(`There is no format ${values.format}. Choose from: ${FORMATS.join(', ')}.`);
  const run = chosenRun(past, positionals);
  const pieces =
    format === 'zip'
      ? (await import('../../history/archive/archive.ts')).archiveOf(past, run.id)
      : rowsOf(past, run, format);
  if (output === undefined) {
    if (format === 'zip' && process.stdout.isTTY) throw new Error('Name the zip with --output FILE.');
    return print(pieces);
  }
  // A pipe or a device, such as /dev/null, is written to and never replaced.
  if (statSync(output, { throwIfNoEntry: false })?.isFile() === false)
    await pipeline(pieces, createWriteStream(output));
  else replaceFile(output, pieces);
}

/** One run of a sweep stands for all of it. */
export function compare(past: History, args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: { csv: FLAG }, allowPositionals: true });
  const named = chosenRuns(past, positionals);
  const runs = named.length === 1 ? past.sweepOf(named[0].id) : named;
  return print(values.csv ? [finalValuesCsv(past, runs)] : finalValuesTable(past, runs));
}

export function diff(past: History, args: string[]): Promise<void> {
  if (args.length !== 2) throw new Error(`Name two runs.\n${USAGE}`);
  const [from, to] = chosenRuns(past, args).map(({ id }) => id);
  const { remarks, files } = differencesOf(past, from, to);
  const patches = files.flatMap(({ name, lines }) => [`--- ${name}\trun ${from}`, `+++ ${name}\trun ${to}`, ...lines]);
  return print([...remarks, ...patches].map((line) => `${line}\n`));
}
