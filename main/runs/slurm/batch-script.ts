/**
 * The shell scripts that run on the cluster. A job's folder has `job.sh` and, for each task, a numbered folder with:
 * `in.lammps`; `work/`, where it runs; `screen`, what LAMMPS prints; `messages`, what Slurm and MPI print; and `times`.
 */
import type { Profile } from '../../protocol/profiles.ts';
import {
  assignmentsOf,
  ENVIRONMENT_REFERENCE,
  executableNames,
  launchDefaults,
  OPEN_MPI_ALONE,
  quoted,
  switchesOf,
  wordsIn,
  type Variables,
} from '../lammps/command-line.ts';

/** The code of a job that could not start LAMMPS, as of a shell that cannot find a program. */
export const NOT_STARTED = 127;

export interface BatchTask {
  /** Under `work/`. */
  readonly directory: string;
  readonly variables?: Variables;
}

export interface Submission {
  readonly profile: Profile;
  /** Slurm's name for the job, which no other has. */
  readonly name: string;
  /** On the cluster. */
  readonly folder: string;
  readonly isArray: boolean;
}

const shellWords = (words: readonly string[]): string => words.map(quoted).join(' ');

/** A relative path starts at the home folder. */
export function fromHome(path: string): string {
  return path.startsWith('/') ? quoted(path) : `"$HOME"/${quoted(path.replace(/^~(\/|$)/, '') || '.')}`;
}

function exported([name, value]: readonly [string, string]): string {
  // Splitting leaves each text followed by the two ways to name a variable.
  const parts = value.split(ENVIRONMENT_REFERENCE) as (string | undefined)[];
  return `export ${name}=${parts.map((part, i) => (!part ? '' : i % 3 === 0 ? quoted(part) : `"\${${part}}"`)).join('')}`;
}

const unlessSet = (defaults: Record<string, string>): string[] =>
  Object.entries(defaults).map(([name, value]) => `export ${name}="\${${name}-${value}}"`);

/** Loads the modules, sets the environment, and leaves the executable in `$lmp`. */
function setUp(profile: Profile): string[] {
  const { modules = [] } = profile;
  const names = executableNames(profile);
  const refuse = (message: string): string => `{ echo ${quoted(message)} >&2; exit ${NOT_STARTED}; }`;
  return [
    ...modules.map((name) => `module load ${quoted(name)} >&2 || ${refuse(`module load ${name} failed.`)}`),
    ...assignmentsOf(profile).map(exported),
    `for lmp in ${names.map((name) => (name.includes('/') ? fromHome(name) : quoted(name))).join(' ')} ''; do`,
    '  command -v -- "$lmp" >/dev/null && break',
    'done',
    `[ -n "$lmp" ] || ${refuse(`The cluster has no program ${names.join(', ')}.`)}`,
  ];
}

export function helpScript(profile: Profile): string {
  return [
    `command -v sbatch >/dev/null || { echo 'There is no program sbatch.' >&2; exit ${NOT_STARTED}; }`,
    ...setUp(profile),
    ...unlessSet(OPEN_MPI_ALONE),
    'timeout 60 "$lmp" -h 2>&1 || true',
  ].join('\n');
}

/** `mpirun` learns the allocation from Slurm. `srun` can start MPI only where the site has set that up. */
function launcherLines(profile: Profile, ranks: number, threads?: number): string[] {
  const { launcher } = profile;
  if (launcher === undefined && ranks === 1) return [...unlessSet(OPEN_MPI_ALONE), 'launcher=()'];
  const choice =
    launcher === undefined
      ? 'if command -v mpirun >/dev/null; then launcher=(mpirun); else launcher=(srun); fi'
      : `launcher=(${shellWords(wordsIn(launcher))})`;
  return [...unlessSet(launchDefaults(profile, threads)), choice, `launcher+=(-n ${ranks})`];
}

export function batchScript(job: Submission, tasks: readonly BatchTask[], threads?: number): string {
  const { profile, name, folder, isArray } = job;
  const { partition, nodes, ranks = nodes ?? 1, timeLimit, modules } = profile;
  const directives = {
    'job-name': name,
    partition,
    nodes,
    ntasks: ranks,
    'cpus-per-task': threads,
    time: timeLimit,
    array: isArray ? `0-${tasks.length - 1}` : undefined,
  };
  return [
    // `module` is a function of the login shell.
    modules?.length ? '#!/bin/bash -l' : '#!/bin/bash',
    ...Object.entries(directives).flatMap(([key, value]) => (value === undefined ? [] : `#SBATCH --${key}=${value}`)),
    // A second start would print the same rows again.
    '#SBATCH --no-requeue',
    '',
    `index=${isArray ? '$SLURM_ARRAY_TASK_ID' : '0'}`,
    `task=${quoted(folder)}/$index`,
    '# Slurm forgets a job within minutes, so the job notes its own end. It outlives LAMMPS at a cancel for that.',
    'echo "started $(date +%s%3N)" > "$task/times"',
    `trap 'echo "ended $? $(date +%s%3N)" >> "$task/times"' EXIT`,
    'trap : TERM',
    '',
    ...(threads ? [`export OMP_NUM_THREADS=${threads}`] : []),
    ...setUp(profile),
    ...launcherLines(profile, ranks, threads),
    'case $index in',
    ...tasks.map(
      ({ directory, variables }, i) =>
        `  ${i}) directory=${quoted(directory)}; set -- ${shellWords(switchesOf(profile, variables))} ;;`,
    ),
    'esac',
    `cd "$task/work/$directory" || exit ${NOT_STARTED}`,
    '"${launcher[@]}" stdbuf -oL "$lmp" -in "$task/in.lammps" "$@" > "$task/screen" < /dev/null',
    '',
  ].join('\n');
}

/** Prints `JOB` or `JOB;CLUSTER`. Submits once, however often it is run: the connection may drop before the job's number has come back. */
export function submitScript({ profile, folder, isArray }: Submission): string {
  // Slurm takes a % for a pattern anywhere in the path, even in the folder that a relative name is completed with.
  const output = `--output=${folder.replaceAll('%', '%%')}/${isArray ? '%a' : '0'}/messages`;
  // To sbatch, its variables count for more than the script's directives.
  const overruled = ['JOB_NAME', 'ARRAY_INX', 'ERROR', 'WAIT', 'REQUEUE'];
  if (profile.partition !== undefined) overruled.push('PARTITION');
  if (profile.timeLimit !== undefined) overruled.push('TIMELIMIT');
  return `cd ${quoted(folder)} || exit
unset ${overruled.map((name) => `SBATCH_${name}`).join(' ')}
if mkdir sbatch 2>/dev/null; then
  sbatch --parsable ${shellWords([...wordsIn(profile.options), output])} job.sh >sbatch/output 2>sbatch/errors
  echo $? >sbatch/status
fi
for i in $(seq 120); do [ -s sbatch/status ] && break; sleep 1; done
cat sbatch/output; cat sbatch/errors >&2
exit "$(cat sbatch/status || echo 1)"`;
}
