import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Interruption } from '../../../engine/dynamics/interruption.ts';
import { Engine } from '../../../engine/engine.ts';
import type { Checkpoint, Task } from '../../../engine/observer.ts';
import { ScriptError, type Diagnostic } from '../../../language/errors.ts';
import type { Place } from '../../../language/source.ts';
import { CONSOLE, type Steering } from '../../protocol/steering.ts';
import { LiveView } from '../../viewer/live-view.ts';
import type { RunRequest } from '../backend.ts';
import { Batch } from '../batch.ts';
import { inspect } from './inspection.ts';
import type { FromEngine, ToEngine } from './port.ts';
import { Reporter } from './reporter.ts';
import { Stepper } from './stepper.ts';

/** How long the engine works before it reports and looks at its messages. */
const SLICE_MILLISECONDS = 100;
/** Steps that use every core are reported no more often than this, as storing and showing them takes one away. */
const CROWDED_MILLISECONDS = 400;
const CORES = availableParallelism();
/** So many commands are reported before they start, as reading a file or setting up a run can take long. */
const ANNOUNCED_COMMANDS = 64;
/** With this many batches not yet stored, the engine waits rather than fill the memory. */
const MAX_UNSTORED_BATCHES = 20;
/** Between inspections the engine works at least so long, and so many times as long as the last one took. */
const INSPECTION_MILLISECONDS = 300;
const WORK_PER_INSPECTION = 100;

/** Drives the engine through a script and the console's commands in time slices, and reports a batch after each. */
export class HostedRun {
  private readonly batch = new Batch();
  private readonly reporter = new Reporter(this.batch);
  private stepper = new Stepper();
  private engine?: Engine;
  private readonly view = new LiveView(
    () => this.engine?.session,
    () => this.stepper.holding,
    (event) => this.send([event]),
  );
  private watches: readonly string[] = [];
  /** From the console, and not yet executed. */
  private readonly commands: string[] = [];
  private inspectionDue = 0;
  /** When a step was last reported. The first of a run does not wait, as the window sets its pace by it. */
  private steppedAt = -Infinity;
  private unstored = 0;
  private stopped = false;
  private shellAllowed?: boolean;
  /** How the script ended. What the console does later does not change that. */
  private ending?: { readonly stopped: boolean; readonly error?: Diagnostic };
  private wake?: () => void;

  constructor(private readonly send: (events: FromEngine) => void) {}

