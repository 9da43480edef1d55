/** A figure as plain shapes on white, for the writers of SVG and PDF. */
import {
  CAPTION_HEIGHT,
  middleOf,
  X_TITLE_HEIGHT,
  type Figure,
  type Grid,
  type Line,
  type Pen,
  type Plot,
} from '../protocol/charts/figure.ts';
import { placeRule, placingOf, type Box, type Placing } from '../protocol/charts/placing.ts';
import { formatValue } from '../protocol/numbers.ts';

/** The light theme's `--series-N`. */
const SERIES = ['#0072b2', '#d55e00', '#009e73', '#b95a92', '#b98000', '#4a4f5a'];
const [TEXT, MUTED, GRID, AXIS] = ['#1d2129', '#5a606c', '#e3e4e8', '#9a9fa9'];
const PADDING = 12;
const ROW_HEIGHT = 18;
/** Of a character, generously, in units of the font's size. */
const CHARACTER_WIDTH = 0.58;

export interface PathShape {
  readonly kind: 'path';
  /** In SVG's syntax. */
  readonly path: string;
  readonly colour: string;
  readonly width: number;
  readonly opacity?: number;
  readonly dashes?: string;
  /** A curve has both. */
  readonly name?: string;
  readonly clip?: Box;
}

export interface TextShape {
  readonly kind: 'text';
  readonly text: string;
  readonly x: number;
  /** Of the baseline. */
  readonly y: number;
  readonly size: number;
  readonly colour: string;
  readonly anchor: 'start' | 'middle' | 'end';
}

export interface Scene {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly (PathShape | TextShape)[];
}

type Shapes = Scene['shapes'][number][];

const colourOf = ({ colour }: Pen): string => (colour === undefined ? TEXT : SERIES[colour]);
const at = (x: number, y: number): string => `${Number(x.toFixed(2))},${Number(y.toFixed(2))}`;

function text(
  content: string,
  x: number,
  y: number,
  size = 11,
  colour = MUTED,
  anchor: TextShape['anchor'] = 'start',
): TextShape {
  // XML has no way to write control characters or half a surrogate pair.
  return { kind: 'text', text: content.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' '), x, y, size, colour, anchor };
}

function segment([x, y, toX, toY]: readonly number[], colour: string, width = 1, dashes?: string): PathShape {
  return { kind: 'path', path: `M${at(x, y)}L${at(toX, toY)}`, colour, width, dashes };
}

function keyed(pen: Pen, label: string, x: number, y: number): Shapes {
  return [segment([x, y - 4, x + 16, y - 4], colourOf(pen), 2, pen.dashes), text(label, x + 22, y, 12, TEXT)];
}

function curveOf(line: Line, { x, y, clip }: Placing): PathShape {
  const { name, points, scattered, opacity } = line;
  const moves = points.map((point, i) => {
    if (point.y === null) return '';
    const place = at(x(point.x), y(point.y));
    return scattered ? `M${place}h0.01` : `${i === 0 || points[i - 1].y === null ? 'M' : 'L'}${place}`;
  });
  const pen = scattered ? { width: 3.5 } : { width: line.width, dashes: line.dashes };
  return { kind: 'path', path: moves.join(''), colour: colourOf(line), ...pen, opacity, name, clip };
}

function plotShapes(plot: Plot, grid: Grid, x0: number, y0: number): Shapes {
  const { captions, xAxis, yAxis, xTitle, lines, rules } = plot;
  const placing = placingOf(plot, grid, x0, y0 + CAPTION_HEIGHT * captions.length);
  const { left, right, bottom, x, y } = placing;
  return [
    ...captions.flatMap((caption, k) => keyed(caption, caption.title, x0 + 14, y0 + CAPTION_HEIGHT * k + 16)),
    ...yAxis.ticks.flatMap((tick, k) => [
      segment([left, y(tick), right, y(tick)], GRID),
      text(yAxis.labels[k], left - 8, y(tick) + 4, 11, MUTED, 'end'),
    ]),
    segment([left, bottom, right, bottom], AXIS),
    ...xAxis.ticks.flatMap((tick, k) => [
      segment([x(tick), bottom, x(tick), bottom + 3], AXIS),
      text(xAxis.labels[k], middleOf(xAxis.labels[k], x(tick), x0 + grid.width), bottom + 16, 11, MUTED, 'middle'),
    ]),
    ...(xTitle === undefined ? [] : [text(xTitle, (left + right) / 2, bottom + 33, 12, TEXT, 'middle')]),
    ...lines.map((line) => curveOf(line, placing)),
    ...rules.flatMap((rule): Shapes => {
      const { ends, labelAt } = placeRule(rule, placing);
      if (rule.label === undefined) return [segment(ends, AXIS, 1, '2 3')];
      return [segment(ends, TEXT), text(rule.label, labelAt.x, labelAt.y, 11, TEXT, labelAt.textAnchor)];
    }),
  ];
}

/** The results of fits, as phrases that stay whole. */
function fitPhrases({ fits = [] }: Figure): string[][] {
  return fits.flatMap((fit) => {
    if ('problem' in fit) return [];
    const parameters = fit.parameters.map(({ name, value, error, unit }) =>
      [name, '=', formatValue(value, 6), Number.isNaN(error) ? '' : `± ${formatValue(error, 2)}`, unit]
        .filter(Boolean)
        .join(' '),
    );
    return [[`Fit of ${fit.name}: ${fit.equation}`, ...parameters]];
  });
}

export function sceneOf(figure: Figure): Scene {
  const { title, grid, plots, legend } = figure;
  const width = grid.columns * grid.width;
  const shapes: Shapes = title ? [text(title, width / 2, PADDING + 14, 15, TEXT, 'middle')] : [];
  let y = PADDING + (title ? 24 : 0);
  const flow = <Item>(
    items: readonly Item[],
    room: (item: Item) => number,
    place: (item: Item, x: number) => Shapes,
  ): void => {
    let x = Infinity;
    for (const item of items) {
      if (x + room(item) > width) [x, y] = [14, y + ROW_HEIGHT];
      shapes.push(...place(item, x));
      x += room(item);
    }
    if (items.length > 0) y += 6;
  };
  flow(
    legend,
    ({ label }) => 34 + 12 * CHARACTER_WIDTH * label.length,
    (entry, x) => keyed(entry, entry.label, x, y),
  );
  for (let first = 0; first < plots.length; first += grid.columns) {
    const row = plots.slice(first, first + grid.columns);
    row.forEach((plot, k) => shapes.push(...plotShapes(plot, grid, k * grid.width, y)));
    y +=
      CAPTION_HEIGHT * row[0].captions.length + grid.height + (row.some(({ xTitle }) => xTitle) ? X_TITLE_HEIGHT : 0);
  }
  for (const phrases of fitPhrases(figure)) {
    flow(
      phrases,
      ({ length }) => 12 + 11 * CHARACTER_WIDTH * length,
      (phrase, x) => [text(phrase, x, y, 11, TEXT)],
    );
  }
  const names = plots.flatMap(({ captions }) => captions.map(({ name }) => name)).join(', ');
  return { title: text(title ?? names, 0, 0).text, width, height: y + PADDING, shapes };
}
