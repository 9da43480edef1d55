/** How LAMMPS stores each force style. Hybrids, tables and dihedral fourier have forms of their own, in restart/. */
import type { BondedKind } from '../system/topology.ts';

/** A setting of `pair_modify`; or `checked`, which is 0 if the style was given `nocoeff`. */
export type PairOption = 'shift' | 'mix' | 'tail' | 'tableBits' | 'tableInner' | 'checked';

export interface PairLayout {
  /** What comes first in a restart file. A number is the index of an argument of `pair_style`. */
  readonly settings: readonly (number | PairOption)[];
  /** Which arguments are whole numbers, and which are pressures that are stored as energies over volumes. */
  readonly integers?: readonly number[];
  readonly pressures?: readonly number[];
  /** Whether data files have no section for it. */
  readonly unlisted?: boolean;
  /** How many values a pair of types has, and how many of them are not cutoffs. */
  readonly values: number;
  readonly coefficients: number;
  /** Whether a restart file has only the first value of each type with itself, from which all the rest follow. */
  readonly likeOnly?: boolean;
  /** Where a factor for `fix adapt` stands: before the flag of every pair of types, or after that of each one set. */
  readonly scale?: 'before' | 'after';
}

const COMMON = ['shift', 'mix', 'tail'] as const;
const TABLE = ['tableBits', 'tableInner'] as const;
const GRAINS = { settings: [0, 1, 2, 3, 4, 5], integers: [5], values: 0, coefficients: 0, unlisted: true };

export const PAIR_LAYOUTS: ReadonlyMap<string, PairLayout> = new Map<string, PairLayout>([
  ['gran/hooke', GRAINS],
  ['gran/hooke/history', GRAINS],
  ['gran/hertz/history', { ...GRAINS, pressures: [0, 1] }],
  ['lj/cut', { settings: [0, ...COMMON], values: 3, coefficients: 2 }],
  ['lj/cut/coul/cut', { settings: [0, 1, ...COMMON], values: 4, coefficients: 2 }],
  ['lj/cut/coul/long', { settings: [0, 1, ...COMMON, ...TABLE], values: 3, coefficients: 2 }],
  ['lj/charmm/coul/charmm', { settings: [0, 1, 2, 3, 'shift', 'mix'], values: 4, coefficients: 4 }],
  ['lj/charmm/coul/long', { settings: [0, 1, 2, 'shift', 'mix', ...TABLE], values: 4, coefficients: 4 }],
  ['coul/cut', { settings: [0, 'shift', 'mix'], values: 1, coefficients: 0, scale: 'before' }],
  ['coul/long', { settings: [0, 'shift', 'mix', ...TABLE], values: 0, coefficients: 0, scale: 'after' }],
  ['lj/cut/coul/debye', { settings: [1, 2, 0, 'shift', 'mix'], values: 4, coefficients: 2 }],
  ['lj/cut/coul/dsf', { settings: [0, 1, 2, ...COMMON], values: 3, coefficients: 2 }],
  [
    'lj/cut/tip4p/long',
    { settings: [0, 1, 2, 3, 4, 5, 6, ...COMMON, ...TABLE], integers: [0, 1, 2, 3], values: 3, coefficients: 2 },
  ],
  [
    'lj/cut/tip4p/cut',
    { settings: [0, 1, 2, 3, 4, 5, 6, ...COMMON], integers: [0, 1, 2, 3], values: 3, coefficients: 2 },
  ],
  [
    'tip4p/long',
    {
      settings: [5, 'shift', 'mix', ...TABLE, 0, 1, 2, 3, 4],
      integers: [0, 1, 2, 3],
      values: 0,
      coefficients: 0,
      scale: 'after',
      unlisted: true,
    },
  ],
  ['tip4p/cut', { settings: [0, 1, 2, 3, 4, 5], integers: [0, 1, 2, 3], values: 0, coefficients: 0, unlisted: true }],
  ['lj/cut/coul/wolf', { settings: [0, 1, 2, ...COMMON], values: 3, coefficients: 2 }],
  ['coul/debye', { settings: [1, 0, 'shift', 'mix'], values: 1, coefficients: 0, scale: 'before' }],
  ['coul/dsf', { settings: [0, 1, 'shift', 'mix'], values: 0, coefficients: 0, unlisted: true }],
  ['coul/wolf', { settings: [0, 1, 'shift', 'mix'], values: 0, coefficients: 0, unlisted: true }],
  ['buck/coul/cut', { settings: [0, 1, ...COMMON], values: 5, coefficients: 3 }],
  ['born/coul/wolf', { settings: [0, 1, 2, 'shift', 'mix'], values: 6, coefficients: 5 }],
  ['lj/smooth/linear', { settings: [0, 'mix'], values: 3, coefficients: 2 }],
  ['lj96/cut', { settings: [0, ...COMMON], values: 3, coefficients: 2 }],
  ['mie/cut', { settings: [0, ...COMMON], values: 5, coefficients: 4 }],
  ['lj/class2', { settings: [0, ...COMMON], values: 3, coefficients: 2 }],
  ['lj/class2/coul/cut', { settings: [0, 1, ...COMMON], values: 4, coefficients: 2 }],
  ['lj/class2/coul/long', { settings: [0, 1, ...COMMON, ...TABLE], values: 3, coefficients: 2 }],
  ['lj/expand', { settings: [0, ...COMMON], values: 4, coefficients: 3 }],
  ['lj/gromacs', { settings: [0, 1, 'shift', 'mix'], values: 4, coefficients: 2 }],
  ['lj/gromacs/coul/gromacs', { settings: [0, 1, 2, 3, 'shift', 'mix'], values: 2, coefficients: 2 }],
  ['buck', { settings: [0, ...COMMON], values: 4, coefficients: 3 }],
  ['buck/coul/long', { settings: [0, 1, ...COMMON, ...TABLE], values: 4, coefficients: 3 }],
  ['born', { settings: [0, ...COMMON], values: 6, coefficients: 5 }],
  ['born/coul/long', { settings: [0, 1, ...COMMON, ...TABLE], values: 6, coefficients: 5 }],
  ['morse', { settings: [0, 'shift', 'mix'], values: 4, coefficients: 3 }],
  ['soft', { settings: [0, 'mix'], values: 2, coefficients: 1 }],
  ['yukawa', { settings: [0, 1, 'shift', 'mix'], values: 2, coefficients: 1 }],
  ['zbl', { settings: [1, 0, ...COMMON], values: 2, coefficients: 2, likeOnly: true }],
  ['zero', { settings: [0, 'checked'], values: 1, coefficients: 0 }],
]);

