/** Lays curves out as plots of a given size, and thins them to its pixels. */
import {
  areaOf,
  CAPTION_HEIGHT,
  DIGIT_WIDTH,
  X_TITLE_HEIGHT,
  type Axis,
  type Caption,
  type Figure,
  type Grid,
  type Interval,
  type Line,
  type Pen,
  type Plot,
  type Rule,
} from '../protocol/charts/figure.ts';
import { DEFAULT_REACH, type ChartOptions, type ChartRequest } from '../protocol/charts/request.ts';
import type { Series } from '../protocol/thermo-table.ts';
import { linearAxis, logarithmicAxis } from './axes.ts';
import { shownRange, type Fits } from './fitting.ts';
import { outline } from './numerics/outline.ts';
import { smooth } from './numerics/smoothing.ts';
import { statisticsOf } from './numerics/statistics.ts';
import { extent, isOrdered, thin, type Rows } from './numerics/thinning.ts';
import { abscissaOf, ordinateOf, unionOf, type Trace, type Traces } from './traces.ts';

const COLOURS = 6;
const DASHES = [undefined, '5 3', '1 3', '7 3 1 3'];
const MIN_WIDTH = 380;
/** Plots become so narrow where some would otherwise lie below the panel's edge. */
const CROWDED_WIDTH = 215;
/** Of a plot in the panel, and in a picture, which need not fit a screen. */
const [MIN_HEIGHT, MIN_PICTURE_HEIGHT] = [78, 130];
/** Up to so many bins are drawn as bars, and more as one outline. */
const MAX_BARS = 50;
const [X_TICK_SPACING, Y_TICK_SPACING] = [80, 40];
/** Below the last plot. */
const FOOT_HEIGHT = 8;
/** More boundaries than this would hide the curves. */
const MAX_BOUNDARIES = 50;
/** Below this, finding a curve's outline costs more than it saves. */
const MIN_OUTLINED_ROWS = 4096;

/** A line before it is thinned. */
interface Stroke extends Omit<Line, 'points' | 'scattered'> {
  readonly rows: Rows;
  readonly ordered: boolean;
  /** A fitted curve does not move the axes. */
  readonly isFit?: boolean;
}

const penOf = (colour: number, dashes: number): Pen => ({
  colour: colour % COLOURS,
  dashes: DASHES[dashes % DASHES.length],
});

function barsOf({ x, y }: Rows, width: number, isAlone: boolean): Rows {
  const corners = [...x].flatMap((centre, i) => {
    const top = [-1, 1].map((side) => [centre + (side * width) / 2, y[i]]);
    return isAlone && x.length <= MAX_BARS ? [...top, [top[1][0], 0]] : top;
  });
  const all = [[corners[0][0], 0], ...corners, [corners[corners.length - 1][0], 0]];
  const [xs, ys] = [0, 1].map((k) => Float64Array.from(all, (corner) => corner[k]));
  return { x: xs, y: ys, spans: [{ start: 0, end: all.length }] };
}

class Composer {
  private readonly order = new Map<Float64Array, boolean>();

  constructor(
    private readonly traces: Traces,
    private readonly options: ChartOptions,
    private readonly fits?: Fits,
  ) {}

  /** A column keeps its colour whichever is x. With several tables, colours tell those apart, and dashes the columns. */
  penFor(column: Series, source?: number): Pen {
    const { labels, quantities, shown } = this.traces;
    const { overlay } = this.options;
    const k = quantities.indexOf(column);
    if (labels.length === 1) return penOf(k, overlay ? Math.floor(k / COLOURS) : 0);
    const dashes = overlay ? shown.indexOf(column) : 0;
    return source === undefined
      ? { dashes: DASHES[dashes % DASHES.length] }
      : penOf(source, dashes + Math.floor(source / COLOURS));
  }

  /** Those with a value in the range. A range between two rows has none, and keeps them all. */
  columnsToDraw(): Series[] {
    const { view, shown, range } = this.traces;
    const traced = shown.filter((column) => this.tracesIn([column]).length > 0);
    const hasValue = ({ x, y }: Trace): boolean =>
      y.findLastIndex((value, i) => !Number.isNaN(value) && x[i] >= range[0] && x[i] <= range[1]) >= 0;
    const filled = view === 'values' ? traced.filter((column) => this.tracesIn([column]).some(hasValue)) : traced;
    return filled.length > 0 ? filled : traced;
  }

  captionOf({ key, name, unit }: Series): Caption {
    const plainTitle = unit && (unit !== 'steps' || name === 'Lag') ? `${name} (${unit})` : name;
    return { key, name, plainTitle, title: this.options.titles?.[key] || plainTitle };
  }

  tracesIn(group: readonly Series[]): Trace[] {
    return this.traces.drawn.filter(({ column }) => group.includes(column));
  }

