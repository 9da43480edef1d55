/** Charts that are ready to be drawn: thinned, with their axes, and laid out. */
export type Interval = readonly [low: number, high: number];

/** A point with a null `y` breaks the line. */
export interface Point {
  readonly x: number;
  readonly y: number | null;
}

export interface Axis {
  readonly domain: Interval;
  readonly ticks: number[];
  readonly labels: string[];
  readonly logarithmic: boolean;
}

export interface Pen {
  /** The number of a series colour. Without it, the colour of text. */
  readonly colour?: number;
  readonly dashes?: string;
}

export interface Line extends Pen {
  readonly name: string;
  readonly points: Point[];
  /** Whether the points are a cloud, not to be joined. */
  readonly scattered: boolean;
  readonly width: number;
  readonly opacity: number;
}

export interface Caption extends Pen {
  readonly key: string;
  readonly name: string;
  readonly title: string;
  /** The title unless the user sets another. */
  readonly plainTitle: string;
  readonly latest?: number;
}

/** A line across a plot at a value of x or y. One without a label marks where the next `run` began. */
export interface Rule {
  readonly axis: 'x' | 'y';
  readonly value: number;
  readonly label?: string;
}

export interface Plot {
  readonly captions: readonly Caption[];
  readonly xAxis: Axis;
  readonly yAxis: Axis;
  /** Shown only where it is not that of the plot below. */
  readonly xTitle?: string;
  readonly lines: readonly Line[];
  readonly rules: readonly Rule[];
}

/** In pixels. A plot's height is without its captions and the title of its x axis. */
export interface Grid {
  readonly columns: number;
  readonly width: number;
  readonly height: number;
  readonly yAxisWidth: number;
}

export const MARGIN = { top: 8, right: 20, bottom: 0, left: 0 };
export const CAPTION_HEIGHT = 24;
export const X_LABELS_HEIGHT = 22;
export const X_TITLE_HEIGHT = 16;
/** Of an axis's labels. */
export const DIGIT_WIDTH = 7;

/** The middle of a label of the x axis. That is at its tick, unless the label would then pass the plot's right edge. */
export function middleOf(label: string, tick: number, edge: number): number {
  return Math.min(tick, edge - (DIGIT_WIDTH * label.length) / 2 - 1);
}

/** Where a plot's curves are drawn. */
export function areaOf({ width, height, yAxisWidth }: Grid): Record<'left' | 'top' | 'width' | 'height', number> {
  return {
    left: yAxisWidth,
    top: MARGIN.top,
    width: width - yAxisWidth - MARGIN.right,
    height: height - MARGIN.top - X_LABELS_HEIGHT,
  };
}

export interface Statistics {
  readonly count: number;
  readonly mean: number;
  /** Of the mean, allowing for correlation. Absent when the rows are too few or too correlated to tell. */
  readonly error?: number;
  /** The sample standard deviation. */
  readonly deviation: number;
  /** Of the least-squares line, y against x. */
  readonly slope: number;
}

export interface Parameter {
  readonly name: string;
  readonly value: number;
  /** The standard error, for independent residuals. NaN if no row is to spare. */
  readonly error: number;
  readonly unit?: string;
}

export interface FitResult {
  readonly equation: string;
  readonly parameters: readonly Parameter[];
  readonly count: number;
  readonly rSquared: number;
  /** The root of the mean squared residual. */
  readonly residual: number;
}

export type FitReport = { readonly name: string } & (FitResult | { readonly problem: string });

export interface ColumnChoice {
  readonly key: string;
  readonly name: string;
  /** Absent for a column that gets no chart: x, the step, a row's number. */
  readonly colour?: number;
}

export interface Figure {
  readonly title?: string;
  readonly columns: readonly ColumnChoice[];
  /** The column that is x, and the range of it that is shown or analysed. */
  readonly x: { readonly key: string; readonly name: string; readonly range: Interval };
  /** What the plots have along their x axis: x, lag or frequency. Absent for histograms, which each have their own. */
  readonly abscissa?: Caption;
  readonly grid: Grid;
  readonly plots: readonly Plot[];
  /** One for each source, if there are several. */
  readonly legend: readonly (Pen & { readonly label: string })[];
  /** How many `run` and `minimize` commands gave rows. */
  readonly stageCount?: number;
  readonly blocks?: { readonly count: number; readonly index: number; readonly step: number };
  readonly statistics?: readonly (Statistics & { readonly name: string; readonly unit: string })[];
  readonly fits?: readonly FitReport[];
}

/** The rows nearest to the pointer. */
export interface Readout {
  readonly x: number;
  readonly values: readonly { readonly key: string; readonly source: number; readonly value: number }[];
}
