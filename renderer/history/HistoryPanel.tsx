import './history.css';
import { FileArchive, FileClock, History, NotebookPen, Pin, RotateCw, StickyNote, Trash2 } from 'lucide-react';
import { memo, useEffect, type ReactNode } from 'react';
import { EMBEDDED } from '../../main/protocol/profiles.ts';
import type { Run } from '../../main/protocol/runs.ts';
import { counted, durationOf, statusOf, titleOf } from '../../main/protocol/wording.ts';
import { toggleCompared, useCompare } from '../compare/store.ts';
import { refreshRuns, showRun, useRuns } from '../runs/store.ts';
import { ActionTool } from '../shell/ActionButton.tsx';
import { ActionMenu, type MenuItem } from '../shell/ActionMenu.tsx';
import { perform } from '../shell/commands.ts';
import { moveBetweenRows } from '../widgets/arrow-keys.ts';
import { Empty } from '../widgets/Empty.tsx';
import { attempt } from '../widgets/notices.tsx';
import { CacheSize } from './Cache.tsx';
import { StatusIcon } from './StatusIcon.tsx';
import { MAX_MATCHES, search, SEARCH_ID, useHistory } from './store.ts';

/** A search goes through every script, so it waits for a pause in the typing. */
const SEARCH_DELAY_MILLISECONDS = 120;

const MENU: MenuItem[][] = [
  ['describeRun', 'pinRun'],
  ['runAgain', 'openRunScript', 'restoreRunScript', 'exportZip'],
  ['compareRun', 'compareSweep'],
  ['deleteRun'],
];

const timeOfDay = new Intl.DateTimeFormat(undefined, { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });
const day = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric' });

function when(time: number): string {
  return (new Date(time).toDateString() === new Date().toDateString() ? timeOfDay : day).format(time);
}

const Item = memo(function Item({ run, shown, compared }: { run: Run; shown: boolean; compared: boolean }): ReactNode {
  const { id, pinned, notes, variables, activity } = run;
  const details = [
    `Run ${id}, ${new Date(run.startedAt).toLocaleString()}`,
    run.path ?? run.directory,
    run.backend !== EMBEDDED && `On ${run.backend}${run.program ? `, in ${run.program}` : ''}`,
    activity?.waiting,
    ...Object.entries(variables).map(([name, values]) => `${name} = ${values.join(' ')}`),
    run.error?.message,
    notes?.slice(0, 500),
  ];
  const show = (): void => showRun(id);
  return (
    <li className="history-item" onContextMenu={show}>
      <button
        className="row"
        aria-current={shown}
        title={details.filter(Boolean).join('\n')}
        onClick={show}
        onDoubleClick={() => perform('describeRun')}
      >
        <StatusIcon run={run} />
        <span className="history-title">
          <span className="muted">{id}</span>
          <span className="clipped">{titleOf(run)}</span>
          {pinned && <Pin role="img" aria-label="Pinned" />}
          {notes && <StickyNote role="img" aria-label="Has notes" />}
        </span>
        <time className="muted">{when(run.startedAt)}</time>
        <small className="muted clipped">
          {statusOf(run)}
          {run.backend !== EMBEDDED && ` · ${run.backend}`}
          {!activity?.queued && ` · ${durationOf(run)} · ${counted(run.rowCount, 'row')}`}
        </small>
      </button>
      <input
        type="checkbox"
        aria-label={`Compare run ${id}`}
        title="Compare"
        checked={compared}
        onChange={() => toggleCompared(id)}
      />
    </li>
  );
});

function SearchField(): ReactNode {
  const query = useHistory((state) => state.query);
  // All that can change whether a run matches.
  const searched = useRuns(
    ({ runs }) => query && runs.map((run) => [run.status, run.title, run.notes, run.pinned]).join(),
  );
  useEffect(() => {
    const timer = setTimeout(() => attempt(search(query)), SEARCH_DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [query, searched]);
  return (
    <div className="toolbar">
      <input
        id={SEARCH_ID}
        className="field spacer"
        type="search"
        aria-label="Search History"
        placeholder="Search names, notes, scripts"
        spellCheck={false}
        maxLength={1000}
        value={query}
        onChange={({ target }) => useHistory.setState({ query: target.value })}
      />
    </div>
  );
}

export function HistoryPanel(): ReactNode {
  const runs = useRuns((state) => state.runs);
  const hasOlder = useRuns((state) => state.hasOlder);
  const shownId = useRuns(({ shown }) => shown?.record.id);
  const matches = useHistory((state) => state.matches);
  const compared = new Set(useCompare((state) => state.ids));
  if (runs.length === 0) {
    return (
      <div className="panel side">
        <Empty icon={History} text="Every run is kept here, with its script, output and charts." />
      </div>
    );
  }
  const listed = runs.filter(({ id }) => matches?.has(id) ?? true).sort((a, b) => Number(b.pinned) - Number(a.pinned));
  return (
    <div className="panel side">
      <SearchField />
      <div className="scrolls history" onKeyDown={moveBetweenRows}>
        <ActionMenu label="Run" sections={MENU}>
          <ul aria-label="Runs">
            {listed.map((run) => (
              <Item key={run.id} run={run} shown={run.id === shownId} compared={compared.has(run.id)} />
            ))}
          </ul>
        </ActionMenu>
        {listed.length === 0 && <p className="muted">No run has all these words.</p>}
        {matches?.size === MAX_MATCHES && <p className="muted">Only the newest {MAX_MATCHES} are listed.</p>}
        {hasOlder && !matches && (
          <button className="row muted" onClick={() => attempt(refreshRuns(true))}>
            Older runs…
          </button>
        )}
      </div>
      <div className="toolbar history-tools">
        <ActionTool action="runAgain" icon={RotateCw} />
        <ActionTool action="openRunScript" icon={FileClock} />
        <ActionTool action="describeRun" icon={NotebookPen} />
        <ActionTool action="pinRun" icon={Pin} />
        <ActionTool action="exportZip" icon={FileArchive} />
        <span className="spacer" />
        <ActionTool action="deleteRun" icon={Trash2} />
        <CacheSize />
      </div>
    </div>
  );
}
