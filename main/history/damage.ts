/** Finding a history damaged, setting it aside, and saving from it what can be read. */
import { existsSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { codeOf } from '../protocol/failure.ts';
import type { Database } from './sqlite.ts';

/** Up to this size, every page is checked at each start. A larger history is checked once a query has met damage. */
const ALWAYS_CHECKED_BYTES = 2 ** 25;

/** Bounds the search where the count of runs is itself damaged. */
const MAX_SALVAGED_RUNS = 200_000;

export const suspicionFile = (path: string): string => `${path}.suspect`;

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(NOTADB|CORRUPT)/.test(codeOf(error) ?? '');
}

/** Has the next start check all of the history, if this error suggests damage. */
export function suspect(path: string, error: unknown): void {
  try {
    if (isDamage(error)) writeFileSync(suspicionFile(path), '');
  } catch {
    // The next such error tries again.
  }
}

export function isSound(database: Database, path: string): boolean {
  const isThorough = statSync(path).size <= ALWAYS_CHECKED_BYTES || existsSync(suspicionFile(path));
  const hasRuns = database.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'runs'").get() !== undefined;
  return database.pragma(isThorough || !hasRuns ? 'quick_check(1)' : 'quick_check(runs)', { simple: true }) === 'ok';
}

/** Returns the new name. The log goes first, as SQLite would discard one that it found without its database. */
export function setDatabaseAside(path: string): string {
  const aside = `${path}.damaged-${Date.now()}`;
  for (const suffix of ['-wal', '-shm', '']) if (existsSync(path + suffix)) renameSync(path + suffix, aside + suffix);
  return aside;
}

/** Whether the work got done before it met damage, which may show as any error of SQLite's. */
function completes(work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (!codeOf(error)?.startsWith('SQLITE_')) throw error;
    return false;
  }
}

function copyRows(from: Database, to: Database, table: string, condition = 'true'): void {
  const select = from.prepare<[], unknown[]>(`SELECT * FROM ${table} WHERE ${condition}`).raw();
  const insert = to.prepare(
    `INSERT INTO ${table} VALUES (${select
      .columns()
      .map(() => '?')
      .join()})`,
  );
  for (const row of select.iterate()) {
    try {
      insert.run(row);
    } catch (error) {
      // What it referred to was lost.
      if (codeOf(error) !== 'SQLITE_CONSTRAINT_FOREIGNKEY') throw error;
    }
  }
}

/** Copies every run that can be read whole into a new database of the same version, and says how many those are. */
export function salvage(from: Database, to: Database): number {
  const values = <Value>(database: Database, query: string): Value[] =>
    database.prepare<[], Value>(query).pluck().all();
  const tables = values<string>(to, "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite*'");
  const isOfRun = (table: string): boolean =>
    values(to, `SELECT name FROM pragma_table_info('${table}')`).includes('run_id');
  for (const table of tables) {
    const isEmpty = values(to, `SELECT 1 FROM ${table} LIMIT 1`).length === 0;
    if (table !== 'runs' && !isOfRun(table) && isEmpty) completes(() => copyRows(from, to, table));
  }
  // Each run is looked up by its number, as a scan would end at the first bad page.
  let last = 0;
  for (const query of [
    'SELECT max(id) FROM runs',
    'SELECT seq FROM sqlite_sequence',
    'SELECT max(run_id) FROM scripts',
  ]) {
    if (last === 0) completes(() => (last = Number(values(from, query)[0] ?? 0)));
  }
  const parts = tables.filter(isOfRun);
  const copyRun = to.transaction((id: number) => {
    copyRows(from, to, 'runs', `id = ${id}`);
    for (const table of parts) copyRows(from, to, table, `run_id = ${id}`);
  });
  for (let id = 1; id <= Math.min(last, MAX_SALVAGED_RUNS); id++) completes(() => copyRun(id));
  to.exec(`DELETE FROM runs WHERE id NOT IN (SELECT run_id FROM scripts)
    OR entry_count != (SELECT count(*) FROM entries WHERE run_id = id)`);
  return values<number>(to, 'SELECT count(*) FROM runs')[0];
}
