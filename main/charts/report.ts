/** Charts without a window. */
import type { ThermoTable } from '../protocol/thermo-table.ts';
import { datasetOf } from './datasets.ts';
import { figureOf } from './figure.ts';
import { sceneOf } from './scene.ts';
import { svgOf } from './svg.ts';
import { tracesOf } from './traces.ts';

/** Of each row of charts. */
const HEIGHT = 200;

/** A small chart for each column, as one `<svg>` element. Undefined if there is nothing to draw. */
export function tableSvg(
  table: ThermoTable,
  { width = 900, title }: { width?: number; title?: string } = {},
): string | undefined {
  if (table.rowCount === 0) return undefined;
  const options = { title };
  const traces = tracesOf([datasetOf({ label: '', table }, options)], options);
  const { columns } = figureOf(traces, { options, width, height: 0 }).grid;
  const figure = figureOf(traces, { options, width, height: HEIGHT * Math.ceil(traces.shown.length / columns) });
  return figure.plots.length > 0 ? svgOf(sceneOf(figure)) : undefined;
}
