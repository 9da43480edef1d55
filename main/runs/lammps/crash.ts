/** Why LAMMPS has ended, when it has not said so itself. */
import { constants } from 'node:os';
import type { Diagnostic } from '../../../language/errors.ts';

const MAX_HINT_CHARACTERS = 400;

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
