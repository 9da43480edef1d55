import './charts.css';
import { ChartSpline } from 'lucide-react';
import { memo, useMemo, type ReactNode } from 'react';
import { shownRun, useRuns } from '../runs/store.ts';
import type { RunRecord } from '../runs/record.ts';
import { ActionTool } from '../shell/ActionButton.tsx';
import { Empty } from '../widgets/Empty.tsx';
import { Charts } from './Charts.tsx';
import { ChartTools } from './ChartTools.tsx';
import { figureOf } from './figure.ts';
import { StatisticsTable } from './StatisticsTable.tsx';
import { useCharts } from './store.ts';
import { usePaced } from './use-paced.ts';

function NoRows(): ReactNode {
  const waiting = useRuns((state) => shownRun(state)?.status === 'running' || Boolean(shownRun(state)?.rowCount));
  const text = 'This run has no thermo rows. They come from the commands run and minimize.';
  return <Empty icon={ChartSpline} text={waiting ? 'Waiting for the first thermo row…' : text} />;
}

const RunCharts = memo(function RunCharts({ shown }: { shown: { record: RunRecord } }): ReactNode {
  const options = useCharts();
  const figure = useMemo(() => figureOf(shown.record.table, options), [shown, options]);
  if (!figure) return <NoRows />;
  const none = figure.curves.length === 0 ? 'Add columns with thermo_style custom.' : 'Choose a column above.';
  return (
    <>
      <ChartTools figure={figure} columns={shown.record.table.columns} />
      {figure.curves.some(({ hidden }) => !hidden) ? (
        <Charts figure={figure} overlay={options.overlay} />
      ) : (
        <Empty icon={ChartSpline} text={none} />
      )}
      {options.statistics && <StatisticsTable figure={figure} />}
      <div className="toolbar chart-exports">
        <span className="muted spacer">Run {shown.record.id}</span>
        <span className="muted">Export</span>
        <ActionTool action="exportCsv">CSV</ActionTool>
        <ActionTool action="exportSvg">SVG</ActionTool>
        <ActionTool action="exportPng">PNG</ActionTool>
      </div>
    </>
  );
});

function PacedCharts({ shown }: { shown: { record: RunRecord } }): ReactNode {
  return <RunCharts shown={usePaced(shown)} />;
}

export function ChartsPanel(): ReactNode {
  const shown = useRuns((state) => state.shown);
  return (
    <div className="panel">
      {shown ? (
        <PacedCharts key={shown.record.id} shown={shown} />
      ) : (
        <Empty icon={ChartSpline} text="Press Run, and each thermo column is drawn here as the simulation goes." />
      )}
    </div>
  );
}
