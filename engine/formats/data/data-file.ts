/** A LAMMPS data file as plain data. */
import { TYPE_KINDS, type TypeKind } from '../../../language/grammar/index.ts';
import { capitalised } from '../../../language/style-names.ts';
import type { Bounds, ReadonlyVector } from '../../math/vector.ts';
import { type BondedKind, TERM_SIZES } from '../../system/topology.ts';

export function byKind<T>(value: (kind: TypeKind) => T): Record<TypeKind, T> {
  return Object.fromEntries(TYPE_KINDS.map((kind) => [kind, value(kind)])) as Record<TypeKind, T>;
}

/** Such as `Bonds`, in data and molecule files. */
export const sectionOf = (kind: TypeKind): string => `${capitalised(kind)}s`;

export interface Field {
  /** What messages call it. */
  readonly noun: string;
  /** A type is a whole number or a label. */
  readonly holds: 'integer' | 'real' | 'type';
}

const integer = (noun: string): Field => ({ noun, holds: 'integer' });
const real = (noun: string): Field => ({ noun, holds: 'real' });
const along = (noun: string, field = real): Field[] => [...'xyz'].map((axis) => field(`${axis} ${noun}`));

export const ATOM_FIELDS = {
  id: integer('atom ID'),
  molecule: integer('molecule ID'),
  type: { noun: 'atom type', holds: 'type' },
  q: real('charge'),
  diameter: real('diameter'),
  density: real('density'),
  x: real('x coordinate'),
  y: real('y coordinate'),
  z: real('z coordinate'),
} as const;

export type AtomField = keyof typeof ATOM_FIELDS;

const BEFORE_POSITION: [string, AtomField[]][] = [
  ['atomic', ['id', 'type']],
  ['charge', ['id', 'type', 'q']],
  ['bond', ['id', 'molecule', 'type']],
  ['angle', ['id', 'molecule', 'type']],
  ['molecular', ['id', 'molecule', 'type']],
  ['full', ['id', 'molecule', 'type', 'q']],
  ['sphere', ['id', 'type', 'diameter', 'density']],
];

/** What a row of the Atoms section has before the three optional image flags. */
export const ATOM_ROWS: ReadonlyMap<string, readonly AtomField[]> = new Map(
  BEFORE_POSITION.map(([style, fields]) => [style, [...fields, 'x', 'y', 'z']]),
);

/** A hybrid's row begins as that of `atomic`, and has each further field once. */
export function atomRow(style: string, subStyles: readonly string[] = []): readonly AtomField[] | undefined {
  if (style !== 'hybrid') return ATOM_ROWS.get(style);
  return [...new Set(['atomic', ...subStyles].flatMap((name) => ATOM_ROWS.get(name) ?? []))];
}

export const IMAGE_FIELDS = along('image flag', integer);

export function atomFields(row: readonly AtomField[]): Field[] {
  return [...row.map((name) => ATOM_FIELDS[name]), ...IMAGE_FIELDS];
}

export function velocityFields(row: readonly AtomField[]): Field[] {
  return [ATOM_FIELDS.id, ...along('velocity'), ...(row.includes('diameter') ? along('angular velocity') : [])];
}

export function termFields(kind: BondedKind): Field[] {
  const atoms = new Array<Field>(TERM_SIZES[kind]).fill(ATOM_FIELDS.id);
  return [integer(`${kind}'s number`), { noun: `${kind} type`, holds: 'type' }, ...atoms];
}

/** A section with a row for each atom, bond or the like. */
export interface Table {
  readonly width: number;
  /** Row after row. A type that is written as a label is -1 - k, where k is the label's index in `labels`. */
  readonly values: Float64Array;
  readonly labels: readonly string[];
  /** Each row's line in the file. */
  readonly lines: Int32Array;
}

/** A section with a row for each type or pair of types, which the styles in force make sense of. */
export interface Listing {
  readonly rows: readonly { readonly line: number; readonly words: readonly string[] }[];
}

export interface Heading {
  readonly name: string;
  readonly line: number;
  /** The first word of the heading's comment, which names the style that it was written for. */
  readonly style: string;
}

/** Upright, tilted, or with edges that point any way. */
export type Cell =
  | (Bounds & { readonly tilt?: ReadonlyVector })
  | { readonly origin: ReadonlyVector; readonly edges: readonly [ReadonlyVector, ReadonlyVector, ReadonlyVector] };

export interface Header {
  readonly counts: Record<TypeKind, number>;
  readonly typeCounts: Record<TypeKind, number>;
  /** Room for more bonds and the like on one atom. That under `atom` is for bonded partners. */
  readonly extraPerAtom: Record<TypeKind, number>;
  readonly cell: Cell;
  /** The kinds of shape that it announces, such as `ellipsoids`. */
  readonly shapes: readonly string[];
  /** Where each keyword is. */
  readonly lines: ReadonlyMap<string, number>;
}

/** Sections are under their names: `Atoms`, `Bond Coeffs`. */
export interface DataFile extends Header {
  readonly name: string;
  /** The style of units, if the title gives it as `write_data` does. */
  readonly units?: string;
  readonly tables: ReadonlyMap<string, Heading & Table>;
  readonly listings: ReadonlyMap<string, Heading & Listing>;
}
