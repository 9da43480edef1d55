/** Submits a staged job and follows its tasks to their ends, through any number of lost connections. */
import { setTimeout } from 'node:timers/promises';
import { logged, failure, stopped, diagnosticOf } from '../endings.ts';
import { quoted } from '../lammps/command-line.ts';
import { submitScript, type Submission } from './batch-script.ts';
import { ConnectionLost, type Connection } from './connection.ts';
import { isFinal, onCluster, readQueue, type QueueEntry } from './states.ts';
import type { Task, Traces } from './task.ts';

/** The least and the most between two looks at the job's folder, two tries to connect, and two calls of `squeue`. */
const LOOK_MILLISECONDS = [500, 5000] as const;
const RETRY_MILLISECONDS = [1000, 60_000] as const;
const QUEUE_MILLISECONDS = [2000, 60_000] as const;
/** A network file system may show a job's last files so much later than Slurm its end. */
const LAG_MILLISECONDS = 5000;
/** Of a command on the cluster, in a row. */
const MAX_FAULTS = 5;

/** What has lasted long is likely to last a while longer. */
function interval(since: number, [least, most]: readonly [number, number]): number {
  return Math.min(most, Math.max(least, (Date.now() - since) / 5));
}

export class Follower {
  private queue?: ReadonlyMap<string, QueueEntry>;
  private askedAt = 0;
  private changedAt = Date.now();
  private heardAt = Date.now();
  private lostAt?: number;
  private readonly goneAt = new Map<Task, number>();
  private alarm = new AbortController();

  constructor(
    private readonly job: Submission,
    private readonly tasks: readonly Task[],
    private readonly connection: Connection,
  ) {}

  private get open(): Task[] {
    return this.tasks.filter((task) => !task.isOver);
  }

  /** The wish is stored first, so it is carried out even if that takes a new connection or a new start of Lampion. */
  cancel(task: Task): void {
    task.keep({ cancel: true });
    this.alarm.abort();
  }

  /** Ends the run without waiting for the cluster. */
  abandon(task: Task): void {
    const files = `Its files are in ${task.location}.`;
    const message = `Job ${task.id || this.job.name} could not be cancelled, and may still be running.`;
    const hint = `Cancel it on the cluster with: scancel ${task.id || `--name=${this.job.name}`}. ${files}`;
    const giveUp = (): void => {
      task.report(
        task.isCancelSent
          ? stopped(`Job ${task.id} was cancelled. ${files}`)
          : failure({ message, hint }, 'interrupted'),
      );
      this.leave(task);
    };
    if (task.isCancelSent || this.lostAt !== undefined) queueMicrotask(giveUp);
    else void setTimeout(LAG_MILLISECONDS, undefined, { ref: false }).then(giveUp);
  }

  /** The job goes on. */
  leave(task: Task): void {
    task.isOver = true;
    if (this.open.length > 0) return;
    this.connection.close();
    this.alarm.abort();
  }

  async follow(): Promise<void> {
    for (const task of this.open) if (task.state.job) task.report([{ kind: 'started', job: task.id }]);
    for (let faults = 0; this.open.length > 0;) {
      this.alarm = new AbortController();
      try {
        await this.look();
        faults = 0;
      } catch (error) {
        if (error instanceof ConnectionLost) this.noteLoss(error.message);
        else if (++faults >= MAX_FAULTS) this.giveUp(error);
      }
      if (this.open.length === 0) break;
      const { lostAt, heardAt, alarm } = this;
      const wait = lostAt === undefined ? interval(heardAt, LOOK_MILLISECONDS) : interval(lostAt, RETRY_MILLISECONDS);
      await setTimeout(wait, undefined, { signal: alarm.signal }).catch(() => undefined);
    }
    this.connection.close();
  }

  private noteLoss(cause: string): void {
    this.lostAt ??= Date.now();
    for (const task of this.open)
      task.show(`No connection to ${this.job.profile.host ?? 'Slurm'}; trying again. ${cause}`);
  }

  private giveUp(error: unknown): void {
    const message = `The job can no longer be followed: ${diagnosticOf(error).message}`;
    for (const task of this.open) {
      const hint = `Job ${task.id} may still be running. Its files were in ${task.location}.`;
      task.report(failure({ message, hint }, 'interrupted'));
    }
  }

