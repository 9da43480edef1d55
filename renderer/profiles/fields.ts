/** A profile as the texts of a form. */
import { profileSchema, type Profile } from '../../main/protocol/profiles.ts';

export type Texts = Partial<Record<keyof Profile, string>>;

export interface Field {
  readonly key: keyof Profile;
  readonly label: string;
  /** What applies while it is empty, or an example. */
  readonly placeholder: string;
  /** Of the six in a row. */
  readonly columns: 2 | 3;
}

const field = (key: Field['key'], label: string, placeholder: string, columns: Field['columns'] = 3): Field => ({
  key,
  label,
  placeholder,
  columns,
});

const PROGRAM = [
  field('executable', 'Executable', 'lmp, from PATH'),
  field('flags', 'Flags', 'Such as -sf omp -pk omp 4'),
];
const SURROUNDINGS = [
  field('modules', 'Modules', 'Such as gcc lammps/2024'),
  field('environment', 'Environment', 'NAME=VALUE, one a line'),
];

const FIELDS: Readonly<Partial<Record<string, readonly Field[]>>> = {
  lammps: [...PROGRAM, ...SURROUNDINGS],
  mpi: [
    ...PROGRAM,
    field('ranks', 'Ranks', 'Half the logical cores, at least 2'),
    field('launcher', 'Launcher', 'mpirun'),
    ...SURROUNDINGS,
  ],
  slurm: [
    field('host', 'Host', 'This machine', 2),
    field('ssh', 'ssh command', 'ssh', 2),
    field('folder', 'Folder for jobs', '~/lampion-jobs', 2),
    field('partition', 'Partition', "Slurm's default", 2),
    field('nodes', 'Nodes', 'As the tasks need', 2),
    field('ranks', 'Tasks', 'One a node', 2),
    field('timeLimit', 'Time limit', 'H:MM:SS', 2),
    field('options', 'Options for sbatch', 'Such as --mem=8G', 2),
    field('launcher', 'Launcher', 'mpirun, else srun', 2),
    ...PROGRAM,
    field('files', 'More files to send', 'Such as *.table'),
    field('leave', 'Files not to fetch', 'Such as *.lammpstrj'),
    ...SURROUNDINGS,
  ],
};

export const fieldsOf = (kind = ''): readonly Field[] => FIELDS[kind] ?? [];

export function textsOf(profile: Profile): Texts {
  const textOf = (key: string, value: unknown): string =>
    Array.isArray(value) ? value.join(key === 'environment' ? '\n' : ' ') : String(value);
  return Object.fromEntries(Object.entries(profile).map(([key, value]) => [key, textOf(key, value)]));
}

function valueOf(key: Field['key'], text: string): unknown {
  if (key === 'environment') return text.split(/\s*\n\s*/);
  if (key === 'modules') return text.split(/\s+/);
  return key === 'ranks' || key === 'nodes' ? Number(text) : text;
}

/** The fields of other kinds are left out. */
export function profileOf(texts: Texts): { profile?: Profile; faults: Texts } {
  const values = fieldsOf(texts.kind).flatMap(({ key }) => {
    const text = texts[key]?.trim();
    return text ? [[key, valueOf(key, text)] as const] : [];
  });
  const given = { name: texts.name?.trim() ?? '', kind: texts.kind, ...Object.fromEntries(values) };
  const { data, error } = profileSchema.safeParse(given);
  const faults = error?.issues.map(({ path, message }) => [String(path[0]), message] as const);
  return { profile: data, faults: Object.fromEntries(faults ?? []) };
}
