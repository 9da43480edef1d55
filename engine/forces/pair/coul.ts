import { argOf } from '../../../language/grammar/index.ts';
import { cutoffArg, definePairPotential, type PotentialSpec } from './potential.ts';

const CHARGES_ONLY = { args: argOf({ coulombCutoff: cutoffArg() }), coeff: {}, constants: () => [], mix: () => ({}) };

export const coulCut = definePairPotential({
  name: 'coul/cut',
  summary: "Coulomb's law, cut off at a distance.",
  kernel: 'coulCut',
  coulomb: 'bare',
  ...CHARGES_ONLY,
  extras: { coulombCutoff: cutoffArg('cutoff for these types') },
});

export const COULOMB_LONG: PotentialSpec = {
  name: 'coul/long',
  summary: 'The short-range part of a Coulomb sum that kspace_style completes.',
  kernel: 'coulLong',
  coulomb: 'screened',
  ...CHARGES_ONLY,
};

export const coulLong = definePairPotential(COULOMB_LONG);
