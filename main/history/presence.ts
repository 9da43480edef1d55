import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { lock, type Database } from './sqlite.ts';

/** A younger file may be one that its instance has made and not yet locked. */
const SETTLED_MILLISECONDS = 60_000;

/**
 * Tells which of the instances that share a history are alive. Each holds a lock on a file of its own, which the
 * system releases however the process ends. Unlike a process ID, the lock cannot pass to a stranger after a reboot.
 */
export class Presence {
  readonly id = randomUUID();
  private held?: Database;

  constructor(private readonly folder: string) {}

  announce(): void {
    if (this.held) return;
    mkdirSync(this.folder, { recursive: true });
    this.held = lock(this.fileOf(this.id));
    for (const name of readdirSync(this.folder)) {
      const made = statSync(join(this.folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - made > SETTLED_MILLISECONDS) this.isAlive(basename(name, '.lock'));
    }
  }

  /** Removes the file of an instance that has gone. In doubt, it is alive. */
  isAlive(id: string): boolean {
    if (id === this.id) return true;
    const file = this.fileOf(id);
    if (!existsSync(file)) return false;
    try {
      lock(file).close();
      rmSync(file, { force: true });
      return false;
    } catch {
      return existsSync(file);
    }
  }

  close(): void {
    if (!this.held) return;
    this.held.close();
    rmSync(this.fileOf(this.id), { force: true });
  }

  private fileOf(id: string): string {
    return join(this.folder, `${basename(id)}.lock`);
  }
}
