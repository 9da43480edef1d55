import type { ReactNode } from 'react';
import { liveRun, useRuns } from '../runs/store.ts';
import { call } from '../services/client.ts';
import { Question } from '../widgets/dialogs.tsx';
import { attempt } from '../widgets/notices.tsx';

/** Shown while a run waits at a `shell` command in a folder that has not been trusted. */
export function ShellQuestion(): ReactNode {
  const run = useRuns((state) => (liveRun(state)?.activity?.asksForShell ? liveRun(state) : undefined));
  if (!run) return undefined;
  const detail = (
    <>
      <code className="shell-command">{run.activity?.place?.lineText}</code>A shell command can do anything that you
      can. If you allow it, scripts in {run.sweep?.source ?? run.directory} will not ask again.
    </>
  );
  return (
    <Question
      title={`${run.name} wants to run a shell command`}
      detail={detail}
      choices={['Allow', 'Refuse']}
      done={(choice) => attempt(call('answerShell', { id: run.id, allowed: choice === 'Allow' }))}
    />
  );
}
