import type { Interval, Statistics } from '../../protocol/charts/figure.ts';

const MIN_BLOCKS = 4;

export function meanOf(values: Float64Array): number {
  // Summed from the first value, so that a constant column has exactly its value as mean.
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] - values[0];
  return values[0] + sum / values.length;
}

export function covariance(a: Float64Array, b: Float64Array): number {
  const [meanA, meanB] = [meanOf(a), meanOf(b)];
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - meanA) * (b[i] - meanB);
  return sum / (a.length - 1);
}

/**
 * Block averaging: neighbours are averaged in pairs, again and again. The standard error s_B of blocks of B rows rises
 * to the true one as the blocks become independent. The first B with B³ > 2 N (s_B / s_1)⁴ is taken, where the
 * remaining bias has fallen below the noise of the estimate.
 */
function blockError(values: Float64Array): number | undefined {
  const errorOf = (blocks: Float64Array): number => Math.sqrt(covariance(blocks, blocks) / blocks.length);
  const naive = errorOf(values);
  if (naive === 0) return 0;
  const blocks = values.slice();
  for (let size = 2, count = values.length >> 1; count >= MIN_BLOCKS; size *= 2, count >>= 1) {
    for (let i = 0; i < count; i++) blocks[i] = (blocks[2 * i] + blocks[2 * i + 1]) / 2;
    const error = errorOf(blocks.subarray(0, count));
    if (size ** 3 > 2 * values.length * (error / naive) ** 4) return error;
  }
  return undefined;
}

export interface Samples {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** The rows with a finite `y` whose `x` lies in a range. */
export function samplesIn({ x, y }: Samples, [from, to]: Interval): Samples {
  const [allX, allY] = [new Float64Array(y.length), new Float64Array(y.length)];
  let count = 0;
  for (let i = 0; i < y.length; i++) {
    if (!(x[i] >= from && x[i] <= to && Number.isFinite(y[i]))) continue;
    allX[count] = x[i];
    allY[count++] = y[i];
  }
  return { x: allX.subarray(0, count), y: allY.subarray(0, count) };
}

export function statisticsOf(x: Float64Array, y: Float64Array, range: Interval): Statistics | undefined {
  const { x: xs, y: ys } = samplesIn({ x, y }, range);
  const count = ys.length;
  if (count === 0) return undefined;
  const deviation = Math.sqrt(covariance(ys, ys));
  const slope = covariance(xs, ys) / covariance(xs, xs);
  return { count, mean: meanOf(ys), error: blockError(ys), deviation, slope };
}
