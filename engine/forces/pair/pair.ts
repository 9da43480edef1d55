import type { Rest } from '../../../language/grammar/index.ts';
import type { Interactions } from '../../neighbors/neighbors.ts';
import type { Level, Tally } from '../tally.ts';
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
  readonly options: PairOptions;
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
  /** For one pair of types: the energy, and the force divided by the distance. */
  single(first: number, second: number, distanceSquared: number): { energy: number; force: number };
}
