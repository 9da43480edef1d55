import './output.css';
import { CircleX, Download, SquareTerminal, TriangleAlert, type LucideIcon } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { counted, formatCount } from '../../main/protocol/wording.ts';
import { LogSearch, type Log, type Problem } from '../runs/log.ts';
import { useRuns } from '../runs/store.ts';
import { ActionTool } from '../shell/ActionButton.tsx';
import { Empty } from '../widgets/Empty.tsx';
import { attempt } from '../widgets/notices.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { LogLines } from './LogLines.tsx';
import { SearchBox } from './SearchBox.tsx';
import { goToNextProblem, useOutput } from './store.ts';
import { VirtualLines } from './VirtualLines.tsx';

function Counter({
  log,
  severity,
  icon: Icon,
}: {
  log: Log;
  severity: Problem['severity'];
  icon: LucideIcon;
}): ReactNode {
  const count = log.problems.reduce((sum, problem) => sum + Number(problem.severity === severity), 0);
  return (
    <Tool
      label={counted(count, severity)}
      title={`Go to the next ${severity}`}
      disabled={count === 0}
      onClick={() => attempt(goToNextProblem(severity))}
    >
      <Icon className={count > 0 ? severity : undefined} />
      {formatCount(count)}
    </Tool>
  );
}

export function OutputPanel(): ReactNode {
  const record = useRuns((state) => state.shown)?.record;
  const { query, cursor } = useOutput();
  const search = useMemo(() => (record && query ? new LogSearch(record.log, query) : undefined), [record, query]);
  if (!record) {
    return (
      <div className="panel">
        <Empty icon={SquareTerminal} text="Press Run, and what the script prints appears here." />
      </div>
    );
  }
  const { log } = record;
  return (
    <div className="panel">
      <div className="toolbar">
        <SearchBox search={search} lineCount={log.lineCount} />
        <span className="spacer" />
        <Counter log={log} severity="warning" icon={TriangleAlert} />
        <Counter log={log} severity="error" icon={CircleX} />
        <ActionTool action="exportLog" icon={Download} />
      </div>
      <VirtualLines
        key={record.id}
        label="Output"
        count={log.lineCount}
        columns={log.longestLine}
        target={cursor}
        render={(start, end) => (
          <LogLines log={log} start={start} end={end} pattern={search?.pattern} cursor={cursor?.line} />
        )}
      />
    </div>
  );
}
