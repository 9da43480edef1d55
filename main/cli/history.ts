/** `lampion history`: past runs, from a terminal. */
import type { History } from '../history/history.ts';
import { again, cache, note, pin, remove, rename, restore, unpin } from './past/changing.ts';
import { USAGE } from './past/choosing.ts';
import { compare, diff, exportRun, list, show } from './past/reading.ts';
import { reportingErrors } from './reporting.ts';
import { withHistory } from './with-history.ts';

const COMMANDS = new Map<string, (past: History, args: string[]) => unknown>(
  Object.entries({
    ...{ list, search: list, show, export: exportRun, compare, diff },
    ...{ rename, note, pin, unpin, delete: remove, restore, again, cache },
  }),
);

export function history([name = 'list', ...args]: string[]): Promise<void> {
  return reportingErrors(async () => {
    if (name === '--help') return console.log(USAGE);
    const command = COMMANDS.get(name);
    if (!command) throw new Error(`lampion history has no command ${name}.\n${USAGE}`);
    await withHistory((past) => command(past, args));
  });
}
