/** The data behind the charts as one table, never thinned. */
import { DEFAULT_REACH, type ChartOptions, type View } from '../protocol/charts/request.ts';
import type { Column } from '../protocol/runs.ts';
import { ThermoTable } from '../protocol/thermo-table.ts';
import { datasetOf, type Dataset, type LabelledTable } from './datasets.ts';
import { fitsOf, type Fits } from './fitting.ts';
import { smooth } from './numerics/smoothing.ts';
import { abscissaOf, ordinateOf, tracesOf, viewed, type Trace, type Traces } from './traces.ts';

type Part = readonly (readonly [Column, Float64Array])[];

function append(table: ThermoTable, part: Part): void {
  const values = new Float64Array(part.length * part[0][1].length);
  part.forEach(([, column], k) => column.forEach((value, i) => (values[i * part.length + k] = value)));
  table.absorb({ kind: 'header', columns: part.map(([column]) => column) });
  table.absorb({ kind: 'rows', values });
}

/** The smoothed and the fitted curves, on the rows of the trace that they come from. */
function companionsOf(trace: Trace, view: View, { smoothing, reach = DEFAULT_REACH }: ChartOptions, fits?: Fits): Part {
  const column = ordinateOf(view, trace.column);
  const named = (what: string): Column => ({
    ...column,
    name: `${column.name} ${what}`,
    keyword: `${column.key} ${what}`,
  });
  const curve = fits?.curves.find(({ source, column: fitted }) => source === trace.source && fitted === trace.column);
  const part: [Column, Float64Array][] = [];
  if (smoothing && view !== 'histogram') part.push([named('smoothed'), smooth(trace.y, trace.spans, smoothing, reach)]);
  if (curve) part.push([named('fit'), trace.x.map((x) => curve.at(x))]);
  return part;
}

function wholeParts({ table }: LabelledTable, companions: Part): Part[] {
  // A run may have added rows while a fit was sought.
  const rowCount = companions.at(0)?.[1].length ?? table.rowCount;
  const all = table.columns.map((column) => [column, table.values(column.key).subarray(0, rowCount)] as const);
  return table.segments.map(({ start, end, keys }) =>
    [...all.filter(([{ key }]) => keys.includes(key)), ...companions].map(([column, values]) => [
      column,
      values.subarray(start, end),
    ]),
  );
}

/** All rows; or the chosen stage, the mean of blocks with each column's band, or a block that is smoothed or fitted. */
function valueParts(source: LabelledTable, dataset: Dataset, companions: Part, options: ChartOptions): Part[] {
  const isWhole = dataset.blocks ? !dataset.errors && companions.length === 0 : options.stage === undefined;
  if (isWhole) return wholeParts(source, companions);
  const part = dataset.columns.flatMap((column): Part => {
    if (dataset.counts(column) && column.keyword === '') return [];
    const errors = dataset.counts(column) ? undefined : dataset.errors?.get(column.key);
    const band = { ...column, name: `${column.name} ${options.band}`, keyword: `${column.keyword} ${options.band}` };
    return [[column, dataset.values(column.key)], ...(errors ? [[band, errors] as const] : [])];
  });
  return [[...part, ...companions]];
}

function derivedParts({ view, x }: Traces, drawn: readonly Trace[], companions: (trace: Trace) => Part): Part[] {
  const parts: Part[number][][] = [];
  for (const trace of drawn) {
    const [along, up] = [abscissaOf(view, x, trace.column), ordinateOf(view, trace.column)];
    const last = parts.at(-1);
    const sharesX = view !== 'histogram' && last?.[0][1].length === trace.x.length && last[0][1][1] === trace.x[1];
    if (!sharesX) parts.push([[{ ...along, keyword: along.key }, trace.x]]);
    parts[parts.length - 1].push([{ ...up, keyword: up.key }, trace.y], ...companions(trace));
  }
  return parts;
}

async function partsOf(sources: readonly LabelledTable[], options: ChartOptions): Promise<Part[][]> {
  const datasets = sources.map((source) => datasetOf(source, options));
  const traces = await viewed(tracesOf(datasets, options), options);
  const { view, drawn, remarks } = traces;
  if (view !== 'values' && drawn.length === 0)
    throw new Error(remarks.at(-1) ?? 'No chart is shown. Choose a column in Charts.');
  const fits = await fitsOf(traces, options);
  const companions = (trace: Trace): Part => companionsOf(trace, view, options, fits);
  return sources.map((source, k) => {
    const own = drawn.filter((trace) => trace.source === k);
    return view === 'values'
      ? valueParts(source, datasets[k], own.flatMap(companions), options)
      : derivedParts(traces, own, companions);
  });
}

/**
 * Every row and column, whatever is zoomed or hidden; or the derived curves, where those are shown. Several tables come
 * one after another, told apart by a first column.
 */
export async function exportedTable(sources: readonly LabelledTable[], options: ChartOptions): Promise<ThermoTable> {
  const { view = 'values', band, smoothing, fit, stage } = options;
  const isPlain = view === 'values' && (band ?? smoothing ?? fit ?? stage) === undefined;
  if (isPlain && sources.length === 1) return sources[0].table;
  const parts = await partsOf(sources, options);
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
