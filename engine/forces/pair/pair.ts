import type { Rest } from '../../../language/grammar/index.ts';
import type { Interactions } from '../../neighbors/neighbors.ts';
import type { Level, Tally } from '../tally.ts';
import type { PairValue } from './loop.ts';
import type { MixingRule } from './mixing.ts';

/** What `pair_modify` sets. */
export interface PairOptions {
  mix: MixingRule;
  /** Whether energies are shifted to zero at the cutoff. */
  shift: boolean;
  /** Whether what lies beyond the cutoff is added to energy and pressure, for a uniform fluid. */
  tail: boolean;
  /** Whether it is evaluated at all. */
  compute: boolean;
  /** The size in bits of the table of screened Coulomb terms, or 0 for none, and the distance at which it begins. */
  tableBits: number;
  tableInner: number;
  /** In a hybrid, weights of its own in place of those of `special_bonds`. */
  lj?: readonly number[];
  coul?: readonly number[];
  /** A factor on all of it, from `fix adapt`. */
  scale?: number;
  /** Likewise, for a style with only a Coulomb part: factors by `pairKey`. */
  typeScales?: Map<string, number>;
}

export function defaultOptions(mix: MixingRule = 'geometric'): PairOptions {
  return { mix, shift: false, tail: false, compute: true, tableBits: 12, tableInner: Math.SQRT2 };
}

/** The coefficients given for two types, in the order of `pair_coeff`, with any defaults filled in. */
export interface PairRecord {
  readonly first: number;
  readonly second: number;
  readonly values: readonly number[];
}

/** The shear of contacts. Five numbers each: the lower ID, the higher one, and the shear as the first atom sees it. */
export interface ContactHistory {
  save(): number[];
  restore(contacts: readonly number[]): void;
}

export interface ChargeSites {
  /** Does `work`, which adds forces, with the atoms moved to their charges; then hands the forces to the real atoms. */
  around(tally: Tally, work: (tally: Tally) => void): void;
}

export type Members = readonly [number, number];

export interface Pair {
  readonly name: string;
  /** The arguments of `pair_style`. */
  readonly settings: readonly (number | string)[];
  /** The names of the values in a record. Cutoffs are those that end in `cutoff` or `Cutoff`. */
  readonly fields: readonly string[];
  readonly options: PairOptions;
  /** Whether the force between two atoms depends on others. */
  readonly manyBody?: boolean;
  /** The styles that it is made of, if it is a hybrid. */
  readonly members?: readonly Pair[];
  /** What needs a neighbour list each. */
  readonly parts: readonly Interactions[];
  /** Whether one `pair_coeff * *` sets it for all types. */
  readonly setAtOnce?: boolean;
  /** In a hybrid: the pairs of types that it acts between. */
  acts?: (first: number, second: number) => boolean;
  /** In `hybrid/scaled`: the factor on it now. */
  weight?: () => number;
  /** If some charges are not where their atoms are. */
  readonly chargeSites?: ChargeSites;
  /** If it remembers its contacts. */
  readonly history?: ContactHistory;
  cutoff(first: number, second: number): number;
  /** Whether `pair_coeff` has set it for these types. */
  isSet(first: number, second: number): boolean;
  /** If it has the short-range part of an Ewald sum: where that is cut off. */
  readonly longRangeCutoff?: number;
  /** For CHARMM's dihedrals: the Lennard-Jones coefficients of atoms three bonds apart, by type less one. */
  endCoefficients?(): readonly (readonly { epsilon: number; sigma: number }[])[] | undefined;
  /** Takes new arguments of `pair_style` and keeps the coefficients. */
  restyle(words: Rest): void;
  /** Takes the arguments of `pair_coeff`. */
  setCoefficients(words: Rest): void;
  /** What has been set, with first <= second, and with `mixed` also what mixing gives. */
  records(mixed: boolean): PairRecord[];
  restore(record: PairRecord): void;
  /** `quiet` is for coefficients that change during a run. */
  init(quiet?: boolean): void;
  /** When another style replaces it. */
  dispose(): void;
  /** Sets the atoms' forces or `adds` to them, and adds to the tally. Returns false if it had nothing to do. */
  compute(level: Level, tally: Tally, adds: boolean): boolean;
  /**
   * For two atoms of these types, with this product of charges, `level` bonds apart (0 if not weighted). If they are
   * atoms of the system, `members` has their indices.
   */
  single(
    first: number,
    second: number,
    distanceSquared: number,
    chargeProduct?: number,
    level?: number,
    members?: Members,
  ): PairValue;
}

/** Changes the options of a style and of all its members, at any depth. */
export function setOptions(pair: Pair | undefined, options: Partial<PairOptions>): void {
  if (!pair) return;
  Object.assign(pair.options, options);
  for (const member of pair.members ?? []) setOptions(member, options);
}
