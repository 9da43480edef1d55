import { create } from 'zustand';
import type { Diagnostic } from '../../language/errors.ts';
import { goToPlace } from '../runs/control.ts';
import type { Problem } from '../runs/log.ts';
import { shownRun, useRuns } from '../runs/store.ts';
import { neighbourIndex, passageOf } from './problems.ts';

interface OutputState {
  readonly query: string;
  /** The line that was last jumped to. */
  readonly cursor?: { readonly line: number };
}

export const useOutput = create<OutputState>(() => ({ query: '' }));

useRuns.subscribe(({ shown }, before) => {
  if (shown?.record !== before.shown?.record) useOutput.setState({ cursor: undefined });
});

export function shownDiagnostics(): readonly Diagnostic[] {
  const warnings = useRuns.getState().shown?.record.warnings ?? [];
  const error = shownRun()?.error;
  return error ? [...warnings, error] : warnings;
}

/** Shows the next warning or error in the Output, and its line in the editor. */
export async function goToNextProblem(severity?: Problem['severity']): Promise<void> {
  const log = useRuns.getState().shown?.record.log;
  const run = shownRun();
  const problems = log?.problems.filter((problem) => (severity ?? problem.severity) === problem.severity) ?? [];
  if (!log || !run || problems.length === 0) return;
  const lines = problems.map(({ line }) => line);
  const problem = problems[neighbourIndex(lines, useOutput.getState().cursor?.line ?? -1)];
  useOutput.setState({ cursor: { line: problem.line } });
  const { place } = passageOf(log, log.problems.indexOf(problem), shownDiagnostics());
  if (place) await goToPlace(run, place);
}
