/** The sections of the `info` command. Labels are LAMMPS's where tools look for them. */
import os from 'node:os';
import { sprintf } from '../../language/printf.ts';
import { capitalised } from '../../language/style-names.ts';
import type { Context, Kind } from '../definitions.ts';
import { upTo } from '../math/lists.ts';
import { BANNER } from '../version.ts';

interface Report {
  readonly title: string;
  readonly summary: string;
  lines(context: Context): string[];
}

/** Begins with Linux, Darwin or Windows. */
export function operatingSystem(): string {
  return `${os.type().replace('Windows_NT', 'Windows')} ${os.release()} ${os.machine()}`;
}

/** As H:MM:SS. */
export function clockTime(seconds: number): string {
  return sprintf('%d:%02d:%02d', seconds / 3600, (seconds / 60) % 60, seconds % 60);
}

function listed<T>(
  label: string,
  entries: Iterable<[string, T]>,
  fields: (entry: T) => Record<string, string>,
): string[] {
  return [...entries].map(([id, entry], k) => {
    const cells = Object.entries(fields(entry)).map(([key, value]) => `${key} = ${value}`);
    const padded = [id, ...cells].map((cell, column) =>
      column < cells.length ? `${cell},`.padEnd(column ? 25 : 17) : cell,
    );
    return `${`${label}[${String(k).padStart(3)}]:`.padEnd(14)} ${padded.join(' ')}`;
  });
}

function system({ atoms, box, clock, forces, topology, units }: Context): string[] {
  const counted = (label: string, count: number, types: number, style = 'none'): string =>
    sprintf('%-10s= %12d,  types = %8d,  style = %s', label, count, types, style);
  const cell = [
    `Dimensions = ${box.dimension}`,
    sprintf('%s box = %.8g x %.8g x %.8g', box.triclinic ? 'Triclinic' : 'Orthogonal', ...box.lengths),
    `Boundaries = ${box.faces.map((faces) => faces.join(',')).join(' ')}`,
    ...['x', 'y', 'z'].map((name, k) => sprintf(`${name}lo, ${name}hi = %.8g, %.8g`, box.lo[k], box.hi[k])),
    ...(box.triclinic ? [sprintf('Xy, xz, yz = %.8g, %.8g, %.8g', ...box.tilt)] : []),
  ];
  return [
    `Units         = ${units.style}`,
    `Atom style    = ${atoms.style}`,
    counted('Atoms', atoms.count, atoms.typeCount, forces.pair?.name),
    ...topology.all
      .filter(({ allowed }) => allowed)
      .map(({ kind, count, typeCount }) =>
        counted(`${capitalised(kind)}s`, count, typeCount, forces.bonded[kind]?.name),
      ),
    `Kspace style = ${forces.kspace?.name ?? 'none'}`,
    '',
    ...(box.exists ? cell : ['Box has not yet been created']),
    '',
    `Current timestep number = ${clock.step}`,
    sprintf('Current timestep size = %.15g', clock.dt),
    sprintf('Current simulation time = %.15g', clock.time),
  ];
}

function coefficients({ atoms, forces, topology }: Context): string[] {
  const status = (types: number[], set: boolean): string =>
    `${types.map((type) => String(type).padStart(6)).join(' ')}: is ${set ? '' : 'not '}set`;
  const given = new Set(forces.pair?.records(false).map(({ first, second }) => `${first} ${second}`));
  const types = upTo(atoms.typeCount);
  const pairs = types.flatMap((i) => types.slice(i - 1).map((j) => status([i, j], given.has(`${i} ${j}`))));
  return [
    ...(forces.pair ? ['Pair coeffs', ...pairs] : []),
    ...topology.all.flatMap(({ kind, typeCount }) => {
      const style = forces.bonded[kind];
      return style
        ? [`${kind} coeffs`, ...upTo(typeCount).map((type) => status([type], !!style.coefficients(type)))]
        : [];
    }),
  ];
}

const mebibytes = (label: string, bytes: number): string => sprintf('%s: %.4g Mbyte', label, bytes / 2 ** 20);

