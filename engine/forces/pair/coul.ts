import { argOf } from '../../../language/grammar/index.ts';
import { damping, kappa } from './lj-cut.ts';
import type { Numbers } from './coefficients.ts';
import { cutoffArg, definePairPotential, type PotentialSpec } from './potential.ts';

const CHARGES_ONLY = {
  args: argOf({ coulombCutoff: cutoffArg() }),
  coeff: {},
  constants: ({ scale }: Numbers) => [scale],
  mix: () => ({}),
};

export const COULOMB_CUT: PotentialSpec = {
  name: 'coul/cut',
  summary: "Coulomb's law, cut off at a distance.",
  kernel: 'coulCut',
  coulomb: 'bare',
  ...CHARGES_ONLY,
  extras: { coulombCutoff: cutoffArg('cutoff for these types') },
};

export const COULOMB_LONG: PotentialSpec = {
  name: 'coul/long',
  summary: 'The short-range part of a Coulomb sum that kspace_style completes.',
  kernel: 'coulLong',
  coulomb: 'screened',
  ...CHARGES_ONLY,
};

const DAMPED = { ...CHARGES_ONLY, args: argOf({ alpha: damping, coulombCutoff: cutoffArg() }) };

const SPECS: PotentialSpec[] = [
  COULOMB_CUT,
  COULOMB_LONG,
  {
    ...COULOMB_CUT,
    name: 'coul/debye',
    summary: 'Coulomb forces screened by exp(-κ r), as in a salt solution.',
    kernel: 'coulDebye',
    coulomb: 'debye',
    args: argOf({ kappa, coulombCutoff: cutoffArg() }),
  },
  {
    name: 'coul/dsf',
    summary: 'Damped, shifted Coulomb forces that need no k-space sum.',
    kernel: 'coulDsf',
    coulomb: 'shifted',
    ...DAMPED,
  },
  {
    name: 'coul/wolf',
    summary: "Wolf's damped Coulomb sum, which needs no k-space part.",
    kernel: 'coulWolf',
    coulomb: 'wolf',
    ...DAMPED,
  },
];

export const coulombStyles = SPECS.map(definePairPotential);
