/** How LAMMPS stores each force style. A style that is not here is in neither data nor restart files. */
import type { TermKind } from './data/data-file.ts';

/** A setting of `pair_modify`; or `checked`, which is 0 if the style was given `nocoeff`. */
export type PairOption = 'shift' | 'mix' | 'tail' | 'tableBits' | 'tableInner' | 'checked';

export interface PairLayout {
  /** What comes first in a restart file. A number is the index of an argument of `pair_style`. */
  readonly settings: readonly (number | PairOption)[];
  /** How many values a pair of types has, and how many of them are not cutoffs. */
  readonly values: number;
  readonly coefficients: number;
  /** Where a factor for `fix adapt` stands: before the flag of every pair of types, or after that of each one set. */
  readonly scale?: 'before' | 'after';
}

const TABLE = ['tableBits', 'tableInner'] as const;

export const PAIR_LAYOUTS: ReadonlyMap<string, PairLayout> = new Map([
  ['lj/cut', { settings: [0, 'shift', 'mix', 'tail'], values: 3, coefficients: 2 }],
  ['lj/cut/coul/cut', { settings: [0, 1, 'shift', 'mix', 'tail'], values: 4, coefficients: 2 }],
  ['lj/cut/coul/long', { settings: [0, 1, 'shift', 'mix', 'tail', ...TABLE], values: 3, coefficients: 2 }],
  ['lj/charmm/coul/charmm', { settings: [0, 1, 2, 3, 'shift', 'mix'], values: 4, coefficients: 4 }],
  ['lj/charmm/coul/long', { settings: [0, 1, 2, 'shift', 'mix', ...TABLE], values: 4, coefficients: 4 }],
  ['coul/cut', { settings: [0, 'shift', 'mix'], values: 1, coefficients: 0, scale: 'before' }],
  ['coul/long', { settings: [0, 'shift', 'mix', ...TABLE], values: 0, coefficients: 0, scale: 'after' }],
  ['zero', { settings: [0, 'checked'], values: 1, coefficients: 0 }],
]);

/** How a restart file holds a coefficient: as it is, as an integer, in radians for degrees, or halved. */
export type Storage = 'real' | 'integer' | 'radians' | 'half';

export interface BondedLayout {
  /** In the order of `*_coeff`. Each is stored for all types before the next. */
  readonly fields: readonly Storage[];
  /** Whether a flag follows that says if the last coefficient is above 0 for any type. */
  readonly flagsLast?: boolean;
}

const layouts = (styles: Record<string, readonly Storage[] | BondedLayout>): ReadonlyMap<string, BondedLayout> =>
  new Map(Object.entries(styles).map(([name, given]) => [name, 'fields' in given ? given : { fields: given }]));

export const BONDED_LAYOUTS: Readonly<Record<TermKind, ReadonlyMap<string, BondedLayout>>> = {
  bond: layouts({ zero: ['real'], harmonic: ['real', 'real'] }),
  angle: layouts({ zero: ['radians'], harmonic: ['real', 'radians'], charmm: ['real', 'radians', 'real', 'real'] }),
  dihedral: layouts({
    zero: [],
    harmonic: ['real', 'integer', 'integer'],
    opls: ['half', 'half', 'half', 'half'],
    charmm: { fields: ['real', 'integer', 'integer', 'real'], flagsLast: true },
  }),
  improper: layouts({ zero: [], harmonic: ['real', 'radians'], cvff: ['real', 'integer', 'integer'] }),
};
