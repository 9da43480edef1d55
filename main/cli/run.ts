/** `lampion run FILE`: a run as the IDE makes it, recorded in the same history. */
import { basename, dirname, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { readWhole } from '../../engine/files.ts';
import { History } from '../history/history.ts';
import { homeFolder } from '../installation.ts';
import type { Run, RunUpdate } from '../protocol/runs.ts';
import type { Overrides } from '../protocol/sweeps.ts';
import { describeProgress } from '../protocol/wording.ts';
import type { RunRequest } from '../runs/backend.ts';
import { embeddedBackend } from '../runs/embedded/backend.ts';
import { forkEngine } from '../runs/embedded/fork.ts';
import { launch } from '../runs/launch.ts';
import { RunManager, type Trust } from '../runs/manager.ts';
import { Settings } from '../workspace/settings.ts';
import { fromStored } from '../workspace/text-format.ts';
import { reportingErrors, wholeNumber } from './reporting.ts';
import { endingOf, overridesOf, printSweep } from './sweep.ts';
import { takeVariables } from './variables.ts';

const USAGE =
  'Usage: lampion run FILE [--on embedded] [--threads N] [--allow-shell] [--sweep NAME=VALUES]... [-var NAME VALUE...]';
const OPTIONS = {
  on: { type: 'string', default: 'embedded' },
  threads: { type: 'string' },
  sweep: { type: 'string', multiple: true },
  'allow-shell': { type: 'boolean' },
} as const;
const EXIT_CODES = { running: 1, finished: 0, failed: 1, stopped: 130, interrupted: 143 };
const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';

interface Order {
  readonly request: RunRequest;
  readonly overrides: Overrides;
  readonly allowShell: boolean;
}

function parse(args: string[]): Order {
  const { variables, others } = takeVariables(args, USAGE);
  const { values, positionals } = parseArgs({ args: others, options: OPTIONS, allowPositionals: true });
  if (positionals.length !== 1) throw new Error(`Name one script, before any -var.\n${USAGE}`);
  if (values.on !== 'embedded') throw new Error(`There is no profile ${values.on}. The only one is embedded.`);
  const threads = values.threads === undefined ? undefined : wholeNumber('--threads', values.threads, 1);
  const path = resolve(positionals[0]);
  const script = { name: basename(path), path, text: fromStored(readWhole(path, positionals[0])).text };
  return {
    request: { script, directory: dirname(path), variables, threads },
    overrides: overridesOf(values.sweep),
    allowShell: values['allow-shell'] === true,
  };
}

function progressLine({ activity, sweep }: Run): string {
  const report = describeProgress(activity);
  if (!report) return '';
  const bar = '#'.repeat(Math.round(BAR_WIDTH * report.fraction)).padEnd(BAR_WIDTH, '-');
  return `${sweep ? `${sweep.index + 1}/${sweep.count} ` : ''}[${bar}] ${report.phrases.join(', ')}`.slice(
    0,
    (process.stderr.columns || 80) - 1,
  );
}

/** The log goes to standard output, and the progress bar stays below it on a terminal. */
function show({ run, entries }: RunUpdate): void {
  const { stdout, stderr } = process;
  if (stderr.isTTY) stderr.write(CLEAR_LINE);
  for (const entry of entries) if (entry.kind === 'log') stdout.write(entry.text);
  if (stderr.isTTY && !run.activity?.asksForShell) stderr.write(progressLine(run));
}

function askForShell({ directory, sweep, activity }: Run): Promise<boolean> {
  const { stdin: input, stderr: output } = process;
  console.error(`The script wants to run a shell command: ${activity?.place?.lineText.trim()}`);
  if (!input.isTTY) {
    console.error('There is no terminal to ask on. Pass --allow-shell to permit it.');
    return Promise.resolve(false);
  }
  const lines = createInterface({ input, output });
  return new Promise((answer) => {
    lines.on('close', () => answer(false));
    lines.question(`Allow shell commands in ${sweep?.source ?? directory} from now on? [y/N] `, (reply) => {
      answer(/^y(es)?$/i.test(reply.trim()));
      lines.close();
    });
  });
}

/** Resolves to the runs, in their order, once all have ended. */
function execute(history: History, trust: Trust, request: RunRequest, overrides: Overrides): Promise<Run[]> {
  return new Promise((done, fail) => {
    const asked = new Set<number>();
    const ended: Run[] = [];
    const manager = new RunManager(history, trust, (update) => {
      const { run } = update;
      show(update);
      if (run.status !== 'running') {
        console.error(endingOf(run));
        if (ended.push(run) === (run.sweep?.count ?? 1)) done(ended.sort((a, b) => a.id - b.id));
      }
      if (!run.activity?.asksForShell || asked.has(run.id)) return;
      asked.add(run.id);
      void askForShell(run).then((allowed) => manager.answerShell(run.id, allowed));
    });
    launch(manager, embeddedBackend(forkEngine), request, overrides).then((runs) => {
      process.on('SIGINT', () => runs.toReversed().forEach(({ id }) => manager.stop(id)));
    }, fail);
    for (const signal of ['SIGTERM', 'SIGHUP']) process.on(signal, () => manager.close());
    // The run is recorded whether or not anyone still reads its output.
    process.stdout.on('error', () => undefined);
  });
}

export async function runInTerminal(history: History, { request, overrides, allowShell }: Order): Promise<void> {
  const settings = new Settings(homeFolder());
  if (settings.notice) console.error(`WARNING: ${settings.notice}`);
  const trust = allowShell ? { trusts: () => true, trust: () => undefined } : settings;
  const ended = await execute(history, trust, request, overrides);
  printSweep(history, ended);
  process.exitCode = Math.max(...ended.map(({ status }) => EXIT_CODES[status]));
}

export function run(args: string[]): Promise<void> {
  return reportingErrors(async () => {
    const order = parse(args);
    const history = new History(homeFolder());
    try {
      if (history.notice) console.error(`WARNING: ${history.notice}`);
      await runInTerminal(history, order);
    } finally {
      history.close();
    }
  });
}
