/** Serves the Charts panel. All rows stay here: the window gets what fits its pixels, and exports piece by piece. */
import type { Exports } from '../exports.ts';
import type { History } from '../history/history.ts';
import type { Handlers } from '../protocol/calls.ts';
import type { CHART_PARAMETERS } from '../protocol/charts/calls.ts';
import type { Figure, Readout } from '../protocol/charts/figure.ts';
import { tableText } from '../tables/writers.ts';
import { datasetOf } from './datasets.ts';
import { exportedTable } from './exported.ts';
import { figureOf, type Sheet } from './figure.ts';
import { fitsOf } from './fitting.ts';
import { nearestRow } from './numerics/thinning.ts';
import { sceneOf } from './scene.ts';
import { Sources, type Loaded } from './sources.ts';
import { svgOf } from './svg.ts';
import { ordinateOf, tracesOf, viewed, type Traces } from './traces.ts';

export type ChartHandlers = Pick<Handlers, keyof typeof CHART_PARAMETERS>;

/** The pointer may still be over one of the last few. */
const KEPT_DRAWINGS = 3;

const withRows = (loaded: readonly Loaded[]): Loaded[] => loaded.filter(({ table }) => table.rowCount > 0);

async function draw(
  loaded: readonly Loaded[],
  request: Sheet,
): Promise<{ figure: Figure; traces: Traces } | undefined> {
  const { options } = request;
  const datasets = withRows(loaded).map((source) => datasetOf(source, options));
  if (datasets.length === 0) return undefined;
  const traces = await viewed(tracesOf(datasets, options), options);
  const figure = figureOf(traces, request, await fitsOf(traces, options));
  const stageCount = Math.max(...datasets.map((dataset) => dataset.stageCount ?? 0));
  return { figure: { ...figure, stageCount, blocks: datasets[0].blocks }, traces };
}

function readoutOf({ view, drawn }: Traces, x: number, keys?: readonly string[]): Readout | null {
  const rows = new Map<Float64Array, number | undefined>();
  const found = drawn.flatMap((trace) => {
    const { key } = ordinateOf(view, trace.column);
    if (keys && !keys.includes(key)) return [];
    if (!rows.has(trace.x)) rows.set(trace.x, nearestRow(trace.x, x));
    const row = rows.get(trace.x);
    if (row === undefined) return [];
    // A run that has ended before the pointer has no value there.
    const gap = Math.max(...[row - 1, row + 1].map((other) => Math.abs(trace.x[other] - trace.x[row]) || 0));
    return { key, source: trace.source, value: trace.y[row], at: trace.x[row], gap };
  });
  const nearest = found.toSorted((a, b) => Math.abs(a.at - x) - Math.abs(b.at - x)).at(0)?.at;
  if (nearest === undefined) return null;
  const near = found.filter(({ at, gap }) => Math.abs(at - nearest) <= gap / 2);
  return { x: nearest, values: near.map(({ key, source, value }) => ({ key, source, value })) };
}

export function chartHandlers(history: History, exports: Exports, confine: (path: string) => string): ChartHandlers {
  const sources = new Sources(history, confine);
  const drawings = new Map<number, Traces | undefined>();
  let lastDrawing = 0;
  return {
    async drawCharts({ request, unless }) {
      const loaded = await sources.load(request.sources);
      const version = JSON.stringify(loaded.map((source) => [source.version, source.label]));
      if (version === unless) return null;
      const { figure, traces } = (await draw(loaded, request)) ?? {};
      const remarks = [...loaded.flatMap(({ remark }) => remark ?? []), ...(traces?.remarks ?? [])];
      drawings.set(++lastDrawing, traces);
      drawings.delete(lastDrawing - KEPT_DRAWINGS);
      return { id: lastDrawing, version, figure, remarks };
    },
    readCharts({ drawing, x, keys }) {
      const traces = drawings.get(drawing);
      return traces ? readoutOf(traces, x, keys) : null;
    },
    listOutputTables: ({ id }) => [...sources.outputsOf(id).keys()],
    async exportCharts({ request, format }) {
      const { figure } = (await draw(await sources.load(request.sources), { ...request, isPicture: true })) ?? {};
      if (!figure?.plots.length) throw new Error('No chart is shown. Choose a column in Charts.');
      if (format === 'pdf') return (await import('./pdf.ts')).pdfOf(sceneOf(figure));
      return Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>\n${svgOf(sceneOf(figure))}\n`);
    },
    async exportChartData({ request, format }) {
      const all = await sources.load(request.sources);
      const loaded = withRows(all);
      if (loaded.length === 0) throw new Error(all[0].remark ?? 'There are no rows to export.');
      return exports.add(tableText(await exportedTable(loaded, request.options), format));
    },
  };
}
