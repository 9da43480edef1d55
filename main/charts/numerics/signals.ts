/** Histogram, autocorrelation and Fourier transforms. Each turns samples into other samples. */
import FFT from 'fft.js';
import type { View } from '../../protocol/charts/request.ts';
import { formatValue } from '../../protocol/numbers.ts';
import { meanOf, type Samples } from './statistics.ts';
import { extent } from './thinning.ts';

export type Transform = Exclude<View, 'values' | 'histogram' | 'autocorrelation'>;

const MIN_ROWS = 4;
/** Of a spacing: printed times are rounded. */
const SPACING_TOLERANCE = 0.02;
/** Short records are padded with zeros to so many times their length, which draws each peak at its full height. */
const PADDING = 8;
const MAX_PADDED_LENGTH = 2 ** 17;

const sequence = (length: number, f: (i: number) => number): Float64Array =>
  new Float64Array(length).map((_, i) => f(i));

/** The probability density at the centres of equal bins. Their number is by default Rice's, 2 N^(1/3). */
export function histogram(
  values: Float64Array,
  bins = Math.ceil(2 * Math.cbrt(values.length)),
): Samples & { width: number } {
  const [low, high] = extent(values) ?? [0, 0];
  if (low === high) throw new Error('it is constant');
  const width = (high - low) / bins;
  const counts = new Float64Array(bins);
  for (const value of values) counts[Math.min(bins - 1, Math.floor((value - low) / width))]++;
  return {
    x: sequence(bins, (i) => low + (i + 0.5) * width),
    y: counts.map((count) => count / values.length / width),
    width,
  };
}

/** Passes over the rows that a `run` adds out of turn: its last, and the next one's first. Throws at a gap. */
function evenlySpaced({ x, y }: Samples): { values: Float64Array; spacing: number } {
  const stride = Math.ceil(x.length / 1000);
  const gaps = sequence(Math.max(0, Math.floor((x.length - 1) / stride)), (i) => x[i * stride + 1] - x[i * stride])
    .filter((gap) => gap > 0)
    .sort();
  const gap = gaps[gaps.length >> 1];
  const isNext = (from: number, to: number): boolean => Math.abs(to - from - gap) <= SPACING_TOLERANCE * gap;
  const first = x.findIndex((value, i) => isNext(value, x[i + 1]));
  const values = new Float64Array(y.length);
  let [count, last] = [0, x[first] - gap];
  for (let i = first; first >= 0 && i < x.length; i++) {
    if (isNext(last, x[i])) {
      values[count++] = y[i];
      last = x[i];
    } else if (x[i] < last || x[i] > last + gap) {
      const where = `${formatValue(x[i])} follows ${formatValue(last)}`;
      throw new Error(`x must rise in even steps, but ${where}. Choose another range, or another x`);
    }
  }
  if (count < MIN_ROWS) throw new Error(`it needs ${MIN_ROWS} rows that are evenly spaced in x`);
  return { values: values.subarray(0, count), spacing: (last - x[first]) / (count - 1) };
}

/** The real and imaginary part of each term, from frequency 0 to half the rate, after padding with zeros. */
function fourier(values: Float64Array, atLeast: number): { terms: Float64Array; size: number } {
  const size = 2 ** Math.ceil(Math.log2(atLeast));
  const [padded, terms] = [new Float64Array(size), new Float64Array(2 * size)];
  padded.set(values);
  new FFT(size).realTransform(terms, padded);
  return { terms: terms.subarray(0, size + 2), size };
}

/** C(k) = <(y_i - mean)(y_{i+k} - mean)> / variance, over the N - k pairs, for lags up to half the record. */
export function autocorrelation(samples: Samples): Samples {
  const { values, spacing } = evenlySpaced(samples);
  const [count, mean] = [values.length, meanOf(values)];
  const centred = values.map((value) => value - mean);
  const { terms, size } = fourier(centred, 1.5 * count + 1);
  const power = sequence(size, (i) => {
    const k = 2 * Math.min(i, size - i);
    return terms[k] ** 2 + terms[k + 1] ** 2;
  });
  // The power is real and even, so its transform is its inverse transform but for a factor.
  const sums = fourier(power, size).terms;
  if (sums[0] === 0) throw new Error('it is constant');
  const lags = (count >> 1) + 1;
  return {
    x: sequence(lags, (k) => k * spacing),
    y: sequence(lags, (k) => (sums[2 * k] / sums[0]) * (count / (count - k))),
  };
}

/**
 * Against the frequency f in cycles for each unit of x. With the mean taken off, `amplitude` is A at the frequency of
 * A sin(2π f x), and the integral of `power` is the variance. `cosine` and `sine` are ∫ y cos(2π f x) dx and its like
 * by the trapezoid rule, with x from the first row; their window is the falling half of Hann's.
 */
export function spectrum(samples: Samples, kind: Transform, windowed: boolean): Samples {
  const { values, spacing } = evenlySpaced(samples);
  const count = values.length;
  const isIntegral = kind === 'cosine' || kind === 'sine';
  const weights = sequence(count, (i) => {
    if (!isIntegral) return windowed ? Math.sin((Math.PI * i) / count) ** 2 : 1;
    return (i === 0 || i === count - 1 ? 0.5 : 1) * (windowed ? Math.cos((Math.PI * i) / 2 / (count - 1)) ** 2 : 1);
  });
  const mean = isIntegral ? 0 : meanOf(values);
  const weighted = values.map((value, i) => (value - mean) * weights[i]);
  const { terms, size } = fourier(weighted, Math.max(count, Math.min(PADDING * count, MAX_PADDED_LENGTH)));
  const sum = weights.reduce((total, weight) => total + weight, 0);
  const squares = weights.reduce((total, weight) => total + weight * weight, 0);
  const valueAt = (k: number): number => {
    const [real, imaginary] = [terms[2 * k], terms[2 * k + 1]];
    if (isIntegral) return spacing * (kind === 'cosine' ? real : -imaginary);
    const sides = k === 0 || 2 * k === size ? 1 : 2;
    const power = real * real + imaginary * imaginary;
    return kind === 'amplitude' ? (sides * Math.sqrt(power)) / sum : (sides * power * spacing) / squares;
  };
  return { x: sequence(size / 2 + 1, (k) => k / size / spacing), y: sequence(size / 2 + 1, valueAt) };
}
