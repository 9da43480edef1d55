/** `lampion run FILE`: a run as the IDE makes it, recorded in the same history. */
import { basename, dirname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { EMBEDDED, MAX_RANKS } from '../protocol/profiles.ts';
import { reportingErrors, wholeNumber } from './reporting.ts';
import { readScriptFile } from './script-file.ts';
import { overridesOf } from './sweep.ts';
import { attach, runInTerminal, type Order } from './terminal-run.ts';
import { takeVariables } from './variables.ts';
import { withHistory } from './with-history.ts';

const USAGE = `Usage: lampion run FILE [--on PROFILE] [--ranks N] [--threads N] [--detach] [--allow-shell] [--sweep NAME=VALUES]... [-var NAME VALUE...]
       lampion run --attach`;
const OPTIONS = {
  on: { type: 'string', default: EMBEDDED },
  ranks: { type: 'string' },
  detach: { type: 'boolean' },
  threads: { type: 'string' },
  sweep: { type: 'string', multiple: true },
  'allow-shell': { type: 'boolean' },
} as const;
function parse(args: string[]): Order {
  const { variables, others } = takeVariables(args, USAGE);
  const { values, positionals } = parseArgs({ args: others, options: OPTIONS, allowPositionals: true });
  if (positionals.length !== 1) throw new Error(`Name one script, before any -var.\n${USAGE}`);
  const ranks = values.ranks === undefined ? undefined : wholeNumber('--ranks', values.ranks, 1, MAX_RANKS);
  const threads = values.threads === undefined ? undefined : wholeNumber('--threads', values.threads, 1);
  const path = resolve(positionals[0]);
  const script = { name: basename(path), path, text: readScriptFile(positionals[0]).text.replace(/\r\n?/g, '\n') };
  return {
    request: { script, directory: dirname(path), variables, threads, ranks },
    profile: values.on,
    detach: values.detach,
    overrides: overridesOf(values.sweep),
    allowShell: values['allow-shell'] === true,
  };
}

export function run(args: string[]): Promise<void> {
  return reportingErrors(async () => {
    const order = args.join() === '--attach' ? undefined : parse(args);
    await withHistory((history) => (order ? runInTerminal(history, order) : attach(history)));
  });
}
