/** What LAMMPS is started with, here and on a cluster. */
import { splitWords } from '../../../language/lexer.ts';
import type { Profile } from '../../protocol/profiles.ts';

/** The names under which distributions and LAMMPS's own makefiles install it. */
const PARALLEL_NAMES = ['lmp_mpi', 'lmp_openmpi', 'lmp_mpich'];
const GENERAL_NAMES = ['lmp', 'lmp_stable', 'lmp_daily', 'lammps'];

export const ENVIRONMENT_REFERENCE = /\$(?:\{([A-Za-z_]\w*)\}|([A-Za-z_]\w*))/g;

export type Variables = Readonly<Record<string, readonly string[]>>;

/** The best first. */
export function executableNames({ executable, kind }: Profile): string[] {
  if (executable !== undefined) return [executable];
  return kind === 'lammps'
    ? [...GENERAL_NAMES, 'lmp_serial', ...PARALLEL_NAMES]
    : [...PARALLEL_NAMES, ...GENERAL_NAMES, 'lmp_serial'];
}

/** Of a field of a profile. */
export function wordsIn(text = ''): string[] {
  return splitWords(text).words.map((word) => word.text);
}

export function assignmentsOf({ environment = [] }: Pick<Profile, 'environment'>): [name: string, value: string][] {
  return environment.map((line) => [line.slice(0, line.indexOf('=')), line.slice(line.indexOf('=') + 1)]);
}

/** One word for a POSIX shell, in which nothing is expanded. */
export function quoted(text: string): string {
  return /^[\w./,:+-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

/** LAMMPS takes any later value that begins with a dash for a switch, and `mpirun` a colon for a second program. */
export function fitsCommandLine(values: readonly string[]): boolean {
  return !values.includes(':') && !values.slice(1).some((value) => value.startsWith('-'));
}

/** All but `-in`. The commands are echoed so that they can be followed; History has the log. */
export function switchesOf(profile: Profile, variables: Variables = {}): string[] {
  const set = Object.entries(variables).flatMap(([name, values]) =>
    fitsCommandLine(values) ? ['-var', name, ...values] : [],
  );
  return ['-echo', 'both', '-log', 'none', ...wordsIn(profile.flags), ...set];
}

/**
 * Open MPI's defaults that would refuse what the user has asked for: more ranks than cores, or any run in a container
 * where they are root. Other MPIs ignore these.
 */
const OPEN_MPI_LEAVE = {
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  PRTE_MCA_rmaps_default_mapping_policy: ':oversubscribe',
};

/** Open MPI may bind a rank to one core, which all of its threads would then share. */
const OPEN_MPI_UNBOUND = { OMPI_MCA_hwloc_base_binding_policy: 'none', PRTE_MCA_hwloc_default_binding_policy: 'none' };

/** For a launcher. What the environment sets already comes first. */
export function launchDefaults({ flags = '', environment = [] }: Profile, threads = 1): Record<string, string> {
  const hasThreads = threads > 1 || /\b(omp|kk|intel)\b|OMP_NUM_THREADS/.test([flags, ...environment].join(' '));
  return { ...OPEN_MPI_LEAVE, ...(hasThreads && OPEN_MPI_UNBOUND) };
}

/** Started alone, Open MPI would launch a helper process that takes longer than a short script. */
export const OPEN_MPI_ALONE = { OMPI_MCA_ess_singleton_isolated: '1' };
