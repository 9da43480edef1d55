import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { explain } from '../explain.ts';
import { codeOf } from '../protocol/failure.ts';
import { counted } from '../protocol/wording.ts';
import { isDamage, isSound, salvage, setDatabaseAside, suspicionFile } from './damage.ts';
import { MIGRATIONS } from './schema.ts';
import { lock, openSqlite, type Database } from './sqlite.ts';

/** How long to wait for another instance that is opening the history, and may be checking or salvaging it. */
const OPENING_MILLISECONDS = 60_000;
const FOR_NOW = 'runs are kept only while Lampion is open.';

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
  try {
    // It can be chosen only while the file is empty, and makes it shrink when runs are deleted.
    if (versionOf(database) === 0) database.pragma('auto_vacuum = FULL');
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = NORMAL');
    database.pragma('foreign_keys = ON');
    const migrate = database.transaction(() => {
      for (const migration of migrations.slice(versionOf(database))) database.exec(migration);
      database.pragma(`user_version = ${migrations.length}`);
    });
    if (versionOf(database) < migrations.length) migrate.immediate();
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** What `read` gives, or undefined if it meets damage. */
function reading<Result>(path: string, read: (database: Database) => Result): Result | undefined {
  // A journal is left only by a kill while the file was being made, and must be played back.
  const database = openSqlite(path, { readonly: !existsSync(`${path}-journal`) });
  try {
    return read(database);
  } catch (error) {
    if (!isDamage(error)) throw error;
    return undefined;
  } finally {
    database.close();
  }
}

/** Puts a new history with the runs that are still whole in the place of a damaged one. Returns the notice. */
function replaceDamaged(path: string, migrations: readonly string[]): string {
  const aside = setDatabaseAside(path);
  const fresh = migrated(path, migrations);
  try {
    const saved = migrations.length > 0 && reading(aside, (damaged) => salvage(damaged, fresh));
    const rest = saved ? `with the ${counted(saved, 'run')} that could be read whole` : 'empty';
    return `The history was damaged. It is kept as ${aside}, and a new one has been started, ${rest}.`;
  } finally {
    fresh.close();
  }
}

function openStored(path: string, migrations: readonly string[]): OpenedDatabase {
  let notice: string | undefined;
  if (existsSync(path)) {
    // The version comes first: a newer schema that this SQLite cannot parse would look like damage.
    const version = reading(path, versionOf) ?? 0;
    if (version > migrations.length) {
      notice = `${path} belongs to a newer Lampion and is left as it is. Until you update, ${FOR_NOW}`;
      return { database: migrated(':memory:', migrations), notice };
    }
    if (!reading(path, (stored) => isSound(stored, path))) notice = replaceDamaged(path, migrations.slice(0, version));
    rmSync(suspicionFile(path), { force: true });
  }
  return { database: migrated(path, migrations), notice };
}

/**
 * Opens the history at the current version. One from a newer Lampion is left alone, and a damaged one set aside. On a
 * full or read-only disk a history in memory stands in, so that the user can still get at their files.
 */
export function openDatabase(path: string, migrations = MIGRATIONS): OpenedDatabase {
  let turn: Database | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    turn = lock(`${path}.lock`, OPENING_MILLISECONDS);
    return openStored(path, migrations);
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    const notice = `The history cannot be opened. ${explain(error)} Until you mend that and start again, ${FOR_NOW}`;
    return { database: migrated(':memory:', migrations), notice };
  } finally {
    turn?.close();
  }
}
