/** What the window asks to see. The services hold the rows, and answer with a `Figure`. */
import { z } from 'zod';

const text = z.string().max(2000);
const id = z.int().nonnegative();
/** An end that is null is that of the rows. */
const bounds = z.tuple([z.number().nullable(), z.number().nullable()]).readonly();
const label = text.optional();

const sourceSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('run'), id, label }),
  /** A file that the run wrote, by its path from the run's folder. */
  z.strictObject({ kind: z.literal('output'), id, name: z.string(), label }),
  z.strictObject({ kind: z.literal('file'), path: z.string(), label }),
]);

export const VIEWS = ['values', 'histogram', 'autocorrelation', 'amplitude', 'power', 'cosine', 'sine'] as const;
export const MAX_DEGREE = 10;
export const DEFAULT_REACH = 10;

const fitSchema = z.strictObject({
  model: z.enum(['linear', 'polynomial', 'birch-murnaghan', 'formula']),
  /** Of the column. Without it, or if that is not shown, the first that is. */
  key: text.optional(),
  degree: z.int().min(0).max(MAX_DEGREE),
  formula: text,
  /** Such as `a = 2, tau = 100`. */
  start: text,
});

const optionsSchema = z.strictObject({
  /** Without it, or when the table lacks it, the step. */
  xKey: text.optional(),
  hidden: z.array(text).readonly().optional(),
  overlay: z.boolean().optional(),
  logScale: z.boolean().optional(),
  smoothing: z.enum(['average', 'savitzky-golay']).optional(),
  /** The rows to either side that smoothing takes in. */
  reach: z.int().min(1).max(10_000).optional(),
  /** The range of x that is shown and analysed. */
  zoom: bounds.optional(),
  view: z.enum(VIEWS).optional(),
  /** The shown range of lags or frequencies. */
  detail: bounds.optional(),
  bins: z.int().min(1).max(1000).optional(),
  /** Whether a Fourier transform goes without the Hann window. */
  unwindowed: z.boolean().optional(),
  /** The rows of one `run` or `minimize` alone, counted from 0. A table with fewer gives its last. */
  stage: id.optional(),
  /** Of a file in blocks: the one to show, or the first to average. Without it the latest, or all. */
  block: id.optional(),
  /** Averages the blocks, with this as the band. */
  band: z.enum(['error', 'deviation']).optional(),
  title: text.optional(),
  /** By the key of a column or axis. */
  titles: z.record(z.string(), text).readonly().optional(),
  references: z
    .array(z.strictObject({ key: text, value: z.number(), label: text }))
    .readonly()
    .optional(),
  statistics: z.boolean().optional(),
  fit: fitSchema.optional(),
});

const pixels = z.int().min(0).max(20_000);

export const requestSchema = z.strictObject({
  sources: z.array(sourceSchema).min(1).max(1000).readonly(),
  options: optionsSchema,
  /** The room for all charts together. They may come out taller. */
  width: pixels,
  height: pixels,
});

export type Bounds = z.infer<typeof bounds>;
export type Source = z.infer<typeof sourceSchema>;
export type View = (typeof VIEWS)[number];
export type FitRequest = z.infer<typeof fitSchema>;
export type ChartOptions = z.infer<typeof optionsSchema>;
export type ChartRequest = z.infer<typeof requestSchema>;
export type Smoothing = NonNullable<ChartOptions['smoothing']>;
export type Reference = NonNullable<ChartOptions['references']>[number];
