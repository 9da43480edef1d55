import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { VERSION } from '../../engine/version.ts';
import type { Diagnostic } from '../../language/errors.ts';
import { canWait, sizeOf } from '../protocol/log-text.ts';
import type { Entry, Run, RunUpdate } from '../protocol/runs.ts';
import { bytesToDoubles, doublesToBytes } from '../protocol/wire.ts';
import type { RunRequest } from '../runs/backend.ts';
import { Presence } from './presence.ts';
import { openDatabase } from './schema.ts';
import type { Database } from './sqlite.ts';

/** A read stops at the entry that takes it past this many bytes. */
const PAGE_BYTES = 2 ** 21;

const SELECT_RUNS = `SELECT id, name, path, directory, backend, version, variables, status,
  started_at AS startedAt, updated_at AS updatedAt, row_count AS rowCount, entry_count AS entryCount, error FROM runs`;

type RunRow = Omit<Run, 'path' | 'variables' | 'error'> & {
  path: string | null;
  variables: string;
  error: string | null;
};

interface EntryRow {
  kind: Entry['kind'];
  data: Buffer;
}

function toRun({ path, variables, error, ...rest }: RunRow): Run {
  return {
    ...rest,
    path: path ?? undefined,
    variables: JSON.parse(variables) as Run['variables'],
    error: error === null ? undefined : (JSON.parse(error) as Diagnostic),
  };
}

/** Rows are little-endian doubles, 8 bytes a value; the log is UTF-8; every other entry is JSON. */
function toBytes(entry: Entry): Uint8Array {
  if (entry.kind === 'rows') return doublesToBytes(entry.values);
  return Buffer.from(entry.kind === 'log' ? entry.text : JSON.stringify(entry));
}

function summaryOf(entry: Entry): Uint8Array | null {
  return entry.kind === 'log' && canWait(entry.text) ? toBytes({ kind: 'unread', ...sizeOf(entry.text) }) : null;
}

function toEntry({ kind, data }: EntryRow): Entry {
  if (kind === 'rows') return { kind, values: bytesToDoubles(data) };
  return kind === 'log' ? { kind, text: data.toString() } : (JSON.parse(data.toString()) as Entry);
}

/** Every run's script, entries, status and timing. Several instances may share one history. */
export class History {
  readonly notice?: string;
  private readonly database: Database;
  private readonly presence: Presence;

  constructor(home: string) {
    mkdirSync(home, { recursive: true, mode: 0o700 });
    ({ database: this.database, notice: this.notice } = openDatabase(join(home, 'history.sqlite')));
    this.presence = new Presence(join(home, 'instances'));
    this.markInterrupted();
  }

  create({ script: { name, path, text }, directory, variables = {} }: RunRequest, backend: string): Run {
    this.presence.announce();
    const insert = this.database.transaction(() => {
      const now = Date.now();
      const { lastInsertRowid: id } = this.database
        .prepare(
          `INSERT INTO runs (name, path, directory, backend, version, variables, owner, status, started_at, updated_at)
           VALUES (?, ?, ?, ?, ?, ?, ?, 'running', ?, ?)`,
        )
        .run(name, path ?? null, directory, backend, VERSION, JSON.stringify(variables), this.presence.id, now, now);
      this.database.prepare('INSERT INTO scripts VALUES (?, ?)').run(id, text);
      return Number(id);
    });
    return this.run(insert.immediate());
  }

  /** Appends the entries and stores the run's new state: both, or neither. */
  record({ run, from, entries }: RunUpdate): void {
    const write = this.database.transaction(() => {
      const insert = this.database.prepare('INSERT INTO entries VALUES (?, ?, ?, ?, ?)');
      entries.forEach((entry, i) => insert.run(run.id, from + i, entry.kind, summaryOf(entry), toBytes(entry)));
      const error = run.error ? JSON.stringify(run.error) : null;
      this.database
        .prepare('UPDATE runs SET status = ?, updated_at = ?, row_count = ?, entry_count = ?, error = ? WHERE id = ?')
        .run(run.status, run.updatedAt, run.rowCount, run.entryCount, error, run.id);
    });
    write.immediate();
  }

  /** With its script and entries. */
  delete(id: number): void {
    if (this.run(id).status === 'running') throw new Error(`Run ${id} is still going. Stop it first.`);
    this.database.prepare('DELETE FROM runs WHERE id = ?').run(id);
  }

  /** The newest first. */
  list(limit: number): Run[] {
    this.markInterrupted();
    return this.database.prepare<[number], RunRow>(`${SELECT_RUNS} ORDER BY id DESC LIMIT ?`).all(limit).map(toRun);
  }

  run(id: number): Run {
    return toRun(this.rowOf<RunRow>(`${SELECT_RUNS} WHERE id = ?`, id));
  }

  script(id: number): string {
    return this.rowOf<{ text: string }>('SELECT text FROM scripts WHERE run_id = ?', id).text;
  }

  /** One page of entries, from number `from` on. Bulky pieces of the log are left `unread`. */
  entries(id: number, from: number): Entry[] {
    const select = this.database.prepare<[number, number], EntryRow>(
      `SELECT iif(summary IS NULL, kind, 'unread') AS kind, coalesce(summary, data) AS data
       FROM entries WHERE run_id = ? AND number >= ? ORDER BY number`,
    );
    const entries: Entry[] = [];
    let bytes = 0;
    for (const row of select.iterate(id, from)) {
      entries.push(toEntry(row));
      bytes += row.data.length;
      if (bytes >= PAGE_BYTES) break;
    }
    return entries;
  }

  entry(id: number, number: number): Entry {
    return toEntry(this.rowOf<EntryRow>('SELECT kind, data FROM entries WHERE run_id = ? AND number = ?', id, number));
  }

  logText(id: number, entry: number): string {
    const query = "SELECT data FROM entries WHERE run_id = ? AND number = ? AND kind = 'log'";
    return this.rowOf<EntryRow>(query, id, entry).data.toString();
  }

  /** Every entry, in full. */
  *allEntries(id: number): Generator<Entry> {
    for (let from = 0, page; (page = this.entries(id, from)).length > 0; from += page.length) {
      for (const [i, entry] of page.entries()) {
        yield entry.kind === 'unread' ? { kind: 'log', text: this.logText(id, from + i) } : entry;
      }
    }
  }

  close(): void {
    this.database.close();
    this.presence.close();
  }

  private rowOf<Row>(query: string, id: number, ...more: number[]): Row {
    const row = this.database.prepare<number[], Row>(query).get(id, ...more);
    if (!row) throw new Error(`History has no run ${id}.`);
    return row;
  }

  private markInterrupted(): void {
    const owners = this.database.prepare<[], string>("SELECT DISTINCT owner FROM runs WHERE status = 'running'");
    const mark = this.database.prepare("UPDATE runs SET status = 'interrupted' WHERE status = 'running' AND owner = ?");
    for (const owner of owners.pluck().all()) if (!this.presence.isAlive(owner)) mark.run(owner);
  }
}
