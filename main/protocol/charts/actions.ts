import type { Action } from '../actions.ts';

export const CHART_FILE_ACTIONS = {
  openChart: { menu: 'File', label: 'Open as Chart…', startsSection: true },
  addChart: { menu: 'File', label: 'Add a File to the Charts…' },
  chartDocument: { menu: 'File', label: 'Chart the Open File' },
  exportCsv: { menu: 'File', label: 'Export Chart Data as CSV', startsSection: true },
  exportYaml: { menu: 'File', label: 'Export Chart Data as YAML' },
  exportJson: { menu: 'File', label: 'Export Chart Data as JSON' },
  exportColumns: { menu: 'File', label: 'Export Chart Data as Plain Columns' },
  exportSvg: { menu: 'File', label: 'Export Charts as SVG' },
  exportPng: { menu: 'File', label: 'Export Charts as PNG' },
  exportPdf: { menu: 'File', label: 'Export Charts as PDF' },
  copyCharts: { menu: 'File', label: 'Copy the Charts as a Picture' },
} satisfies Record<string, Action>;

export const CHART_VIEW_ACTIONS = {
  toggleOverlay: { menu: 'View', label: 'Overlay the Charts', startsSection: true },
  toggleLogScale: { menu: 'View', label: 'Logarithmic Scale' },
  toggleStatistics: { menu: 'View', label: 'Statistics of the Shown Range' },
  toggleFit: { menu: 'View', label: 'Fit the Shown Range' },
  toggleLabels: { menu: 'View', label: 'Titles and Reference Lines' },
  resetZoom: { menu: 'View', label: 'Show the Whole Range' },
} satisfies Record<string, Action>;

export type ChartActionId = keyof typeof CHART_FILE_ACTIONS | keyof typeof CHART_VIEW_ACTIONS;
