/** History's own copies of runs' pictures and tables, and of the files that they read. Equal contents are stored once. */
import { hashOf } from '../hash.ts';
import { isPicture } from '../protocol/pictures.ts';
import type { CacheUsage } from '../protocol/history.ts';
import type { RunUpdate } from '../protocol/runs.ts';
import { copyOf } from '../runs/input-files.ts';
import { holdsTable } from '../tables/recognition.ts';
import type { Database } from './sqlite.ts';

/** An input or a table up to this size, such as an included script, is kept for as long as its run. */
const MAX_LASTING_BYTES = 2 ** 18;
/** Of the tables that one run wrote, all together. */
const MAX_TABLE_BYTES = 2 ** 27;

export class Copies {
  constructor(private readonly database: Database) {}

  /** `contents` has, by the number of their entries, those that the back end sent. Other pictures are read now. */
  keep({ run, from, entries }: RunUpdate, contents?: ReadonlyMap<number, Uint8Array>): void {
    let grew = false;
    for (const [i, entry] of entries.entries()) {
      const bytes =
        contents?.get(from + i) ?? (entry.kind === 'file' && isPicture(entry) ? copyOf(entry.path) : undefined);
      if (!bytes) continue;
      if (entry.kind === 'input') this.store(run.id, from + i, bytes, bytes.length <= MAX_LASTING_BYTES, entry.sha256);
      else this.store(run.id, from + i, bytes, false);
      grew = true;
    }
    if (grew) this.evict();
  }

  /** At a run's end: those of its files that the charts can show, each under the last entry that names it. */
  keepTables(id: number, files: Iterable<[entry: number, path: string]>): void {
    let room = MAX_TABLE_BYTES;
    for (const [path, entry] of new Map([...files].map(([number, name]) => [name, number]))) {
      const bytes = holdsTable(path) ? copyOf(path) : undefined;
      if (!bytes || bytes.length > room) continue;
      room -= bytes.length;
      this.store(id, entry, bytes, bytes.length <= MAX_LASTING_BYTES);
    }
    if (room < MAX_TABLE_BYTES) this.evict();
  }

  has(id: number, entry: number): boolean {
    return this.database.prepare('SELECT 1 FROM copies WHERE run_id = ? AND entry = ?').get(id, entry) !== undefined;
  }

  /** Undefined if there never was a copy, or it has been evicted. */
  read(id: number, entry: number): Buffer | undefined {
    return this.database
      .prepare<[number, number], Buffer>(
        'SELECT bytes FROM copies JOIN contents USING (hash) WHERE run_id = ? AND entry = ?',
      )
      .pluck()
      .get(id, entry);
  }

  get usage(): CacheUsage {
    return this.database.prepare<[], CacheUsage>('SELECT bytes, max_bytes AS maxBytes FROM cache').get() as CacheUsage;
  }

  setLimit(maxBytes: number): void {
    this.database.prepare('UPDATE cache SET max_bytes = ?').run(maxBytes);
    this.evict();
  }

  /** Drops the oldest copies until the rest fit. Those of pinned runs stay. */
  evict(maxBytes = this.usage.maxBytes): void {
    const dropOldest = this.database.prepare(
      `DELETE FROM contents WHERE rowid = (
         SELECT rowid FROM contents WHERE lasting = 0 AND NOT EXISTS (
           SELECT 1 FROM copies JOIN runs ON runs.id = run_id WHERE copies.hash = contents.hash AND pinned
         ) ORDER BY turn LIMIT 1)`,
    );
    const drop = this.database.transaction(() => {
      while (this.usage.bytes > maxBytes) if (dropOldest.run().changes === 0) return;
    });
    drop.immediate();
  }

  private store(id: number, entry: number, bytes: Uint8Array, lasting: boolean, hash = hashOf(bytes)): void {
    // Contents that come again go to the end of the order in which they are evicted.
    this.database
      .prepare(
        `INSERT INTO contents (hash, size, lasting, turn, bytes)
           VALUES (?, ?, ?, (SELECT coalesce(max(turn), 0) + 1 FROM contents), ?)
           ON CONFLICT (hash) DO UPDATE SET turn = excluded.turn, lasting = max(lasting, excluded.lasting)`,
      )
      .run(hash, bytes.length, Number(lasting), bytes);
    this.database.prepare('INSERT OR REPLACE INTO copies VALUES (?, ?, ?)').run(id, entry, hash);
  }
}