  rangeOf(group: readonly Series[]): Interval {
    const drawn = this.traces.view === 'histogram' ? this.tracesIn(group) : this.traces.drawn;
    const ends = ({ x, binWidth = 0 }: Trace): Interval => [x[0] - binWidth / 2, x[x.length - 1] + binWidth / 2];
    return shownRange(this.traces, this.options) ?? unionOf(drawn.map(ends)) ?? [0, 1];
  }

  strokesOf(group: readonly Series[], range: Interval): Stroke[] {
    const { smoothing, reach = DEFAULT_REACH, logScale = false } = this.options;
    const strokes = this.tracesIn(group).flatMap((trace): Stroke[] => {
      const { x, y, spans, errors, binWidth, column, source } = trace;
      const ordered = this.isOrdered(trace);
      const plain = { name: column.name, ...this.penFor(column, source), width: 1.5, opacity: 1, ordered };
      const faint = { ...plain, width: 1, opacity: 0.3 };
      const rowsOf = (values: Float64Array): Rows =>
        ordered && x.length >= MIN_OUTLINED_ROWS
          ? outline({ x, y: values, spans }, range, logScale)
          : { x, y: values, spans };
      if (binWidth !== undefined)
        return [{ ...plain, rows: barsOf(trace, binWidth, this.tracesIn(group).length === 1) }];
      const band = errors ? [-1, 1].map((side) => y.map((value, i) => value + side * errors[i])) : [];
      return [
        ...band.map((edge) => ({ ...faint, rows: rowsOf(edge) })),
        { ...(smoothing ? faint : plain), rows: rowsOf(y) },
        ...(smoothing ? [{ ...plain, rows: rowsOf(smooth(y, spans, smoothing, reach)) }] : []),
      ];
    });
    const fitted = this.fits?.curves.filter(({ column }) => group.includes(column)) ?? [];
    const pen = { dashes: '6 4', width: 1.5, opacity: 1, ordered: true, isFit: true };
    return [...strokes, ...fitted.map((rows) => ({ ...pen, name: `Fit of ${rows.column.name}`, rows }))];
  }

  rulesOf(group: readonly Series[]): Rule[] {
    const { view, x } = this.traces;
    // Of several tables, those that every one has that has got so far.
    const traces = this.tracesIn(group);
    const own = traces.map((trace) => this.boundariesOf(trace));
    const isShared = (value: number): boolean =>
      traces.every(({ x: along }, k) => own[k].includes(value) || along[along.length - 1] <= value);
    const boundaries = [...new Set(own.flat())].filter(isShared);
    const references = (this.options.references ?? []).flatMap(({ key, value, label }): Rule[] => {
      if (group.some((column) => abscissaOf(view, x, column).key === key)) return [{ axis: 'x', value, label }];
      return group.some((column) => ordinateOf(view, column).key === key) ? [{ axis: 'y', value, label }] : [];
    });
    return [...boundaries.map((value) => ({ axis: 'x' as const, value })), ...references];
  }

  /** Fits the curves within the range, and the reference lines. Curves with no positive value keep a linear axis. */
  yAxisOf(strokes: readonly Stroke[], rules: readonly Rule[], range: Interval, tickCount: number): Axis {
    const levels = Float64Array.from(rules.filter(({ axis }) => axis === 'y').map(({ value }) => value));
    const extentAbove = (floor: number): Interval | undefined =>
      unionOf([
        ...strokes.map(({ rows, isFit }) => (isFit ? undefined : extent(rows.y, rows.x, range, floor))),
        extent(levels, levels, undefined, floor),
      ]);
    const positive = this.options.logScale ? extentAbove(0) : undefined;
    return positive
      ? logarithmicAxis(positive, tickCount)
      : linearAxis(extentAbove(-Infinity) ?? [0, 1], tickCount, 0.07);
  }

  /** Runs of one row each, as in a scan of volumes, are points of one curve. */
  private boundariesOf(rows: Rows): number[] {
    if (rows.spans.length > MAX_BOUNDARIES || !this.isOrdered(rows)) return [];
    return rows.spans.slice(1).flatMap(({ start, end }) => (end > start + 1 ? rows.x[start] : []));
  }

  private isOrdered({ x, spans }: Rows): boolean {
    // Where every run has one row, the rows are one line if they are in order, and else a cloud.
    const stretches = spans.length === x.length ? [{ start: 0, end: x.length }] : spans;
    const ordered = this.order.get(x) ?? isOrdered(x, stretches);
    this.order.set(x, ordered);
    return ordered;
  }
}

function linesOf(strokes: readonly Stroke[], xAxis: Axis, yAxis: Axis, grid: Grid, isHistogram: boolean): Line[] {
  const floor = yAxis.logarithmic ? 0 : -Infinity;
  const [low, high] = yAxis.domain;
  return strokes.map(({ rows, ordered, isFit, ...pen }) => {
    if (isHistogram && !isFit) {
      const points = Array.from(rows.x, (x, i) => ({ x, y: rows.y[i] > floor ? rows.y[i] : low }));
      return { ...pen, points, scattered: false };
    }
    // A fitted curve may leave for infinity.
    const y = isFit ? rows.y.map((value) => Math.min(Math.max(value, 2 * low - high), 2 * high - low)) : rows.y;
    const spans = rows.spans.length === y.length ? [{ start: 0, end: y.length }] : rows.spans;
    return { ...pen, ...thin({ x: rows.x, y, spans }, { ...areaOf(grid), range: xAxis.domain, ordered, floor }) };
  });
}

