import { READER_ENTRY } from '../installation.ts';
import type { Sight, Wish } from '../protocol/viewer.ts';
import type { EngineProcess, Spawn } from '../runs/embedded/port.ts';
import { AwaitedSight } from './awaited-sight.ts';
import type { FromReader, Subject, ToReader } from './reader-port.ts';

/** A reader that is too busy to close within this time is ended. */
const GRACE_MILLISECONDS = 2000;

/** The process that reads one file or previews one script, as the services see it. */
export class Reader {
  private readonly child: EngineProcess<ToReader, FromReader>;
  private readonly awaited = new AwaitedSight();
  /** Until the process listens. */
  private unsent?: ToReader[];
  private ended?: Sight;

  constructor(spawn: Spawn, subject: Subject) {
    this.unsent = [{ kind: 'open', subject }];
    this.child = spawn<ToReader, FromReader>(READER_ENTRY);
    this.child.listen(({ number, sight }) => {
      if (!this.unsent) return this.awaited.settle(sight, number);
      for (const message of this.unsent) this.child.send(message);
      this.unsent = undefined;
    });
    this.child.onExit((cause) => {
      this.ended = { problem: `Reading ended unexpectedly (${cause}). The system may have run out of memory.` };
      this.awaited.settle(this.ended);
    });
  }

  async look(wish: Wish): Promise<Sight> {
    return this.ended ?? this.awaited.ask((number) => this.send({ kind: 'look', number, wish }));
  }

  close(): void {
    this.awaited.settle({ again: 0 });
    this.unsent &&= [];
    this.send({ kind: 'close' });
    setTimeout(() => this.ended ?? this.child.kill(), GRACE_MILLISECONDS).unref();
  }

  private send(message: ToReader): void {
    if (this.unsent) this.unsent.push(message);
    else if (!this.ended) this.child.send(message);
  }
}