/** How a restart file holds a coefficient: as it is, as an integer, in radians for degrees, or halved. */
export type Storage = 'real' | 'integer' | 'radians' | 'half';

export interface BondedLayout {
  /** In the order of `*_coeff`. Each is stored for all types before the next. */
  readonly fields: readonly Storage[];
  /** The indices of the fields in the order stored, if that is another. */
  readonly order?: readonly number[];
  /** Whether a flag follows that says if the last coefficient is above 0 for any type. */
  readonly flagsLast?: boolean;
}

const reals = (count: number): Storage[] => new Array<Storage>(count).fill('real');
const radians = (count: number): Storage[] => new Array<Storage>(count).fill('radians');
const TORSION = ['real', 'radians'] as const;

const layouts = (styles: Record<string, readonly Storage[] | BondedLayout>): ReadonlyMap<string, BondedLayout> =>
  new Map(Object.entries(styles).map(([name, given]) => [name, 'fields' in given ? given : { fields: given }]));

export const BONDED_LAYOUTS: Readonly<Record<BondedKind, ReadonlyMap<string, BondedLayout>>> = {
  bond: layouts({
    zero: ['real'],
    harmonic: reals(2),
    gromos: reals(2),
    morse: reals(3),
    fene: reals(4),
    class2: reals(4),
  }),
  angle: layouts({
    zero: ['radians'],
    harmonic: ['real', 'radians'],
    charmm: ['real', 'radians', 'real', 'real'],
    cosine: ['real'],
    'cosine/squared': ['real', 'radians'],
    class2: ['radians', ...reals(10)],
  }),
  dihedral: layouts({
    zero: [],
    harmonic: ['real', 'integer', 'integer'],
    'multi/harmonic': reals(5),
    class2: {
      fields: [...TORSION, ...TORSION, ...TORSION, ...reals(18), ...radians(2), 'real', ...radians(2), ...reals(3)],
      order: [
        0, 2, 4, 1, 3, 5, 6, 7, 8, 9, 10, 11, 12, 16, 13, 14, 15, 17, 18, 19, 20, 24, 21, 22, 23, 25, 26, 27, 28, 29,
        30, 31,
      ],
    },
    opls: ['half', 'half', 'half', 'half'],
    charmm: { fields: ['real', 'integer', 'integer', 'real'], flagsLast: true },
  }),
  improper: layouts({
    zero: [],
    harmonic: ['real', 'radians'],
    cvff: ['real', 'integer', 'integer'],
    class2: [...TORSION, ...reals(3), ...radians(3)],
  }),
};

/** The sections of data files that have class2's cross terms, by their keywords in `*_coeff`. */
export const CROSS_TERMS: Readonly<Record<BondedKind, Readonly<Record<string, string>>>> = {
  bond: {},
  angle: { bb: 'BondBond', ba: 'BondAngle' },
  dihedral: {
    mbt: 'MiddleBondTorsion',
    ebt: 'EndBondTorsion',
    at: 'AngleTorsion',
    aat: 'AngleAngleTorsion',
    bb13: 'BondBond13',
  },
  improper: { aa: 'AngleAngle' },
};
