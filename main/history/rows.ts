/** Runs and their entries as the database holds them. */
import type { Diagnostic } from '../../language/errors.ts';
import { canWait, sizeOf } from '../protocol/log-text.ts';
import type { Entry, Run } from '../protocol/runs.ts';
import { bytesToDoubles, doublesToBytes } from '../protocol/wire.ts';

/** A read stops at the entry that takes it past this many bytes. */
const PAGE_BYTES = 2 ** 21;

export const SELECT_RUNS = `SELECT id, name, path, directory, backend, version, variables, status,
  started_at AS startedAt, updated_at AS updatedAt, row_count AS rowCount, entry_count AS entryCount, error,
  title, notes, pinned, sweep, idle, program, manner FROM runs`;

export type RunRow = Omit<
  Run,
  'path' | 'variables' | 'error' | 'title' | 'notes' | 'pinned' | 'sweep' | 'program' | 'manner'
> & {
  title: string | null;
  notes: string | null;
  pinned: number;
  sweep: string | null;
  manner: string | null;
  program: string | null;
  path: string | null;
  variables: string;
  error: string | null;
};

export interface EntryRow {
  kind: Entry['kind'];
  data: Buffer;
}

export function toRun({ path, variables, error, title, notes, pinned, sweep, program, manner, ...rest }: RunRow): Run {
  return {
    ...rest,
    path: path ?? undefined,
    title: title ?? undefined,
    notes: notes ?? undefined,
    program: program ?? undefined,
    pinned: pinned === 1,
    sweep: sweep === null ? undefined : (JSON.parse(sweep) as Run['sweep']),
    manner: manner === null ? undefined : (JSON.parse(manner) as Run['manner']),
    variables: JSON.parse(variables) as Run['variables'],
    error: error === null ? undefined : (JSON.parse(error) as Diagnostic),
  };
}

/** Rows are little-endian doubles, 8 bytes a value; the log is UTF-8; every other entry is JSON. */
export function toBytes(entry: Entry): Uint8Array {
  if (entry.kind === 'rows') return doublesToBytes(entry.values);
  return Buffer.from(entry.kind === 'log' ? entry.text : JSON.stringify(entry));
}

export function summaryOf(entry: Entry): Uint8Array | null {
  return entry.kind === 'log' && canWait(entry.text) ? toBytes({ kind: 'unread', ...sizeOf(entry.text) }) : null;
}

export function toEntry({ kind, data }: EntryRow): Entry {
  if (kind === 'withheld') return { kind };
  if (kind === 'rows') return { kind, values: bytesToDoubles(data) };
  return kind === 'log' ? { kind, text: data.toString() } : (JSON.parse(data.toString()) as Entry);
}

export function pageOf<Row extends EntryRow>(rows: Iterable<Row>): Row[] {
  const page: Row[] = [];
  let bytes = 0;
  for (const row of rows) {
    page.push(row);
    bytes += row.data.length;
    if (bytes >= PAGE_BYTES) break;
  }
  return page;
}
