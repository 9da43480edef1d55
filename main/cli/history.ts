/** `lampion history`: past runs, from a terminal. */
import { History } from '../history/history.ts';
import { homeFolder } from '../installation.ts';
import { again, cache, note, pin, remove, rename, restore, unpin } from './past/changing.ts';
import { USAGE } from './past/choosing.ts';
import { compare, diff, exportRun, list, show } from './past/reading.ts';
import { reportingErrors } from './reporting.ts';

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
    const past = new History(homeFolder());
    try {
      if (past.notice) console.error(`WARNING: ${past.notice}`);
      await command(past, args);
    } catch (error) {
      past.noteFailure(error);
      throw error;
    } finally {
      past.close();
    }
  });
}
