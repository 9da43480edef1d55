/** One run on a cluster: a job, or one task of a job array. */
import type { Diagnostic } from '../../../language/errors.ts';
import type { Source } from '../../../language/source.ts';
import type { RunEvent } from '../../protocol/runs.ts';
import type { Report } from '../backend.ts';
import { logged, failure, stopped } from '../endings.ts';
import { quoted, wordsIn, type Variables } from '../lammps/command-line.ts';
import { crash } from '../lammps/crash.ts';
import { copyOfScript } from '../lammps/script-copy.ts';
import { Transcript } from '../lammps/transcript.ts';
import { NOT_STARTED, type Submission } from './batch-script.ts';
import type { Connection } from './connection.ts';
import { readRange, Results } from './results.ts';
import { CHUNK_BYTES } from './staging.ts';
import { failureIn, stateInAccounts, stateInMessages, type QueueEntry } from './states.ts';

const MAX_MESSAGE_BYTES = 2 ** 16;

/** All that a later Lampion needs to go on with a task. History stores it with the entries that it accounts for. */
export interface Checkpoint extends Submission {
  readonly version: 1;
  readonly index: number;
  readonly top: string;
  readonly precise: boolean;
  readonly submittedAt: number;
  /** The job's number, once `sbatch` has given it. */
  readonly job?: string;
  /** If `sbatch` has named one. */
  readonly cluster?: string;
  /** So many bytes of what LAMMPS has printed are in History. */
  readonly offset: number;
  /** Whether the user has pressed Stop. */
  readonly cancel?: boolean;
}

export interface TaskScript {
  readonly script: Source;
  readonly directory: string;
  readonly variables?: Variables;
}

/** What a task's folder shows. Times are in milliseconds, by the cluster's clock. */
export interface Traces {
  printed?: number;
  startedAt?: number;
  endedAt?: number;
  exit?: number;
}

export class Task {
  isOver = false;
  isCancelSent = false;
  private readonly transcript: Transcript;
  private results?: Results;
  /** The bytes that the transcript has had. It is behind the checkpoint only after a new start of Lampion. */
  private read = 0;
  private shown = '';

  constructor(
    public state: Checkpoint,
    { script, directory, variables }: TaskScript,
    private readonly connection: Connection,
    private readonly listener: Report,
  ) {
    this.transcript = new Transcript(copyOfScript(script, variables, state.precise), directory, state.precise);
  }

  /** As Slurm's commands take it. */
  get id(): string {
    const { job = '', isArray, index } = this.state;
    return isArray ? `${job}_${index}` : job;
  }

  /** As `scp` takes it. */
  get location(): string {
    const { host } = this.state.profile;
    return `${host === undefined ? '' : `${host}:`}${this.folder}/work`;
  }

  private get folder(): string {
    return `${this.state.folder}/${this.state.index}`;
  }

  report(events: readonly RunEvent[]): void {
    if (this.isOver || events.length === 0) return;
    this.isOver = events.at(-1)?.kind === 'finished';
    this.listener(events);
  }

  keep(change: Partial<Checkpoint>, events: readonly RunEvent[] = []): void {
    this.state = { ...this.state, ...change };
    this.report([...events, { kind: 'checkpoint', state: JSON.stringify(this.state) }]);
  }

  /** Without `queued`, that stays as it was. */
  show(reason: string | undefined, queued?: boolean): void {
    const events: RunEvent[] = [{ kind: 'waiting', reason }];
    if (queued !== undefined) events.push({ kind: 'queued', queued });
    if (this.shown !== (this.shown = JSON.stringify(events))) this.report(events);
  }

  /** Takes in what LAMMPS has printed up to byte `size`. Resolves to whether there was anything. */
  async readScreen(size = 0): Promise<boolean> {
    const { transcript } = this;
    const before = this.read;
    while (this.read < size && !this.isOver) {
      const { offset } = this.state;
      const isKnown = this.read < offset;
      const length = Math.min(CHUNK_BYTES, (isKnown ? offset : size) - this.read);
      const bytes = await readRange(this.connection, `${this.folder}/screen`, this.read, length);
      if (bytes.length === 0) break;
      this.read += bytes.length;
      transcript.push(bytes);
      const events = transcript.take();
      if (!isKnown) this.keep({ offset: this.read }, events);
      else {
        const present = events.filter(({ kind }) => kind === 'line' || kind === 'progress');
        this.report([{ kind: 'resumed', columnCount: transcript.columns.length }, ...present]);
      }
    }
    return this.read > before;
  }

  async fetchFiles(isLast: boolean): Promise<void> {
    const { top, submittedAt, profile } = this.state;
    const where = { task: this.folder, top, job: this.id, submittedAt, leave: wordsIn(profile.leave) };
    this.results ??= new Results(this.connection, where, this.transcript.written, (events) => this.report(events));
    await this.results.fetch(isLast);
  }

  /** `entry` is absent if the job has left the queue. Nothing is reported as ended until everything has been fetched. */
  async finish({ printed, startedAt, endedAt, exit }: Traces, entry?: QueueEntry): Promise<void> {
    const { connection, transcript } = this;
    await this.readScreen(printed);
    this.show('Fetching the results');
    await this.fetchFiles(true);
    const tail = await connection.run(`tail -c ${MAX_MESSAGE_BYTES} ${quoted(`${this.folder}/messages`)}`);
    const messages = tail.output.toString();
    const state =
      entry?.state ??
      stateInMessages(messages) ??
      (exit === undefined ? await stateInAccounts(connection, this.id, this.state.cluster) : undefined);

    const error = transcript.end(exit !== 0);
    const ending = this.ending({ state, reason: entry?.reason }, exit, error, messages);
    const last = ending.pop();
    const span = startedAt !== undefined && endedAt !== undefined ? { startedAt, endedAt } : undefined;
    if (last?.kind !== 'finished') return;
    this.report([...transcript.take(), ...logged(error ? '' : messages), ...ending, { ...last, span }]);
  }

  private ending(
    { state, reason }: Partial<QueueEntry>,
    exit: number | undefined,
    error: Diagnostic | undefined,
    messages: string,
  ): RunEvent[] {
    const { place } = this.transcript;
    const ended = failureIn(state);
    if (ended) return failure({ ...ended, place });
    if (error) return failure(error);
    if (state === 'CANCELLED' || (this.state.cancel && exit !== 0)) {
      return stopped(`Job ${this.id} was cancelled${this.state.cancel ? '' : ' from outside Lampion'}.`);
    }
    if (exit === 0 || state === 'COMPLETED') return [{ kind: 'finished', outcome: 'finished' }];
    if (exit === NOT_STARTED && this.read === 0) {
      const hint = `Check the executable and the modules of the profile ${this.state.profile.name}.`;
      return failure({ message: messages.trim().split('\n').at(-1) || 'LAMMPS could not be started.', hint });
    }
    if (exit !== undefined) return failure({ ...crash(exit, messages), place });
    if (state !== undefined) {
      const hint = `Slurm's reason: ${reason ?? 'None'}. The job's files are in ${this.location}.`;
      return failure({ message: `Job ${this.id} has ended as ${state}.`, hint });
    }
    const hint = `It may have been cancelled before its turn, or its node may have failed. Its files are in ${this.location}.`;
    return failure({ message: `Job ${this.id} has ended, and left no word of how.`, hint });
  }
}