export const REPORTS = {
  configuration: {
    title: 'Configuration information',
    summary: 'The version and the machine.',
    lines: () => [BANNER, `OS information: ${operatingSystem()}`, `Node.js ${process.versions.node}`],
  },
  accelerator: {
    title: 'Accelerator configuration',
    summary: 'How the inner loops run.',
    lines: () => ['WebAssembly with 128-bit SIMD and threads, in double precision'],
  },
  fft: {
    title: 'FFT information',
    summary: 'How Fourier transforms are done.',
    lines: () => ['FFT precision  = double', 'FFT library = built in'],
  },
  memory: {
    title: 'Memory allocation information',
    summary: 'The memory in use.',
    lines: ({ kernels }) => [
      mebibytes('Memory for atoms and lists', kernels.heap.bytes),
      mebibytes('Maximum resident set size', 1024 * process.resourceUsage().maxRSS),
    ],
  },
  communication: {
    title: 'Communication information',
    summary: 'Processes and threads.',
    lines: ({ kernels, parallel }) => [
      `Comm style = ${parallel.commStyle},  Comm layout = uniform`,
      `Nprocs = 1,   Nthreads = ${kernels.threads}`,
      'Processor grid = 1 x 1 x 1',
    ],
  },
  system: { title: 'System information', summary: 'Units, atoms, styles and the box.', lines: system },
  coeffs: { title: 'Coeff status information', summary: 'Which coefficients have been set.', lines: coefficients },
  groups: {
    title: 'Group information',
    summary: 'The groups.',
    lines: ({ groups }) =>
      listed('Group', groups, ({ count, dynamic }) => ({ atoms: String(count), kind: dynamic ? 'dynamic' : 'static' })),
  },
  regions: {
    title: 'Region information',
    summary: 'The regions.',
    lines: ({ regions, variables }) =>
      variables.peek(() =>
        listed('Region', regions, ({ geometry, interior }) => ({
          style: geometry.kind,
          side: interior ? 'in' : 'out',
        })),
      ),
  },
  computes: {
    title: 'Compute information',
    summary: 'The computes.',
    lines: ({ computes }) => listed('Compute', computes, ({ style, group }) => ({ style, group: group.name })),
  },
  dumps: {
    title: 'Dump information',
    summary: 'The dumps.',
    lines: ({ outputs }) =>
      listed('Dump', outputs.dumps, ({ context, style, group, settings: { pace } }) => ({
        file: context.fileName,
        style,
        group: group.name,
        every: typeof pace.every === 'number' ? String(pace.every) : `v_${pace.every.variable}`,
      })),
  },
  fixes: {
    title: 'Fix information',
    summary: 'The fixes.',
    lines: ({ fixes }) => listed('Fix', fixes, ({ style, group }) => ({ style, group: group.name })),
  },
  variables: {
    title: 'Variable information',
    summary: 'The variables and their definitions.',
    lines: ({ variables }) => listed('Variable', variables, ({ style, definition }) => ({ style, def: definition })),
  },
  time: {
    title: 'Total time information',
    summary: 'The time used so far.',
    lines() {
      const { user, system } = process.cpuUsage();
      return [`  CPU time: ${clockTime((user + system) / 1e6)}`, ` Wall time: ${clockTime(process.uptime())}`];
    },
  },
} satisfies Record<string, Report>;

/** The words of `info styles`. Steps are integrated in one way only, so that family has no declarations. */
export const STYLE_FAMILIES: Readonly<Record<string, Kind | undefined>> = {
  atom: 'atom',
  integrate: undefined,
  minimize: 'minimizer',
  pair: 'pair',
  bond: 'bond',
  angle: 'angle',
  dihedral: 'dihedral',
  improper: 'improper',
  kspace: 'kspace',
  fix: 'fix',
  compute: 'compute',
  region: 'region',
  dump: 'dump',
  command: 'command',
};

export function stylesReport(family: string, { catalog }: Context): string[] {
  const kind = STYLE_FAMILIES[family];
  const names = kind ? catalog.all(kind).map(({ name }) => name) : ['verlet'];
  return [
    `${capitalised(family)} styles:`,
    ...(names
      .sort()
      .join(' ')
      .match(/\S.{0,78}(?= |$)/g) ?? []),
  ];
}
