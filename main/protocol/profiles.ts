/** A run profile says what executes a script, and where. */
import { z } from 'zod';
import { splitWords } from '../../language/lexer.ts';
import type { Target } from '../../language/service/vocabulary.ts';
import { script } from './fields.ts';
import { counted } from './wording.ts';

export const EMBEDDED = 'embedded';
export const MAX_RANKS = 1_000_000;

const line = z.string().regex(/^\P{Cc}{1,4096}$/u, 'This must be one line of text.');
const word = (what: string): z.ZodString => z.string().regex(/^[^\s\p{Cc}-][^\s\p{Cc}]*$/u, `${what} is one word.`);
const count = z
  .int('This must be a whole number.')
  .min(1, 'This must be at least 1.')
  .max(MAX_RANKS, 'This is too many.');

/** Switches with which a run could not be followed. */
const LAMMPS_RESERVED = /^-(i|in|e|echo|sc|screen|p|partition)$/;
const SBATCH_RESERVED = /^(-[JoeaW]|--(job-name|output|error|array|wait|wrap|requeue|test-only)(=|$))/;

/** Split at spaces. Quotes group; nothing is expanded. */
function words(reserved?: RegExp): z.ZodString {
  return line.superRefine((text, context) => {
    const split = splitWords(text);
    const taken = split.words.find((found) => reserved?.test(found.text));
    if (split.fault) context.addIssue(split.fault.message);
    else if (split.words.length === 0) context.addIssue('This is blank.');
    else if (taken) context.addIssue(`${taken.text} would keep Lampion from following the run.`);
  });
}

export const profileName = z
  .string()
  .regex(/^[\p{L}\p{N}][\p{L}\p{N} ._-]{0,39}$/u, 'A name has up to 40 letters, digits, spaces, dots and dashes.');

export const profileSchema = z.strictObject({
  name: profileName,
  kind: z.enum([EMBEDDED, 'lammps', 'mpi', 'slurm']),
  executable: line.optional(),
  flags: words(LAMMPS_RESERVED).optional(),
  environment: z.array(z.string().regex(/^[A-Za-z_]\w*=\P{Cc}*$/u, 'Each line must be NAME=VALUE.')).optional(),
  modules: z.array(word("A module's name")).optional(),
  launcher: words().optional(),
  /** MPI ranks, which Slurm calls tasks. */
  ranks: count.optional(),
  /** As `ssh` knows it. Without it, Slurm is on this host. */
  host: word('A host').optional(),
  ssh: words().optional(),
  /** Where jobs are staged, on the cluster. A relative one is under the home folder. */
  folder: line.regex(/^[^\\]*$/, 'Slurm cannot write into a folder with a backslash in its name.').optional(),
  partition: word('A partition').optional(),
  nodes: count.optional(),
  timeLimit: z
    .string()
    .regex(/^(\d+-)?\d+(:\d+){0,2}$/, 'Write minutes, or a time such as 2:30:00 or 1-12:00:00.')
    .optional(),
  /** For `sbatch`. */
  options: words(SBATCH_RESERVED).optional(),
  /** To be staged although the script does not name them. */
  files: words().optional(),
  /** Results that are not to be fetched. */
  leave: words().optional(),
});

export type Profile = z.infer<typeof profileSchema>;

/** They exist without set-up. The last two can be edited, and deleting one restores it. */
export const BUILT_IN_PROFILES: readonly Profile[] = [
  { name: EMBEDDED, kind: EMBEDDED },
  { name: 'lammps', kind: 'lammps' },
  { name: 'mpi', kind: 'mpi' },
];

/** What a profile's executable says of itself with `-h`. */
export interface Build {
  readonly version: string;
  readonly styles: Target['styles'];
  /** The command-line switches that it lists. */
  readonly switches: readonly string[];
  readonly hasMpi: boolean;
}

/** What a script needs that the embedded engine lacks, and where it can run. */
export interface Offer {
  /** Such as `the pair style airebo`. */
  readonly features: readonly string[];
  /** Profiles whose executable has every one. */
  readonly able: readonly string[];
  /** Profiles on a cluster, whose styles have not been looked up. */
  readonly unchecked: readonly string[];
  /** What to do if there is neither. */
  readonly advice?: string;
}

export const INSTALL_ADVICE =
  'Install LAMMPS with "sudo apt install lammps" (Debian, Ubuntu), "brew install lammps" (macOS) or ' +
  '"conda install -c conda-forge lammps", or from lammps.org. If it is not on PATH, name its executable in a run profile.';

/** Such as `in.a needs the pair style airebo, which Lampion's engine does not have.` */
export function describeLack(script: string, { features }: Offer): string {
  return `${script} needs ${new Intl.ListFormat('en').format(features)}, which Lampion's engine does not have.`;
}

export function describeProfile(profile: Profile): string {
  const { kind, executable = 'LAMMPS', flags, ranks, host, partition, nodes, timeLimit } = profile;
  if (kind === EMBEDDED) return "Lampion's engine, which can pause and inspect";
  const program = flags === undefined ? executable : `${executable} ${flags}`;
  if (kind === 'lammps') return `${program} on this machine`;
  if (kind === 'mpi') return `${program} under MPI on this machine${ranks ? `, ${counted(ranks, 'rank')}` : ''}`;
  const size = [nodes && counted(nodes, 'node'), ranks && counted(ranks, 'task')];
  return [`Slurm on ${host ?? 'this machine'}`, partition, ...size, timeLimit && `limit ${timeLimit}`]
    .filter(Boolean)
    .join(', ');
}

export function describeBuild({ version, styles, hasMpi }: Build): string {
  const count = Object.values(styles).flat().length;
  return `LAMMPS ${version}, with ${counted(count, 'style')}, ${hasMpi ? 'built with' : 'built without'} MPI.`;
}

export const PROFILE_CALLS = {
  listProfiles: z.strictObject({}),
  /** `replaces` is its earlier name. Without that, the name must be new. */
  saveProfile: z.strictObject({ profile: profileSchema, replaces: profileName.optional() }),
  deleteProfile: z.strictObject({ name: profileName }),
  /** Runs the executable with `-h`. The profile need not have been saved. */
  checkProfile: z.strictObject({ profile: profileSchema }),
  /** What is known of a profile's executable without connecting to anything. */
  knownBuild: z.strictObject({ name: profileName }),
  offerProfiles: script,
};

export interface ProfileList {
  readonly profiles: readonly Profile[];
  /** Why some of the stored ones are left out. */
  readonly faults: readonly string[];
}

export interface ProfileResults {
  listProfiles: ProfileList;
  checkProfile: Build;
  knownBuild: Build | null;
  offerProfiles: Offer;
}
