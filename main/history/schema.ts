import { existsSync, renameSync } from 'node:fs';
import { codeOf } from '../protocol/failure.ts';
import { openSqlite, type Database } from './sqlite.ts';

/** Item n takes a database from `user_version` n to n + 1. Append; never edit one that has been released. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE runs (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL,
     path TEXT,
     directory TEXT NOT NULL,
     backend TEXT NOT NULL,
     version TEXT NOT NULL,
     variables TEXT NOT NULL,
     owner TEXT NOT NULL,
     status TEXT NOT NULL,
     started_at INTEGER NOT NULL,
     updated_at INTEGER NOT NULL,
     row_count INTEGER NOT NULL DEFAULT 0,
     entry_count INTEGER NOT NULL DEFAULT 0,
     error TEXT
   ) STRICT;
   CREATE INDEX unfinished_runs ON runs (owner) WHERE status = 'running';
   CREATE TABLE scripts (
     run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
     text TEXT NOT NULL
   ) STRICT;
   CREATE TABLE entries (
     run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     number INTEGER NOT NULL,
     kind TEXT NOT NULL,
     -- What the window is sent in place of a log entry that can wait. It precedes the data, which is then not read.
     summary BLOB,
     data BLOB NOT NULL,
     PRIMARY KEY (run_id, number)
   ) STRICT;`,
];

export interface OpenedDatabase {
  readonly database: Database;
  /** Set when the user should know that this is not the history that they had. */
  readonly notice?: string;
}

function versionOf(database: Database): number {
  return Number(database.pragma('user_version', { simple: true }));
}

function migrated(path: string, migrations: readonly string[]): Database {
  const database = openSqlite(path);
  // It can be chosen only while the file is empty, and makes it shrink when runs are deleted.
  if (versionOf(database) === 0) database.pragma('auto_vacuum = FULL');
  database.pragma('journal_mode = WAL');
  database.pragma('synchronous = NORMAL');
  database.pragma('foreign_keys = ON');
  // The version is read under the write lock, as another instance may be migrating too.
  const migrate = database.transaction(() => {
    for (let version = versionOf(database); version < migrations.length; version++) {
      database.exec(migrations[version]);
      database.pragma(`user_version = ${version + 1}`);
    }
  });
  migrate.immediate();
  return database;
}

function storedVersion(path: string): number {
  if (!existsSync(path)) return 0;
  const database = openSqlite(path, { readonly: true });
  try {
    database.prepare('SELECT count(*) FROM sqlite_schema').get();
    return versionOf(database);
  } finally {
    database.close();
  }
}

/** Opens the history at the current version. One from a newer Lampion is left alone, a damaged one set aside. */
export function openDatabase(path: string, migrations = MIGRATIONS): OpenedDatabase {
  let notice: string | undefined;
  try {
    if (storedVersion(path) > migrations.length) {
      return {
        database: migrated(':memory:', migrations),
        notice: `${path} belongs to a newer Lampion and is left as it is. Until you update, runs are kept only while Lampion is open.`,
      };
    }
  } catch (error) {
    if (!/^SQLITE_(NOTADB|CORRUPT)/.test(codeOf(error) ?? '')) throw error;
    const aside = `${path}.damaged-${Date.now()}`;
    for (const suffix of ['', '-wal', '-shm']) if (existsSync(path + suffix)) renameSync(path + suffix, aside + suffix);
    notice = `The history was damaged. It is kept as ${aside}, and a new one has been started.`;
  }
  return { database: migrated(path, migrations), notice };
}
