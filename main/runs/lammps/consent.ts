import type { Diagnostic } from '../../../language/errors.ts';
import type { Analysis } from '../../../language/service/service.ts';
import type { Report, RunRequest } from '../backend.ts';
import { logged } from '../endings.ts';
import { shellPlace } from './preview.ts';

const SHELL_REFUSED: Diagnostic = {
  message: 'Shell commands were not allowed in this folder.',
  hint: 'LAMMPS cannot be held at one, so it was not started. Run the script again and choose Allow, or remove the command.',
};

/** What the user must be told and asked before LAMMPS starts, as it cannot be held afterwards. */
export class Consent {
  answer: (allowed: boolean) => void = () => undefined;
  private readonly answered = new Promise<boolean>((resolve) => (this.answer = resolve));
  private isWithdrawn = false;

  /** Ends the wait for an answer. */
  withdraw(): void {
    this.isWithdrawn = true;
    this.answer(false);
  }

  /** Resolves to why the script may not run, if it may not. */
  async obtain(analysis: Analysis, { steering = [] }: RunRequest, report: Report): Promise<Diagnostic | undefined> {
    if (steering.some((order) => order.kind === 'breakpoints' && order.breakpoints.length > 0)) {
      report(logged('Breakpoints are passed by: only the embedded engine can be paused.'));
    }
    const place = shellPlace(analysis);
    if (!place) return undefined;
    if (!this.isWithdrawn) report([{ kind: 'line', place }, { kind: 'shell' }]);
    return (await this.answered) ? undefined : { ...SHELL_REFUSED, place };
  }
}
