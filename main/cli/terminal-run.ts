/** Follows runs in a terminal: their log, a progress bar, the question about `shell`, and the exit code. */
import { createInterface } from 'node:readline';
import { explain } from '../explain.ts';
import type { History } from '../history/history.ts';
import { homeFolder } from '../installation.ts';
import { EMBEDDED } from '../protocol/profiles.ts';
import type { Run, RunUpdate } from '../protocol/runs.ts';
import { scriptFolderOf, type Overrides } from '../protocol/sweeps.ts';
import { counted, describeProgress } from '../protocol/wording.ts';
import type { RunRequest } from '../runs/backend.ts';
import { launch } from '../runs/launch.ts';
import { RunManager, type Trust } from '../runs/manager.ts';
import { pickUpJobs } from '../runs/profiles.ts';
import { Settings } from '../workspace/settings.ts';
import { printOffer, terminalProfiles } from './profiles.ts';
import { endingOf, printSweep } from './sweep.ts';

const EXIT_CODES = { running: 143, finished: 0, failed: 1, stopped: 130, interrupted: 143 };
const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';

interface Attendance {
  readonly allowShell: boolean;
  /** Whether to end as soon as Slurm has the job. */
  readonly detach?: boolean;
}

export interface Order extends Attendance {
  readonly profile: string;
  readonly request: RunRequest;
  readonly overrides: Overrides;
}

type Begin = (manager: RunManager) => Promise<Run[]>;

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
function show({ run, entries }: RunUpdate, before?: Run): void {
  const { stdout, stderr } = process;
  if (stderr.isTTY) stderr.write(CLEAR_LINE);
  const waiting = run.activity?.waiting;
  if (waiting && waiting !== before?.activity?.waiting) console.error(`Run ${run.id}: ${waiting}`);
  for (const entry of entries) if (entry.kind === 'log') stdout.write(entry.text);
  if (stderr.isTTY && !run.activity?.asksForShell) stderr.write(progressLine(run));
}

function askForShell(run: Run): Promise<boolean> {
  const { stdin: input, stderr: output } = process;
  console.error(`The script wants to run a shell command: ${run.activity?.place?.lineText.trim()}`);
  if (!input.isTTY) {
    console.error('There is no terminal to ask on. Pass --allow-shell to permit it.');
    return Promise.resolve(false);
  }
  const lines = createInterface({ input, output });
  return new Promise((answer) => {
    lines.on('close', () => answer(false));
    lines.question(`Allow shell commands in ${scriptFolderOf(run)} from now on? [y/N] `, (reply) => {
      answer(/^y(es)?$/i.test(reply.trim()));
      lines.close();
    });
  });
}

/** Resolves to the runs that `begin` has started, in their order, once each has ended or been left to its cluster. */
function execute(history: History, { allowShell, detach }: Attendance, begin: Begin): Promise<Run[]> {
  const settings = new Settings(homeFolder());
  if (settings.notice) console.error(`WARNING: ${settings.notice}`);
  const trust: Trust = allowShell ? { trusts: () => true, trust: () => undefined } : settings;
  return new Promise((done, fail) => {
    const asked = new Set<number>();
    const latest = new Map<number, Run>();
    let hasBegun = false;
    const finish = (): void => {
      manager.close();
      done([...latest.values()].sort((a, b) => a.id - b.id));
    };
    const isDone = ({ activity }: Run): unknown => !activity || (detach && activity.lasting && activity.job);
    const manager = new RunManager(history, trust, (update) => {
      const { run } = update;
      show(update, latest.get(run.id));
      latest.set(run.id, run);
      if (run.status !== 'running') console.error(endingOf(run));
      if (hasBegun && isDone(run) && [...latest.values()].every(isDone)) finish();
      if (!run.activity?.asksForShell || asked.has(run.id)) return;
      asked.add(run.id);
      askForShell(run)
        .then((allowed) => manager.answerShell(run.id, allowed))
        .catch((error: unknown) => console.error(`WARNING: The answer holds for this run only. ${explain(error)}`));
    });
    begin(manager).then((runs) => {
      hasBegun = true;
      if ([...latest.values()].every(isDone)) finish();
      process.on('SIGINT', () => runs.toReversed().forEach(({ id }) => manager.stop(id)));
    }, fail);
    for (const signal of ['SIGTERM', 'SIGHUP']) process.on(signal, finish);
    // The run is recorded whether or not anyone still reads its output.
    process.stdout.on('error', () => undefined);
  });
}

function conclude(runs: readonly Run[], { detach }: Attendance): void {
  const going = runs.filter(({ status }) => status === 'running');
  if (going.length > 0)
    console.error(
      `Left to Slurm: ${counted(going.length, 'run')}. The IDE or "lampion run --attach" picks up from here.`,
    );
  process.exitCode = Math.max(
    0,
    ...runs.map(({ status }) => (detach && status === 'running' ? 0 : EXIT_CODES[status])),
  );
}

export async function runInTerminal(history: History, order: Order): Promise<void> {
  const { request, profile, overrides, detach } = order;
  const profiles = terminalProfiles();
  const backend = await profiles.backend(profile, request);
  if (detach && profiles.store.get(profile).kind !== 'slurm')
    throw new Error('Only a Slurm job can be left with --detach.');
  const runs = await execute(history, order, (manager) => launch(manager, backend, request, overrides));
  if (runs.length > 0 && runs.every(({ status }) => status !== 'running')) printSweep(history, runs);
  conclude(runs, order);
  if (profile === EMBEDDED && runs.some(({ status }) => status === 'failed')) await printOffer(profiles, request);
}

export async function attach(history: History): Promise<void> {
  const attendance = { allowShell: false };
  const runs = await execute(history, attendance, (manager) => pickUpJobs(history, manager));
  if (runs.length === 0) console.error('No job is waiting to be picked up.');
  conclude(runs, attendance);
}
