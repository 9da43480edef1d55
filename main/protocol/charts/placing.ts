/** Where a plot's values lie, in pixels. The window and the exported figures both draw by this. */
import { scaleLinear, scaleLog } from 'd3-scale';
import { areaOf, type Axis, type Grid, type Plot, type Rule } from './figure.ts';

export type Scale = (value: number) => number;
export type Box = ReturnType<typeof areaOf>;

/** A line on the edge of the area keeps its whole width. */
const OVERHANG = 2;

function scaleOf({ domain, logarithmic }: Axis, from: number, to: number): Scale {
  return (logarithmic ? scaleLog() : scaleLinear()).domain(domain).range([from, to]);
}

export interface Placing extends Readonly<Record<'left' | 'top' | 'right' | 'bottom', number>> {
  readonly x: Scale;
  readonly y: Scale;
  /** Curves are cut off outside it. */
  readonly clip: Box;
}

/** For a plot whose corner, below its captions, is at (x0, y0). */
export function placingOf({ xAxis, yAxis }: Plot, grid: Grid, x0 = 0, y0 = 0): Placing {
  const { width, height, ...corner } = areaOf(grid);
  const [left, top] = [x0 + corner.left, y0 + corner.top];
  const [right, bottom] = [left + width, top + height];
  const clip = {
    left: left - OVERHANG,
    top: top - OVERHANG,
    width: width + 2 * OVERHANG,
    height: height + 2 * OVERHANG,
  };
  return { left, top, right, bottom, clip, x: scaleOf(xAxis, left, right), y: scaleOf(yAxis, bottom, top) };
}

interface PlacedRule {
  readonly ends: readonly [x1: number, y1: number, x2: number, y2: number];
  /** Of its label's baseline. */
  readonly labelAt: { readonly x: number; readonly y: number; readonly textAnchor: 'start' | 'end' };
}

export function placeRule({ axis, value }: Rule, { left, top, right, bottom, x, y }: Placing): PlacedRule {
  return axis === 'x'
    ? { ends: [x(value), top, x(value), bottom], labelAt: { x: x(value) + 5, y: top + 11, textAnchor: 'start' } }
    : { ends: [left, y(value), right, y(value)], labelAt: { x: right - 4, y: y(value) - 4, textAnchor: 'end' } };
}
