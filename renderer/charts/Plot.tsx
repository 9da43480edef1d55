/**
 * A plot from recharts' parts. Its `LineChart` would work out again the axes that the services have laid out, in a store
 * of its own, at several times the cost of all the drawing.
 */
import { memo, useId, type ComponentProps, type ReactNode } from 'react';
import { CartesianGrid, Curve, Layer, Surface } from 'recharts';
import { middleOf, X_TITLE_HEIGHT, type Line, type Rule } from '../../main/protocol/charts/figure.ts';
import { placeRule, placingOf, type Placing } from '../../main/protocol/charts/placing.ts';
import type { PlacedPlot } from './drawing.ts';
import { colourOf } from './Swatch.tsx';

/** Draws a cloud as one path of dots, which costs far less than an element each. */
const dots: ComponentProps<typeof Curve>['type'] = (path) => {
  const nothing = (): void => undefined;
  const point = (x: number, y: number): void => {
    path.moveTo(x, y);
    path.lineTo(x, y);
  };
  return { areaStart: nothing, areaEnd: nothing, lineStart: nothing, lineEnd: nothing, point };
};

function Stroke({ line, placing }: { line: Line; placing: Placing }): ReactNode {
  const { points, scattered } = line;
  return (
    <Curve
      className="recharts-line-curve"
      points={points.map(({ x, y }) => ({ x: placing.x(x), y: y === null ? y : placing.y(y) }))}
      name={line.name}
      type={scattered ? dots : 'linear'}
      stroke={colourOf(line)}
      strokeWidth={scattered ? 3.5 : line.width}
      strokeOpacity={line.opacity}
      strokeDasharray={scattered ? undefined : line.dashes}
    />
  );
}

function Reference({ rule, placing }: { rule: Rule; placing: Placing }): ReactNode {
  const { ends, labelAt } = placeRule(rule, placing);
  const [x1, y1, x2, y2] = ends;
  return (
    <Layer className="recharts-reference-line" data-labelled={rule.label !== undefined}>
      <line x1={x1} y1={y1} x2={x2} y2={y2} />
      {rule.label && <text {...labelAt}>{rule.label}</text>}
    </Layer>
  );
}

export const Plot = memo(function Plot({ plot, grid }: PlacedPlot): ReactNode {
  const { xAxis, yAxis, xTitle, lines, rules } = plot;
  const placing = placingOf(plot, grid);
  const { left, top, right, bottom, x, y, clip } = placing;
  const clipId = useId();
  return (
    <Surface width={grid.width} height={grid.height + (xTitle === undefined ? 0 : X_TITLE_HEIGHT)}>
      <clipPath id={clipId}>
        <rect x={clip.left} y={clip.top} width={clip.width} height={clip.height} />
      </clipPath>
      <CartesianGrid
        x={left}
        y={top}
        width={right - left}
        height={bottom - top}
        horizontalPoints={yAxis.ticks.map(y)}
        vertical={false}
        stroke="var(--grid)"
      />
      <line className="axis" x1={left} y1={bottom} x2={right} y2={bottom} />
      <Layer className="recharts-xAxis-tick-labels" textAnchor="middle">
        {xAxis.labels.map((label, k) => (
          <text key={k} x={middleOf(label, x(xAxis.ticks[k]), grid.width)} y={bottom + 16}>
            {label}
          </text>
        ))}
      </Layer>
      <Layer className="recharts-yAxis-tick-labels" textAnchor="end">
        {yAxis.labels.map((label, k) => (
          <text key={k} x={left - 8} y={y(yAxis.ticks[k]) + 4}>
            {label}
          </text>
        ))}
      </Layer>
      {xTitle !== undefined && (
        <text x={(left + right) / 2} y={bottom + 33} textAnchor="middle">
          {xTitle}
        </text>
      )}
      <Layer className="curves" clipPath={`url(#${clipId})`}>
        {lines.map((line, k) => (
          <Stroke key={k} line={line} placing={placing} />
        ))}
      </Layer>
      {rules.map((rule, k) => (
        <Reference key={k} rule={rule} placing={placing} />
      ))}
    </Surface>
  );
});
