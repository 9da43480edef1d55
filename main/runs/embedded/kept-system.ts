/** The system that the last run has left, which the console can still give commands. Its process sleeps meanwhile. */
import type { Steering } from '../../protocol/steering.ts';
import type { Report, RunControl } from '../backend.ts';

/** After so long without a command, its memory is given back. */
const IDLE_MILLISECONDS = 60 * 60_000;

export interface SleepingEngine {
  /** Wakes it for commands or watches. It is offered to `keep` again afterwards. */
  wake(steering: readonly Steering[], report: Report): RunControl;
  end(): void;
}

export class KeptSystem {
  private kept?: { readonly id: number; readonly engine: SleepingEngine; readonly timer: NodeJS.Timeout };

  /** `changed` hears the number of the run whose system is kept, if any. */
  constructor(private readonly changed: (id?: number) => void) {}

  get id(): number | undefined {
    return this.kept?.id;
  }

  keep(id: number, engine: SleepingEngine): void {
    this.release();
    this.kept = { id, engine, timer: setTimeout(() => this.release(), IDLE_MILLISECONDS).unref() };
    this.changed(id);
  }

  /** The caller must wake it or end it. */
  take(): SleepingEngine | undefined {
    const { kept } = this;
    if (!kept) return undefined;
    clearTimeout(kept.timer);
    this.kept = undefined;
    this.changed();
    return kept.engine;
  }

  release(): void {
    this.take()?.end();
  }

  /** For when its process has died. */
  forget(engine: SleepingEngine): void {
    if (this.kept?.engine === engine) this.take();
  }
}
