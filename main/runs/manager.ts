import { explain } from '../explain.ts';
import type { History } from '../history/history.ts';
import type { Remarks } from '../protocol/history.ts';
import type { Run, RunEvent, RunUpdate } from '../protocol/runs.ts';
import type { Steering } from '../protocol/steering.ts';
import { scriptFolderOf } from '../protocol/sweeps.ts';
import type { Sight, Wish } from '../protocol/viewer.ts';
import type { Backend, Report, RunControl, RunRequest } from './backend.ts';
import { LiveRun } from './live-run.ts';

/** The folders whose scripts may use `shell`. */
export interface Trust {
  trusts(folder: string): boolean;
  trust(folder: string): void;
}

interface Active {
  readonly live: LiveRun;
  readonly control: RunControl;
}

/** Starts and steers runs. What a back end reports goes to the history first, and only then to the listener. */
export class RunManager {
  private readonly active = new Map<number, Active>();

  constructor(
    private readonly history: History,
    private readonly trust: Trust,
    private readonly publish: (update: RunUpdate) => void,
  ) {}

  /** The runs that end with this Lampion: all but the jobs that a cluster has been given. */
  get localCount(): number {
    return [...this.active.values()].filter(({ live }) => !live.run.activity?.lasting).length;
  }

  start(backend: Backend, request: RunRequest): Run {
    const run = this.history.create(request, backend.name);
    return this.attend(run, (report) => backend.start({ ...request, id: run.id }, report));
  }

  /** Records what `start` reports as the further course of a run that History has as running. */
  attend(run: Run, start: (report: Report) => RunControl): Run {
    const live = new LiveRun(run);
    const { id } = run;
    try {
      const control = start((events) => this.receive(id, events));
      this.active.set(id, { live, control });
      live.note({ steerable: control.steer !== undefined });
      this.publish(live.absorb([]));
    } catch (error) {
      this.fail(live.run, `The run could not start: ${explain(error)}`);
    }
    return this.run(id);
  }

  /** The first call ends the run cleanly, the second kills it. */
  stop(id: number): void {
    const { live, control } = this.active.get(id) ?? {};
    if (!live || !control) return;
    if (live.run.activity?.stopping) control.kill();
    else control.stop();
    live.note({ stopping: true, asksForShell: false });
    this.publish(live.absorb([]));
  }

  steer(id: number, steering: Steering): void {
    this.active.get(id)?.control.steer?.(steering);
  }

  look(id: number, wish: Wish): Promise<Sight> | undefined {
    return this.active.get(id)?.control.look?.(wish);
  }

  answerShell(id: number, allowed: boolean): void {
    const { live, control } = this.active.get(id) ?? {};
    if (!live?.run.activity?.asksForShell || !control) return;
    live.note({ asksForShell: false });
    control.answerShell(allowed);
    this.publish(live.absorb([]));
    if (allowed) this.trust.trust(scriptFolderOf(live.run));
  }

  list(limit: number): Run[] {
    return this.history.list(limit).map((run) => this.current(run));
  }

  run(id: number): Run {
    return this.active.get(id)?.live.run ?? this.history.run(id);
  }

  /** A run from History, with what is known of it only here. */
  current(run: Run): Run {
    return this.active.get(run.id)?.live.run ?? run;
  }

  remark(id: number, remarks: Remarks): void {
    const { title, notes, pinned } = this.history.remark(id, remarks);
    const live = this.active.get(id)?.live;
    if (live) live.run = { ...live.run, title, notes, pinned };
    const run = this.run(id);
    this.publish({ run, from: run.entryCount, entries: [] });
  }

  read(id: number, from: number): RunUpdate {
    return { run: this.run(id), from, entries: this.history.entries(id, from) };
  }

  /** Kills what still runs, and records it as interrupted. Jobs on a cluster go on. */
  close(): void {
    for (const [id, { live, control }] of this.active) {
      if (live.run.activity?.lasting) {
        this.active.delete(id);
        control.detach?.();
        continue;
      }
      this.receive(id, [{ kind: 'finished', outcome: 'interrupted' }]);
      control.kill();
    }
  }

  receive(id: number, events: readonly RunEvent[]): void {
    const { live, control } = this.active.get(id) ?? {};
    if (!live || !control) return;
    const before = live.run;
    const trusted = events.some(({ kind }) => kind === 'shell') && this.trust.trusts(scriptFolderOf(before));
    const update = live.absorb(trusted ? events.filter(({ kind }) => kind !== 'shell') : events);
    if (update.run.status !== 'running') this.active.delete(id);
    try {
      const record = (): void => this.history.record(update, live.takeContents());
      const checkpoint = events.findLast((event) => event.kind === 'checkpoint');
      if (checkpoint) this.history.jobs.keep({ id, state: checkpoint.state }, record);
      else if (update.entries.length > 0 || update.run.status !== 'running') record();
    } catch (error) {
      // To go on would lose rows in silence.
      this.active.delete(id);
      this.history.noteFailure(error);
      if (before.activity?.lasting) return this.letGo(before, control, error);
      control.kill();
      this.fail(before, `The run was ended because its output cannot be stored. ${explain(error)}`);
      return;
    }
    for (const event of events) if (event.kind === 'lastFrame') this.history.frames.store(id, event.bytes);
    if (trusted) control.answerShell(true);
    this.publish(update);
  }

  /** History stays at the job's last checkpoint, where the next start takes it up. */
  private letGo(run: Run, control: RunControl, error: unknown): void {
    control.detach?.();
    const message = `The job goes on, but its output cannot be stored. ${explain(error)} Lampion takes it up again at its next start.`;
    this.publish(new LiveRun(run).absorb([{ kind: 'finished', outcome: 'interrupted', error: { message } }]));
  }

  private fail(run: Run, message: string): void {
    const update = new LiveRun(run).absorb([{ kind: 'finished', outcome: 'failed', error: { message } }]);
    this.history.recordEnd(update);
    this.publish(update);
  }
}
