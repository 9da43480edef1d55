import type { Blame } from '../language/errors.ts';
import type { Catalog } from './catalog.ts';
import type { DryRun } from './dry-run.ts';
import { Files } from './files.ts';
import type { Observer } from './observer.ts';
import type { Threads } from './kernels/kernels.ts';
import { Log } from './output/log.ts';
import { Interpreter } from './script/interpreter.ts';
import { Variables } from './script/variables/variables.ts';
import { World } from './world.ts';

/** What outlasts the `clear` command. */
export class Session {
  readonly files: Files;
  readonly log: Log;
  readonly variables: Variables = new Variables(this);
  readonly script: Interpreter = new Interpreter(this);
  /** Its own copy, so that `shell putenv` does not reach other simulations in the process. */
  readonly environment = { ...process.env };
  world: World;
  /** The host has asked to stop: the run ends at the next step, and the rest of the script is skipped. */
  stopRequested = false;
  /** `-skiprun`: every command is executed but those that take steps. */
  skipsRuns = false;
  dryRun?: DryRun;
  /** The status that `quit` gave. */
  exitCode?: number;

  constructor(
    readonly catalog: Catalog,
    readonly observer: Observer,
    directory: string,
    private readonly threads?: Threads,
  ) {
    this.files = new Files(directory, (path, frame) => this.dryRun ?? observer.fileWritten?.(path, frame));
    this.files.onRead = (path) => this.dryRun ?? observer.fileRead?.(path);
    this.log = new Log(this.files, observer);
    this.world = new World(this, threads);
  }

  /** Warns about the command being executed. */
  readonly warn = (message: string, blame: Blame = {}): void => {
    this.log.warn({ message, hint: blame.hint, place: blame.place ?? this.script.origin.locate(blame) });
  };

  clear(): void {
    for (const [name, { style }] of this.variables) if (style === 'atomfile') this.variables.delete(name);
    this.world.close();
    this.world = new World(this, this.threads);
  }

  close(): void {
    try {
      this.world.close();
    } finally {
      this.files.close();
    }
  }
}
