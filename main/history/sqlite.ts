import type BetterSqlite from 'better-sqlite3';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from '../installation.ts';

export type Database = BetterSqlite.Database;

/** better-sqlite3 13 needs Node-API 10 and crashes Node 20, for which an install script adds version 12. */
function load(): typeof BetterSqlite {
  const require = createRequire(import.meta.url);
  if (Number(process.versions.napi) >= 10) return require('better-sqlite3') as typeof BetterSqlite;
  try {
    const Sqlite = require(
      join(ROOT, 'node_modules/.sqlite-node20/node_modules/better-sqlite3'),
    ) as typeof BetterSqlite;
    // Only this loads the binary.
    new Sqlite(':memory:').close();
    return Sqlite;
  } catch (cause) {
    const script = join(ROOT, 'tools', 'sqlite-node20', 'install.mjs');
    throw new Error(
      `SQLite has not been compiled for Node ${process.versions.node}. Use Node 22.14 or later, or run: node "${script}"`,
      { cause },
    );
  }
}

let Sqlite: typeof BetterSqlite | undefined;

export function openSqlite(path: string, options?: BetterSqlite.Options): Database {
  Sqlite ??= load();
  return new Sqlite(path, options);
}

/** Locks an empty file until the result is closed, or the process ends in any way. Fails with SQLITE_BUSY. */
export function lock(path: string, waitMilliseconds = 0): Database {
  const database = openSqlite(path, { timeout: waitMilliseconds });
  try {
    database.pragma('journal_mode = MEMORY');
    return database.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    database.close();
    throw error;
  }
}
