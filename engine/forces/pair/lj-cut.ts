import { argOf, number, optional } from '../../../language/grammar/index.ts';
import { cutoffArg, definePairPotential, ONE_CUTOFF, type PotentialSpec } from './potential.ts';

/** E = 4 ε ((σ/r)¹² - (σ/r)⁶). Lennard-Jones, Proc. R. Soc. A 106, 463 (1924). */
export const LENNARD_JONES = {
  coeff: {
    epsilon: number('depth of the well', { unit: 'energy' }),
    sigma: number('distance at which the energy is zero', { unit: 'distance' }),
  },
  constants: ({ epsilon, sigma }) => [48 * epsilon * sigma ** 12, 24 * epsilon * sigma ** 6],
  mix: (a, b, mixer) => ({
    epsilon: mixer.energy(a.epsilon, b.epsilon, a.sigma, b.sigma),
    sigma: mixer.distance(a.sigma, b.sigma),
  }),
  tail({ epsilon, sigma, cutoff }) {
    const sixth = (sigma / cutoff) ** 6;
    const scale = 4 * epsilon * cutoff ** 3 * sixth;
    return { energy: scale * (sixth / 9 - 1 / 3), virial: scale * ((4 * sixth) / 3 - 2) };
  },
} satisfies Partial<PotentialSpec>;

export const TWO_CUTOFFS = argOf({
  cutoff: cutoffArg(),
  coulombCutoff: optional(cutoffArg('Coulomb cutoff, if it differs')),
}).map(({ cutoff, coulombCutoff = cutoff }) => ({ cutoff, coulombCutoff }));

export const ljCut = definePairPotential({
  name: 'lj/cut',
  summary: 'The 12-6 Lennard-Jones potential, cut off at a distance.',
  kernel: 'ljCut',
  ...LENNARD_JONES,
  ...ONE_CUTOFF,
});

export const ljCutCoulCut = definePairPotential({
  name: 'lj/cut/coul/cut',
  summary: 'Lennard-Jones and Coulomb forces, each cut off at a distance.',
  kernel: 'ljCutCoulCut',
  coulomb: 'bare',
  ...LENNARD_JONES,
  args: TWO_CUTOFFS,
  extras: { ...ONE_CUTOFF.extras, coulombCutoff: cutoffArg('Coulomb cutoff for these types, if it differs') },
  fallbacks: { coulombCutoff: 'cutoff' },
});

export const ljCutCoulLong = definePairPotential({
  name: 'lj/cut/coul/long',
  summary: 'Lennard-Jones forces, and the short-range part of a Coulomb sum that kspace_style completes.',
  kernel: 'ljCutCoulLong',
  coulomb: 'screened',
  ...LENNARD_JONES,
  args: TWO_CUTOFFS,
  extras: ONE_CUTOFF.extras,
});
