/** What the commands of `lampion history` share. */
import { pipeline } from 'node:stream/promises';
import type { History } from '../../history/history.ts';
import type { Run } from '../../protocol/runs.ts';
import { wholeNumber } from '../reporting.ts';

export const USAGE = `Usage: lampion history list [WORD...] [--limit N] [--json]
       lampion history show RUN [--script | --log | --json]
       lampion history export RUN [--output FILE] [--format csv|yaml|json|dat|zip]
       lampion history rename RUN NAME
       lampion history note RUN TEXT
       lampion history pin|unpin|delete RUN...
       lampion history restore RUN [--output FILE]
       lampion history again RUN [--threads N] [--allow-shell]
       lampion history compare RUN... [--csv]
       lampion history diff RUN RUN
       lampion history cache [--limit MB] [--clear]
RUN is a number from the list, or "last".`;

export const FLAG = { type: 'boolean' } as const;
export const OUTPUT = { type: 'string', short: 'o' } as const;
export const NO_RUNS = 'History has no runs yet. Make one with lampion run FILE.';

export const print = (pieces: Iterable<string | Uint8Array>): Promise<void> =>
  pipeline(pieces, process.stdout, { end: false });

export function chosenRuns(past: History, words: readonly string[]): Run[] {
  if (words.length === 0) throw new Error(`Name a run.\n${USAGE}`);
  const newest = past.list(1).at(0);
  if (!newest) throw new Error(NO_RUNS);
  return words.map((word) => (word === 'last' ? newest : past.run(wholeNumber('The run', word, 1))));
}

export function chosenRun(past: History, words: readonly string[]): Run {
  if (words.length !== 1) throw new Error(`Name one run.\n${USAGE}`);
  return chosenRuns(past, words)[0];
}
