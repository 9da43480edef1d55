/** Every call that the window can make. The services refuse whatever does not fit these schemas. */
import { z } from 'zod';
import { CHART_PARAMETERS, type ChartResults } from './charts/calls.ts';
import { CONTROL_CALLS, MAX_RECALLED, type ControlResults } from './control.ts';
import { count, name, path, run, script } from './fields.ts';
import type { Example, FolderEntry, Listing, Opened, SaveResult, TextFile } from './files.ts';
import { HISTORY_CALLS, type HistoryResults } from './history.ts';
import type { Picture } from './pictures.ts';
import { PROFILE_CALLS, profileName, type ProfileResults } from './profiles.ts';
import type { Run, RunUpdate } from './runs.ts';
import { steeringSchema } from './steering.ts';
import { overridesSchema } from './sweeps.ts';
import { VIEWER_CALLS, type ViewerResults } from './viewer.ts';

/** Unsaved text. `version` is that of the file from which it was edited. */
export const draftSchema = z.object({
  id: path,
  name,
  text: z.string(),
  path: path.optional(),
  version: name.optional(),
});

export const MAX_COMMAND_WIDTH = 32;
export const commandWidthSchema = z.int().min(1).max(MAX_COMMAND_WIDTH);

export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']).optional(),
  fontSize: z.int().min(9).max(28).optional(),
  commandWidth: commandWidthSchema.optional(),
  wrapLines: z.boolean().optional(),
  completeWhileTyping: z.boolean().optional(),
  showSignatures: z.boolean().optional(),
  showExternalHints: z.boolean().optional(),
  formatOnEnter: z.boolean().optional(),
  formatOnSave: z.boolean().optional(),
  saveBeforeRun: z.boolean().optional(),
  askBeforeFaultyRun: z.boolean().optional(),
  /** The console's earlier commands. */
  recalled: z.array(z.string()).max(MAX_RECALLED).optional(),
  /** The run profile that Run uses. */
  profile: profileName.optional(),
  /** The arrangement of the panels, which only the window understands. */
  layout: z.string().max(1_000_000).optional(),
});

const pickKind = z.enum(['file', 'folder', 'save']);

export const PARAMETERS = {
  start: z.strictObject({}),
  setPreferences: preferencesSchema,
  /** Shows the system's dialog, and allows access to what the user picks. Desktop only. */
  pick: z.strictObject({ kind: pickKind, near: path.optional(), name: name.optional() }),
  /** The names in any folder, for the window's own dialog. Browser only. */
  browse: z.strictObject({ path: path.optional() }),
  /** Allows access to what the user picked in the window's own dialog. Browser only. */
  picked: z.strictObject({ kind: pickKind, path }),
  listFolder: z.strictObject({ path }),
  readFile: z.strictObject({ path }),
  /** Without `replaces`, the file must be new. */
  saveFile: z.strictObject({ path, text: z.string(), replaces: name.optional() }),
  /** Puts an open file or folder first among the recent ones. */
  noteRecent: z.strictObject({ path }),
  /** Allows access again to one of the recent files and folders. */
  openRecent: z.strictObject({ path }),
  forgetRecent: z.strictObject({}),
  /** The text of a file that was dropped on a browser, which does not tell where it is. */
  decodeFile: z.strictObject({ name, bytes: z.instanceof(Uint8Array) }),
  /** Starts this window's language server afresh. */
  startLanguage: z.strictObject({}),
  /** One message of the Language Server Protocol, as JSON. */
  language: z.strictObject({ message: z.string() }),
  keepDraft: draftSchema,
  dropDraft: z.strictObject({ id: path }),
  startRun: script.extend({
    steering: z.array(steeringSchema).optional(),
    dry: z.boolean().optional(),
    /** Without it, the embedded engine. */
    profile: profileName.optional(),
    /** If they make a sweep, the result is its first run. */
    overrides: overridesSchema.optional(),
  }),
  /** The first call ends the run cleanly, the second kills it. */
  stopRun: run,
  steerRun: run.extend({ steering: steeringSchema }),
  answerShell: run.extend({ allowed: z.boolean() }),
  /** The newest runs first. */
  listRuns: z.strictObject({ limit: count }),
  /** A run's entries from number `from` on, as many as make a handy message. */
  readRun: run.extend({ from: count }),
  /** The text of one log entry. */
  readLog: run.extend({ entry: count }),
  /** The picture that an entry of kind `file` names. */
  readPicture: run.extend({ entry: count }),
  readScript: run,
  deleteRun: run,
  /** The next piece of a file that is being exported. After the last comes null. */
  readExport: z.strictObject({ id: count }),
  ...CHART_PARAMETERS,
  ...CONTROL_CALLS,
  ...HISTORY_CALLS,
  ...VIEWER_CALLS,
  ...PROFILE_CALLS,
};

export type Draft = z.infer<typeof draftSchema>;
export type Preferences = z.infer<typeof preferencesSchema>;
export type PickKind = z.infer<typeof pickKind>;

export interface Startup {
  readonly opened?: Opened;
  readonly drafts: readonly Draft[];
  readonly examples: readonly Example[];
  readonly preferences: Preferences;
  readonly recent: readonly FolderEntry[];
  /** Troubles met while starting, to be shown to the user. */
  readonly notices: readonly string[];
}

interface Results extends ChartResults, ControlResults, HistoryResults, ViewerResults, ProfileResults {
  start: Startup;
  pick: Opened | null;
  browse: Listing;
  picked: Opened;
  listFolder: Listing;
  readFile: TextFile;
  saveFile: SaveResult;
  noteRecent: readonly FolderEntry[];
  openRecent: Opened;
  decodeFile: string;
  startRun: Run;
  listRuns: readonly Run[];
  readRun: RunUpdate;
  readLog: string;
  readPicture: Picture;
  readScript: string;
  readExport: Uint8Array | null;
}

export type Method = keyof typeof PARAMETERS;
export type Input<M extends Method> = z.infer<(typeof PARAMETERS)[M]>;
export type Result<M extends Method> = M extends keyof Results ? Results[M] : unknown;
export type Handlers = { readonly [M in Method]: (input: Input<M>) => Result<M> | Promise<Result<M>> };
