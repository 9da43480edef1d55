/** What a dump style is given, and what it supplies. */
import type { GroupContext } from '../../definitions.ts';
import type { OutputFile } from '../../output-file.ts';
import type { DumpSettings } from './settings.ts';

export interface DumpColumn {
  /** Its header, unless `dump_modify colname` gives another. */
  readonly name: string;
  /** The value of an `element` column is the atom's type. */
  readonly kind: 'integer' | 'float' | 'element';
  /** What an `element` column prints for a type. */
  text?(type: number): string;
  /** Whether it comes from a compute, fix or variable. `dump_modify pbc` does not alter such a value. */
  readonly derived?: boolean;
  /** Before each run: throws if what it refers to has gone. */
  check?(): void;
  /** One value an atom in storage order or, for local data, one a row. */
  values(): ArrayLike<number>;
}

/** One snapshot, as far as it is known before its data. */
export interface DumpFrame {
  readonly step: number;
  readonly time: number;
  /** The atoms that passed the group, region and thresholds, or the rows of local data. */
  readonly rowCount: number;
  readonly columnCount: number;
  /** The headers. */
  readonly names: readonly string[];
  /** With `*` and `%` filled in. */
  readonly fileName: string;
  /** Whether it is the first that this dump writes to that file. */
  readonly firstInFile: boolean;
  /** That file. The dump opens, flushes and closes it. */
  file(): OutputFile;
}

export interface DumpRows {
  /** For each row, in the order of `dump_modify sort`, its atom's index in storage. */
  readonly indices: Int32Array;
  /** Row after row. The next frame overwrites them. */
  readonly values: Float64Array;
}

/** A dump style's behaviour. `Setting` is one of its own `dump_modify` keywords, with the value. */
export interface DumpWriter<Setting = never> {
  /** Read anew for each frame. */
  readonly columns: readonly DumpColumn[];
  /** For local data: the number of rows, which then are not atoms. */
  rowCount?(): number;
  /** What `dump_modify colname` counts and calls the columns, if not by their own names. */
  readonly columnKeys?: readonly string[];
  /** Whether it writes to `fileName` by its own means, so that the dump must not open the file. */
  readonly ownsFile?: boolean;
  modify?(setting: Setting): void;
  /** Before each run. */
  init?(): void;
  /** Before each frame's data. */
  begin?(frame: DumpFrame): void;
  write(rows: DumpRows, frame: DumpFrame): void;
  /** At the end of each run. */
  finish?(): void;
  /** At `undump`, at the end of `write_dump`, or when the simulation ends. */
  close?(): void;
}

export type DumpContext = GroupContext & {
  /** As the script gave it. */
  readonly fileName: string;
  /** Whether it serves `write_dump`. */
  readonly once: boolean;
  /** What the shared `dump_modify` keywords set. A style may change the defaults as it is made. */
  readonly settings: DumpSettings;
};
