/** What Slurm says of a job, and what that means for a run. */
import type { Diagnostic } from '../../../language/errors.ts';
import { quoted } from '../lammps/command-line.ts';
import type { Connection } from './connection.ts';

/** The states in which Slurm has ended a job by itself. */
const FAILURES = new Map<string, Diagnostic>([
  [
    'TIMEOUT',
    {
      message: 'The job reached its time limit.',
      hint: 'The output so far is kept. Raise the limit in the profile, or go on from a restart file.',
    },
  ],
  ['OUT_OF_MEMORY', { message: 'The job ran out of memory.', hint: "Ask for more with sbatch's option --mem." }],
  ['NODE_FAIL', { message: 'A node of the job failed.' }],
  ['BOOT_FAIL', { message: 'A node of the job could not be started.' }],
  ['PREEMPTED', { message: 'The job was preempted by another.' }],
  ['DEADLINE', { message: 'The job could not finish before its deadline.' }],
]);

/** What `slurmstepd` writes into the job's output after `CANCELLED AT` and the time. */
const CAUSES = [
  [/DUE TO TIME LIMIT/, 'TIMEOUT'],
  [/DUE TO NODE FAILURE/, 'NODE_FAIL'],
  [/DUE TO PREEMPTION/, 'PREEMPTED'],
  [/oom[-_]kill event/, 'OUT_OF_MEMORY'],
  [/\*\*\* JOB \S+ ON \S+ CANCELLED AT/, 'CANCELLED'],
] as const;

export interface QueueEntry {
  readonly state: string;
  /** Why it is pending. */
  readonly reason: string;
}

/** For `squeue`, `scancel` and `sacct`, if `sbatch` has sent the job to another cluster than the host's own. */
export const onCluster = (cluster?: string): string => (cluster === undefined ? '' : ` --clusters=${quoted(cluster)}`);

export const failureIn = (state = ''): Diagnostic | undefined => FAILURES.get(state);

/** A state that a later Slurm adds is not final: such a job ends when it leaves the queue. */
export function isFinal(state: string): boolean {
  return FAILURES.has(state) || ['COMPLETED', 'FAILED', 'CANCELLED'].includes(state);
}

/** For a job that has left the queue, on a cluster that may keep no accounts. */
export function stateInMessages(messages: string): string | undefined {
  return CAUSES.find(([pattern]) => pattern.test(messages))?.[1];
}

/**
 * By job ID, which for a task of an array is `JOB_INDEX`. Undefined if the controller does not answer. It asks by name:
 * `--jobs` fails for a job that has been forgotten, just as it does when the controller is down.
 */
export async function readQueue(
  connection: Connection,
  name: string,
  cluster?: string,
): Promise<Map<string, QueueEntry> | undefined> {
  const { status, output } = await connection.run(
    `unset "\${!SQUEUE_@}"; squeue${onCluster(cluster)} --noheader --all --array --states=all --user="$(id -u)" --name=${name} --format='%i|%T|%r'`,
  );
  if (status !== 0) return undefined;
  const lines = output.toString().matchAll(/^([\d_]+)\|(\w+)\|(.*)$/gm);
  return new Map([...lines].map(([, id, state, reason]) => [id, { state, reason }]));
}

/** `sacct` fails where there is no accounting database. */
export async function stateInAccounts(
  connection: Connection,
  id: string,
  cluster?: string,
): Promise<string | undefined> {
  const { status, output } = await connection.run(
    `sacct${onCluster(cluster)} --noheader --allocations --parsable2 --format=State -j ${id}`,
  );
  return status === 0 ? /^[A-Z_]+/.exec(output.toString())?.[0] : undefined;
}
