/** A table as the charts take it: with a natural x, and with one block or their mean if it has blocks. */
import type { Figure } from '../protocol/charts/figure.ts';
import type { ChartOptions } from '../protocol/charts/request.ts';
import type { Series, ThermoTable } from '../protocol/thermo-table.ts';
import { BLOCK_KEY } from '../tables/lines.ts';
import { covariance, meanOf } from './numerics/statistics.ts';
import { isOrdered, type Span } from './numerics/thinning.ts';

export interface LabelledTable {
  readonly label: string;
  readonly table: ThermoTable;
  /** Of the run that made it. */
  readonly id?: number;
  readonly remark?: string;
}

export interface Dataset {
  readonly label: string;
  readonly columns: readonly Series[];
  readonly spans: readonly Span[];
  readonly x: Series;
  readonly stageCount?: number;
  readonly blocks?: Figure['blocks'];
  /** The half-width of the band about a mean, by key. */
  readonly errors?: ReadonlyMap<string, Float64Array>;
  /** Each array starts its own buffer, and its rows never change. */
  values(key: string): Float64Array;
  /** Whether a column only counts the rows, and so gets no chart. */
  counts(column: Series): boolean;
}

/** The x of a table that has no better. */
const ROW: Series = { key: 'row number', name: 'Row', keyword: '', integer: true, unit: '' };
/** What the files of ave/chunk, ave/histo and ave/correlate have for x. */
const COORDINATE = /^(Coord1?|TimeDelta)$/;
const rowNumbers = new WeakMap<ThermoTable, Float64Array>();

function whole(label: string, table: ThermoTable): Dataset {
  const spans = table.segments.filter(({ start, end }) => end > start).map(({ start, end }) => ({ start, end }));
  const { columns, rowCount } = table;
  const values = (key: string): Float64Array => {
    if (key !== ROW.key) return table.values(key).subarray(0, rowCount);
    let numbers = rowNumbers.get(table);
    if (numbers?.length !== rowCount)
      rowNumbers.set(table, (numbers = new Float64Array(rowCount).map((_, i) => i + 1)));
    return numbers;
  };
  const step = columns.find(({ keyword }) => keyword === 'step');
  const leads = (first: Float64Array): boolean => first[0] !== first.at(-1) && isOrdered(first, spans);
  const x =
    step ??
    columns.find(({ keyword }) => /^time\b/i.test(keyword)) ??
    (columns.length > 1 && leads(values(columns[0].key)) ? columns[0] : ROW);
  return {
    label,
    columns: [...columns, ROW],
    stageCount: spans.length,
    spans,
    x,
    values,
    counts: (column) => column === step || column === ROW,
  };
}

/** The rows of one `run` or `minimize`. */
function staged(dataset: Dataset, stage: number): Dataset {
  const { start, end } = dataset.spans[Math.min(stage, dataset.spans.length - 1)];
  const parts = new Map(dataset.columns.map(({ key }) => [key, dataset.values(key).slice(start, end)]));
  return { ...dataset, spans: [{ start: 0, end: end - start }], values: (key) => parts.get(key) ?? new Float64Array() };
}

/** As the distances of `compute rdf` do, to the six digits that are written. */
function risesEvenly(values: Float64Array): boolean {
  const spacing = (values[values.length - 1] - values[0]) / (values.length - 1);
  const isInPlace = (value: number, i: number): boolean => Math.abs(value - values[0] - i * spacing) < spacing / 100;
  return values.length > 3 && values.every(isInPlace);
}

function ofBlocks(label: string, table: ThermoTable, { block, band }: ChartOptions): Dataset {
  const all = table.segments.filter(({ start, end }) => end > start);
  const index = Math.min(block ?? (band ? 0 : Infinity), all.length - 1);
  const taken = band ? all.slice(index) : [all[index]];
  const length = taken.reduce((most, { start, end }) => Math.max(most, end - start), 0);
  const columns = table.columns.filter(({ key }) => key !== BLOCK_KEY);
  const [means, errors] = [new Map<string, Float64Array>(), new Map<string, Float64Array>()];
  const samples = new Float64Array(taken.length);
  for (const { key } of columns) {
    const [column, mean, error] = [table.values(key), new Float64Array(length), new Float64Array(length)];
    for (let row = 0; row < length; row++) {
      let count = 0;
      for (const { start, end } of taken) if (start + row < end) samples[count++] = column[start + row];
      const some = samples.subarray(0, count);
      mean[row] = count === 1 ? some[0] : meanOf(some);
      error[row] = Math.sqrt(covariance(some, some) / (band === 'error' ? count : 1));
    }
    means.set(key, mean);
    errors.set(key, error);
  }
  const values = (key: string): Float64Array => means.get(key) ?? new Float64Array();
  const counter = values(columns[0].key).every((value, i) => value === i + 1) ? columns[0] : undefined;
  const bins = counter && columns.length > 2 && risesEvenly(values(columns[1].key)) ? columns[1] : undefined;
  means.set(
    ROW.key,
    new Float64Array(length).map((_, i) => i + 1),
  );
  return {
    label,
    columns: counter ? columns : [...columns, ROW],
    spans: [{ start: 0, end: length }],
    x: columns.find(({ name }) => COORDINATE.test(name)) ?? bins ?? counter ?? ROW,
    blocks: { count: all.length, index, step: table.values(BLOCK_KEY)[all[index].start] },
    errors: band && errors,
    values,
    counts: (column) => column === counter || column === ROW,
  };
}

/** For a table with rows. */
export function datasetOf({ label, table }: LabelledTable, options: ChartOptions): Dataset {
  if (table.columns[0].key === BLOCK_KEY) return ofBlocks(label, table, options);
  return options.stage === undefined ? whole(label, table) : staged(whole(label, table), options.stage);
}

/** The same quantity among other columns. A file that names no units matches by name. */
export function counterpart(columns: readonly Series[], { key, keyword, name, unit }: Series): Series | undefined {
  return (
    columns.find((other) => other.key === key || (other.keyword === 'step' && keyword === 'step')) ??
    columns.find((other) => other.name === name && (other.unit === '' || unit === ''))
  );
}
