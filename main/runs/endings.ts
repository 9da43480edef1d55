/** The events with which any back end warns, and ends a run. */
import { renderDiagnostic, ScriptError, type Diagnostic } from '../../language/errors.ts';
import { explain } from '../explain.ts';
import type { Outcome, RunEvent } from '../protocol/runs.ts';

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
  return error instanceof ScriptError ? { message: error.message, hint: error.hint } : { message: explain(error) };
}
