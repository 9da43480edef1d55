/** LAMMPS on this machine, alone or under `mpirun`. */
import fs from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ScriptError } from '../../../language/errors.ts';
import type { Profile } from '../../protocol/profiles.ts';
import type { RunEvent } from '../../protocol/runs.ts';
import type { Backend, Report, RunControl, RunRequest } from '../backend.ts';
import { logged, failure, stopped, diagnosticOf } from '../endings.ts';
import { launchDefaults, OPEN_MPI_ALONE, switchesOf, wordsIn } from './command-line.ts';
import { Consent } from './consent.ts';
import { crash } from './crash.ts';
import { buildOf, findProgram, locate } from './installed.ts';
import { allowsFullPrecision, analysisOf } from './preview.ts';
import { ProcessTree } from './process-tree.ts';
import { copyOfScript, textOf } from './script-copy.ts';
import { Transcript } from './transcript.ts';
import { FileWatch } from './written-files.ts';

const REPORT_MILLISECONDS = 100;
/** Between looks for files passes at least so long, and so many times as long as the last one took. */
const LOOK_MILLISECONDS = 250;
const REST_PER_LOOK = 30;
/** What has not ended so long after a stop is killed. */
const GRACE_MILLISECONDS = 5000;
/** A program that a script has left running may hold the pipes open. They are waited for so long once it is quiet. */
const DRAIN_MILLISECONDS = 2000;
const MAX_MESSAGE_CHARACTERS = 2 ** 16;

/** Up to the switches. Into a pipe, LAMMPS would print only every 4 kB. */
async function commandOf(profile: Profile, request: RunRequest): Promise<{ words: string[]; env: NodeJS.ProcessEnv }> {
  const installation = await locate(profile);
  const { executable } = installation;
  const env = { ...installation.env, ...(request.threads && { OMP_NUM_THREADS: String(request.threads) }) };
  // A wrapper script may not pass -h on, and still run.
  const build = await buildOf(installation).catch(() => undefined);
  const stdbuf = findProgram(['stdbuf'], env);
  const words = build?.switches.includes('-nonbuf')
    ? [executable, '-nonbuf']
    : [...(stdbuf ? [stdbuf, '-oL'] : []), executable];
  if (profile.kind !== 'mpi') return { words, env: { ...OPEN_MPI_ALONE, ...env } };

  const ranks = request.ranks ?? profile.ranks ?? Math.max(2, availableParallelism() >> 1);
  if (ranks > 1 && build?.hasMpi === false) {
    const hint = `Name one that has MPI in the profile ${profile.name}.`;
    throw new ScriptError(`${executable} is built without MPI: each rank would run the whole script.`, { hint });
  }
  const [named, ...options] = wordsIn(profile.launcher);
  const launcher = findProgram(profile.launcher ? [named] : ['mpirun', 'mpiexec'], env);
  if (launcher === undefined) {
    const hint =
      'Install the MPI that LAMMPS was built with, such as openmpi-bin, or name its launcher in the profile.';
    throw new ScriptError(`There is no program ${profile.launcher ? named : 'mpirun'}.`, { hint });
  }
  return {
    words: [launcher, ...options, '-n', String(ranks), ...words],
    env: { ...launchDefaults(profile, request.threads), ...env },
  };
}

class LocalRun implements RunControl {
  private readonly consent = new Consent();
  private tree?: ProcessTree;
  private scratch?: string;
  private isStopped = false;

  constructor(
    private readonly profile: Profile,
    private readonly request: RunRequest,
    private readonly report: Report,
  ) {
    void Promise.resolve()
      .then(() => this.execute())
      .catch((error: unknown) => failure(diagnosticOf(error)))
      .then((events) => {
        this.clear();
        report(events);
      });
  }

  stop(): void {
    this.isStopped = true;
    this.consent.withdraw();
    this.tree?.terminate();
    setTimeout(() => this.tree?.kill(), GRACE_MILLISECONDS).unref();
  }

  kill(): void {
    this.stop();
    this.tree?.kill();
    this.clear();
  }

  answerShell(allowed: boolean): void {
    this.consent.answer(allowed);
  }

  private clear(): void {
    try {
      if (this.scratch !== undefined) fs.rmSync(this.scratch, { recursive: true, force: true });
    } catch {
      // Windows does not let go of a file that is still open.
    }
  }

  /** Resolves to the last events. */
  private async execute(): Promise<RunEvent[]> {
    const { profile, request } = this;
    const { script, directory, variables } = request;
    const analysis = analysisOf(request);
    const { words, env } = await commandOf(profile, request);
    const refusal = await this.consent.obtain(analysis, request, this.report);
    if (this.isStopped) return stopped('The run was stopped before LAMMPS started.');
    if (refusal) return failure(refusal);

    const precise = allowsFullPrecision(analysis);
    const steps = copyOfScript(script, variables, precise);
    fs.accessSync(directory);
    this.scratch = fs.mkdtempSync(join(tmpdir(), 'lampion-run-'));
    const input = join(this.scratch, 'in.lammps');
    fs.writeFileSync(input, textOf(steps));
    const transcript = new Transcript(steps, directory, precise);
    const files = new FileWatch(transcript.written);
    const command = [...words, '-in', input, ...switchesOf(profile, variables)];
    this.tree = new ProcessTree(command, directory, env, this.scratch);
    const { exit, messages } = await this.follow(this.tree, transcript, files);

    const error = transcript.end(exit !== 0);
    const events = [...transcript.take(), ...files.look(true)];
    if (this.isStopped) return [...events, ...stopped('LAMMPS was stopped. What it was writing may be incomplete.')];
    // After an error of LAMMPS's own, MPI adds only that it was told to abort.
    if (error) return [...events, ...failure(error)];
    events.push(...logged(messages));
    if (exit === 0) return [...events, { kind: 'finished', outcome: 'finished' }];
    return [...events, ...failure({ ...crash(exit, messages), place: transcript.place })];
  }

  private follow(
    { child }: ProcessTree,
    transcript: Transcript,
    files: FileWatch,
  ): Promise<{ exit: number | string; messages: string }> {
    if (child.pid !== undefined) this.report([{ kind: 'started', job: String(child.pid) }]);
    let messages = '';
    let lookDue = 0;
    let heardAt = 0;
    child.stdout.on('data', (bytes: Buffer) => {
      transcript.push(bytes);
      heardAt = performance.now();
    });
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      messages = (messages + text).slice(-MAX_MESSAGE_CHARACTERS);
    });
    const timer = setInterval(() => {
      const events = transcript.take();
      const start = performance.now();
      if (start >= lookDue) {
        events.push(...files.look(false));
        lookDue = start + Math.max(LOOK_MILLISECONDS, REST_PER_LOOK * (performance.now() - start));
      }
      if (events.length > 0) this.report(events);
      const hasExited = child.exitCode !== null || child.signalCode !== null;
      if (hasExited && start - heardAt > DRAIN_MILLISECONDS) for (const pipe of child.stdio) pipe?.destroy();
    }, REPORT_MILLISECONDS);
    return new Promise<{ exit: number | string; messages: string }>((done, fail) => {
      child.on('error', fail);
      child.on('exit', () => (heardAt = performance.now()));
      child.on('close', (code, signal) => done({ exit: code ?? signal ?? 1, messages }));
    }).finally(() => clearInterval(timer));
  }
}

export function localBackend(profile: Profile): Backend {
  return { name: profile.name, start: (request, report) => new LocalRun(profile, request, report) };
}
