import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { codeOf } from '../protocol/failure.ts';
import { openSqlite, type Database } from './sqlite.ts';

function lock(path: string): Database {
  const database = openSqlite(path, { timeout: 0 });
  try {
    database.pragma('journal_mode = MEMORY');
    return database.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    database.close();
    throw error;
  }
}

/**
 * Tells which of the instances that share a history are alive. Each holds a lock on a file of its own, which the
 * system releases however the process ends. Unlike a process ID, the lock cannot pass to a stranger after a reboot.
 */
export class Presence {
  readonly id = randomUUID();
  private held?: Database;

  constructor(private readonly folder: string) {}

  announce(): void {
    mkdirSync(this.folder, { recursive: true });
    this.held ??= lock(this.fileOf(this.id));
  }

  isAlive(id: string): boolean {
    if (id === this.id) return true;
    const file = this.fileOf(id);
    if (!existsSync(file)) return false;
    try {
      lock(file).close();
    } catch (error) {
      if (codeOf(error) === 'SQLITE_BUSY') return true;
    }
    rmSync(file, { force: true });
    return false;
  }

  close(): void {
    this.held?.close();
    rmSync(this.fileOf(this.id), { force: true });
  }

  private fileOf(id: string): string {
    return join(this.folder, `${basename(id)}.lock`);
  }
}
