/** Fits one column of every table, as the view shows it. */
import type { FitReport, Interval } from '../protocol/charts/figure.ts';
import type { ChartOptions } from '../protocol/charts/request.ts';
import { messageOf } from '../protocol/failure.ts';
import { samplesIn } from './numerics/statistics.ts';
import { extent } from './numerics/thinning.ts';
import { abscissaOf, bounded, ordinateOf, unionOf, type Trace, type Traces } from './traces.ts';

const POINTS = 400;

export interface FittedCurve extends Trace {
  readonly at: (x: number) => number;
}

export interface Fits {
  readonly reports: readonly FitReport[];
  readonly curves: readonly FittedCurve[];
}

/** The range of its own x in which a view is shown, if the user chose one. */
export function shownRange({ view, range, drawn }: Traces, { detail }: ChartOptions): Interval | undefined {
  if (view === 'values') return range;
  if (view === 'histogram' || !detail) return undefined;
  return bounded(detail, unionOf(drawn.map(({ x }) => [x[0], x[x.length - 1]])));
}

export async function fitsOf(traces: Traces, options: ChartOptions): Promise<Fits | undefined> {
  const { view, shown, drawn, labels } = traces;
  const column = shown.find(({ key }) => key === options.fit?.key) ?? shown.at(0);
  if (!options.fit || !column) return undefined;
  // Its libraries take longer to load than a chart does to draw.
  const { fit } = await import('./numerics/fits.ts');
  const units = [abscissaOf(view, traces.x, column).unit, ordinateOf(view, column).unit] as const;
  const reports: FitReport[] = [];
  const curves: FittedCurve[] = [];
  for (const trace of drawn.filter((candidate) => candidate.column === column)) {
    const name = labels.length > 1 ? `${column.name}, ${labels[trace.source]}` : column.name;
    const samples = samplesIn(trace, shownRange(traces, options) ?? [-Infinity, Infinity]);
    try {
      const { result, at } = await fit(samples, options.fit, units);
      const [low, high] = extent(samples.x) ?? [0, 0];
      const x = new Float64Array(POINTS).map((_, i) => low + ((high - low) * i) / (POINTS - 1));
      reports.push({ name, ...result });
      curves.push({
        source: trace.source,
        column,
        at,
        x,
        y: x.map((value) => at(value)),
        spans: [{ start: 0, end: POINTS }],
      });
    } catch (error) {
      reports.push({ name, problem: messageOf(error) });
    }
  }
  return { reports, curves };
}
