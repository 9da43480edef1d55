/** `lampion history`: past runs, from a terminal. */
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { History } from '../history/history.ts';
import { homeFolder } from '../installation.ts';

import type { Run } from '../protocol/runs.ts';
import { ThermoTable } from '../protocol/thermo-table.ts';
import { tableText } from '../tables/writers.ts';
import { durationOf, formatCount, statusOf } from '../protocol/wording.ts';
import { reportingErrors, wholeNumber } from './reporting.ts';
import { aligned } from './tables.ts';

const USAGE = `Usage: lampion history list [--limit N] [--json]
       lampion history show RUN [--script | --log | --json]
       lampion history export RUN [--output FILE]
RUN is a number from the list, or "last".`;

const FLAG = { type: 'boolean' } as const;
const NO_RUNS = 'History has no runs yet. Make one with lampion run FILE.';

/** Such as `2026-03-01 14:05`, in the local time zone. */
const localTime = new Intl.DateTimeFormat('sv', { dateStyle: 'short', timeStyle: 'short' });

function fieldsOf(run: Run): Record<string, string> {
  return {
    Run: String(run.id),
    Started: localTime.format(run.startedAt),
    Status: statusOf(run),
    Time: durationOf(run),
    Rows: formatCount(run.rowCount),
    Script: run.path ?? run.name,
  };
}

const asJson = (value: unknown): string[] => [`${JSON.stringify(value, undefined, 2)}\n`];
const print = (pieces: Iterable<string>): Promise<void> => pipeline(pieces, process.stdout, { end: false });

function chosenRun(past: History, positionals: string[]): Run {
  if (positionals.length !== 1) throw new Error(`Name one run.\n${USAGE}`);
  const newest = past.list(1).at(0);
  if (!newest) throw new Error(NO_RUNS);
  return positionals[0] === 'last' ? newest : past.run(wholeNumber('The run', positionals[0], 1));
}

function list(past: History, args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { json: FLAG, limit: { type: 'string' } } });
  const runs = past.list(
    values.limit === undefined ? Number.MAX_SAFE_INTEGER : wholeNumber('--limit', values.limit, 1),
  );
  if (values.json) return print(asJson(runs));
  if (runs.length === 0) return print([`${NO_RUNS}\n`]);
  return print(aligned([Object.keys(fieldsOf(runs[0])), ...runs.map((run) => Object.values(fieldsOf(run)))]));
}

function* logOf(past: History, id: number): Generator<string> {
  for (const entry of past.allEntries(id)) if (entry.kind === 'log') yield entry.text;
}

function show(past: History, args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    options: { json: FLAG, script: FLAG, log: FLAG },
    allowPositionals: true,
  });
  if (Object.keys(values).length > 1) throw new Error('Choose one of --script, --log and --json.');
  const run = chosenRun(past, positionals);
  if (values.json) return print(asJson(run));
  if (values.script) return print([past.script(run.id)]);
  if (values.log) return print(logOf(past, run.id));
  const variables = Object.entries(run.variables).map(([name, list]) => ['Variable', `${name} = ${list.join(' ')}`]);
  const fields = Object.entries({
    ...fieldsOf(run),
    Folder: run.directory,
    'Back end': `${run.backend}, Lampion ${run.version}`,
  });
  return print(aligned([...fields, ...variables, ...(run.error ? [['Error', run.error.message]] : [])]));
}

function exportRows(past: History, args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    options: { output: { type: 'string', short: 'o' } },
    allowPositionals: true,
  });
  const { id, rowCount } = chosenRun(past, positionals);
  if (rowCount === 0) throw new Error(`Run ${id} has no thermo rows.`);
  const table = new ThermoTable();
  for (const entry of past.allEntries(id)) table.absorb(entry);
  return values.output === undefined
    ? print(tableText(table, 'csv'))
    : pipeline(tableText(table, 'csv'), createWriteStream(values.output));
}

const COMMANDS = new Map(Object.entries({ list, show, export: exportRows }));

export function history([name = 'list', ...args]: string[]): Promise<void> {
  return reportingErrors(async () => {
    const command = COMMANDS.get(name);
    if (!command) throw new Error(`lampion history has no command ${name}.\n${USAGE}`);
    const past = new History(homeFolder());
    try {
      if (past.notice) console.error(`WARNING: ${past.notice}`);
      await command(past, args);
    } catch (error) {
      past.noteFailure(error);
      throw error;
    } finally {
      past.close();
    }
  });
}
