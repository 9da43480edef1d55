import { CircleCheck, CircleX, Info, TriangleAlert, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../main/protocol/wording.ts';
import { usePreferences } from '../settings/store.ts';
import { ActionButton, ActionTool } from '../shell/ActionButton.tsx';
import { moveBetweenRows } from '../widgets/arrow-keys.ts';
import { Empty } from '../widgets/Empty.tsx';
import { attempt } from '../widgets/notices.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { applyQuickFix, type FileProblems, type Problem, useProblems } from './language/diagnostics.ts';
import { goTo } from './language/navigation.ts';
import { documentAt, nameOf, pathOf } from './language/uris.ts';

const ICONS = {
  error: <CircleX className="error" aria-label="Error" role="img" />,
  warning: <TriangleAlert className="warning" aria-label="Warning" role="img" />,
  hint: <Info className="muted" aria-label="Hint" role="img" />,
};

const MAX_ROWS_A_FILE = 200;

function useShownProblems(): FileProblems[] {
  const files = useProblems((state) => state.files);
  const showHints = usePreferences((settings) => settings.showExternalHints);
  return [...files.values()]
    .map((file) => ({
      ...file,
      problems: file.problems.filter(({ severity, unused }) => !unused && (showHints || severity !== 'hint')),
    }))
    .filter(({ problems }) => problems.length > 0);
}

function Row({ uri, problem }: { uri: string; problem: Problem }): ReactNode {
  const { severity, message, hint, range, fixes } = problem;
  const fix = async (): Promise<void> => {
    const view = await goTo(uri, range);
    if (view) applyQuickFix(view);
  };
  return (
    <li className="problem">
      <button className="row" onClick={() => attempt(goTo(uri, range))}>
        {ICONS[severity]}
        <span>
          {message} <span className="muted">{hint}</span>
        </span>
        <small className="muted">
          {range.start.line + 1}:{range.start.character + 1}
        </small>
      </button>
      {fixes.length > 0 && documentAt(uri) && (
        <Tool label={fixes[0].title} icon={Wrench} onClick={() => attempt(fix())} />
      )}
    </li>
  );
}

export function ProblemsPanel(): ReactNode {
  const files = useShownProblems();
  if (files.length === 0) {
    return (
      <div className="panel">
        <Empty icon={CircleCheck} text="No problems found in the open scripts. A dry run also tries their set-up.">
          <ActionButton action="dryRun" />
        </Empty>
      </div>
    );
  }
  return (
    <div className="panel">
      <div className="scrolls problems" onKeyDown={moveBetweenRows}>
        {files.map(({ uri, problems }) => (
          <section key={uri}>
            <h2 title={pathOf(uri)}>
              {nameOf(uri)} <span className="muted">{problems.length}</span>
            </h2>
            <ul aria-label={`Problems in ${nameOf(uri)}`}>
              {problems.slice(0, MAX_ROWS_A_FILE).map((problem, i) => (
                <Row key={i} uri={uri} problem={problem} />
              ))}
            </ul>
            {problems.length > MAX_ROWS_A_FILE && <p className="muted">The first {MAX_ROWS_A_FILE} are listed.</p>}
          </section>
        ))}
      </div>
    </div>
  );
}

/** For the status bar. */
export function ProblemCounts(): ReactNode {
  const problems = useShownProblems().flatMap((file) => file.problems);
  const [errors, warnings] = ['error', 'warning'].map((kind) => problems.filter((p) => p.severity === kind).length);
  const label = `Problems: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}`;
  return (
    <ActionTool action="showProblems" aria-label={label} className="tool problem-counts">
      <CircleX className={errors > 0 ? 'error' : ''} /> {errors}
      <TriangleAlert className={warnings > 0 ? 'warning' : ''} /> {warnings}
    </ActionTool>
  );
}
