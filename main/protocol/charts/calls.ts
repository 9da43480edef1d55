import { z } from 'zod';
import { count, run } from '../fields.ts';
import type { Figure, Readout } from './figure.ts';
import { DATA_FORMATS } from './formats.ts';
import { requestSchema } from './request.ts';

export const CHART_PARAMETERS = {
  /** `unless` is the version of the last answer to the same request. */
  drawCharts: z.strictObject({ request: requestSchema, unless: z.string().optional() }),
  /** With `keys`, of those columns alone. */
  readCharts: z.strictObject({ drawing: count, x: z.number(), keys: z.array(z.string()).optional() }),
  /** The tables among the files that a run wrote, by their paths from its folder. */
  listOutputTables: run,
  exportCharts: z.strictObject({ request: requestSchema, format: z.enum(['svg', 'pdf']) }),
  /** Gives the number by which `readExport` fetches the pieces. */
  exportChartData: z.strictObject({ request: requestSchema, format: z.enum(DATA_FORMATS) }),
};

export interface Drawing {
  readonly id: number;
  readonly version: string;
  /** Absent while there are no rows. */
  readonly figure?: Figure;
  /** What was left out, and why. */
  readonly remarks: readonly string[];
}

export interface ChartResults {
  /** Null if nothing has changed. */
  drawCharts: Drawing | null;
  readCharts: Readout | null;
  listOutputTables: readonly string[];
  exportCharts: Uint8Array;
  exportChartData: number;
}
