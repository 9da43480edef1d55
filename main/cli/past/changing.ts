/** The commands of `lampion history` that change it, or act on what it holds. */
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { requestAgain } from '../../history/again.ts';
import type { History } from '../../history/history.ts';
import { inputsOf } from '../../history/summaries.ts';
import { remarksSchema } from '../../protocol/history.ts';
import { formatBytes } from '../../protocol/wording.ts';
import { replaceFile } from '../../workspace/replace-file.ts';
import { canStore, fromStored, PLAIN, toStored } from '../../workspace/text-format.ts';
import { wholeNumber } from '../reporting.ts';
import { runInTerminal } from '../terminal-run.ts';
import { chosenRun, chosenRuns, FLAG, OUTPUT, USAGE } from './choosing.ts';

type Command = (past: History, args: string[]) => void;

function setting(field: 'title' | 'notes'): Command {
  return (past, args) => {
    if (args.length < 2) throw new Error(`Give a run and a text. An empty text removes it.\n${USAGE}`);
    const text = args.slice(1).join(' ');
    const { maxLength } = remarksSchema.shape[field].unwrap();
    if (text.length > (maxLength ?? Infinity)) throw new Error(`The text is longer than ${maxLength} characters.`);
    past.remark(chosenRun(past, args.slice(0, 1)).id, { [field]: text });
  };
}

const pinning =
  (pinned: boolean): Command =>
  (past, args) => {
    for (const { id } of chosenRuns(past, args)) past.remark(id, { pinned });
  };

export const [rename, note, pin, unpin] = [setting('title'), setting('notes'), pinning(true), pinning(false)];

/** All of them, or none. */
export function remove(past: History, args: string[]): void {
  const runs = chosenRuns(past, args);
  for (const { id, pinned, status } of runs) {
    if (pinned) throw new Error(`Run ${id} is pinned. Unpin it first.`);
    if (status === 'running') throw new Error(`Run ${id} is still going. Stop it first.`);
  }
  for (const id of new Set(runs.map((run) => run.id))) past.delete(id);
}

/** The file keeps its encoding and line endings, and what it held is saved beside it. */
export function restore(past: History, args: string[]): void {
  const { values, positionals } = parseArgs({ args, options: { output: OUTPUT }, allowPositionals: true });
  const run = chosenRun(past, positionals);
  const [path, text] = [values.output ?? run.path, past.script(run.id)];
  if (path === undefined) throw new Error(`The script of run ${run.id} was never saved. Name a file with --output.`);
  const now = fs.existsSync(path) ? fromStored(fs.readFileSync(path)) : undefined;
  if (now?.text === text) return console.log(`${path} is as it was in run ${run.id}.`);
  if (now) {
    let backup = `${path}.bak`;
    for (let n = 2; fs.existsSync(backup); n++) backup = `${path}.bak${n}`;
    fs.copyFileSync(path, backup, fs.constants.COPYFILE_EXCL);
    console.log(`What ${path} held is now in ${backup}.`);
  }
  replaceFile(path, toStored(text, now && canStore(text, now.format) ? now.format : PLAIN));
  console.log(`${path} has the script of run ${run.id}.`);
}

export function again(past: History, args: string[]): Promise<void> {
  const options = { threads: { type: 'string' }, 'allow-shell': FLAG } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const { id } = chosenRun(past, positionals);
  const earlier = requestAgain(past, id);
  const threads = values.threads === undefined ? earlier.threads : wholeNumber('--threads', values.threads, 1);
  const request = { ...earlier, threads };
  for (const { name, now } of inputsOf(past, id)) {
    if (now !== 'same')
      console.error(`WARNING: ${name} ${now === 'missing' ? 'has gone' : 'has changed'} since run ${id}.`);
  }
  return runInTerminal(past, {
    request,
    profile: past.run(id).backend,
    overrides: [],
    allowShell: values['allow-shell'] === true,
  });
}

export function cache({ copies }: History, args: string[]): void {
  const { values } = parseArgs({ args, options: { limit: { type: 'string' }, clear: FLAG } });
  if (values.limit !== undefined) copies.setLimit(1e6 * wholeNumber('--limit', values.limit, 0, 1e9));
  if (values.clear) copies.evict(0);
  const { bytes, maxBytes } = copies.usage;
  console.log(`The image cache holds ${formatBytes(bytes)}, and its limit is ${formatBytes(maxBytes)}.`);
}
