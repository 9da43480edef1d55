import { Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import { EMBEDDED } from '../../main/protocol/profiles.ts';
import { counted, describeProgress, durationOf, statusOf } from '../../main/protocol/wording.ts';
import { activeDocument, useDocuments } from '../editor/documents.ts';
import { ProblemCounts } from '../editor/ProblemsPanel.tsx';
import { StatusIcon } from '../history/StatusIcon.tsx';
import { attendedRun, shownRun, useRuns } from '../runs/store.ts';
import { useConnection } from '../services/client.ts';

function RunStatus(): ReactNode {
  const run = useRuns((state) => attendedRun(state) ?? shownRun(state));
  if (!run) return <span role="status">Ready</span>;
  const report = describeProgress(run.activity);
  const { job, waiting, lasting } = run.activity ?? {};
  return (
    <>
      <span role="status" className="run-status" title={job && `${lasting ? 'Job' : 'Process'} ${job}`}>
        <StatusIcon run={run} />
        {statusOf(run)}
      </span>
      <span>{run.backend === EMBEDDED ? run.name : `${run.name} on ${run.backend}`}</span>
      {run.sweep && (
        <span className="clipped">{`${run.sweep.label} (${run.sweep.index + 1} of ${run.sweep.count})`}</span>
      )}
      {waiting && (
        <span className="clipped" title={waiting}>
          {waiting}
        </span>
      )}
      {report && <progress aria-label="Progress of the run" value={report.fraction} />}
      {report?.phrases.map((phrase, i) => (
        <span key={i}>{phrase}</span>
      ))}
      {!run.activity && <span>{durationOf(run)}</span>}
      {run.activity?.progress && <span>{counted(run.activity.progress.atoms, 'atom')}</span>}
      {run.error && <span className="error clipped">{run.error.message}</span>}
    </>
  );
}

function CursorStatus(): ReactNode {
  const document = activeDocument(useDocuments());
  if (!document) return undefined;
  const { doc, selection } = document.view.state;
  const line = doc.lineAt(selection.main.head);
  return (
    <>
      <span>
        Ln {line.number}, Col {selection.main.head - line.from + 1}
      </span>
      {document.format && <span>{document.format}</span>}
    </>
  );
}

export function StatusBar(): ReactNode {
  const lost = useConnection(({ state }) => state === 'lost');
  return (
    <footer className="status-bar">
      {lost ? (
        <span role="alert" className="run-status error">
          <Unplug /> Lampion does not answer. Trying again; if it has ended, start it again to go on where you were.
        </span>
      ) : (
        <RunStatus />
      )}
      <span className="spacer" />
      <ProblemCounts />
      <CursorStatus />
    </footer>
  );
}
