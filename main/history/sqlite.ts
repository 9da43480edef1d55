import type BetterSqlite from 'better-sqlite3';
import { createRequire } from 'node:module';

export type Database = BetterSqlite.Database;

/** better-sqlite3 13 needs Node-API 10 and crashes Node 20, which gets version 12 under an alias. */
const PACKAGE = Number(process.versions.napi) >= 10 ? 'better-sqlite3' : 'better-sqlite3-node20';

export function openSqlite(path: string, options?: BetterSqlite.Options): Database {
  let Sqlite: typeof BetterSqlite;
  try {
    Sqlite = createRequire(import.meta.url)(PACKAGE) as typeof BetterSqlite;
  } catch (cause) {
    throw new Error(`${PACKAGE} is not installed. Install Lampion again, or use Node 22 or later.`, { cause });
  }
  return new Sqlite(path, options);
}
