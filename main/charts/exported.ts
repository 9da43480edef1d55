/** The data behind the charts as one table, never thinned. */
import type { ChartOptions } from '../protocol/charts/request.ts';
import type { Column } from '../protocol/runs.ts';
import { ThermoTable } from '../protocol/thermo-table.ts';
import { datasetOf, type LabelledTable } from './datasets.ts';
import { abscissaOf, ordinateOf, tracesOf, viewed } from './traces.ts';

type Part = readonly (readonly [Column, Float64Array])[];

function append(table: ThermoTable, part: Part): void {
  const values = new Float64Array(part.length * part[0][1].length);
  part.forEach(([, column], k) => column.forEach((value, i) => (values[i * part.length + k] = value)));
  table.absorb({ kind: 'header', columns: part.map(([column]) => column) });
  table.absorb({ kind: 'rows', values });
}

function wholeParts({ table }: LabelledTable): Part[] {
  return table.segments.map(({ start, end, keys }) =>
    table.columns
      .filter(({ key }) => keys.includes(key))
      .map((column) => [column, table.values(column.key).subarray(start, end)]),
  );
}

/** The mean of the blocks, with each column's band beside it. */
function meanParts(source: LabelledTable, options: ChartOptions): Part[] {
  const dataset = datasetOf(source, options);
  if (!dataset.errors) return wholeParts(source);
  const part = dataset.columns.flatMap((column): Part => {
    const errors = dataset.counts(column) ? undefined : dataset.errors?.get(column.key);
    const band = { ...column, name: `${column.name} ${options.band}`, keyword: `${column.keyword} ${options.band}` };
    return [[column, dataset.values(column.key)], ...(errors ? [[band, errors] as const] : [])];
  });
  return [part];
}

async function derivedParts(sources: readonly LabelledTable[], options: ChartOptions): Promise<Part[][]> {
  const datasets = sources.map((source) => datasetOf(source, options));
  const { view, x, drawn, remarks } = await viewed(tracesOf(datasets, options), options);
  if (drawn.length === 0) throw new Error(remarks.at(-1) ?? 'No chart is shown. Choose a column in Charts.');
  return sources.map((_, source) => {
    const parts: [Column, Float64Array][][] = [];
    for (const trace of drawn.filter((candidate) => candidate.source === source)) {
      const [along, up] = [abscissaOf(view, x, trace.column), ordinateOf(view, trace.column)];
      const last = parts.at(-1);
      const sharesX = view !== 'histogram' && last?.[0][1].length === trace.x.length && last[0][1][1] === trace.x[1];
      if (!sharesX) parts.push([[{ ...along, keyword: along.key }, trace.x]]);
      parts[parts.length - 1].push([{ ...up, keyword: up.key }, trace.y]);
    }
    return parts;
  });
}

/**
 * Every row and column, whatever is zoomed or hidden; or the derived curves, where those are shown. Several tables come
 * one after another, told apart by a first column.
 */
export async function exportedTable(sources: readonly LabelledTable[], options: ChartOptions): Promise<ThermoTable> {
  const isPlain = (options.view ?? 'values') === 'values';
  if (isPlain && !options.band && sources.length === 1) return sources[0].table;
  const parts = isPlain ? sources.map((source) => meanParts(source, options)) : await derivedParts(sources, options);
  const areRuns = sources.every(({ id }) => id !== undefined);
  const origin = { name: areRuns ? 'Run' : 'Source', keyword: 'origin', integer: true, unit: '' };
  const table = new ThermoTable();
  sources.forEach(({ id = 0 }, k) => {
    for (const part of parts[k]) {
      const numbers = new Float64Array(part[0][1].length).fill(areRuns ? id : k + 1);
      append(table, sources.length > 1 ? [[origin, numbers], ...part] : part);
    }
  });
  return table;
}
