/** How the charts are shown. All but the zoom stays as it is from run to run. */
import { create } from 'zustand';
import { useRuns } from '../runs/store.ts';
import type { Smoothing } from './smoothing.ts';
import type { Interval } from './thinning.ts';

export interface ChartOptions {
  /** Without it, or when the run lacks it, the step. */
  readonly xKey?: string;
  readonly hidden: readonly string[];
  readonly overlay: boolean;
  readonly logScale: boolean;
  readonly statistics: boolean;
  readonly smoothing?: Smoothing;
  /** The rows to either side that smoothing takes in. */
  readonly reach: number;
  readonly zoom?: Interval;
}

export const useCharts = create<ChartOptions>(() => ({
  hidden: [],
  overlay: false,
  logScale: false,
  statistics: false,
  reach: 10,
}));

/** Shared by all charts, which is what links them. Both are in the units of x. */
export const usePointer = create<{ readonly row?: number; readonly drag?: Interval }>(() => ({}));

export interface OverlaidRun {
  readonly id: number;
  /** For the legend. Without it, the run's number and name. */
  readonly label?: string;
}

export const useOverlaid = create<{ readonly runs: readonly OverlaidRun[] }>(() => ({ runs: [] }));

/** Draws several runs in the same charts. An empty list goes back to the shown run alone. */
export function overlayRuns(runs: readonly OverlaidRun[]): void {
  useOverlaid.setState({ runs });
}

export function toggleOption(option: 'overlay' | 'logScale' | 'statistics'): void {
  useCharts.setState((options) => ({ [option]: !options[option] }));
}

export function resetZoom(): void {
  useCharts.setState({ zoom: undefined });
}

useRuns.subscribe(({ shown }, before) => {
  if (shown?.record === before.shown?.record) return;
  resetZoom();
  usePointer.setState({ row: undefined });
});
