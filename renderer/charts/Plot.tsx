import { memo, type ComponentProps, type ReactElement, type ReactNode, type SVGProps } from 'react';
import { CartesianGrid, Line, LineChart, ReferenceLine, XAxis, YAxis } from 'recharts';
import {
  MARGIN,
  middleOf,
  X_LABELS_HEIGHT,
  X_TITLE_HEIGHT,
  type Axis,
  type Line as Curve,
  type Rule,
} from '../../main/protocol/charts/figure.ts';
import type { PlacedPlot } from './drawing.ts';
import { colourOf } from './Swatch.tsx';

const TEXT = { fill: 'var(--text-muted)', fontSize: 11 };

/** Draws a cloud as one path of dots, which costs far less than an element each. */
const dots: ComponentProps<typeof Line>['type'] = (path) => {
  const nothing = (): void => undefined;
  const point = (x: number, y: number): void => {
    path.moveTo(x, y);
    path.lineTo(x, y);
  };
  return { areaStart: nothing, areaEnd: nothing, lineStart: nothing, lineEnd: nothing, point };
};

function line(curve: Curve, key: number): ReactNode {
  const { points, scattered } = curve;
  return (
    <Line
      key={key}
      // Recharts draws no path through a single point.
      data={points.length === 1 ? [points[0], points[0]] : points}
      dataKey="y"
      name={curve.name}
      type={scattered ? dots : 'linear'}
      stroke={colourOf(curve)}
      strokeWidth={scattered ? 3.5 : curve.width}
      strokeOpacity={curve.opacity}
      strokeDasharray={scattered ? undefined : curve.dashes}
      strokeLinecap="round"
      strokeLinejoin="round"
      dot={false}
      activeDot={false}
      isAnimationActive={false}
    />
  );
}

function rule({ axis, value, label }: Rule, key: number): ReactNode {
  const place = { [axis]: value };
  if (label === undefined)
    return <ReferenceLine key={key} {...place} stroke="var(--text-muted)" strokeOpacity={0.6} strokeDasharray="2 3" />;
  const position = axis === 'x' ? 'insideTopLeft' : 'insideBottomRight';
  return (
    <ReferenceLine
      key={key}
      {...place}
      stroke="var(--text)"
      label={{ ...TEXT, fill: 'var(--text)', value: label, position }}
    />
  );
}

type AxisProps = ComponentProps<typeof XAxis> & ComponentProps<typeof YAxis>;

interface Tick {
  readonly x: number | string;
  readonly y: number | string;
  readonly payload: { readonly value: unknown };
}

/** The labels are plain text, since recharts would have the page laid out to measure each of its own. */
function axisProps(
  { domain, ticks, labels }: Axis,
  place: (label: string, x: number) => SVGProps<SVGTextElement>,
): AxisProps {
  const tick = ({ x, y, payload }: Tick): ReactElement<SVGElement> => {
    const label = labels[ticks.indexOf(Number(payload.value))] ?? '';
    return (
      <text {...TEXT} y={y} {...place(label, Number(x))}>
        {label}
      </text>
    );
  };
  return { type: 'number', allowDataOverflow: true, interval: 0, tick, tickLine: false, domain, ticks };
}

export const Plot = memo(function Plot({ plot, grid, layers }: PlacedPlot): ReactNode {
  const { xAxis, yAxis, xTitle, lines, rules } = plot;
  const titleHeight = xTitle === undefined ? 0 : X_TITLE_HEIGHT;
  const all = [
    <CartesianGrid key="grid" stroke="var(--grid)" vertical={false} syncWithTicks />,
    <XAxis
      key="x"
      {...axisProps(xAxis, (label, x) => ({ x: middleOf(label, x, grid.width), dy: '0.71em', textAnchor: 'middle' }))}
      dataKey="x"
      height={X_LABELS_HEIGHT + titleHeight}
      stroke="var(--border-strong)"
      label={xTitle === undefined ? undefined : { ...TEXT, value: xTitle, position: 'insideBottom' }}
    />,
    <YAxis
      key="y"
      {...axisProps(yAxis, (_, x) => ({ x, dy: '0.355em', textAnchor: 'end' }))}
      scale={yAxis.logarithmic ? 'log' : 'linear'}
      width={grid.yAxisWidth}
      axisLine={false}
    />,
    rules.map(rule),
    lines.map(line),
  ];
  return (
    <LineChart width={grid.width} height={grid.height + titleHeight} margin={MARGIN} accessibilityLayer={false}>
      {all.slice(0, layers)}
    </LineChart>
  );
});
