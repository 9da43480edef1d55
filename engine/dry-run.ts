import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ScriptError } from '../language/errors.ts';
import type { Task } from './observer.ts';
import type { Session } from './session.ts';

/** A loop that waits for a result would never end, since no step is taken. */
const MAX_RUNS = 50;
const MAX_COMMANDS = 200_000;

/**
 * Every command is executed and every run is set up, but no step is taken and no shell command is run. What the script
 * writes goes to a temporary folder, so that it can still read it back, and is gone at the end.
 */
export class DryRun {
  private scratch?: string;
  private readonly diverted = new Map<string, string>();
  private runs = 0;
  private skippedShell = false;

  constructor(private readonly session: Session) {}

  /** Where the file at this path is to be read from. */
  located(absolute: string): string {
    return this.diverted.get(absolute) ?? absolute;
  }

  /** Where it is to be written. A missing folder fails as it would in a real run, unless `shell` might have made it. */
  divert(absolute: string): string {
    const folderExists = this.skippedShell || fs.existsSync(path.dirname(absolute));
    if (folderExists && !this.diverted.has(absolute)) {
      this.scratch ??= fs.mkdtempSync(path.join(os.tmpdir(), 'lampion-dry-run-'));
      this.diverted.set(absolute, path.join(this.scratch, `${this.diverted.size}-${path.basename(absolute)}`));
    }
    return this.located(absolute);
  }

  /** The names of the files that the script believes it has written into a folder. */
  written(folder: string): string[] {
    return [...this.diverted.keys()].filter((file) => path.dirname(file) === folder).map((file) => path.basename(file));
  }

  skipShell(): void {
    this.skippedShell = true;
    this.session.warn('A dry run does not execute shell commands.');
  }

  /** Sets a run up, and ends it before its first step as a time limit would. The count of steps moves on all the same. */
  *setUpOnly(work: Task): Task {
    const { clock, timer } = this.session.world;
    const { deadline } = timer;
    timer.deadline = 0;
    try {
      yield* work;
    } finally {
      timer.deadline = deadline;
    }
    if (clock.running === 'run') clock.step = clock.lastStep;
    this.runs++;
  }

  *oversee(script: Task): Task {
    const { session } = this;
    let commands = 0;
    try {
      for (const checkpoint of script) {
        if (
          checkpoint === 'command' &&
          (++commands > MAX_COMMANDS || this.runs >= MAX_RUNS) &&
          !session.stopRequested
        ) {
          session.warn(`The dry run ends here, after ${this.runs} runs and ${commands - 1} commands.`);
          session.stopRequested = true;
        }
        yield checkpoint;
      }
    } catch (error) {
      if (!(error instanceof ScriptError) || (this.runs === 0 && !this.skippedShell)) throw error;
      const doubt = `It may be due to the ${this.skippedShell ? 'shell commands' : 'steps'} that the dry run left out.`;
      throw Object.assign(error, { hint: error.hint ? `${error.hint} ${doubt}` : doubt });
    }
    session.log.write('Dry run: no step was taken, and no file was written.\n');
  }

  close(): void {
    if (this.scratch !== undefined) fs.rmSync(this.scratch, { recursive: true, force: true });
  }
}
