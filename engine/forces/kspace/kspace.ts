import type { Level, Tally } from '../tally.ts';

/** What `kspace_modify` sets. */
export interface KspaceOptions {
  /** The splitting parameter, if it is not to be chosen from the accuracy. */
  gewald?: number;
  /** An absolute force error, in place of the relative one of `kspace_style`. */
  force?: number;
  mesh?: readonly number[];
  order: number;
  kmax?: readonly number[];
  /** How many times taller the box is taken to be, for a slab. */
  slab?: number;
  /** For `slab nozforce`: whether the forces along z are left out. */
  flat?: boolean;
  compute: boolean;
  /** A factor on all of it, from `fix adapt`. */
  scale?: number;
}

/** The long-range part of the Coulomb sum. */
export interface Kspace {
  readonly name: string;
  readonly options: KspaceOptions;
  /** The inverse width of the screening charges, which the pair style needs too. Known after `init`. */
  readonly splitting: number;
  /** Whether it honours a pair style's `chargeSites`. */
  readonly movesCharges: boolean;
  init(cutoff: number): void;
  /** Adds to the atoms' forces, and to the tally as far as the level asks. */
  compute(level: Level, tally: Tally): void;
  /** The energy that the charges have with the uniform background, over the square of their sum. */
  background(): number;
  dispose(): void;
}
