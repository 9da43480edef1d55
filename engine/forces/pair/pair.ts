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

export interface Pair extends Interactions {
  readonly name: string;
  /** The arguments of `pair_style`. */
  readonly settings: readonly number[];
  /** The names of the values in a record. Cutoffs are those that end in `cutoff` or `Cutoff`. */
  readonly fields: readonly string[];
  readonly options: PairOptions;
  /** Whether the force between two atoms depends on others. */
  readonly manyBody?: boolean;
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
  init(): void;
  /** When another style replaces it. */
  dispose(): void;
  /** Sets the atoms' forces, and adds to the tally as far as the level asks. */
  compute(level: Level, tally: Tally): void;
  /** For two atoms of these types, with this product of charges, `level` bonds apart (0 if not weighted). */
  single(first: number, second: number, distanceSquared: number, chargeProduct?: number, level?: number): PairValue;
}
