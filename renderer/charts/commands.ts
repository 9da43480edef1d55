import type { ChartActionId } from '../../main/protocol/charts/actions.ts';
import { activeDocument } from '../editor/documents.ts';
import { withPickedFile } from '../files/store.tsx';
import { shownRun } from '../runs/store.ts';
import { on, type Command } from '../shell/command.ts';
import { showPanel } from '../shell/layout.ts';
import { copyCharts, exportData, exportPicture } from './exports.ts';
import {
  chartFile,
  chooseSources,
  resetZoom,
  shownSources,
  toggleDrawer,
  toggleOption,
  useCharts,
  useSources,
  type Drawer,
} from './store.ts';

function hasRows(): boolean {
  const sources = shownSources();
  return sources.length > 1 || sources.some(({ kind }) => kind !== 'run') || Boolean(shownRun()?.rowCount);
}

const exporting = (perform: () => Promise<void>): Command => ({ enabled: hasRows, perform });

function option(name: 'overlay' | 'logScale'): Command {
  return { perform: () => toggleOption(name), checked: () => useCharts.getState()[name] === true };
}

function drawer(name: Drawer): Command {
  return {
    perform: () => showPanel('charts').then(() => toggleDrawer(name)),
    checked: () => useCharts.getState().drawer === name,
  };
}

const charting = (take: (path: string) => void) => (path: string) => showPanel('charts').then(() => take(path));

function addFile(path: string): void {
  chooseSources({ added: [...new Set([...useSources.getState().added, path])] });
}

export const CHART_COMMANDS: Readonly<Record<ChartActionId, Command>> = {
  openChart: { perform: () => withPickedFile(charting(chartFile)) },
  addChart: { enabled: () => shownSources().length, perform: () => withPickedFile(charting(addFile)) },
  chartDocument: on(() => activeDocument()?.path, charting(chartFile)),
  exportCsv: exporting(() => exportData('csv')),
  exportYaml: exporting(() => exportData('yaml')),
  exportJson: exporting(() => exportData('json')),
  exportColumns: exporting(() => exportData('dat')),
  exportSvg: exporting(() => exportPicture('svg')),
  exportPng: exporting(() => exportPicture('png')),
  exportPdf: exporting(() => exportPicture('pdf')),
  copyCharts: exporting(copyCharts),
  toggleOverlay: option('overlay'),
  toggleLogScale: option('logScale'),
  toggleStatistics: drawer('statistics'),
  toggleFit: drawer('fit'),
  toggleLabels: drawer('labels'),
  resetZoom: { enabled: () => useCharts.getState().zoom ?? useCharts.getState().detail, perform: resetZoom },
};
