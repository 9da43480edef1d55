/** The last events of a run in LAMMPS. */
import { constants } from 'node:os';
import { renderDiagnostic, ScriptError, type Diagnostic } from '../../../language/errors.ts';
import { explain } from '../../explain.ts';
import type { Outcome, RunEvent } from '../../protocol/runs.ts';

const MAX_HINT_CHARACTERS = 400;

export const SHELL_REFUSED: Diagnostic = {
  message: 'Shell commands were not allowed in this folder.',
  hint: 'LAMMPS cannot be held at one, so it was not started. Run the script again and choose Allow, or remove the command.',
};

export const logged = (text: string): RunEvent[] => (text ? [{ kind: 'log', text: text.replace(/\n?$/, '\n') }] : []);

export function warned(warning: Diagnostic): RunEvent[] {
  return [{ kind: 'warning', warning }, ...logged(renderDiagnostic('WARNING', warning))];
}

export function failure(error: Diagnostic, outcome: Outcome = 'failed'): RunEvent[] {
  return [...logged(renderDiagnostic('ERROR', error)), { kind: 'finished', outcome, error }];
}

export function stopped(text: string): RunEvent[] {
  return [...logged(text), { kind: 'finished', outcome: 'stopped' }];
}

export function diagnosticOf(error: unknown): Diagnostic {
  return { message: explain(error), hint: error instanceof ScriptError ? error.hint : undefined };
}

/** Open MPI wraps its messages, and rules them off. */
function firstParagraph(messages: string): string | undefined {
  const found = messages.split(/^[-\s]*$/m).find((paragraph) => /[a-z]/i.test(paragraph));
  return found?.trim().replace(/\s+/g, ' ').slice(0, MAX_HINT_CHARACTERS);
}

/**
 * For a failure of which LAMMPS itself has said nothing. A shell and `mpirun` give a death by signal n as the code
 * 128 + n. `messages` is what came on standard error.
 */
export function crash(exit: number | string, messages: string): Diagnostic {
  const signal =
    typeof exit === 'string' ? exit : Object.entries(constants.signals).find(([, n]) => n === exit - 128)?.[0];
  const rank = /process rank (\d+) .*exited on signal/.exec(messages)?.[1];
  const subject = rank === undefined ? 'LAMMPS' : `Rank ${rank} of LAMMPS`;
  if (signal === undefined) {
    return { message: `${subject} ended with exit code ${exit}.`, hint: firstParagraph(messages) };
  }
  const memory = signal === 'SIGKILL' ? ' If nobody ended it, the system may have run out of memory.' : '';
  return { message: `${subject} was ended by the signal ${signal}.`, hint: `The output so far is kept.${memory}` };
}
