/** The curves that the options ask for, at full resolution: each column of each table, or what is derived from it. */
import { setImmediate } from 'node:timers/promises';
import type { Interval } from '../protocol/charts/figure.ts';
import type { Bounds, ChartOptions, View } from '../protocol/charts/request.ts';
import { messageOf } from '../protocol/failure.ts';
import type { Series } from '../protocol/thermo-table.ts';
import { counterpart, type Dataset } from './datasets.ts';
import { columnExtent } from './numerics/outline.ts';
import { autocorrelation, histogram, spectrum } from './numerics/signals.ts';
import { samplesIn, type Samples } from './numerics/statistics.ts';
import { extent, type Rows } from './numerics/thinning.ts';

export interface Trace extends Rows {
  /** The number of its table. */
  readonly source: number;
  readonly column: Series;
  readonly errors?: Float64Array;
  /** Of a histogram. */
  readonly binWidth?: number;
}

export interface Traces {
  readonly view: View;
  readonly labels: readonly string[];
  /** Of all tables. */
  readonly columns: readonly Series[];
  /** Those that can have a chart, with x among them, in the order of their colours. */
  readonly quantities: readonly Series[];
  readonly shown: readonly Series[];
  readonly x: Series;
  readonly range: Interval;
  readonly raw: readonly Trace[];
  /** As the view has them. */
  readonly drawn: readonly Trace[];
  readonly remarks: readonly string[];
}

export function unionOf(intervals: readonly (Interval | undefined)[]): Interval | undefined {
  return extent(Float64Array.from(intervals.flatMap((interval) => interval ?? [])));
}

/** An end that is open lies at that of the rows, but never beyond the other. */
export function bounded([from, to]: Bounds = [null, null], [first, last]: Interval = [0, 1]): Interval {
  return [from ?? Math.min(first, to ?? first), to ?? Math.max(last, from ?? last)];
}

const per = (unit: string): string => unit && `1/${/[/ ]/.test(unit) ? `(${unit})` : unit.replace(/^steps$/, 'step')}`;

/** What a view has along its x axis. */
export function abscissaOf(view: View, x: Series, column: Series): Series {
  if (view === 'values') return x;
  if (view === 'histogram') return column;
  const unit = x.unit || (x.keyword === 'step' ? 'steps' : '');
  const axis = { keyword: '', integer: false };
  return view === 'autocorrelation'
    ? { ...axis, key: 'lag axis', name: unit ? 'Lag' : `Lag in ${x.name}`, unit }
    : { ...axis, key: 'frequency axis', name: 'Frequency', unit: per(unit || x.name) };
}

/** What it has along its y axis. */
export function ordinateOf(view: View, column: Series): Series {
  const { name, unit, key } = column;
  const derived = (what: string, inUnit = ''): Series => ({
    ...column,
    key: `${key} ${view}`,
    name: `${what} of ${name}`,
    unit: inUnit,
  });
  if (view === 'values') return column;
  if (view === 'histogram') return derived('Probability density', per(unit));
  if (view === 'amplitude') return derived('Amplitude', unit);
  const names = {
    autocorrelation: 'Autocorrelation',
    power: 'Power density',
    cosine: 'Cosine transform',
    sine: 'Sine transform',
  };
  return derived(names[view]);
}

function derive(trace: Trace, range: Interval, view: Exclude<View, 'values'>, options: ChartOptions): Trace {
  const samples = samplesIn(trace, range);
  if (samples.x.length === 0) throw new Error('there are no values in this range');
  const { x, y, width }: Samples & { width?: number } =
    view === 'histogram'
      ? histogram(samples.y, options.bins)
      : view === 'autocorrelation'
        ? autocorrelation(samples)
        : spectrum(samples, view, !options.unwindowed);
  return { source: trace.source, column: trace.column, x, y, spans: [{ start: 0, end: x.length }], binWidth: width };
}

/** The values themselves, of at least one dataset. */
export function tracesOf(datasets: readonly Dataset[], { xKey, hidden = [], zoom }: ChartOptions): Traces {
  const columns: Series[] = [];
  const quantities: Series[] = [];
  for (const dataset of datasets) {
    const fresh = dataset.columns.filter((column) => !counterpart(columns, column));
    columns.push(...fresh);
    quantities.push(...fresh.filter((column) => !dataset.counts(column)));
  }
  const x = columns.find(({ key }) => key === xKey) ?? datasets[0].x;
  const shown = quantities.filter(({ key }) => key !== x.key && !hidden.includes(key));
  const remarks: string[] = [];
  const ranges: (Interval | undefined)[] = [];
  const raw = datasets.flatMap((dataset, source): Trace[] => {
    const own = counterpart(dataset.columns, x);
    if (!own) remarks.push(`${dataset.label} is not drawn, as it has no column ${x.name}.`);
    if (!own) return [];
    const along = dataset.values(own.key);
    if (!zoom || zoom.includes(null)) ranges.push(columnExtent(along));
    return shown.flatMap((column) => {
      const key = counterpart(dataset.columns, column)?.key;
      if (key === undefined) return [];
      return {
        source,
        column,
        x: along,
        y: dataset.values(key),
        spans: dataset.spans,
        errors: dataset.errors?.get(key),
      };
    });
  });
  const range = bounded(zoom, unionOf(ranges));
  const labels = datasets.map(({ label }) => label);
  return { view: 'values', labels, columns, quantities, shown, x, range, raw, drawn: raw, remarks };
}

/** As the options' view has them. */
export async function viewed(traces: Traces, options: ChartOptions): Promise<Traces> {
  const { view = 'values' } = options;
  if (view === 'values') return traces;
  const drawn: Trace[] = [];
  const failures = new Map<string, Set<string>>();
  for (const trace of traces.raw) {
    try {
      drawn.push(derive(trace, traces.range, view, options));
    } catch (error) {
      failures.set(messageOf(error), (failures.get(messageOf(error)) ?? new Set<string>()).add(trace.column.name));
    }
    await setImmediate();
  }
  const remarks = [...failures].map(([cause, names]) => `No result for ${[...names].join(', ')}: ${cause}.`);
  return { ...traces, view, drawn, remarks: [...traces.remarks, ...remarks] };
}
