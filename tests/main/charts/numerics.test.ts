import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { linearAxis } from '../../../main/charts/axes.ts';
import { columnExtent, outline } from '../../../main/charts/numerics/outline.ts';
import { smooth } from '../../../main/charts/numerics/smoothing.ts';
import { statisticsOf } from '../../../main/charts/numerics/statistics.ts';
import { extent, isOrdered, thin } from '../../../main/charts/numerics/thinning.ts';

const series = (length: number, f: (i: number) => number) => Float64Array.from({ length }, (_, i) => f(i));
const whole = ({ length }: Float64Array) => [{ start: 0, end: length }];
const SEEDED = { seed: 1, numRuns: 100 };

/** Uniform on (-1, 1), so of variance 1/3, by Park and Miller's generator. */
function noise(state = 1) {
  return () => (2 * (state = (state * 16807) % 2147483647)) / 2147483647 - 1;
}

describe('thinning', () => {
  const thinned = (x: Float64Array, y: Float64Array, changes = {}, spans = whole(x)) =>
    thin(
      { x, y, spans },
      {
        range: [Math.min(x[0], 0), x[x.length - 1]],
        width: 100,
        height: 60,
        floor: -Infinity,
        ordered: isOrdered(x, spans),
        ...changes,
      },
    );

  it('keeps both ends and a spike of one row among a million, in two points a pixel', () => {
    const y = series(1e6, noise());
    [y[123_457], y[876_543]] = [50, -50];
    const { points } = thinned(series(1e6, Number), y);
    expect(points.length).toBeLessThanOrEqual(204);
    for (const x of [0, 123_457, 876_543, 999_999]) expect(points).toContainEqual({ x, y: y[x] });
  });

  it("keeps each pixel column's extremes, in order", () => {
    const property = fc.property(fc.array(fc.integer(), { minLength: 2, maxLength: 300, size: 'max' }), (values) => {
      const { points } = thinned(series(values.length, Number), Float64Array.from(values), {
        range: [0, 320],
        width: 10,
      });
      expect(points.map(({ x }) => x)).toEqual(points.map(({ x }) => x).sort((a, b) => a - b));
      for (let start = 0; start < values.length; start += 32) {
        const bucket = values.slice(start, start + 32);
        const kept = points.filter(({ x }) => x >= start && x < start + 32).map(({ y }) => y);
        expect(kept).toEqual(expect.arrayContaining([Math.min(...bucket), Math.max(...bucket)]));
      }
    });
    fc.assert(property, SEEDED);
  });

  it('keeps the rows just outside a zoomed range, so that the line crosses it', () => {
    const x = series(11, (i) => 100 * i);
    expect(thinned(x, x, { range: [420, 480] }).points.map((point) => point.x)).toEqual([0, 400, 500, 1000]);
  });

  it('breaks the line where a value is missing and where the step was reset', () => {
    const spans = [
      { start: 0, end: 4 },
      { start: 4, end: 6 },
    ];
    const { points } = thinned(Float64Array.of(0, 1, 2, 3, 0, 3), Float64Array.of(5, 6, NaN, 7, 8, 9), {}, spans);
    expect(points.map(({ y }) => y)).toEqual([5, 6, null, 7, null, 8, 9]);
  });

  it('draws a bounded cloud against a column that goes back and forth', () => {
    const { points, scattered } = thinned(series(1e5, noise(1)), series(1e5, noise(99)), { range: [-1, 1] });
    expect(scattered).toBe(true);
    expect(points.length).toBeGreaterThan(600);
    expect(points.length).toBeLessThanOrEqual(35 * 21);
  });
});

