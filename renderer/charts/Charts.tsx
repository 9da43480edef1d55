import { memo, useLayoutEffect, useRef, type ReactNode } from 'react';
import { CAPTION_HEIGHT, type Caption } from '../../main/protocol/charts/figure.ts';
import { formatValue } from '../../main/protocol/numbers.ts';
import { drawIn, useDrawing, usePointer, type PlacedPlot } from './drawing.ts';
import { Plot } from './Plot.tsx';
import { Pointer } from './Pointer.tsx';
import { useCharts } from './store.ts';
import { Swatch } from './Swatch.tsx';

const NARROW_WIDTH = 300;

/** With the value under the pointer or, without one, the latest. */
function CaptionLine({ caption, along, asLine }: { caption: Caption; along?: string; asLine?: boolean }): ReactNode {
  const readout = usePointer((pointer) => pointer.readout);
  const isAlone = useDrawing(({ drawing }) => !drawing?.figure?.legend.length);
  const hovered = readout?.values.find(({ key }) => key === caption.key);
  const value = isAlone ? (hovered?.value ?? caption.latest) : undefined;
  return (
    <div className="caption" style={{ height: CAPTION_HEIGHT }}>
      {(isAlone || asLine) && <Swatch pen={caption} asLine={isAlone ? undefined : true} />}
      <span
        className="caption-title clipped"
        title="Double-click to edit the titles"
        onDoubleClick={() => useCharts.setState({ drawer: 'labels' })}
      >
        {caption.title}
      </span>
      {readout && hovered && (
        <span className="muted">
          {along ?? 'at'} {formatValue(readout.x, 6)}
        </span>
      )}
      {value !== undefined && <data value={value}>{Number.isNaN(value) ? '–' : formatValue(value)}</data>}
    </div>
  );
}

const Chart = memo(function Chart({ plot, grid, along }: PlacedPlot & { along?: string }): ReactNode {
  const names = plot.captions.map(({ name }) => name).join(', ');
  return (
    <figure
      style={{ width: grid.width }}
      data-narrow={grid.width < NARROW_WIDTH && plot.captions.length === 1}
      aria-label={along === undefined ? names : `${names} against ${along}`}
    >
      {plot.captions.map((caption) => (
        <CaptionLine key={caption.key} caption={caption} along={along} asLine={plot.captions.length > 1} />
      ))}
      <div className="plot" data-logarithmic={plot.yAxis.logarithmic}>
        <Plot plot={plot} grid={grid} />
        <Pointer plot={plot} grid={grid} />
      </div>
    </figure>
  );
});

/** One chart a curve, in as many columns as fit, or all curves in one chart. Without any, the children. */
export function Charts({ children }: { children: ReactNode }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (ref.current ? drawIn(ref.current) : undefined), []);
  const { drawing, plots, busy } = useDrawing();
  return (
    <div ref={ref} className="scrolls charts" role="group" aria-label="Charts" aria-busy={busy} tabIndex={0}>
      {plots.map((placed, i) => (
        <Chart key={i} {...placed} along={drawing?.figure?.abscissa?.name} />
      ))}
      {!drawing?.figure?.plots.length && children}
    </div>
  );
}
