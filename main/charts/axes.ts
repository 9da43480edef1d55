import { scaleLinear, scaleLog } from 'd3-scale';
import type { Axis, Interval } from '../protocol/charts/figure.ts';
import { formatValue } from '../protocol/numbers.ts';

/** Gives some room to values that are all the same, or differ only by rounding. */
function widened([low, high]: Interval): Interval {
  if (high - low > 1e-12 * Math.abs(high)) return [low, high];
  const room = Math.abs(high) / 10 || 1;
  return [low - room, high + room];
}

/** All labels of an axis have the same form, and just enough digits to differ. */
function labeller(ticks: readonly number[]): (value: number) => string {
  if (ticks.length < 2) return (value) => formatValue(value);
  const powerOf = (value: number): number => Math.floor(Math.log10(value * 1.001));
  const step = powerOf(ticks[1] - ticks[0]);
  const largest = powerOf(Math.max(...ticks.map(Math.abs)));
  const isWhole = step >= 0 && largest < 7;
  if (isWhole || (largest > -4 && largest < 6)) return (value) => value.toFixed(Math.max(0, -step));
  return (value) => (value === 0 ? '0' : value.toExponential(largest - step).replace('e+', 'e'));
}

/** `margin` is the room left at each end, as a fraction of the range. */
export function linearAxis(range: Interval, tickCount: number, margin = 0): Axis {
  const [low, high] = widened(range);
  const room = margin * high - margin * low;
  const domain = [low - room, high + room] as const;
  // The count is only a wish, and one tick alone gives no scale.
  const choices = [0, 1, 2].map((more) =>
    scaleLinear()
      .domain(domain)
      .ticks(tickCount + more),
  );
  const found = choices.find(({ length }) => length > 1) ?? choices[0];
  const isEven = (tick: number): boolean => Math.round(tick / (found[1] - found[0])) % 2 === 0;
  const sparse = found.length >= 1.5 * tickCount + 1 ? found.filter(isEven) : found;
  const ticks = sparse.length > 1 ? sparse : found;
  return { domain, ticks, logarithmic: false, labels: ticks.map(labeller(ticks)) };
}

/** For a range of positive values. */
export function logarithmicAxis(range: Interval, tickCount: number): Axis {
  const [low, high] = widened(range);
  if (high < 10 * low) return { ...linearAxis([low, high], tickCount), logarithmic: true };
  const domain = scaleLog().domain([low, high]).nice().domain();
  const [first, last] = domain.map((end) => Math.round(Math.log10(end)));
  const stride = Math.ceil((last - first) / tickCount);
  const ticks = Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, i) =>
    Number(`1e${first + i * stride}`),
  );
  return {
    domain: [domain[0], domain[1]],
    ticks,
    logarithmic: true,
    labels: ticks.map((value) => formatValue(value).replace('e+', 'e')),
  };
}
