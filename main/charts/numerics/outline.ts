/**
 * Makes drawing cheap however long a run is. A block of rows that is narrower than a thousandth of the chart, or lies
 * outside it, is stood for by its first, lowest, highest and last row. Those are found once, not at every drawing.
 */
import type { Interval } from '../../protocol/charts/figure.ts';
import type { Rows } from './thinning.ts';

const BLOCK = 128;
const RESOLUTION = 1000;

/** The rows of a block's least and greatest value; none if only some of its values are finite. */
type Extremes = readonly [lowest: number, highest: number] | undefined;

/** By a column's storage, in which rows are appended but never changed. */
const known = new WeakMap<ArrayBufferLike, Extremes[]>();

function extremesIn(y: Float64Array, start: number): Extremes {
  let lowest = start;
  let highest = start;
  let finite = 0;
  for (let i = start; i < start + BLOCK; i++) {
    if (Number.isFinite(y[i])) finite++;
    if (y[i] < y[lowest]) lowest = i;
    if (y[i] > y[highest]) highest = i;
  }
  return finite === 0 || finite === BLOCK ? [lowest, highest] : undefined;
}

function extremesOf(y: Float64Array): readonly Extremes[] {
  const blocks = known.get(y.buffer) ?? [];
  known.set(y.buffer, blocks);
  while (BLOCK * (blocks.length + 1) <= y.length) blocks.push(extremesIn(y, BLOCK * blocks.length));
  return blocks;
}

/** For an `x` that is ordered within each span. With `logScale`, a block that changes sign keeps all its rows. */
export function outline({ x, y, spans }: Rows, [from, to]: Interval, logScale: boolean): Rows {
  const blocks = extremesOf(y);
  const kept: number[] = [];
  const standsFor = (first: number, [lowest, highest]: NonNullable<Extremes>): boolean => {
    const [left, right] = [Math.min(x[first], x[first + BLOCK - 1]), Math.max(x[first], x[first + BLOCK - 1])];
    if (right < from || left > to) return true;
    const narrow = left >= from && right <= to && right - left <= (to - from) / RESOLUTION;
    return narrow && !(logScale && y[lowest] <= 0 && y[highest] > 0);
  };
  const keptSpans = spans.map(({ start, end }) => {
    const before = kept.length;
    for (let i = start; i < end; i++) {
      const extremes = i % BLOCK === 0 && i + BLOCK <= end ? blocks[i / BLOCK] : undefined;
      kept.push(i);
      if (extremes && standsFor(i, extremes)) kept.push(Math.min(...extremes), Math.max(...extremes), (i += BLOCK - 1));
    }
    return { start: before, end: kept.length };
  });
  const picked = (column: Float64Array): Float64Array => new Float64Array(kept.length).map((_, k) => column[kept[k]]);
  return { x: picked(x), y: picked(y), spans: keptSpans };
}
