import './compare.css';
import { ChartLine, Download, FileDiff, GitCompareArrows, Table2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../main/protocol/wording.ts';
import { useRuns } from '../runs/store.ts';
import { ActionTool } from '../shell/ActionButton.tsx';
import { Empty } from '../widgets/Empty.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { FinalValues } from './FinalValues.tsx';
import { ScriptDiff } from './ScriptDiff.tsx';
import { comparedRuns, useCompare } from './store.ts';

const setShowsDiff = (showsDiff: boolean): void => useCompare.setState({ showsDiff });

export function ComparePanel(): ReactNode {
  const runs = comparedRuns(
    useRuns((state) => state.runs),
    useCompare((state) => state.ids),
  );
  const showsDiff = useCompare((state) => state.showsDiff);
  if (runs.length < 2) {
    const text =
      runs.length === 0
        ? 'Tick two or more runs in History, or start a sweep, to see their charts, final values and scripts side by side.'
        : `Tick another run in History to compare it with run ${runs[0].id}.`;
    return (
      <div className="panel">
        <Empty icon={GitCompareArrows} text={text} />
      </div>
    );
  }
  const ended = runs.filter(({ status }) => status !== 'running').length;
  return (
    <div className="panel">
      <div className="toolbar">
        <Tool label="Final values" icon={Table2} aria-pressed={!showsDiff} onClick={() => setShowsDiff(false)}>
          Final values
        </Tool>
        <Tool label="Differences" icon={FileDiff} aria-pressed={showsDiff} onClick={() => setShowsDiff(true)}>
          Differences
        </Tool>
        <span className="spacer" />
        <span className="muted compare-count">
          {ended < runs.length && `${ended} of `}
          {counted(runs.length, 'run')}
        </span>
        <ActionTool action="overlayCompared" icon={ChartLine} />
        <ActionTool action="exportComparison" icon={Download} />
        <ActionTool action="endComparison" icon={X} />
      </div>
      {showsDiff ? <ScriptDiff runs={runs} /> : <FinalValues runs={runs} />}
    </div>
  );
}
