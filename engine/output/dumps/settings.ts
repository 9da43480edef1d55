import type { VariableReference } from '../../../language/grammar/index.ts';

/** In steps or in simulated time. A variable gives the next step or time, not an interval. */
export interface Pace {
  readonly in: 'steps' | 'time';
  readonly every: number | VariableReference;
}

/** From the lowest precedence to the highest. */
export interface Formats {
  line?: string;
  integer?: string;
  float?: string;
  /** By column, from 0. */
  readonly columns: Map<number, string>;
}

/** What the `dump_modify` keywords that styles share have set. */
export class DumpSettings {
  append = false;
  compression?: number;
  /** Nothing is written before this step. */
  delay = -1;
  /** By type, from 1. */
  elements?: readonly string[];
  first = false;
  flush = true;
  formats: Formats = { columns: new Map() };
  header = true;
  maxFiles = Infinity;
  /** Headers by column, from 0. */
  readonly names = new Map<number, string>();
  pad = 0;
  pbc = false;
  /** A compute to refresh after each frame. */
  refresh?: string;
  /** A variable that drops a frame if it is not zero. */
  skip?: string;
  /** By atom ID, or by a column counted from 1; downwards if that number is negative. */
  sort: 'off' | 'id' | number = 'off';
  time = false;
  units = false;

  constructor(public pace: Pace) {}

  /** The name for an atom type. */
  element(type: number): string {
    return this.elements?.[type] ?? 'C';
  }
}
