/** Lines that LAMMPS logs for every command that makes a box or many atoms. */
import { sprintf } from '../../language/printf.ts';

export const PROCESSOR_GRID = '  1 by 1 by 1 MPI processor grid\n';

/** Gives the line with the time that the command has taken since this call. */
export function stopwatch(command: string): () => string {
  const started = performance.now();
  return () => sprintf('  %s CPU = %.3f seconds\n', command, (performance.now() - started) / 1000);
}
