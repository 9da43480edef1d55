/** What can be a column of thermo output. */
import { NO_WORDS, type Reference } from '../../../language/grammar/index.ts';
import { type Quantity, unitOf } from '../../../language/quantities.ts';
import type { Context, Definition } from '../../definitions.ts';
import type { ThermoColumn } from '../../observer.ts';
import { globalValue } from '../../references.ts';

export interface ThermoKeyword {
  readonly header: string;
  readonly integer?: boolean;
  /** Whether it is divided by the number of atoms under `thermo_modify norm yes`. */
  readonly extensive?: boolean;
  readonly unit?: Quantity;
  value(context: Context): number;
}

export function defineThermoKeyword({
  name,
  summary,
  ...keyword
}: ThermoKeyword & { name: string; summary: string }): Definition<'thermoKeyword'> {
  return { kind: 'thermoKeyword', name, summary, grammars: {}, create: () => keyword };
}

/** A keyword, or a `c_`, `f_` or `v_` reference. */
export type ColumnSource = string | Reference;

/** How a table is printed. Each part is whole lines. */
export interface Layout {
  header(columns: readonly ThermoColumn[]): string;
  row(columns: readonly ThermoColumn[], values: readonly number[]): string;
  footer?(): string;
}

export interface ThermoStyle {
  readonly columns: readonly ColumnSource[];
  /** Whether the volume is added when the box can change. */
  readonly addsVolume?: boolean;
  readonly layout?: Layout;
}

export interface Column extends ThermoColumn {
  value(): number;
}

export function keywordNamed(name: string, context: Context): ThermoKeyword {
  return context.catalog.require('thermoKeyword', name).create(NO_WORDS, context);
}

export function resolveColumn(source: ColumnSource, context: Context): Column {
  const { atoms, box, thermo, units } = context;
  const keyword = typeof source === 'string' ? source : source.word;
  const {
    header,
    integer = false,
    extensive,
    unit,
    value,
  }: ThermoKeyword = typeof source === 'string'
    ? keywordNamed(source, context)
    : { header: keyword, ...globalValue(source, context) };
  const perAtom = extensive && thermo.normalizes;
  return {
    name: header,
    keyword,
    integer,
    unit: unit ? unitOf(unit, units.style, box.dimension) + (perAtom ? '/atom' : '') : '',
    value: () => (perAtom && atoms.count > 0 ? value(context) / atoms.count : value(context)),
  };
}