  private async look(): Promise<void> {
    if (this.open.some(({ state }) => state.job === undefined)) await this.submit();
    await this.sendCancels();
    if (this.open.length === 0) return;
    // The queue is read before the folder, so that a job seen to have ended has written all that it ever will.
    const isDue = Date.now() - this.askedAt >= interval(this.changedAt, QUEUE_MILLISECONDS);
    if (isDue) {
      this.queue = await readQueue(this.connection, this.job.name, this.open[0].state.cluster);
      this.askedAt = Date.now();
    }
    const traces = await this.readTraces();
    this.lostAt = undefined;
    for (const task of this.open) await this.attend(task, traces.get(task.state.index) ?? {}, isDue);
  }

  private async submit(): Promise<void> {
    const { status, output, errors } = await this.connection.run(submitScript(this.job));
    const answer = /^(\d+)(?:;(.+))?$/m.exec(output.toString());
    const [job, cluster] = [answer?.at(1), answer?.at(2)];
    for (const task of this.open.filter(({ state }) => state.job === undefined)) {
      if (status === 0 && job !== undefined) {
        task.state = { ...task.state, job, cluster };
        const text = `${errors}${errors && '\n'}Submitted as job ${task.id}, which runs in ${task.location}.`;
        task.keep({}, [{ kind: 'started', job: task.id }, ...logged(text)]);
      } else {
        const causes = errors
          .replace(/^sbatch: (error: )?/gm, '')
          .trim()
          .split('\n');
        const message = status === 127 ? 'There is no program sbatch.' : `Slurm rejected the job: ${causes.join('; ')}`;
        task.report(failure({ message, hint: `Check the profile ${this.job.profile.name}.` }));
      }
    }
  }

  private async sendCancels(): Promise<void> {
    const tasks = this.open.filter(({ state, isCancelSent }) => state.cancel && !isCancelSent);
    if (tasks.length === 0) return;
    // The name keeps it from a stranger that has been given the same number since.
    const ids = tasks.map(({ id }) => id).join(' ');
    const { status } = await this.connection.run(
      `unset "\${!SCANCEL_@}"; scancel${onCluster(tasks[0].state.cluster)} --name=${this.job.name} ${ids}`,
    );
    for (const task of tasks) task.isCancelSent = status === 0;
    this.changedAt = this.heardAt = Date.now();
  }

  /** By the index of the task. */
  private async readTraces(): Promise<Map<number, Traces>> {
    const script = String.raw`cd ${quoted(this.job.folder)} && { grep -sH '' */times; find . -maxdepth 2 -name screen -printf '%P:printed %s\n'; }`;
    const lines = (await this.connection.output(script)).toString().matchAll(/^(\d+)\/\w+:(\w+) (\d+) ?(\d*)$/gm);
    const all = new Map<number, Traces>();
    for (const [, index, what, first, second] of lines) {
      const traces = all.get(Number(index)) ?? {};
      all.set(Number(index), traces);
      if (what === 'printed') traces.printed = Number(first);
      if (what === 'started') traces.startedAt = Number(first);
      if (what === 'ended') Object.assign(traces, { exit: Number(first), endedAt: Number(second) });
    }
    return all;
  }

  private async attend(task: Task, traces: Traces, isQueueFresh: boolean): Promise<void> {
    const entry = this.queue?.get(task.id);
    const hasEnded = traces.exit !== undefined;
    // With the controller silent, only the job's own note can end it.
    const isGone = entry ? isFinal(entry.state) : this.queue !== undefined || hasEnded;
    if (isGone && !this.goneAt.has(task)) this.goneAt.set(task, Date.now());
    if (!isGone) this.goneAt.delete(task);
    if (isGone || hasEnded) this.changedAt = Date.now();
    const neverRan = traces.startedAt === undefined && (entry?.state === 'CANCELLED' || task.isCancelSent);
    const isSettled = hasEnded || neverRan || Date.now() - (this.goneAt.get(task) ?? Infinity) > LAG_MILLISECONDS;
    if (isGone && isQueueFresh && isSettled) return task.finish(traces, entry);

    const isQueued = traces.startedAt === undefined;
    const reason = entry?.reason !== 'None' && isQueued && entry ? `Slurm's reason: ${entry.reason}` : undefined;
    const trouble = this.queue
      ? entry?.state === 'SUSPENDED' && 'Suspended by Slurm'
      : "Slurm's controller does not answer";
    task.show(trouble || reason, isQueued);
    if (await task.readScreen(traces.printed)) this.heardAt = Date.now();
    if (!isQueued) await task.fetchFiles(false);
  }
}