  receive(message: ToEngine): void {
    switch (message.kind) {
      case 'start':
        void this.execute(message.request);
        break;
      case 'continue':
        if (this.engine) void this.goOn(this.engine, message.steering);
        break;
      case 'received':
        this.unstored--;
        break;
      case 'stop':
        this.stopped = true;
        this.engine?.stop();
        break;
      case 'look':
        this.view.ask(message.number, message.wish);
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
    if (steering.kind === 'command') return void this.commands.push(steering.text);
    if (steering.kind !== 'watch') return this.stepper.steer(steering);
    this.watches = steering.formulas;
    this.inspectionDue = 0;
    if (this.stepper.holding) this.report();
  }

  private readonly arrive = (place: Place): void => {
    this.batch.add({ kind: 'line', place: (this.stepper.place = place) });
  };

  private async execute(request: RunRequest): Promise<void> {
    const { script, directory, variables, threads, dry, sweep, keep, steering = [] } = request;
    for (const order of steering) this.steer(order);
    let error: Diagnostic | undefined;
    let kept = false;
    try {
      const observer = this.reporter.observer(this.arrive);
      // History keeps the log, so the script's folder gets none and may be read-only.
      const engine = new Engine({ directory, source: sweep?.source, variables, threads, dry, log: null, observer });
      this.engine = engine;
      try {
        await this.drive(engine, engine.execute(script), ANNOUNCED_COMMANDS);
        engine.finish();
      } finally {
        this.inspect();
        this.view.leave(this.batch);
        kept = keep === true && !dry;
        if (kept) engine.rest();
        else engine.close();
      }
    } catch (thrown) {
      error = this.reporter.logError(thrown);
    }
    this.ending = { stopped: this.stopped, error };
    this.finish(kept);
  }

  /** Executes the commands among the orders on the system that the script has left, and inspects it. */
  private async goOn(engine: Engine, steering: readonly Steering[]): Promise<void> {
    this.stopped = engine.session.stopRequested = false;
    engine.session.exitCode = undefined;
    this.stepper = new Stepper();
    this.commands.length = 0;
    this.shellAllowed ||= undefined;
    for (const order of steering) this.steer(order);
    for (let next; !this.stopped && (next = this.commands.shift()) !== undefined;) {
      await this.command(engine, next, (task) => resting(engine, task));
    }
    this.inspect();
    this.view.leave(this.batch);
    this.finish(true);
  }

  private finish(kept: boolean): void {
    const { stopped, error } = this.ending ?? {};
    const outcome = error ? 'failed' : stopped || this.stopped ? 'stopped' : 'finished';
    this.batch.add({ kind: 'finished', outcome, error, ...(kept && { kept }) });
    this.send(this.batch.take());
  }

  private async drive(engine: Engine, task: Task, announcements: number): Promise<void> {
    let deadline = performance.now() + SLICE_MILLISECONDS;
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
        const isCrowded = next.value === 'step' && engine.session.world.kernels.threads >= CORES;
        if (!isCrowded || performance.now() - this.steppedAt >= CROWDED_MILLISECONDS) this.report();
        await setImmediate();
        await this.until(() => this.unstored < MAX_UNSTORED_BATCHES);
        deadline = performance.now() + SLICE_MILLISECONDS;
      }
      if (this.view.arrive()) await setImmediate();
      const { stepper } = this;
      // One console command may come between the steps of another, but never before it.
      const isOpening = next.value === 'step' || (next.value === 'command' && !stepper.isOfConsole);
      const hasCommands = isOpening && this.commands.length > 0;
      if (!this.stopped && (stepper.arrive(next.value) || hasCommands)) {
        if (!(await this.hold(engine, next.value))) return void task.return();
        deadline = performance.now() + SLICE_MILLISECONDS;
      }
      stepper.leave(next.value);
      next = task.next();
    }
  }

  /** Stays at a checkpoint while the run is paused, and executes the console's commands. Says whether it can go on. */
  private async hold(engine: Engine, checkpoint: Checkpoint): Promise<boolean> {
    const { session } = engine;
    const interruption = checkpoint === 'step' ? new Interruption(session.world) : undefined;
    for (;;) {
      if (this.stepper.holding && !this.stopped && this.commands.length === 0) await this.pause(engine);
      const text = this.stopped ? undefined : this.commands.shift();
      if (text !== undefined) {
        await this.command(engine, text, (task) => interruption?.oversee(task) ?? task);
        if (this.stopped) engine.stop();
        continue;
      }
      try {
        interruption?.resume();
        return true;
      } catch (thrown) {
        const error = this.reporter.logError(thrown);
        if (this.stopped) return false;
        const output = 'The run cannot go on as things are, and stays paused.\n';
        this.batch.add({ kind: 'reply', output, error, unasked: true });
        this.stepper.holding = true;
      }
    }
  }

  private async pause({ session }: Engine): Promise<void> {
    const start = performance.now();
    this.batch.add({ kind: 'paused', paused: true });
    this.inspectionDue = 0;
    session.files.flush();
    this.report();
    await this.until(() => !this.stepper.holding || this.stopped || this.commands.length > 0);
    session.world.timer.disregard(performance.now() - start);
    this.batch.add({ kind: 'paused', paused: false });
  }

  /** A command that takes steps can be paused and stepped on its own. The script stays where it was. */
  private async command(engine: Engine, text: string, oversee: (task: Task) => Task): Promise<void> {
    const outer = this.stepper;
    const inner = (this.stepper = outer.forConsole());
    await this.reporter.command(text, engine.session.world.clock.step, outer.place, () =>
      this.drive(engine, oversee(engine.execute({ name: CONSOLE, text })), 0),
    );
    this.stepper = outer;
    // A refusal holds for one command.
    this.shellAllowed ||= undefined;
    outer.takeOver(inner);
    if (outer.place) this.arrive(outer.place);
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
    const progress = this.engine?.progress;
    this.batch.add({ kind: 'progress', progress });
    this.steppedAt = progress ? performance.now() : -Infinity;
    this.unstored++;
    this.send(this.batch.take());
  }

  /** Waits for the messages that make `condition` true. */
  private async until(condition: () => boolean): Promise<void> {
    while (!condition()) await new Promise<void>((resolve) => (this.wake = resolve));
  }
}

function* resting(engine: Engine, task: Task): Task {
  try {
    yield* task;
  } finally {
    engine.rest();
  }
}
