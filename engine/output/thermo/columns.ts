/** What can be a column of thermo output. */
import { NO_WORDS, type Reference } from '../../../language/grammar/index.ts';
import { type Quantity, unitOf } from '../../../language/quantities.ts';
import { definitionIn, ResultUnits } from '../../../language/results/units.ts';
import type { Context, Definition } from '../../definitions.ts';
import type { ThermoColumn } from '../../observer.ts';
import { globalValue, resultsOf } from '../../references.ts';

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

export interface ThermoRow {
  readonly columns: readonly ThermoColumn[];
  readonly values: readonly number[];
  /** The values as text, in the layout's formats or those of `thermo_modify format`. */
  readonly cells: readonly string[];
  readonly step: number;
  /** Since the run began. */
  readonly seconds: number;
}

/** How a table is printed. Each part is whole lines. */
export interface Layout {
  /** C formats. */
  readonly formats: { readonly integer: string; readonly float: string };
  header?(columns: readonly ThermoColumn[]): string;
  row(row: ThermoRow): string;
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

function keywordNamed(name: string, context: Context): ThermoKeyword {
  return context.catalog.require('thermoKeyword', name).create(NO_WORDS, context);
}

/** Such as `c_2:min(vx)`, if the compute or fix can say what it gives. */
function captioned(reference: Reference, context: Context): string {
  const { source, id, indices, word } = reference;
  const index = indices.at(0) ?? 0;
  if (!context.thermo.settings.describes || source === 'variable' || indices.length > 1 || typeof index !== 'number')
    return word;
  const caption = resultsOf(reference, context).caption?.(index);
  return caption === undefined ? word : `${source[0]}_${id}:${caption}`;
}

/** Of a reference, from the commands that defined it. */
export function unitOfColumn(word: string, context: Context): string {
  const { box, catalog, computes, fixes, thermo, units, variables } = context;
  return new ResultUnits({
    units: units.style,
    dimension: box.dimension,
    norm: thermo.normalizes,
    definition(command, id) {
      if (command === 'variable') {
        const variable = variables.get(id);
        return variable && [variable.style, variable.definition];
      }
      const words = (command === 'fix' ? fixes : computes).get(id)?.origin.words.map(({ text }) => text);
      return words?.[0] === command ? definitionIn(words) : undefined;
    },
    keyword: (name) => catalog.get('thermoKeyword', name)?.create(NO_WORDS, context),
  }).ofColumn(word);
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
    : { ...globalValue(source, context, true), header: captioned(source, context) };
  const perAtom = extensive && thermo.normalizes;
  return {
    name: header,
    keyword,
    integer,
    unit: unit ? unitOf(unit, units.style, box.dimension) + (perAtom ? '/atom' : '') : '',
    value: () => (perAtom && atoms.count > 0 ? value(context) / atoms.count : value(context)),
  };
}
