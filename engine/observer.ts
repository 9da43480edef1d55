import type { Diagnostic } from '../language/errors.ts';
import type { Place } from '../language/source.ts';

export interface ThermoColumn {
  /** The header, such as `Temp`. */
  readonly name: string;
  /** What `thermo_style custom` calls it, such as `temp` or `c_msd[4]`. */
  readonly keyword: string;
  readonly integer: boolean;
  /** Such as `K` or `eV/atom`; empty when the value has no unit or the engine cannot know it. */
  readonly unit: string;
}

/** Announces the rows of one `run`, `minimize` or `rerun`. */
export interface ThermoHeader {
  readonly kind: RunKind;
  readonly columns: readonly ThermoColumn[];
  readonly firstStep: number;
  readonly lastStep: number;
}

export type RunKind = 'run' | 'minimize' | 'rerun';

/** How far the current `run`, `minimize` or `rerun` has come. */
export interface Progress {
  readonly step: number;
  readonly firstStep: number;
  readonly lastStep: number;
  readonly atoms: number;
}

/** Which picture of which `dump image` a file is. */
export interface ImageFrame {
  readonly dump: string;
  readonly step: number;
}

/** What a host hears from the engine. Every call is synchronous and in order. */
export interface Observer {
  /** The command about to be executed. */
  command?(place: Place): void;
  /** What `lmp` would print on the screen, warnings included, in whole lines. */
  screen?(text: string): void;
  warning?(warning: Diagnostic): void;
  thermoHeader?(header: ThermoHeader): void;
  /** The values at full precision, in the header's order. The array is the observer's to keep. */
  thermoRow?(values: readonly number[], step: number): void;
  /** A file, by its absolute path, is about to be read. */
  fileRead?(path: string): void;
  /** An output file, by its absolute path, was created or opened for appending. A frame is complete by then. */
  fileWritten?(path: string, frame?: ImageFrame): void;
}

/**
 * Where execution can be suspended: before a command, or between two steps. The simulation is consistent there.
 * At `shell` the next thing to happen is a `shell` command; a host that does not trust the script throws into the
 * generator or abandons it.
 */
export type Checkpoint = 'command' | 'step' | 'shell';

/** Work that yields at checkpoints. A host drives it in slices; `drain` runs it straight through. */
export type Task<Result = void> = Generator<Checkpoint, Result, void>;

export function drain<Result>(task: Task<Result>): Result {
  for (;;) {
    const next = task.next();
    if (next.done) return next.value;
  }
}
