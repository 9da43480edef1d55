import type { Presence } from './presence.ts';
import type { Database } from './sqlite.ts';

export interface Job {
  readonly id: number;
  /** The back end's last checkpoint. */
  readonly state: string;
}

/** The runs that go on without a Lampion, each with what its back end needs to find it again. */
export class Jobs {
  constructor(
    private readonly database: Database,
    private readonly presence: Presence,
  ) {}

  /** Stores a checkpoint with the entries that `record` writes: both, or neither. So no row is lost or repeated. */
  keep({ id, state }: Job, record: () => void): void {
    const write = this.database.transaction(() => {
      this.database.prepare('INSERT OR REPLACE INTO jobs VALUES (?, ?)').run(id, state);
      record();
    });
    write.immediate();
  }

  /** Those that no living instance follows. */
  orphans(): { id: number; owner: string }[] {
    return this.database
      .prepare<[], { id: number; owner: string }>(
        "SELECT id, owner FROM runs JOIN jobs ON run_id = id WHERE status = 'running' ORDER BY id",
      )
      .all()
      .filter(({ owner }) => !this.presence.isAlive(owner));
  }

  /** Takes the orphans over. Of several instances that try, one gets each. */
  adopt(): Job[] {
    const orphans = this.orphans();
    this.presence.announce();
    const take = this.database.prepare("UPDATE runs SET owner = ? WHERE id = ? AND owner = ? AND status = 'running'");
    // The owner may have written once more before it died.
    const latest = this.database.prepare<[number], Job>('SELECT run_id AS id, state FROM jobs WHERE run_id = ?');
    const takeAll = this.database.transaction(() =>
      orphans.flatMap(({ id, owner }) => (take.run(this.presence.id, id, owner).changes > 0 ? latest.all(id) : [])),
    );
    return takeAll.immediate();
  }
}
