import type { CSSProperties, PointerEvent, ReactNode } from 'react';
import { resetZoom, useCharts, usePointer } from './store.ts';
import { nearestRow, type Interval } from './thinning.ts';

/** A drag shorter than this fraction of the width is a click. */
const MIN_DRAG = 0.015;

/** Lies over a plot, so that hovering and dragging never make recharts draw again. */
export function Pointer({
  area,
  domain: [from, to],
  x,
}: {
  area: CSSProperties;
  domain: Interval;
  x: Float64Array;
}): ReactNode {
  const { row, drag } = usePointer();
  const percent = (value: number): number => (100 * (value - from)) / (to - from);
  const valueAt = ({ currentTarget, clientX }: PointerEvent): number => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return from + (to - from) * Math.min(1, Math.max(0, (clientX - left) / width));
  };
  const press = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    usePointer.setState({ drag: [valueAt(event), valueAt(event)] });
  };
  const move = (event: PointerEvent): void => {
    const value = valueAt(event);
    usePointer.setState((now) => ({ row: nearestRow(x, value), drag: now.drag && [now.drag[0], value] }));
  };
  const release = (): void => {
    const ends = usePointer.getState().drag;
    usePointer.setState({ drag: undefined });
    if (!ends || Math.abs(ends[1] - ends[0]) < MIN_DRAG * (to - from)) return;
    useCharts.setState({ zoom: [Math.min(...ends), Math.max(...ends)] });
  };
  return (
    <div
      className="pointer"
      style={area}
      onPointerDown={press}
      onPointerMove={move}
      onLostPointerCapture={release}
      onPointerLeave={() => usePointer.setState({ row: undefined })}
      onDoubleClick={resetZoom}
    >
      {row !== undefined && <div className="crosshair" style={{ left: `${percent(x[row])}%` }} />}
      {drag && (
        <div
          className="dragged"
          style={{ left: `${percent(Math.min(...drag))}%`, right: `${100 - percent(Math.max(...drag))}%` }}
        />
      )}
    </div>
  );
}
