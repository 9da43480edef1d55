import { join } from 'node:path';
import { openSqlite, type Database } from '../../../main/history/sqlite.ts';
import { bytesToDoubles } from '../../../main/protocol/wire.ts';

function read(database: Database, id?: number) {
  const run = database.prepare('SELECT * FROM runs WHERE id = coalesce(?, (SELECT max(id) FROM runs))').get(id ?? null);
  const entries = database.prepare('SELECT kind, data FROM entries WHERE run_id = ? ORDER BY number').all(run?.id ?? 0);
  const state = database
    .prepare('SELECT state FROM jobs WHERE run_id = ?')
    .pluck()
    .get(run?.id ?? 0);
  return { checkpoint: JSON.parse(state ?? '{}'), run: run && { ...run, error: JSON.parse(run.error) }, entries };
}

/** A run as the database of a Lampion that may still be writing has it: the newest, if none is named. */
export function storedRun(home: string, id?: number) {
  const database = openSqlite(join(home, 'history.sqlite'), { fileMustExist: true, timeout: 60_000 });
  const { run, checkpoint, entries } = database.transaction(read)(database, id);
  database.close();
  const rows: number[][] = [];
  let width = 0;
  for (const { kind, data } of entries) {
    if (kind === 'header') width = JSON.parse(data).columns.length;
    const values = kind === 'rows' ? bytesToDoubles(data) : new Float64Array();
    for (let i = 0; i < values.length; i += width) rows.push([...values.subarray(i, i + width)]);
  }
  const all = (wanted: string) => entries.filter(({ kind }) => kind === wanted).map(({ data }) => JSON.parse(data));
  return { run, checkpoint, rows, steps: rows.map(([step]) => step), all };
}
