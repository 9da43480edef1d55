import './history.css';
import { FileClock, History, Trash2 } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { Run } from '../../main/protocol/runs.ts';
import { counted, durationOf, statusOf } from '../../main/protocol/wording.ts';
import { refreshRuns, showRun, useRuns } from '../runs/store.ts';
import { ActionTool } from '../shell/ActionButton.tsx';
import { moveBetweenRows } from '../widgets/arrow-keys.ts';
import { Empty } from '../widgets/Empty.tsx';
import { attempt } from '../widgets/notices.tsx';
import { StatusIcon } from './StatusIcon.tsx';

const timeOfDay = new Intl.DateTimeFormat(undefined, { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });
const day = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric' });

function when(time: number): string {
  return (new Date(time).toDateString() === new Date().toDateString() ? timeOfDay : day).format(time);
}

const Item = memo(function Item({ run, shown }: { run: Run; shown: boolean }): ReactNode {
  const details = [
    `Run ${run.id}, ${new Date(run.startedAt).toLocaleString()}`,
    run.path ?? run.directory,
    run.error?.message,
  ];
  return (
    <li className="history-item">
      <button className="row" aria-current={shown} title={details.join('\n').trim()} onClick={() => showRun(run.id)}>
        <StatusIcon run={run} />
        <span className="clipped">{run.name}</span>
        <time className="muted">{when(run.startedAt)}</time>
        <small className="muted clipped">
          {statusOf(run)} · {durationOf(run)} · {counted(run.rowCount, 'row')}
        </small>
      </button>
    </li>
  );
});

export function HistoryPanel(): ReactNode {
  const runs = useRuns((state) => state.runs);
  const hasOlder = useRuns((state) => state.hasOlder);
  const shownId = useRuns(({ shown }) => shown?.record.id);
  if (runs.length === 0) {
    return (
      <div className="panel side">
        <Empty icon={History} text="Every run is kept here, with its script, output and charts." />
      </div>
    );
  }
  return (
    <div className="panel side">
      <div className="scrolls history" onKeyDown={moveBetweenRows}>
        <ul aria-label="Runs">
          {runs.map((run) => (
            <Item key={run.id} run={run} shown={run.id === shownId} />
          ))}
        </ul>
        {hasOlder && (
          <button className="row muted" onClick={() => attempt(refreshRuns(true))}>
            Older runs…
          </button>
        )}
      </div>
      {shownId !== undefined && (
        <div className="toolbar">
          <ActionTool action="openRunScript" icon={FileClock}>
            Script of run {shownId}
          </ActionTool>
          <span className="spacer" />
          <ActionTool action="deleteRun" icon={Trash2} />
        </div>
      )}
    </div>
  );
}
