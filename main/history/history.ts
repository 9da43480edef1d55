import { join } from 'node:path';
import { VERSION } from '../../engine/version.ts';
import type { Remarks } from '../protocol/history.ts';
import { isPicture } from '../protocol/pictures.ts';
import type { Entry, Run, RunUpdate } from '../protocol/runs.ts';
import type { RunRequest } from '../runs/backend.ts';
import { Copies } from './copies.ts';
import { suspect } from './damage.ts';
import { Jobs } from './jobs.ts';
import { openDatabase } from './open.ts';
import { LastFrames } from './last-frames.ts';
import { Presence } from './presence.ts';
import { pageOf, SELECT_RUNS, summaryOf, toBytes, toEntry, toRun, type EntryRow, type RunRow } from './rows.ts';
import { searchCondition } from './search.ts';
import type { Database } from './sqlite.ts';

/** Every run's script, entries, status and timing. Several instances may share one history. */
export class History {
  readonly notice?: string;
  readonly copies: Copies;
  readonly frames: LastFrames;
  readonly jobs: Jobs;
  private readonly database: Database;
  private readonly presence: Presence;
  /** The ends of runs that a full disk has kept out of the database so far. */
  private readonly unstored = new Map<number, RunUpdate>();

  constructor(home: string) {
    ({ database: this.database, notice: this.notice } = openDatabase(join(home, 'history.sqlite')));
    this.copies = new Copies(this.database);
    this.frames = new LastFrames(this.database);
    this.presence = new Presence(join(home, 'instances'));
    this.jobs = new Jobs(this.database, this.presence);
    this.markInterrupted();
  }

  create(request: RunRequest, backend: string): Run {
    const { script, directory, variables = {}, sweep, threads, ranks, dry } = request;
    const manner = threads || ranks || dry ? { threads, ranks, dry: dry || undefined } : undefined;
    const json = (value?: object): string | null => (value ? JSON.stringify(value) : null);
    if (!this.database.memory) this.presence.announce();
    const insert = this.database.transaction(() => {
      const { lastInsertRowid: id } = this.database
        .prepare(
          `INSERT INTO runs (name, path, directory, backend, version, variables, sweep, manner, owner, status, started_at, updated_at)
           VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, 'running', :now, :now)`,
        )
        .run(
          [script.name, script.path ?? null, directory, backend, VERSION],
          [variables, sweep, manner].map(json),
          this.presence.id,
          { now: Date.now() },
        );
      this.database.prepare('INSERT INTO scripts VALUES (?, ?)').run(id, script.text);
      return Number(id);
    });
    return this.run(insert.immediate());
  }

  /** Makes a run that has ended a running one again. */
  reopen(id: number): Run {
    this.database
      .prepare(
        "UPDATE runs SET status = 'running', error = NULL, idle = idle + :now - updated_at, updated_at = :now WHERE id = :id",
      )
      .run({ id, now: Date.now() });
    return this.run(id);
  }

  remark(id: number, { title, notes, pinned }: Remarks): Run {
    const changes = {
      title: title?.replace(/\s+/g, ' ').trim(),
      notes,
      pinned: pinned === undefined ? pinned : Number(pinned),
    };
    for (const [column, value] of Object.entries(changes)) {
      if (value !== undefined)
        this.database.prepare(`UPDATE runs SET ${column} = nullif(?, '') WHERE id = ?`).run(value, id);
    }
    if (pinned === false) this.copies.evict();
    return this.run(id);
  }

  /** Appends the entries and stores the run's new state: both, or neither. For `contents`, see `Copies.keep`. */
  record({ run, from, entries }: RunUpdate, contents?: ReadonlyMap<number, Uint8Array>): void {
    const write = this.database.transaction(() => {
      const insert = this.database.prepare('INSERT INTO entries VALUES (?, ?, ?, ?, ?)');
      entries.forEach((entry, i) => insert.run(run.id, from + i, entry.kind, summaryOf(entry), toBytes(entry)));
      this.copies.keep({ run, from, entries }, contents);
      if (run.status !== 'running') this.copies.keepTables(run.id, this.filesOf(run.id));
      const error = run.error ? JSON.stringify(run.error) : null;
      this.database
        .prepare(
          'UPDATE runs SET status = ?, started_at = ?, updated_at = ?, row_count = ?, entry_count = ?, error = ?, program = ? WHERE id = ?',
        )
        .run(
          run.status,
          run.startedAt,
          run.updatedAt,
          run.rowCount,
          run.entryCount,
          error,
          run.program ?? null,
          run.id,
        );
    });
    write.immediate();
  }

  /** For an end without entries. It holds even if it cannot be written now, and is written once there is room. */
  recordEnd(update: RunUpdate): void {
    this.unstored.set(update.run.id, update);
    this.storeEnds();
  }

  /** To be told of every error that may have come from here. */
  noteFailure(error: unknown): void {
    if (!this.database.memory) suspect(this.database.name, error);
  }

  /** With its script and entries. */
  delete(id: number): void {
    if (this.run(id).status === 'running') throw new Error(`Run ${id} is still going. Stop it first.`);
    this.database.prepare('DELETE FROM runs WHERE id = ?').run(id);
  }

