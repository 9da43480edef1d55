import { renderDiagnostic, ScriptError } from '../language/errors.ts';
import type { Source } from '../language/source.ts';
import { builtinDefinitions } from './builtins.ts';
import { Catalog } from './catalog.ts';
import type { Definition } from './definitions.ts';
import { DryRun } from './dry-run.ts';
import type { Threads } from './kernels/kernels.ts';
import type { Observer, Progress, Task } from './observer.ts';
import type { EchoTarget } from './output/log.ts';
import { clockTime } from './output/reports.ts';
import { indexVariable } from './script/variables/lists.ts';
import { Session } from './session.ts';
import { BANNER } from './version.ts';

export interface EngineOptions {
  /** What the script's file names are relative to. */
  readonly directory: string;
  /** Where a file is looked for if `directory` lacks it. Nothing is written there. */
  readonly source?: string;
  /** By default, as many as there are cores. */
  readonly threads?: Threads;
  /** Index variables, as from `-var`. */
  readonly variables?: Readonly<Record<string, readonly string[]>>;
  /** The log file, or null for none. By default `log.lammps`. */
  readonly log?: string | null;
  readonly echo?: EchoTarget;
  readonly observer?: Observer;
  /** See `DryRun`. */
  readonly dry?: boolean;
  /** Commands and styles besides the built-in ones. */
  readonly definitions?: readonly Definition[];
  /** As `-skiprun`. */
  readonly skipRuns?: boolean;
}

/** The engine as a host sees it: the command line, the IDE's engine process or the library. */
export class Engine {
  readonly session: Session;
  private readonly started = performance.now();

  constructor(options: EngineOptions) {
    const { directory, threads, variables = {}, log = 'log.lammps', echo = 'log', observer = {} } = options;
    const catalog = new Catalog([...builtinDefinitions(), ...(options.definitions ?? [])]);
    const session = (this.session = new Session(catalog, observer, directory, threads));
    if (options.source !== undefined) session.files.mirror = { copy: directory, original: options.source };
    session.skipsRuns = options.skipRuns ?? false;
    if (options.dry) session.files.dryRun = session.dryRun = new DryRun(session);
    for (const [name, values] of Object.entries(variables)) session.variables.set(name, indexVariable(values));
    session.log.echoTarget = echo;
    session.log.switchTo(log);
    session.log.write(`${BANNER}\n`);
  }

  /** Of the run in hand, if there is one. */
  get progress(): Progress | undefined {
    const { clock, atoms } = this.session.world;
    return (
      clock.running && { step: clock.step, firstStep: clock.firstStep, lastStep: clock.lastStep, atoms: atoms.count }
    );
  }

  /** Runs a script. A `ScriptError` is written to the log file and thrown; showing it on the screen is the host's job. */
  *execute(source: Source): Task {
    const { session } = this;
    try {
      const task = session.script.execute(source);
      yield* session.dryRun?.oversee(task) ?? task;
    } catch (error) {
      if (error instanceof ScriptError) session.log.toFile(renderDiagnostic('ERROR', error));
      throw error;
    } finally {
      session.stopRequested = false;
      session.files.flush();
    }
  }

  /** Ends the run in hand at its next step, and skips the rest of the script. */
  stop(): void {
    this.session.stopRequested = true;
  }

  /** Prints the closing line. */
  finish(): void {
    this.session.log.write(`Total wall time: ${clockTime((performance.now() - this.started) / 1000)}\n`);
  }

  /** Leaves every file complete, so that the process can be ended without `close`. A movie is complete only once closed. */
  rest(): void {
    const { files, world } = this.session;
    for (const dump of world.outputs.dumps.values()) {
      if (dump.style !== 'movie') continue;
      world.outputs.dumps.delete(dump.id);
      dump.close();
    }
    files.flush();
  }

  /** Closes the files and ends the threads. */
  close(): void {
    try {
      this.session.close();
    } finally {
      this.session.dryRun?.close();
    }
  }
}
