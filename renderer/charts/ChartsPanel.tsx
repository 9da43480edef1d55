import './charts.css';
import { ChartSpline } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { shownRun, useRuns } from '../runs/store.ts';
import { ActionButton, ExportTool } from '../shell/ActionButton.tsx';
import { giveChartsRoom } from '../shell/layout.ts';
import { Empty } from '../widgets/Empty.tsx';
import { Charts } from './Charts.tsx';
import { ChartTools } from './ChartTools.tsx';
import { useDrawing } from './drawing.ts';
import { FitDrawer } from './FitDrawer.tsx';
import { LabelsDrawer } from './LabelsDrawer.tsx';
import { Legend, SourceTools } from './SourceTools.tsx';
import { StatisticsTable } from './StatisticsTable.tsx';
import { shownSources, useCharts, useSources } from './store.ts';

function NoCharts(): ReactNode {
  const { drawing, busy } = useDrawing();
  const status = useRuns((state) => shownRun(state)?.status);
  const isRunning = status === 'running';
  const kind = shownSources().at(0)?.kind;
  if (kind === undefined) {
    return (
      <Empty icon={ChartSpline} text="Press Run, and each thermo column is drawn here as the simulation goes.">
        <ActionButton action="openChart" />
      </Empty>
    );
  }
  const explain = (): string => {
    if (busy && !isRunning) return 'Reading…';
    if (drawing?.remarks.length) return drawing.remarks.join(' ');
    if (drawing?.figure?.columns.some(({ colour }) => colour !== undefined)) return 'Choose a column above.';
    if (drawing?.figure)
      return kind === 'run' ? 'Add columns with thermo_style custom.' : 'This table has only one column.';
    if (kind !== 'run')
      return 'This file has no rows of numbers. A LAMMPS log, columns, CSV, YAML and JSON can be charted.';
    if (status === 'failed') return 'This run failed before its first thermo row. Output says why.';
    return isRunning
      ? 'Waiting for the first thermo row…'
      : 'This run has no thermo rows. They come from the commands run and minimize.';
  };
  return <Empty icon={ChartSpline} text={explain()} />;
}

function Exports(): ReactNode {
  return (
    <div className="toolbar chart-exports">
      <span className="tool-group">
        <span className="muted">Data</span>
        <ExportTool action="exportCsv">CSV</ExportTool>
        <ExportTool action="exportYaml">YAML</ExportTool>
        <ExportTool action="exportJson">JSON</ExportTool>
        <ExportTool action="exportColumns">DAT</ExportTool>
      </span>
      <span className="spacer" />
      <span className="tool-group">
        <span className="muted">Figure</span>
        <ExportTool action="exportPng">PNG</ExportTool>
        <ExportTool action="exportSvg">SVG</ExportTool>
        <ExportTool action="exportPdf">PDF</ExportTool>
      </span>
    </div>
  );
}

export function ChartsPanel(): ReactNode {
  const { figure, remarks = [] } = useDrawing(({ drawing }) => drawing) ?? {};
  const drawer = useCharts((options) => options.drawer);
  const hasRun = useRuns(({ shown }) => shown !== undefined);
  const hasOthers = useSources(({ runs, opened }) => runs.length + opened.length > 0);
  const hasDrawer = drawer !== undefined && (hasRun || hasOthers);
  useEffect(() => {
    if (!hasDrawer) return undefined;
    giveChartsRoom(true);
    return () => giveChartsRoom(false);
  }, [hasDrawer]);
  return (
    <div className="panel chart-panel">
      {(hasRun || hasOthers) && <SourceTools />}
      {figure && <ChartTools figure={figure} />}
      {figure?.title && <h2 className="chart-title clipped">{figure.title}</h2>}
      <Legend legend={figure?.legend ?? []} />
      <div className="chart-body">
        <Charts>
          <NoCharts />
        </Charts>
        {figure && drawer === 'statistics' && <StatisticsTable figure={figure} />}
        {figure && drawer === 'fit' && <FitDrawer figure={figure} />}
        {figure && drawer === 'labels' && <LabelsDrawer figure={figure} />}
      </div>
      {Boolean(figure?.plots.length) && remarks.length > 0 && (
        <p className="remark" role="note" tabIndex={0}>
          {remarks.join(' ')}
        </p>
      )}
      {figure && <Exports />}
    </div>
  );
}
