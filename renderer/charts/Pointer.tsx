import type { PointerEvent, ReactNode } from 'react';
import { areaOf } from '../../main/protocol/charts/figure.ts';
import { formatValue } from '../../main/protocol/numbers.ts';
import { attempt } from '../widgets/notices.tsx';
import { pointAt, useDrawing, usePointer, type PlacedPlot } from './drawing.ts';
import { resetZoom, useCharts } from './store.ts';
import { Swatch } from './Swatch.tsx';

/** A drag shorter than this fraction of the width is a click. */
const MIN_DRAG = 0.015;

/** With several tables, the value of each under the pointer. */
function Values({ plot: { captions }, onLeft }: Pick<PlacedPlot, 'plot'> & { onLeft: boolean }): ReactNode {
  const legend = useDrawing(({ drawing }) => drawing?.figure?.legend);
  const readout = usePointer((pointer) => pointer.readout);
  if (!legend?.length) return null;
  return (
    <ul className="readout" role="tooltip" style={{ [onLeft ? 'left' : 'right']: 4 }}>
      {readout?.values.flatMap(({ key, source, value }) => {
        const [caption, entry] = [captions.find((candidate) => candidate.key === key), legend.at(source)];
        if (!caption || !entry) return [];
        return (
          <li key={`${key} ${source}`}>
            <Swatch pen={entry} />
            <span className="clipped spacer">
              {captions.length > 1 ? `${caption.name}, ${entry.label}` : entry.label}
            </span>
            <data value={value}>{formatValue(value)}</data>
          </li>
        );
      })}
    </ul>
  );
}

/** Lies over a plot, so that hovering and dragging never make recharts draw again. */
export function Pointer({ plot, grid }: PlacedPlot): ReactNode {
  const { readout, over, drag } = usePointer();
  const view = useCharts((options) => options.view ?? 'values');
  const keys = plot.captions.map(({ key }) => key);
  const [from, to] = plot.xAxis.domain;
  const percent = (value: number): number => (100 * (value - from)) / (to - from);
  const valueAt = ({ currentTarget, clientX }: PointerEvent): number => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return from + (to - from) * Math.min(1, Math.max(0, (clientX - left) / width));
  };
  const press = (event: PointerEvent): void => {
    if (event.button !== 0 || view === 'histogram') return;
    event.currentTarget.setPointerCapture(event.pointerId);
    usePointer.setState({ drag: [valueAt(event), valueAt(event)] });
  };
  const move = (event: PointerEvent): void => {
    const value = valueAt(event);
    usePointer.setState((now) => ({ over: keys[0], drag: now.drag && [now.drag[0], value] }));
    attempt(pointAt(value, view === 'histogram' ? keys : undefined));
  };
  const release = (): void => {
    const ends = usePointer.getState().drag;
    usePointer.setState({ drag: undefined });
    if (!ends || Math.abs(ends[1] - ends[0]) < MIN_DRAG * (to - from)) return;
    useCharts.setState({ [view === 'values' ? 'zoom' : 'detail']: [Math.min(...ends), Math.max(...ends)] });
  };
  const at = readout?.values.some(({ key }) => keys.includes(key)) ? percent(readout.x) : -1;
  const isMarked = at >= 0 && at <= 100;
  return (
    <div
      className="pointer"
      style={areaOf(grid)}
      onPointerDown={press}
      onPointerMove={move}
      onLostPointerCapture={release}
      onPointerLeave={() => usePointer.setState({ readout: undefined, over: undefined })}
      onDoubleClick={resetZoom}
    >
      {isMarked && <div className="crosshair" style={{ left: `${at}%` }} />}
      {drag && (
        <div
          className="dragged"
          style={{ left: `${percent(Math.min(...drag))}%`, right: `${100 - percent(Math.max(...drag))}%` }}
        />
      )}
      {isMarked && over === keys[0] && !drag && <Values plot={plot} onLeft={at > 50} />}
    </div>
  );
}
