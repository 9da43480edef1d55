import type { ComponentProps, ReactNode } from 'react';
import { CartesianGrid, Line, LineChart, ReferenceLine, XAxis, YAxis } from 'recharts';
import { linearAxis, titleOf, type Axis } from './axes.ts';
import type { Curve, Figure } from './figure.ts';
import { Pointer } from './Pointer.tsx';
import { thin, type Thinned } from './thinning.ts';

const MARGIN = { top: 8, right: 20, bottom: 0, left: 0 };
const X_LABELS_HEIGHT = 22;
const X_TITLE_HEIGHT = 16;
const TEXT = { fill: 'var(--text-muted)', fontSize: 11 };
/** More boundaries than this would hide the curves. */
const MAX_BOUNDARIES = 50;

/** Draws a cloud as one path of dots, which costs far less than an element each. */
const dots: ComponentProps<typeof Line>['type'] = (path) => {
  const nothing = (): void => undefined;
  const point = (x: number, y: number): void => {
    path.moveTo(x, y);
    path.lineTo(x, y);
  };
  return { areaStart: nothing, areaEnd: nothing, lineStart: nothing, lineEnd: nothing, point };
};

function line(key: string, { points, scattered }: Thinned, curve: Curve, faint: boolean): ReactNode {
  return (
    <Line
      key={key}
      // Recharts draws no path through a single point.
      data={points.length === 1 ? [points[0], points[0]] : points}
      dataKey="y"
      name={curve.name}
      type={scattered ? dots : 'linear'}
      stroke={curve.colour}
      strokeWidth={scattered ? 3.5 : faint ? 1 : 1.5}
      strokeOpacity={faint ? 0.3 : 1}
      strokeDasharray={scattered ? undefined : curve.dashes}
      strokeLinecap="round"
      strokeLinejoin="round"
      dot={false}
      activeDot={false}
      isAnimationActive={false}
    />
  );
}

interface PlotProps {
  readonly figure: Figure;
  readonly curves: readonly Curve[];
  readonly yAxis: Axis;
  readonly yAxisWidth: number;
  readonly width: number;
  /** Without the title of the x axis, which only the lowest plots have. */
  readonly height: number;
  readonly titled: boolean;
}

export function Plot({ figure, curves, yAxis, yAxisWidth, width, height, titled }: PlotProps): ReactNode {
  const { x, spans, range, ordered } = figure;
  const area = {
    left: yAxisWidth,
    top: MARGIN.top,
    width: width - yAxisWidth - MARGIN.right,
    height: height - MARGIN.top - X_LABELS_HEIGHT,
  };
  const xAxis = linearAxis(range, Math.max(2, Math.floor(area.width / 80)));
  const frame = { ...area, range: xAxis.domain, ordered, floor: yAxis.logarithmic ? 0 : -Infinity };
  const boundaries =
    ordered && spans.length <= MAX_BOUNDARIES ? spans.slice(1).map(({ start }) => x.values[start]) : [];
  const common = { type: 'number', allowDataOverflow: true, interval: 0, tick: TEXT, tickLine: false } as const;
  const titleHeight = titled ? X_TITLE_HEIGHT : 0;
  return (
    <div className="plot" data-logarithmic={yAxis.logarithmic}>
      <LineChart width={width} height={height + titleHeight} margin={MARGIN} accessibilityLayer={false}>
        <CartesianGrid stroke="var(--grid)" vertical={false} syncWithTicks />
        <XAxis
          {...common}
          dataKey="x"
          domain={xAxis.domain}
          ticks={xAxis.ticks}
          tickFormatter={xAxis.label}
          height={X_LABELS_HEIGHT + titleHeight}
          stroke="var(--border-strong)"
          label={titled ? { ...TEXT, value: titleOf(x), position: 'insideBottom' } : undefined}
        />
        <YAxis
          {...common}
          scale={yAxis.logarithmic ? 'log' : 'linear'}
          domain={yAxis.domain}
          ticks={yAxis.ticks}
          tickFormatter={yAxis.label}
          width={yAxisWidth}
          axisLine={false}
        />
        {boundaries.map((at, i) => (
          <ReferenceLine key={i} x={at} stroke="var(--text-muted)" strokeOpacity={0.6} strokeDasharray="2 3" />
        ))}
        {curves.map((curve) => line(curve.key, thin(curve.raw, frame), curve, curve.smoothed !== undefined))}
        {curves.map(
          (curve) => curve.smoothed && line(`${curve.key} smoothed`, thin(curve.smoothed, frame), curve, false),
        )}
      </LineChart>
      <Pointer area={area} domain={xAxis.domain} x={x.values} />
    </div>
  );
}
