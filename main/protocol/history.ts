/** What the window can ask of History beyond reading one run. */
import { z } from 'zod';
import { count, run } from './fields.ts';
import type { Column, Entry, Run } from './runs.ts';

/** What the user adds to a run. An empty text removes it. */
export const remarksSchema = z.strictObject({
  title: z.string().max(200).optional(),
  notes: z.string().max(100_000).optional(),
  pinned: z.boolean().optional(),
});

export type Remarks = z.infer<typeof remarksSchema>;
export type InputEntry = Extract<Entry, { kind: 'input' }>;

export interface CacheUsage {
  readonly bytes: number;
  readonly maxBytes: number;
}

export interface InputFile extends Omit<InputEntry, 'kind'> {
  /** From the run's folder, if it is near that. */
  readonly name: string;
  /** How the file on disk compares with what the run read. */
  readonly now: 'same' | 'changed' | 'missing';
}

/** The last thermo row of a run. */
export interface FinalRow {
  readonly columns: readonly Column[];
  readonly values: readonly number[];
}

export interface Differences {
  readonly remarks: readonly string[];
  /** The lines are those of a unified diff. */
  readonly files: readonly { readonly name: string; readonly lines: readonly string[] }[];
}

export const HISTORY_CALLS = {
  /** The runs in which every word occurs, the newest first. */
  searchRuns: z.strictObject({ query: z.string().max(1000), limit: count }),
  /** Those of these runs that still exist, and all that are pinned. */
  findRuns: z.strictObject({ ids: z.array(count) }),
  /** The runs of this one's sweep. */
  listSweep: run,
  remarkOnRun: run.extend({ remarks: remarksSchema }),
  readInputs: run,
  readFinalRows: z.strictObject({ ids: z.array(count) }),
  finalValuesCsv: z.strictObject({ ids: z.array(count) }),
  readDifferences: z.strictObject({ from: count, to: count }),
  /** Gives the number by which `readExport` fetches the pieces. */
  startZip: run,

  /** Its script as it was, with its variables, in its folder. */
  runAgain: run,
  /** Sets the limit or empties the cache, if asked to, and says how full it is. */
  cache: z.strictObject({ maxBytes: count.optional(), clear: z.boolean().optional() }),
};

export interface HistoryResults {
  searchRuns: readonly Run[];
  findRuns: readonly Run[];
  listSweep: readonly Run[];
  finalValuesCsv: string;
  readDifferences: Differences;
  startZip: number;

  readInputs: readonly InputFile[];
  readFinalRows: readonly FinalRow[];
  runAgain: Run;
  cache: CacheUsage;
}
