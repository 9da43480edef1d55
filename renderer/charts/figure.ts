/** What is to be drawn, from a table and the user's options. */
import type { Series, ThermoTable } from '../../main/protocol/thermo-table.ts';
import { outline } from './outline.ts';
import { smooth } from './smoothing.ts';
import type { ChartOptions } from './store.ts';
import { extent, isOrdered, type Interval, type Rows, type Span } from './thinning.ts';

const COLOURS = 6;
const DASHES = [undefined, '5 3', '1 3'];

export interface Curve extends Series {
  readonly values: Float64Array;
  /** What is to be drawn of the values, and of the smoothed ones. */
  readonly raw: Rows;
  readonly smoothed?: Rows;
  readonly colour: string;
  /** Sets apart overlaid curves of the same colour. */
  readonly dashes?: string;
  readonly hidden: boolean;
}

export interface Figure {
  readonly x: Series & { readonly values: Float64Array };
  /** Every column but x. */
  readonly curves: readonly Curve[];
  readonly spans: readonly Span[];
  readonly range: Interval;
  readonly ordered: boolean;
  readonly logScale: boolean;
}

export function figureOf(table: ThermoTable, options: ChartOptions): Figure | undefined {
  const { xKey, hidden, smoothing, reach, zoom, logScale, overlay } = options;
  const { columns } = table;
  if (table.rowCount === 0) return undefined;
  const step = columns.find(({ keyword }) => keyword === 'step');
  const chosen = columns.find(({ key }) => key === xKey) ?? step ?? columns[0];
  const x = { ...chosen, values: table.values(chosen.key) };
  const spans = table.segments.filter(({ start, end }) => end > start).map(({ start, end }) => ({ start, end }));
  const range = zoom ?? extent(x.values) ?? [0, 1];
  const ordered = isOrdered(x.values, spans);
  const drawn = (y: Float64Array, reduce = ordered): Rows =>
    reduce ? outline({ x: x.values, y, spans }, range, logScale) : { x: x.values, y, spans };
  // The step gets no chart of its own. A column keeps its colour whichever is x.
  const curves = columns
    .filter((column) => column !== step)
    .map((column, i) => {
      const values = table.values(column.key);
      const isHidden = hidden.includes(column.key);
      const smoothed = smoothing && !isHidden ? drawn(smooth(values, spans, smoothing, reach)) : undefined;
      const dashes = overlay ? DASHES[Math.floor(i / COLOURS) % DASHES.length] : undefined;
      return {
        ...column,
        values,
        raw: drawn(values, ordered && !isHidden),
        smoothed,
        colour: `var(--series-${i % COLOURS})`,
        dashes,
        hidden: isHidden,
      };
    })
    .filter(({ key }) => key !== x.key);
  return { x, curves, spans, range, ordered, logScale };
}
