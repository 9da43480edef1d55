import type { Exports } from '../exports.ts';
import type { History } from '../history/history.ts';
import type { ChartHandlers } from './service.ts';

/** Loads the charts' code and libraries at the first call, so that the window starts without them. */
export function lazyChartHandlers(
  history: History,
  exports: Exports,
  confine: (path: string) => string,
): ChartHandlers {
  let loading: Promise<ChartHandlers> | undefined;
  const loaded = (): Promise<ChartHandlers> =>
    (loading ??= import('./service.ts').then(({ chartHandlers }) => chartHandlers(history, exports, confine)));
  return {
    drawCharts: async (input) => (await loaded()).drawCharts(input),
    readCharts: async (input) => (await loaded()).readCharts(input),
    listOutputTables: async (input) => (await loaded()).listOutputTables(input),
    exportCharts: async (input) => (await loaded()).exportCharts(input),
    exportChartData: async (input) => (await loaded()).exportChartData(input),
  };
}
