import { type Formatter, formatter } from '../../../language/printf.ts';
import type { Layout } from './columns.ts';

export type LossRule = 'error' | 'warn' | 'ignore';

/** The formats that a script has asked for. Columns count from 0. */
export class Formats {
  readonly byColumn = new Map<number, Formatter>();
  integer?: Formatter;
  float?: Formatter;
  line: readonly Formatter[] = [];

  of(column: number, integer: boolean, { formats }: Layout): Formatter {
    const kind = integer ? 'integer' : 'float';
    return this.byColumn.get(column) ?? this[kind] ?? this.line.at(column) ?? formatter(formats[kind]);
  }
}

/** What `thermo_modify` sets and `thermo_style` resets. */
export class ThermoSettings {
  modified = false;
  norm?: boolean;
  flush = false;
  lost: LossRule = 'error';
  lostBond: LossRule = 'error';
  temperatureId = 'thermo_temp';
  pressureId = 'thermo_press';
  layout?: Layout;
  formats = new Formats();
  /** Headers by column, from 0. */
  readonly names = new Map<number, string>();
  /** Whether computes and fixes may name their own columns. */
  describes = false;
}
