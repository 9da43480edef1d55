/**
 * Makes drawing cheap however long a run is. A stretch of rows that is narrower than a thousandth of the chart, or lies
 * outside it, is stood for by its first, lowest, highest and last row. Those of each block are found once, not at every drawing.
 */
import type { Interval } from '../../protocol/charts/figure.ts';
import { extent, type Rows } from './thinning.ts';

const BLOCK = 128;
const RESOLUTION = 1000;

/** The rows of a block's least and greatest value; none if only some of its values are finite. */
type Extremes = readonly [lowest: number, highest: number] | undefined;

/** By a column's storage, in which rows are appended but never changed. */
const known = new WeakMap<ArrayBufferLike, Extremes[]>();

function extremesIn(y: Float64Array, start: number): Extremes {
  let lowest = start;
  let highest = start;
  let low = y[start];
  let high = low;
  let finite = 0;
  for (let i = start; i < start + BLOCK; i++) {
    const value = y[i];
    if (Number.isFinite(value)) finite++;
    if (value < low) low = y[(lowest = i)];
    if (value > high) high = y[(highest = i)];
  }
  return finite === 0 || finite === BLOCK ? [lowest, highest] : undefined;
}

function extremesOf(y: Float64Array): readonly Extremes[] {
  const blocks = known.get(y.buffer) ?? [];
  known.set(y.buffer, blocks);
  while (BLOCK * (blocks.length + 1) <= y.length) blocks.push(extremesIn(y, BLOCK * blocks.length));
  return blocks;
}

function picked(column: Float64Array, rows: readonly number[]): Float64Array {
  const values = new Float64Array(rows.length);
  for (let k = 0; k < rows.length; k++) values[k] = column[rows[k]];
  return values;
}

/** The least and greatest finite value of a whole column. */
export function columnExtent(values: Float64Array): Interval | undefined {
  const blocks = extremesOf(values);
  const rows: number[] = [];
  for (let start = 0; start < values.length; start += BLOCK) {
    const end = Math.min(start + BLOCK, values.length);
    const extremes = end - start === BLOCK ? blocks[start / BLOCK] : undefined;
    if (extremes) rows.push(extremes[0], extremes[1]);
    else for (let i = start; i < end; i++) rows.push(i);
  }
  return extent(picked(values, rows));
}

/** For an `x` that is ordered within each span. With `logScale`, a block that changes sign keeps all its rows. */
export function outline({ x, y, spans }: Rows, [from, to]: Interval, logScale: boolean): Rows {
  const blocks = extremesOf(y);
  const kept: number[] = [];
  const standsFor = (first: number, last: number, lowest: number, highest: number): boolean => {
    const left = Math.min(x[first], x[last]);
    const right = Math.max(x[first], x[last]);
    if (right < from || left > to) return true;
    const narrow = left >= from && right <= to && right - left <= (to - from) / RESOLUTION;
    return narrow && !(logScale && y[lowest] <= 0 && y[highest] > 0);
  };
  /** Keeps the rows that stand for as many blocks from `first` on as they can, and returns the last row of those. */
  const keepStretch = (first: number, end: number): number => {
    let [last, lowest, highest] = [first, first, first];
    for (let start = first; start + BLOCK <= end; start += BLOCK) {
      const extremes = blocks[start / BLOCK];
      if (!extremes || Number.isFinite(y[start]) !== Number.isFinite(y[first])) break;
      const low = y[extremes[0]] < y[lowest] ? extremes[0] : lowest;
      const high = y[extremes[1]] > y[highest] ? extremes[1] : highest;
      if (!standsFor(first, start + BLOCK - 1, low, high)) break;
      last = start + BLOCK - 1;
      lowest = low;
      highest = high;
    }
    if (last > first) kept.push(Math.min(lowest, highest), Math.max(lowest, highest), last);
    return last;
  };
  const keptSpans = spans.map(({ start, end }) => {
    const before = kept.length;
    for (let i = start; i < end; i++) {
      kept.push(i);
      if (i % BLOCK === 0) i = keepStretch(i, end);
    }
    return { start: before, end: kept.length };
  });
  return { x: picked(x, kept), y: picked(y, kept), spans: keptSpans };
}
