/** What the 3D view asks for, and what it is given. The window asks for each frame, so a hidden view costs nothing. */
import { z } from 'zod';
import { count, path, run, script } from './fields.ts';
import type { Picture } from './pictures.ts';
import { overridesSchema } from './sweeps.ts';

export type Triple = readonly [number, number, number];

export interface Cell {
  readonly origin: Triple;
  readonly edges: readonly [Triple, Triple, Triple];
  readonly periodic: readonly [boolean, boolean, boolean];
}

export interface Species {
  readonly type: number;
  readonly label?: string;
  /** Its colour has channels from 0 to 1, and its diameter is that of `dump image`. */
  readonly element?: { readonly symbol: string; readonly color: Triple; readonly diameter: number };
}

/** Where the atoms are. Every array is in the same order, which can change from one frame to the next. */
export interface Structure {
  readonly step?: number;
  readonly dimension: number;
  /** The style of units, if it is known. */
  readonly units?: string;
  readonly cell?: Cell;
  /** What `positions` are measured from, so that single precision serves far from the origin too. */
  readonly offset: Triple;
  readonly positions: Float32Array;
  readonly ids: Int32Array;
  readonly isDump?: boolean;
  /** The source has none, so the atoms are numbered in its order. */
  readonly lacksIds?: boolean;
  readonly types: Int32Array;
  readonly radii?: Float32Array;
  /** An atom is in a group if its mask has that group's bit. */
  readonly masks?: Int32Array;
  readonly groups: readonly { readonly name: string; readonly bit: number }[];
  /** Pairs of indices. */
  readonly bonds?: Int32Array;
  /** A fix makes or breaks them. */
  readonly bondsChange?: boolean;
  readonly species: readonly Species[];
}

export interface Frame extends Structure {
  /** Of the per-atom values that can be asked for. */
  readonly names: readonly string[];
  /** Why it has none of the bonds by distance that were asked for. */
  readonly bondProblem?: string;
  readonly value?: { readonly name: string; readonly values?: Float32Array; readonly problem?: string };
  readonly atom?: { readonly id: number; readonly properties: readonly (readonly [name: string, value: number])[] };
}

/** Values that are worked out from three others, as the length of their vector. */
export const MAGNITUDES: ReadonlyMap<string, readonly string[]> = new Map([
  ['speed', ['vx', 'vy', 'vz']],
  ['force', ['fx', 'fy', 'fz']],
]);

const sourceSchema = z.discriminatedUnion('kind', [
  /** As it is now or, once it has ended, as it was last. */
  z.strictObject({ kind: z.literal('run'), id: count }),
  /** The file that one of a run's entries names. */
  z.strictObject({ kind: z.literal('output'), id: count, entry: count }),
  z.strictObject({ kind: z.literal('file'), path }),
  /** The system as it is when the first run is about to start. Of a sweep, the first point. */
  script.extend({ kind: z.literal('script'), overrides: overridesSchema.optional() }),
]);

const wishSchema = z.strictObject({
  /** The per-atom value to send along. */
  value: z.string().max(1024).optional(),
  /** The ID of the atom whose properties are wanted. */
  atom: z.int().optional(),
  /** In place of the system's bonds, joins the atoms that are nearer than this. */
  bondCutoff: z.number().positive().optional(),
  /** Which frame of a trajectory. Without it, the first of the file that was opened. */
  index: z.union([count, z.literal('newest')]).optional(),
  /** The `version` that the window has for this same wish. */
  known: z.string().optional(),
});

export type ViewSource = z.infer<typeof sourceSchema>;
export type Wish = z.infer<typeof wishSchema>;

export interface Sight {
  /** Absent if the window has it already, or if there is a `problem`. */
  readonly frame?: Frame;
  readonly version?: string;
  /** Why there is nothing to show. */
  readonly problem?: string;
  /** The run has no frames but those in the files that it writes. */
  readonly onlyInFiles?: boolean;
  readonly notes?: readonly string[];
  /** For a file: which of its frames this is, and how many have been found. */
  readonly position?: { readonly index: number; readonly count: number; readonly name: string };
  /** While frames are still being looked for: how much of the file has been searched, from 0 to 1. */
  readonly progress?: number;
  /** If things may change: the milliseconds after which to ask again. */
  readonly again?: number;
}

/** A file of atoms that a run has written. */
export interface Output {
  readonly entry: number;
  readonly name: string;
  readonly isTrajectory: boolean;
}

export const VIEWER_CALLS = {
  /** A later call makes an earlier one return empty, if it still waits. */
  look: z.strictObject({ source: sourceSchema, wish: wishSchema }),
  listOutputs: run,
  /** By its content, since LAMMPS puts no rule on names. */
  tellAtomsFile: z.strictObject({ path }),
  /** The paths, in order, of the pictures whose names differ from this one's only in their last number. */
  listPictures: z.strictObject({ path }),
  readPictureFile: z.strictObject({ path }),
};

export interface ViewerResults {
  look: Sight;
  listOutputs: readonly Output[];
  tellAtomsFile: 'trajectory' | 'data' | 'restart' | 'other';
  listPictures: readonly string[];
  readPictureFile: Picture;
}
