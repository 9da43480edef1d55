/** What every back end reports of a run, and what the window learns of it. */
import type { Diagnostic } from '../../language/errors.ts';
import type { Place } from '../../language/source.ts';
import type { LogSize } from './log-text.ts';
import type { Membership } from './sweeps.ts';
import type { Sight } from './viewer.ts';

export interface Column {
  readonly name: string;
  /** What `thermo_style custom` calls it. */
  readonly keyword: string;
  readonly integer: boolean;
  readonly unit: string;
}

/** One line of the inspector. */
export interface Reading {
  readonly section: 'Watches' | 'Variables' | 'System' | 'Computes' | 'Fixes' | 'Groups' | 'Regions';
  readonly name: string;
  /** What it was defined with, or its unit. */
  readonly detail: string;
  /** A number is always finite. */
  readonly value?: number | string;
  /** Why there is no value. */
  readonly note?: string;
}

/** An event that History keeps, in order. Replaying a run's entries rebuilds its log and its thermo table. */
export type Entry =
  | { readonly kind: 'log'; readonly text: string }
  /** Stands, in a reading of History, for a log entry that can wait. */
  | ({ readonly kind: 'unread' } & LogSize)
  /** Stands for `rows` in what the window is sent. It asks for charts of them instead. */
  | { readonly kind: 'withheld' }
  | { readonly kind: 'warning'; readonly warning: Diagnostic }
  | { readonly kind: 'header'; readonly columns: readonly Column[] }
  /** Whole rows, one after another, in the columns of the last header. */
  | { readonly kind: 'rows'; readonly values: Float64Array }
  /** `frame` says which picture of which `dump image` it is, if the back end knows. */
  | { readonly kind: 'file'; readonly path: string; readonly frame?: { readonly dump: string; readonly step: number } }
  /** A file that the run has read, as it was then. */
  | {
      readonly kind: 'input';
      readonly path: string;
      readonly size: number;
      readonly modifiedAt: number;
      readonly sha256: string;
    }
  /** From the console. `place` is the script's command in hand, if the script had not ended. */
  | { readonly kind: 'command'; readonly text: string; readonly step?: number; readonly place?: Place }
  /** Ends the last `command` that has none yet. One that is `unasked` says why a paused run cannot go on. */
  | { readonly kind: 'reply'; readonly output: string; readonly error?: Diagnostic; readonly unasked?: true }
  /** The only entry of which History keeps just a selection. */
  | { readonly kind: 'inspection'; readonly readings: readonly Reading[] };

export interface Progress {
  readonly step: number;
  readonly firstStep: number;
  readonly lastStep: number;
  readonly atoms: number;
}

/** A run is `interrupted` when Lampion itself ended before it did. */
export type Outcome = 'finished' | 'stopped' | 'failed' | 'interrupted';

export type RunEvent =
  | Entry
  /** `job` is what the back end's system calls the run: a process or job ID. */
  | { readonly kind: 'started'; readonly job: string }
  /** The bytes of the file in the entry just before, for History to keep. */
  | { readonly kind: 'content'; readonly bytes: Uint8Array }
  /** Whether it waits for its turn. That time is not counted as its own. */
  | { readonly kind: 'queued'; readonly queued: boolean }
  /** Which LAMMPS it is. */
  | { readonly kind: 'program'; readonly program: string }
  /** Why nothing seems to happen, if there is a reason. */
  | { readonly kind: 'waiting'; readonly reason?: string }
  /** The run goes on without Lampion, and its back end can find it again from `state`. */
  | { readonly kind: 'checkpoint'; readonly state: string }
  /** After a checkpoint has been taken up: the next rows are under a header that History already has. */
  | { readonly kind: 'resumed'; readonly columnCount: number }
  | { readonly kind: 'line'; readonly place: Place }
  /** Without `progress`, no `run` or `minimize` is under way. */
  | { readonly kind: 'progress'; readonly progress?: Progress }
  | { readonly kind: 'paused'; readonly paused: boolean }
  /** The script has reached `shell`, and waits for `answerShell`. */
  | { readonly kind: 'shell' }
  /** The answer to a `look`. It goes no further than the back end. */
  | { readonly kind: 'sight'; readonly number: number; readonly sight: Sight }
  /** The system as the run leaves it, for the 3D view. */
  | { readonly kind: 'lastFrame'; readonly bytes: Uint8Array }
  /** If `kept`, our engine stays for the console. */
  | {
      readonly kind: 'finished';
      readonly outcome: Outcome;
      readonly error?: Diagnostic;
      readonly kept?: boolean;
      /** When it really ran, if Lampion may have been away. */
      readonly span?: { readonly startedAt: number; readonly endedAt: number };
    };

/** What is known of a run only while it goes, and only to the instance that started it. */
export interface Activity {
  readonly job?: string;
  readonly place?: Place;
  readonly progress?: Progress;
  readonly stepsPerSecond?: number;
  /** Whether its back end can pause and inspect. */
  readonly steerable?: boolean;
  readonly readings?: readonly Reading[];
  readonly queued?: boolean;
  readonly waiting?: string;
  /** Whether it is a job on a cluster, which goes on without Lampion. */
  readonly lasting?: boolean;
  readonly paused?: boolean;
  readonly stopping?: boolean;
  readonly asksForShell?: boolean;
}

/** How a run was asked to go, where that was not left to its profile. */
export interface Manner {
  /** Without it, the back end chooses. */
  readonly threads?: number;
  /** Of MPI, in place of the profile's. */
  readonly ranks?: number;
  /** Set everything up, but take no step and write no file. Only the embedded back end can. */
  readonly dry?: boolean;
}

export interface Run {
  readonly id: number;
  readonly name: string;
  readonly path?: string;
  readonly directory: string;
  readonly backend: string;
  /** Of the Lampion that made it. */
  readonly version: string;
  /** Such as `LAMMPS 29 Sep 2021`, if it was not our engine that ran it. */
  readonly program?: string;
  /** The index variables that were set from outside the script. */
  readonly variables: Readonly<Record<string, readonly string[]>>;
  readonly status: 'running' | Outcome;
  /** Milliseconds since 1970. */
  readonly startedAt: number;
  /** When the last event arrived; for a run that has ended, its end. */
  readonly updatedAt: number;
  /** The milliseconds for which its system was kept between the script's end and console commands. */
  readonly idle?: number;
  readonly rowCount: number;
  readonly entryCount: number;
  readonly error?: Diagnostic;
  readonly activity?: Activity;
  readonly sweep?: Membership;
  readonly manner?: Manner;
  /** The user's name for it. */
  readonly title?: string;
  readonly notes?: string;
  readonly pinned?: boolean;
}

/** A run's state with a stretch of its entries, of which the first has number `from`. Pushed and read alike. */
export interface RunUpdate {
  readonly run: Run;
  readonly from: number;
  readonly entries: readonly Entry[];
}
