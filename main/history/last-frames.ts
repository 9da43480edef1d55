import type { Database } from './sqlite.ts';

/** Beyond this, the frames of the oldest runs go. */
const MOST_BYTES = 512 << 20;

/** The system as each run left it, for the 3D view. */
export class LastFrames {
  constructor(
    private readonly database: Database,
    private readonly mostBytes = MOST_BYTES,
  ) {}

  store(id: number, bytes: Uint8Array): void {
    const write = this.database.transaction(() => {
      this.database.prepare('INSERT OR REPLACE INTO last_frames VALUES (?, ?)').run(id, bytes);
      this.database
        .prepare(
          `DELETE FROM last_frames WHERE run_id != ? AND run_id IN (SELECT run_id FROM
             (SELECT run_id, sum(length(data)) OVER (ORDER BY run_id DESC) AS total FROM last_frames) WHERE total > ?)`,
        )
        .run(id, this.mostBytes);
    });
    try {
      write.immediate();
    } catch {
      // A disk with no room for the frame must not fail the run. The view says that History has none.
    }
  }

  read(id: number): Buffer | undefined {
    return this.database.prepare<[number], Buffer>('SELECT data FROM last_frames WHERE run_id = ?').pluck().get(id);
  }
}
