import type { Source } from '../../language/source.ts';
import type { Manner, RunEvent } from '../protocol/runs.ts';
import type { Steering } from '../protocol/steering.ts';
import type { Membership } from '../protocol/sweeps.ts';
import type { Sight, Wish } from '../protocol/viewer.ts';

export interface RunRequest extends Manner {
  /** The editor's text, which need not be what the file at `script.path` holds. */
  readonly script: Source;
  /** The working directory. */
  readonly directory: string;
  /** Index variables, as `-var` sets them. */
  readonly variables?: Record<string, string[]>;
  /** Applied before the first command, by a back end that can be steered. */
  readonly steering?: readonly Steering[];
  /** For a run of a sweep, whose `directory` is its own and has copies of the files that the script names. */
  readonly sweep?: Membership;
  /** Its number in History, which the manager fills in. */
  readonly id?: number;
  /** Whether our engine stays after the script, for the console. */
  readonly keep?: boolean;
}

export type Report = (events: readonly RunEvent[]) => void;

export interface SweepMember {
  readonly request: RunRequest;
  readonly report: Report;
}

export interface RunControl {
  /** Ends the run cleanly, at the next step. */
  stop(): void;
  /** Ends the run at once, and leaves no process behind. */
  kill(): void;
  /** Lets go of a run that has reported a `checkpoint`. It goes on, and nothing more is reported. */
  detach?(): void;
  /** Replies to a `shell` event. */
  answerShell(allowed: boolean): void;
  /** Absent if the back end cannot pause and inspect. */
  steer?(steering: Steering): void;
  /** A frame for the 3D view. Absent, or without an answer, if the back end has none to give. */
  look?(wish: Wish): Promise<Sight> | undefined;
}

/** Something that can execute a script: our engine, or LAMMPS here or on a cluster. */
export interface Backend {
  readonly name: string;
  /** It can be steered, reports the files that it reads, and looks for them in a sweep's `source` too. */
  readonly isOurEngine?: boolean;
  /**
   * `report` receives the events in order and in batches, never before `start` has returned. However the run ends,
   * its last event is one `finished`.
   */
  start(request: RunRequest, report: Report): RunControl;
  /** Takes a whole sweep, and returns a control for each member. Without it, they are started one after another. */
  startSweep?(members: readonly SweepMember[]): RunControl[];
}
