// What the tests of kills and full disks share. It uses neither test runner, as both use it.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { openSqlite } from '../../main/history/sqlite.ts';
import { ENDLESS, melt } from '../e2e/scripts.ts';

/** Row n has step n. */
export const ENDLESS_ROWS = melt('thermo 1', ENDLESS);

/** Numbers from 0 to 1, by Park and Miller's generator. LAMPION_SEED gives other moments. */
export function randomNumbers(seed: number) {
  let state = seed + Number(process.env.LAMPION_SEED ?? 0);
  return () => (state = (state * 16807) % 2147483647) / 2147483647;
}

/** How many kills to make, of a share of the hundred. LAMPION_KILLS=100 makes them all. */
export const killsOf = (share: number) => Math.ceil((share * Number(process.env.LAMPION_KILLS ?? 20)) / 100);

export function expectSoundHistory(home: string) {
  const database = openSqlite(join(home, 'history.sqlite'), { readonly: true });
  try {
    assert.equal(database.pragma('integrity_check', { simple: true }), 'ok');
    assert.deepEqual(database.pragma('foreign_key_check'), []);
  } finally {
    database.close();
  }
}

/** For a run of ENDLESS_ROWS, of which a window had been shown so many rows. */
export function expectRowsKept({ run, rows }, shown: number) {
  assert.ok(rows.length >= shown, `${rows.length} rows are kept of the ${shown} that were shown`);
  assert.equal(rows.length, run.rowCount);
  assert.equal(
    rows.findIndex(([step], n) => step !== n),
    -1,
    'the first row out of place',
  );
}
