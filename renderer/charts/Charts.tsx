import { useRef, type ReactNode } from 'react';
import { formatValue } from '../widgets/numbers.ts';
import { useSize } from '../widgets/use-size.ts';
import { titleOf, yAxisFor } from './axes.ts';
import type { Curve, Figure } from './figure.ts';
import { Plot } from './Plot.tsx';
import { usePointer } from './store.ts';

const MIN_WIDTH = 380;
const MIN_HEIGHT = 86;
const TICK_SPACING = 40;
const DIGIT_WIDTH = 7;
const CAPTION_HEIGHT = 24;
/** For the title of the x axis, and a margin. */
const FOOT_HEIGHT = 24;

/** The value under the pointer or, without one, the latest. */
function Caption({ curve, x }: { curve: Curve; x: Figure['x'] }): ReactNode {
  const hovered = usePointer(({ row }) => row);
  const value = curve.values.at(hovered ?? -1) ?? NaN;
  return (
    <div className="caption" style={{ height: CAPTION_HEIGHT }}>
      <span className="swatch" style={{ color: curve.colour }} />
      <span className="caption-title clipped">{titleOf(curve)}</span>
      {hovered !== undefined && (
        <span className="muted">
          {x.name} {formatValue(x.values[hovered], 6)}
        </span>
      )}
      <data value={value}>{Number.isNaN(value) ? '–' : formatValue(value)}</data>
    </div>
  );
}

/** One chart a curve, in as many columns as fit, or all curves in one chart. */
export function Charts({ figure, overlay }: { figure: Figure; overlay: boolean }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const size = useSize(ref);
  const curves = figure.curves.filter(({ hidden }) => !hidden);
  const groups = overlay ? [curves] : curves.map((curve) => [curve]);
  const columns = Math.max(1, Math.min(Math.ceil(Math.sqrt(groups.length)), Math.floor(size.width / MIN_WIDTH)));
  const rows = Math.ceil(groups.length / columns);
  const width = Math.floor(size.width / columns);
  const room = (size.height - FOOT_HEIGHT) / rows - CAPTION_HEIGHT * groups[0].length;
  const height = Math.floor(Math.max(MIN_HEIGHT, Math.min(room, 0.9 * width)));
  const yAxes = groups.map((group) => yAxisFor(figure, group, Math.max(2, Math.round(height / TICK_SPACING))));
  // The same for all, so that the x axes line up.
  const longestLabel = Math.max(5, ...yAxes.flatMap(({ ticks, label }) => ticks.map((tick) => label(tick).length)));
  const yAxisWidth = 20 + DIGIT_WIDTH * longestLabel;
  return (
    <div ref={ref} className="scrolls charts" role="group" aria-label="Thermo charts" tabIndex={0}>
      {width > MIN_WIDTH / 3 &&
        groups.map((group, i) => (
          <figure
            key={group[0].key}
            style={{ width }}
            aria-label={`${group.map(({ name }) => name).join(', ')} against ${figure.x.name}`}
          >
            {group.map((curve) => (
              <Caption key={curve.key} curve={curve} x={figure.x} />
            ))}
            <Plot
              figure={figure}
              curves={group}
              yAxis={yAxes[i]}
              yAxisWidth={yAxisWidth}
              width={width}
              height={height}
              titled={i >= groups.length - columns}
            />
          </figure>
        ))}
    </div>
  );
}