it('an outline has the extremes of any range, and every gap, in far fewer rows, as the run grows', () => {
  const [allX, allY] = [series(400_000, Number), series(400_000, noise())];
  allY[70_001] = NaN;
  const property = fc.property(
    fc.integer({ min: 80_000, max: 400_000 }),
    fc.nat(400_000),
    fc.nat(400_000),
    (count, a, b) => {
      const [x, y] = [allX.subarray(0, count), allY.subarray(0, count)];
      const range = [Math.min(a, b), Math.max(a, b)] as const;
      const found = outline(
        {
          x,
          y,
          spans: [
            { start: 0, end: 1000 },
            { start: 1000, end: count },
          ],
        },
        range,
        false,
      );
      expect(extent(found.y, found.x, range)).toEqual(extent(y, x, range));
      expect(found.x.filter((_, i) => Number.isNaN(found.y[i]))).toEqual(Float64Array.of(70_001));
      expect([found.x[found.spans[1].start], found.x.at(-1)]).toEqual([1000, count - 1]);
      expect(found.x.length).toBeLessThan(range[1] - range[0] > 128_000 ? 9000 : 142_000);
      expect(columnExtent(y)).toEqual(extent(y));
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 15 });
});

describe('smoothing', () => {
  const impulse = series(21, (i) => Number(i === 10));
  const weights = (kind, reach: number, norm: number) =>
    [...smooth(impulse, whole(impulse), kind, reach).subarray(10 - reach, 11 + reach)].map((w) =>
      Number((w * norm).toFixed(9)),
    );

  it('has the tabulated weights', () => {
    expect(weights('average', 2, 5)).toEqual([1, 1, 1, 1, 1]);
    expect(weights('savitzky-golay', 2, 35)).toEqual([-3, 12, 17, 12, -3]);
    expect(weights('savitzky-golay', 4, 231)).toEqual([-21, 14, 39, 54, 59, 54, 39, 14, -21]);
  });

  it('by Savitzky-Golay leaves a cubic as it is, up to the ends', () => {
    const cubic = series(5000, (i) => (i / 1000 - 2) ** 3 - 7000);
    const smoothed = smooth(cubic, whole(cubic), 'savitzky-golay', 250);
    expect(Math.max(...smoothed.map((value, i) => Math.abs(value - cubic[i])))).toBeLessThan(1e-8);
  });

  it('does not mix one run into the next, and recovers after a missing value', () => {
    const y = series(40, (i) => (i === 25 ? NaN : i < 20 ? 1 : 5));
    const smoothed = smooth(
      y,
      [
        { start: 0, end: 20 },
        { start: 20, end: 40 },
      ],
      'average',
      2,
    );
    expect([19, 20, 25, 28, 35].map((i) => smoothed[i])).toEqual([1, 5, NaN, 5, 5]);
  });
});

describe('statistics', () => {
  it('of a straight line are the closed forms, within the range only', () => {
    const found = statisticsOf(
      series(1000, Number),
      series(1000, (i) => 3 * i + 1),
      [100, 200],
    );
    expect(found).toMatchObject({ count: 101, mean: 451, error: undefined });
    expect(found?.slope).toBeCloseTo(3, 12);
    expect(found?.deviation).toBeCloseTo(3 * Math.sqrt((101 * 102) / 12), 10);
  });

  // For y' = a y + noise, the variance of the mean of N values is that of the noise over N (1 - a)².
  it.each([0, 0.9, 0.99])('give the true error of the mean at a correlation of %f', (a) => {
    const count = 2 ** 19;
    const draw = noise();
    let y = 0;
    const found = statisticsOf(
      series(count, Number),
      series(count, () => (y = a * y + draw())),
      [0, count],
    );
    const ratio = (found?.error ?? NaN) / (Math.sqrt(1 / 3 / count) / (1 - a));
    expect(Math.abs(ratio - 1)).toBeLessThan(0.2);
  });
});

it('an axis has at least two ticks, with labels that differ and say where they are', () => {
  const property = fc.property(
    fc.integer({ min: -9999, max: 9999 }),
    fc.integer({ min: 0, max: 999 }),
    fc.integer({ min: -25, max: 20 }),
    (start, length, power) => {
      const { ticks, labels } = linearAxis([start * 10 ** power, (start + length) * 10 ** power], 2, 0.07);
      expect(ticks.length).toBeGreaterThan(1);
      for (const tick of ticks)
        expect(Math.abs(Number(labels[ticks.indexOf(tick)]) - tick)).toBeLessThan((ticks[1] - ticks[0]) / 100);
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 500 });
});
