import { number } from '../../../language/grammar/index.ts';
import { LENNARD_JONES, OWN_CUTOFFS, TWO_CUTOFFS } from './lj-cut.ts';
import { MIXERS } from './mixing.ts';
import { definePairPotential, ONE_CUTOFF, type PotentialSpec } from './potential.ts';
import { powerTail } from './tail.ts';

/** E = ε (2 (σ/r)⁹ - 3 (σ/r)⁶). Sun, J. Phys. Chem. B 102, 7338 (1998). `pair_modify mix` affects only the cutoffs. */
const NINE_SIX = {
  coeff: { epsilon: LENNARD_JONES.coeff.epsilon, sigma: number('distance of the minimum', { unit: 'distance' }) },
  constants: ({ epsilon, sigma }) => [2 * epsilon * sigma ** 9, 3 * epsilon * sigma ** 6],
  mix: (a, b) => LENNARD_JONES.mix(a, b, MIXERS.sixthpower),
  tail: ({ epsilon, sigma, cutoff }) =>
    powerTail(cutoff, [2 * epsilon * sigma ** 9, 9], [-3 * epsilon * sigma ** 6, 6]),
} satisfies Partial<PotentialSpec>;

export const class2Styles = [
  definePairPotential({
    name: 'lj/class2',
    summary: 'The 9-6 Lennard-Jones potential of COMPASS and PCFF.',
    kernel: 'ljClass2',
    ...NINE_SIX,
    ...ONE_CUTOFF,
  }),
  definePairPotential({
    name: 'lj/class2/coul/cut',
    summary: '9-6 Lennard-Jones and Coulomb forces, each cut off at a distance.',
    kernel: 'ljClass2CoulCut',
    coulomb: 'bare',
    ...NINE_SIX,
    args: TWO_CUTOFFS,
    ...OWN_CUTOFFS,
  }),
  definePairPotential({
    name: 'lj/class2/coul/long',
    summary: '9-6 Lennard-Jones forces, and the short-range part of a Coulomb sum that kspace_style completes.',
    kernel: 'ljClass2CoulLong',
    coulomb: 'screened',
    ...NINE_SIX,
    args: TWO_CUTOFFS,
    extras: ONE_CUTOFF.extras,
  }),
];
