/** Reduces any number of rows to the few points that a chart of a given size can show. */
import type { Interval, Point } from '../../protocol/charts/figure.ts';

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Rows {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** One for each run command. */
  readonly spans: readonly Span[];
}

export interface Thinned {
  readonly points: Point[];
  /** Whether the points are a cloud, not to be joined. */
  readonly scattered: boolean;
}

/** Lines that double back often would need more points than this for each pixel; they are drawn as a cloud. */
const MAX_POINTS_PER_PIXEL = 12;
const CLOUD_CELL_PIXELS = 3;

/** The least and greatest finite value of `y`, among the rows whose `x` lies in `range`. */
export function extent(
  y: Float64Array,
  x = y,
  [from, to]: Interval = [-Infinity, Infinity],
  floor = -Infinity,
): Interval | undefined {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < y.length; i++) {
    const value = y[i];
    if (!(x[i] >= from && x[i] <= to && value > floor && value < Infinity)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low <= high ? [low, high] : undefined;
}

/** Whether `x` never turns round within a span. */
export function isOrdered(x: Float64Array, spans: readonly Span[]): boolean {
  return spans.every(({ start, end }) => {
    const direction = x[end - 1] >= x[start] ? 1 : -1;
    for (let i = start + 1; i < end; i++) if (direction * (x[i] - x[i - 1]) < 0) return false;
    return true;
  });
}

export interface Frame {
  readonly range: Interval;
  readonly width: number;
  readonly height: number;
  /** Values at or below it are left out: 0 on a logarithmic axis. */
  readonly floor: number;
  /** From `isOrdered`. */
  readonly ordered: boolean;
}

/**
 * Of the consecutive rows that share a pixel column, keeps the lowest and the highest, so no spike is lost. The ends
 * of each line are kept too, and the nearest row beyond each edge, so that lines run up to the edges.
 */
function thinLine({ x, y, spans }: Rows, { range: [from, to], width, floor }: Frame): Point[] | undefined {
  const points: Point[] = [];
  const scale = width / (to - from || 1);
  const columnOf = (i: number): number =>
    x[i] < from ? -1 : x[i] > to ? width + 1 : Math.floor((x[i] - from) * scale);
  const isDrawn = (i: number): boolean => y[i] > floor && y[i] < Infinity && Number.isFinite(x[i]);
  let kept = -1;
  const keep = (i: number): void => {
    if (i > kept) points.push({ x: x[i], y: y[i] });
    kept = Math.max(kept, i);
  };
  const lift = (): void => {
    const last = points.at(-1);
    if (last && last.y !== null) points.push({ x: last.x, y: null });
  };
  for (const { start, end } of spans) {
    // The next run goes on from this one, unless the step was reset.
    if (start > 0 && x[start] < x[start - 1]) lift();
    for (let first = start, next; first < end; first = next) {
      next = first + 1;
      if (!isDrawn(first)) {
        if (first > 0 && isDrawn(first - 1)) keep(first - 1);
        lift();
        continue;
      }
      const column = columnOf(first);
      let [lowest, highest] = [first, first];
      for (; next < end && columnOf(next) === column && isDrawn(next); next++) {
        if (y[next] < y[lowest]) lowest = next;
        if (y[next] > y[highest]) highest = next;
      }
      const outside = column < 0 || column > width;
      if (outside || kept < 0) keep(first);
      if (!outside) for (const i of [Math.min(lowest, highest), Math.max(lowest, highest)]) keep(i);
      if (outside || next === y.length) keep(next - 1);
      if (points.length > MAX_POINTS_PER_PIXEL * width) return undefined;
    }
  }
  return points;
}

/** Keeps one row in each small cell of the plot. */
function thinCloud({ x, y }: Rows, { range, width, height, floor }: Frame): Point[] {
  const [from, to] = range;
  const position = floor === 0 ? Math.log : (value: number) => value;
  const [low, high] = (extent(y, x, range, floor) ?? [1, 1]).map(position);
  const [columns, rows] = [width, height].map((pixels) => Math.ceil(pixels / CLOUD_CELL_PIXELS));
  const taken = new Uint8Array((columns + 1) * (rows + 1));
  const points: Point[] = [];
  for (let i = 0; i < y.length; i++) {
    if (!(x[i] >= from && x[i] <= to && y[i] > floor && y[i] < Infinity)) continue;
    const column = Math.floor(((x[i] - from) / (to - from || 1)) * columns);
    const cell = column + (columns + 1) * Math.floor(((position(y[i]) - low) / (high - low || 1)) * rows);
    if (!taken[cell]) points.push({ x: x[i], y: y[i] });
    taken[cell] = 1;
  }
  return points;
}

export function thin(rows: Rows, frame: Frame): Thinned {
  const line = frame.ordered ? thinLine(rows, frame) : undefined;
  // A line needs some length to be seen.
  if (line?.some((point) => point.x !== line[0].x)) return { points: line, scattered: false };
  return { points: thinCloud(rows, frame), scattered: true };
}

/** The row whose `x` is nearest to `target`; of equals, the last. */
export function nearestRow(x: Float64Array, target: number): number | undefined {
  let best: number | undefined;
  for (let i = 0, least = Infinity; i < x.length; i++) {
    const distance = Math.abs(x[i] - target);
    if (!(distance <= least)) continue;
    best = i;
    least = distance;
  }
  return best;
}
