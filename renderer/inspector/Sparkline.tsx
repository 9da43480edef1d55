import type { ReactNode } from 'react';

const WIDTH = 64;
const HEIGHT = 14;

/** The course of a value over the inspections so far. Nothing, for one that has not changed. */
export function Sparkline({ values }: { values: readonly number[] }): ReactNode {
  const count = Math.min(values.length, WIDTH);
  const shown = Array.from(
    { length: count },
    (_, i) => values[Math.round((i * (values.length - 1)) / (count - 1 || 1))],
  );
  const [low, high] = [Math.min(...shown), Math.max(...shown)];
  if (!(high > low)) return undefined;
  const points = shown.map((value, i) => `${(WIDTH * i) / (count - 1)},${(HEIGHT * (high - value)) / (high - low)}`);
  return (
    <svg className="sparkline" width={WIDTH} height={HEIGHT} viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden>
      <polyline points={points.join(' ')} />
    </svg>
  );
}
