/** LAMMPS as a Slurm job, on this host or through the user's `ssh`. A sweep is one job array. */
import { randomBytes } from 'node:crypto';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { ScriptError } from '../../../language/errors.ts';
import type { Build, Profile } from '../../protocol/profiles.ts';
import type { RunEvent } from '../../protocol/runs.ts';
import type { Backend, Report, RunControl, SweepMember } from '../backend.ts';
import { failure, stopped, diagnosticOf } from '../endings.ts';
import { wordsIn } from '../lammps/command-line.ts';
import { Consent } from '../lammps/consent.ts';
import { parseHelp } from '../lammps/help-text.ts';
import { allowsFullPrecision, analysisOf } from '../lammps/preview.ts';
import { copyOfScript, textOf } from '../lammps/script-copy.ts';
import { batchScript, fromHome, helpScript, type Submission } from './batch-script.ts';
import { Connection, ConnectionLost } from './connection.ts';
import { Follower } from './follower.ts';
import { cargoOf, Uploader } from './staging.ts';
import { Task, type Checkpoint, type TaskScript } from './task.ts';

const DEFAULT_FOLDER = 'lampion-jobs';
const RETRY_MILLISECONDS = 5000;

function controlOf(follower: Follower, task: Task): RunControl {
  return {
    stop: () => follower.cancel(task),
    kill: () => follower.abandon(task),
    detach: () => follower.leave(task),
    answerShell: () => undefined,
  };
}

/** A host that has never answered is more likely misnamed than away, so that is not tried again. */
function explainFirstContact({ host, ssh = 'ssh' }: Profile): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof ConnectionLost) || host === undefined) throw error;
    const hint = `"${ssh} ${host}" must work in a terminal without asking for anything. Use a key, an agent or ControlMaster.`;
    throw new ScriptError(`No connection to ${host}: ${error.message}`, { hint });
  };
}

/** The runs of one job, until they are staged and a follower takes them over. */
class Departure {
  readonly controls: RunControl[];
  private readonly consent = new Consent();
  private readonly connection: Connection;
  private readonly cancelled = new Set<number>();
  private followed?: RunControl[];
  private isOver = false;

  constructor(
    private readonly profile: Profile,
    private readonly members: readonly SweepMember[],
    private readonly isArray: boolean,
  ) {
    this.connection = new Connection(profile);
    this.controls = members.map((_, i) => ({
      stop: () => (this.followed ? this.followed[i].stop() : this.cancel(i)),
      kill: () => (this.followed ? this.followed[i].kill() : this.cancel(i)),
      detach: () => this.followed?.[i].detach?.(),
      answerShell: (allowed) => this.consent.answer(allowed),
    }));
    setImmediate()
      .then(() => this.depart())
      .catch((error: unknown) => this.end(failure(diagnosticOf(error))));
  }

  private tell(events: readonly RunEvent[]): void {
    if (!this.isOver) for (const { report } of this.members) report(events);
  }

  private end(events: readonly RunEvent[]): void {
    this.tell(events);
    this.isOver = true;
    this.connection.close();
  }

  /** Single tasks of an array are cancelled as soon as it has been submitted. */
  private cancel(index: number): void {
    if (index === 0) this.consent.withdraw();
    if (this.cancelled.add(index).size < this.members.length) return;
    queueMicrotask(() => this.end(stopped('The run was stopped before it was submitted.')));
  }

  private async depart(): Promise<void> {
    const { members, connection, isArray } = this;
    const [{ request: first }] = members;
    const profile = { ...this.profile, ranks: first.ranks ?? this.profile.ranks };
    const plans = [];
    for (const { request } of members) {
      const analysis = analysisOf(request);
      const refusal = await this.consent.obtain(analysis, request, members[0].report);
      if (refusal) return this.end(failure(refusal));
      const precise = allowsFullPrecision(analysis);
      const text = textOf(copyOfScript(request.script, request.variables, precise));
      plans.push({ request, precise, text, cargo: cargoOf(request, analysis, wordsIn(profile.files)) });
      await setImmediate();
    }

    this.tell([
      { kind: 'queued', queued: true },
      { kind: 'waiting', reason: 'Sending the files' },
    ]);
    const name = `${first.script.name.replace(/[^\w.]+/g, '_').slice(0, 40)}-${randomBytes(4).toString('hex')}`;
    const place = `${fromHome(profile.folder ?? DEFAULT_FOLDER)}/${name}`;
    const made = await connection.output(`mkdir -p ${place} && cd ${place} && pwd`).catch(explainFirstContact(profile));
    const job: Submission = { profile, name, isArray, folder: made.toString().slice(0, -1) };
    const uploader = new Uploader(connection);
    for (const [i, { cargo, text }] of plans.entries()) {
      await this.persist(() => uploader.sendTask(`${job.folder}/${i}`, cargo, text));
    }
    const batch = plans.map(({ cargo, request }) => ({ directory: cargo.directory, variables: request.variables }));
    await this.persist(() => uploader.sendText(`${job.folder}/job.sh`, batchScript(job, batch, first.threads)));
    if (this.isOver) return;

    const common = { ...job, version: 1, offset: 0, submittedAt: Date.now() } as const;
    const tasks = plans.map(({ request, precise, cargo: { top } }, index) => {
      const state = { ...common, index, top, precise, cancel: this.cancelled.has(index) };
      return new Task(state, request, connection, members[index].report);
    });
    const follower = new Follower(job, tasks, connection);
    this.followed = tasks.map((task) => controlOf(follower, task));
    for (const task of tasks) task.keep({});
    await follower.follow();
  }

  private async persist(send: () => Promise<void>): Promise<void> {
    while (!this.isOver) {
      try {
        return await send();
      } catch (error) {
        if (!(error instanceof ConnectionLost)) throw error;
        this.tell([{ kind: 'waiting', reason: `The files could not be sent; trying again. ${error.message}` }]);
        if (!this.isOver) await setTimeout(RETRY_MILLISECONDS);
      }
    }
  }
}

export function slurmBackend(profile: Profile): Backend {
  return {
    name: profile.name,
    start: (request, report) => new Departure(profile, [{ request, report }], false).controls[0],
    startSweep: (members) => new Departure(profile, members, true).controls,
  };
}

export interface Orphan extends TaskScript {
  readonly state: string;
  readonly report: Report;
}

/** Goes on with tasks that an earlier Lampion has left. Those of one array share a connection again. */
export function resume(orphans: readonly Orphan[]): RunControl[] {
  const jobs = new Map<string, { connection: Connection; tasks: Task[]; follower: Follower }>();
  return orphans.map((orphan) => {
    const state = JSON.parse(orphan.state) as Checkpoint;
    let job = jobs.get(state.name);
    if (!job) {
      const [connection, tasks] = [new Connection(state.profile), new Array<Task>()];
      const follower = new Follower(state, tasks, connection);
      jobs.set(state.name, (job = { connection, tasks, follower }));
      void setImmediate().then(() => {
        for (const task of tasks) task.keep({});
        return follower.follow();
      });
    }
    const task = new Task(state, orphan, job.connection, orphan.report);
    job.tasks.push(task);
    return controlOf(job.follower, task);
  });
}

/** Runs the profile's LAMMPS with `-h` on the login node. */
export async function buildOnCluster(profile: Profile): Promise<Build> {
  const connection = new Connection(profile);
  try {
    const help = await connection.output(helpScript(profile)).catch(explainFirstContact(profile));
    return parseHelp(help.toString(), profile.executable ?? 'LAMMPS');
  } finally {
    connection.close();
  }
}