  /** The newest first. With a query, only those in which all its words occur. */
  list(limit: number, query = ''): Run[] {
    this.storeEnds();
    this.markInterrupted();
    return this.select(`${searchCondition(this.database, query)} ORDER BY id DESC LIMIT ?`, limit);
  }

  /** Those of these runs that exist, and all that are pinned, the newest first. */
  find(ids: readonly number[]): Run[] {
    return this.select('pinned OR id IN (SELECT value FROM json_each(?)) ORDER BY id DESC', JSON.stringify(ids));
  }

  /** The runs of this one's sweep, in their order. Outside a sweep, it is alone. */
  sweepOf(id: number): Run[] {
    const run = this.run(id);
    return run.sweep ? this.select("sweep ->> 'id' = ? ORDER BY id", run.sweep.id) : [run];
  }

  /** The numbers of a run's entries of one kind. */
  numbersOf(id: number, kind: Entry['kind']): number[] {
    const query = 'SELECT number FROM entries WHERE run_id = ? AND kind = ? ORDER BY number';
    return this.database.prepare<[number, string], number>(query).pluck().all(id, kind);
  }

  /** Those entries, with their numbers. */
  entriesOf<Kind extends Entry['kind']>(id: number, kind: Kind): [number, Extract<Entry, { kind: Kind }>][] {
    return this.numbersOf(id, kind).map((number) => [number, this.entry(id, number) as Extract<Entry, { kind: Kind }>]);
  }

  run(id: number): Run {
    return this.unstored.get(id)?.run ?? toRun(this.rowOf<RunRow>(`${SELECT_RUNS} WHERE id = ?`, id));
  }

  script(id: number): string {
    return this.rowOf<{ text: string }>('SELECT text FROM scripts WHERE run_id = ?', id).text;
  }

  /** One page of entries, from number `from` on. Bulky pieces of the log are left `unread`, and rows `withheld`. */
  entries(id: number, from: number): Entry[] {
    const select = this.database.prepare<[number, number], EntryRow>(
      `SELECT iif(kind = 'rows', 'withheld', iif(summary IS NULL, kind, 'unread')) AS kind,
         iif(kind = 'rows', x'', coalesce(summary, data)) AS data
       FROM entries WHERE run_id = ? AND number >= ? ORDER BY number`,
    );
    return pageOf(select.iterate(id, from)).map(toEntry);
  }

  /** One page of the entries of some kinds, in full and with their numbers. */
  entriesAmong(id: number, kinds: readonly Entry['kind'][], from: number): [number, Entry][] {
    const select = this.database.prepare<[number, number, string], EntryRow & { number: number }>(
      `SELECT number, kind, data FROM entries
       WHERE run_id = ? AND number >= ? AND kind IN (SELECT value FROM json_each(?)) ORDER BY number`,
    );
    return pageOf(select.iterate(id, from, JSON.stringify(kinds))).map((row) => [row.number, toEntry(row)]);
  }

  /** The paths of the files other than pictures that a run wrote, with the numbers of their entries. */
  *filesOf(id: number, from = 0): Generator<[number, string]> {
    for (let page; (page = this.entriesAmong(id, ['file'], from)).length > 0; from = page[page.length - 1][0] + 1) {
      for (const [number, entry] of page) if (entry.kind === 'file' && !isPicture(entry)) yield [number, entry.path];
    }
  }

  entry(id: number, number: number): Entry {
    return toEntry(this.rowOf<EntryRow>('SELECT kind, data FROM entries WHERE run_id = ? AND number = ?', id, number));
  }

  logText(id: number, entry: number): string {
    const query = "SELECT data FROM entries WHERE run_id = ? AND number = ? AND kind = 'log'";
    return this.rowOf<EntryRow>(query, id, entry).data.toString();
  }

  close(): void {
    this.storeEnds();
    this.database.close();
    this.presence.close();
  }

  private select(condition: string, parameter: number | string): Run[] {
    const rows = this.database.prepare<[unknown], RunRow>(`${SELECT_RUNS} WHERE ${condition}`).all(parameter);
    return rows.map((row) => this.unstored.get(row.id)?.run ?? toRun(row));
  }

  private storeEnds(): void {
    try {
      for (const [id, update] of this.unstored) {
        this.record(update);
        this.unstored.delete(id);
      }
    } catch (error) {
      this.noteFailure(error);
    }
  }

  private rowOf<Row>(query: string, id: number, ...more: number[]): Row {
    const row = this.database.prepare<number[], Row>(query).get(id, ...more);
    if (!row) throw new Error(`History has no run ${id}.`);
    return row;
  }

  private markInterrupted(): void {
    const owners = this.database.prepare<[], string>("SELECT DISTINCT owner FROM runs WHERE status = 'running'");
    for (const owner of owners.pluck().all()) {
      if (this.presence.isAlive(owner)) continue;
      const orphans = "status = 'running' AND owner = ? AND id NOT IN (SELECT run_id FROM jobs)";
      try {
        this.database.prepare(`UPDATE runs SET status = 'interrupted' WHERE ${orphans}`).run(owner);
      } catch {
        for (const run of this.select(orphans, owner)) {
          this.recordEnd({ run: { ...run, status: 'interrupted' }, from: run.entryCount, entries: [] });
        }
      }
    }
  }
}