export interface Sheet extends Omit<ChartRequest, 'sources'> {
  readonly isPicture?: boolean;
}

function columnCount(plots: number, { width, height, isPicture }: Sheet): number {
  const fitting = (least: number): number =>
    Math.max(1, Math.min(Math.ceil(Math.sqrt(plots)), Math.floor(width / least)));
  const roomy = fitting(MIN_WIDTH);
  const overflows = Math.ceil(plots / roomy) * (MIN_HEIGHT + CAPTION_HEIGHT) + X_TITLE_HEIGHT > height;
  return overflows && !isPicture ? fitting(CROWDED_WIDTH) : roomy;
}

export function figureOf(traces: Traces, request: Sheet, fits?: Fits): Figure {
  const { view, labels, x, shown, quantities } = traces;
  const { options } = request;
  const composer = new Composer(traces, options, fits);
  const isHistogram = view === 'histogram';
  const drawn = composer.columnsToDraw();
  const groups = options.overlay && drawn.length > 0 ? [drawn] : drawn.map((column) => [column]);

  const columns = columnCount(groups.length, request);
  const rows = Math.max(1, Math.ceil(groups.length / columns));
  const width = Math.max(MIN_WIDTH / 2, Math.floor(request.width / columns));
  const fixed = FOOT_HEIGHT + X_TITLE_HEIGHT * (isHistogram ? rows : groups.length % columns === 0 ? 1 : 2);
  const room = (request.height - fixed) / rows - CAPTION_HEIGHT * (groups.at(0)?.length ?? 0);
  const height = Math.floor(Math.max(request.isPicture ? MIN_PICTURE_HEIGHT : MIN_HEIGHT, Math.min(room, 0.9 * width)));

  const drafts = groups.map((group) => {
    const [range, rules] = [composer.rangeOf(group), composer.rulesOf(group)];
    const strokes = composer.strokesOf(group, range);
    const yAxis = composer.yAxisOf(strokes, rules, range, Math.max(2, Math.round(height / Y_TICK_SPACING)));
    return { group, range, rules, strokes, yAxis };
  });
  // The same for all, so that the x axes line up.
  const longestLabel = Math.max(5, ...drafts.flatMap(({ yAxis }) => yAxis.labels.map(({ length }) => length)));
  const grid = { columns, width, height, yAxisWidth: 20 + DIGIT_WIDTH * longestLabel };

  const plots = drafts.map(({ group, range, rules, strokes, yAxis }, i): Plot => {
    const xAxis = linearAxis(
      range,
      Math.max(2, Math.floor(areaOf(grid).width / X_TICK_SPACING)),
      isHistogram ? 0.02 : 0,
    );
    const xTitles = new Set(group.map((column) => composer.captionOf(abscissaOf(view, x, column)).title));
    const latestOf = (column: Series): number | undefined =>
      view === 'values' && labels.length === 1 ? composer.tracesIn([column])[0].y.at(-1) : undefined;
    return {
      captions: group.map((column) => ({
        ...composer.captionOf(ordinateOf(view, column)),
        ...composer.penFor(column),
        latest: latestOf(column),
      })),
      xAxis,
      yAxis,
      xTitle: isHistogram || i >= groups.length - columns ? [...xTitles].join(', ') : undefined,
      lines: linesOf(strokes, xAxis, yAxis, grid, isHistogram),
      rules: rules.filter(({ axis, value }) => {
        const [low, high] = (axis === 'x' ? xAxis : yAxis).domain;
        return value >= low && value <= high;
      }),
    };
  });
  const nameOf = ({ column, source }: Trace): string =>
    labels.length > 1 ? `${column.name}, ${labels[source]}` : column.name;
  const byColumn = shown.flatMap((column) => traces.raw.filter((trace) => trace.column === column));
  return {
    title: options.title || undefined,
    columns: traces.columns.map((column) => {
      const k = column.key === x.key ? -1 : quantities.indexOf(column);
      return { key: column.key, name: column.name, colour: k < 0 ? undefined : k % COLOURS };
    }),
    x: { key: x.key, name: x.name, range: traces.range },
    abscissa: isHistogram ? undefined : composer.captionOf(abscissaOf(view, x, x)),
    grid,
    plots,
    legend: labels.length > 1 ? labels.map((label, k) => ({ label, ...penOf(k, Math.floor(k / COLOURS)) })) : [],
    statistics: options.statistics
      ? byColumn.flatMap((trace) => {
          const statistics = statisticsOf(trace.x, trace.y, traces.range);
          return statistics ? { name: nameOf(trace), unit: trace.column.unit, ...statistics } : [];
        })
      : undefined,
    fits: fits?.reports,
  };
}
