import type { Activity, Entry, Run, RunEvent, RunUpdate } from '../protocol/runs.ts';
import { Pace } from './pace.ts';

/** Inspections are kept this fraction of the run's age apart, so that even a run of weeks has only thousands. */
const INSPECTION_SPACING = 0.005;

/** Folds a back end's events into the state of a run and the entries for its history. */
export class LiveRun {
  private columnCount = 1;
  private pace = new Pace();
  private inspectionKeptAt = 0;
  private contents = new Map<number, Uint8Array>();

  constructor(public run: Run) {
    this.note({});
  }

  note(change: Activity): void {
    this.run = { ...this.run, activity: { ...this.run.activity, ...change } };
  }

  absorb(events: readonly RunEvent[]): RunUpdate {
    const from = this.run.entryCount;
    const entries: Entry[] = [];
    let { rowCount } = this.run;
    for (const event of events) {
      switch (event.kind) {
        case 'started':
          this.note({ job: event.job });
          break;
        case 'content':
          this.contents.set(from + entries.length - 1, event.bytes);
          break;
        case 'queued':
          this.leaveQueue();
          this.note({ queued: event.queued });
          break;
        case 'program':
          this.run = { ...this.run, program: event.program };
          break;
        case 'waiting':
          this.note({ waiting: event.reason });
          break;
        case 'checkpoint':
          this.note({ lasting: true });
          break;
        case 'resumed':
          this.columnCount = event.columnCount;
          break;
        case 'line':
          this.note({ place: event.place });
          break;
        case 'progress': {
          const { progress } = event;
          this.note({ progress, stepsPerSecond: progress && this.pace.measure(progress, performance.now()) });
          break;
        }
        case 'paused':
          this.pace = new Pace();
          this.note({ paused: event.paused, stepsPerSecond: undefined });
          break;
        case 'inspection':
          this.note({ readings: event.readings });
          if (this.keepsInspection(events)) entries.push(event);
          break;
        case 'sight':
        case 'lastFrame':
          break;
        case 'shell':
          this.note({ asksForShell: true });
          break;
        case 'finished':
          this.leaveQueue();
          this.run = { ...this.run, status: event.outcome, error: event.error, activity: undefined };
          break;
        default:
          if (event.kind === 'header') this.columnCount = event.columns.length;
          if (event.kind === 'rows') rowCount += event.values.length / this.columnCount;
          entries.push(event);
      }
    }
    this.run = { ...this.run, rowCount, entryCount: from + entries.length, updatedAt: Date.now() };
    const last = events.at(-1);
    if (last?.kind === 'finished' && last.span) {
      this.run = { ...this.run, startedAt: last.span.startedAt, updatedAt: last.span.endedAt };
    }
    return { run: this.run, from, entries };
  }

  /** The bytes of the files that have come since the last call, by the number of their entries. */
  takeContents(): ReadonlyMap<number, Uint8Array> {
    const { contents } = this;
    this.contents = new Map();
    return contents;
  }

  private leaveQueue(): void {
    if (this.run.activity?.queued) this.run = { ...this.run, startedAt: Date.now() };
  }

  private keepsInspection(batch: readonly RunEvent[]): boolean {
    const now = Date.now();
    const isDue = now - this.inspectionKeptAt >= INSPECTION_SPACING * (now - this.run.startedAt);
    if (!isDue && !this.run.activity?.paused && batch.at(-1)?.kind !== 'finished') return false;
    this.inspectionKeptAt = now;
    return true;
  }
}
