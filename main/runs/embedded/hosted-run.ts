import { setImmediate } from 'node:timers/promises';
import { Engine } from '../../../engine/engine.ts';
import type { Observer, Task } from '../../../engine/observer.ts';
import { renderDiagnostic, ScriptError, type Diagnostic } from '../../../language/errors.ts';
import { messageOf } from '../../protocol/failure.ts';
import type { Steering } from '../../protocol/steering.ts';
import type { RunRequest } from '../backend.ts';
import { Batch } from '../batch.ts';
import { inspect } from './inspection.ts';
import type { FromEngine, ToEngine } from './port.ts';
import { Stepper } from './stepper.ts';

/** How long the engine works before it reports and looks at its messages. */
const SLICE_MILLISECONDS = 100;
/** So many commands are reported before they start, as reading a file or setting up a run can take long. */
const ANNOUNCED_COMMANDS = 64;
/** With this many batches not yet stored, the engine waits rather than fill the memory. */
const MAX_UNSTORED_BATCHES = 20;
/** Between inspections the engine works at least so long, and so many times as long as the last one took. */
const INSPECTION_MILLISECONDS = 300;
const WORK_PER_INSPECTION = 100;

function diagnose(error: unknown): Diagnostic {
  if (error instanceof ScriptError) return { message: error.message, hint: error.hint, place: error.place };
  const trace = error instanceof Error ? `\n${error.stack}` : '';
  return { message: `The engine failed: ${messageOf(error)}`, hint: `This is a fault in Lampion.${trace}` };
}

/** Drives the engine through one script in time slices, and reports a batch of events after each. */
export class HostedRun {
  private readonly batch = new Batch();
  private readonly stepper = new Stepper();
  private engine?: Engine;
  private watches: readonly string[] = [];
  private inspectionDue = 0;
  private unstored = 0;
  private stopped = false;
  private shellAllowed?: boolean;
  private wake?: () => void;

  constructor(private readonly send: (events: FromEngine) => void) {}

  receive(message: ToEngine): void {
    switch (message.kind) {
      case 'start':
        void this.execute(message.request);
        break;
      case 'received':
        this.unstored--;
        break;
      case 'stop':
        this.stopped = true;
        this.engine?.stop();
        break;
      case 'steer':
        this.steer(message.steering);
        break;
      case 'shell':
        this.shellAllowed = message.allowed;
    }
    this.wake?.();
  }

  private steer(steering: Steering): void {
    if (steering.kind !== 'watch') return this.stepper.steer(steering);
    this.watches = steering.formulas;
    this.inspectionDue = 0;
    if (this.stepper.holding) this.report();
  }

  private observer(): Observer {
    const { batch } = this;
    return {
      command: (place) => batch.add({ kind: 'line', place: (this.stepper.place = place) }),
      screen: (text) => batch.log(text),
      warning: ({ message, hint, place }) => batch.add({ kind: 'warning', warning: { message, hint, place } }),
      thermoHeader: ({ columns }) =>
        batch.add({
          kind: 'header',
          columns: columns.map(({ name, keyword, integer, unit }) => ({ name, keyword, integer, unit })),
        }),
      thermoRow: (values) => batch.row(values),
      fileWritten: (path, frame) => batch.add({ kind: 'file', path, frame }),
    };
  }

  private async execute({ script, directory, variables, threads, dry, steering = [] }: RunRequest): Promise<void> {
    for (const order of steering) this.steer(order);
    let error: Diagnostic | undefined;
    try {
      // History keeps the log, so the script's folder gets none and may be read-only.
      const engine = new Engine({ directory, variables, threads, dry, log: null, observer: this.observer() });
      this.engine = engine;
      try {
        await this.drive(engine.execute(script));
        engine.finish();
      } finally {
        this.inspect();
        engine.close();
      }
    } catch (thrown) {
      error = diagnose(thrown);
      this.batch.log(renderDiagnostic('ERROR', error));
    }
    this.batch.add({ kind: 'finished', outcome: error ? 'failed' : this.stopped ? 'stopped' : 'finished', error });
    this.send(this.batch.take());
  }

  private async drive(task: Task): Promise<void> {
    let deadline = performance.now() + SLICE_MILLISECONDS;
    let announcements = ANNOUNCED_COMMANDS;
    for (let next = task.next(); !next.done;) {
      if (next.value === 'shell' && !(await this.mayUseShell())) {
        const hint = 'Run the script again and choose Allow, or remove the command.';
        const refusal = new ScriptError('Shell commands were not allowed in this folder.', { hint });
        next = this.stopped ? task.return() : task.throw(refusal);
        continue;
      }
      const isDue = performance.now() >= deadline;
      if (isDue || (next.value === 'command' && announcements > 0)) {
        // Each slice earns one back, so a tight loop of commands cannot flood the window.
        announcements = isDue ? Math.min(announcements + 1, ANNOUNCED_COMMANDS) : announcements - 1;
        this.report();
        await setImmediate();
        await this.until(() => this.unstored < MAX_UNSTORED_BATCHES);
        deadline = performance.now() + SLICE_MILLISECONDS;
      }
      if (!this.stopped && this.stepper.arrive(next.value)) {
        await this.pause();
        deadline = performance.now() + SLICE_MILLISECONDS;
      }
      this.stepper.leave(next.value);
      next = task.next();
    }
  }

  private async pause(): Promise<void> {
    const start = performance.now();
    this.batch.add({ kind: 'paused', paused: true });
    this.inspectionDue = 0;
    this.engine?.session.files.flush();
    this.report();
    await this.until(() => !this.stepper.holding || this.stopped);
    this.engine?.session.world.timer.disregard(performance.now() - start);
    this.batch.add({ kind: 'paused', paused: false });
  }

  private inspect(): void {
    if (!this.engine) return;
    const start = performance.now();
    this.batch.add({ kind: 'inspection', readings: inspect(this.engine.session, this.watches) });
    const end = performance.now();
    this.inspectionDue = end + Math.max(INSPECTION_MILLISECONDS, WORK_PER_INSPECTION * (end - start));
  }

  private async mayUseShell(): Promise<boolean> {
    if (this.shellAllowed === undefined) {
      this.batch.add({ kind: 'shell' });
      this.report();
      await this.until(() => this.shellAllowed !== undefined || this.stopped);
    }
    return this.shellAllowed === true;
  }

  private report(): void {
    if (performance.now() >= this.inspectionDue) this.inspect();
    this.batch.add({ kind: 'progress', progress: this.engine?.progress });
    this.unstored++;
    this.send(this.batch.take());
  }

  /** Waits for the messages that make `condition` true. */
  private async until(condition: () => boolean): Promise<void> {
    while (!condition()) await new Promise<void>((resolve) => (this.wake = resolve));
  }
}
