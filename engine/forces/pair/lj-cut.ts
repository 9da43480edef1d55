import { argOf, number, optional } from '../../../language/grammar/index.ts';
import { cutoffArg, definePairPotential, ONE_CUTOFF, type PotentialSpec } from './potential.ts';
import { powerTail } from './tail.ts';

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
  tail: ({ epsilon, sigma, cutoff }) =>
    powerTail(cutoff, [4 * epsilon * sigma ** 12, 12], [-4 * epsilon * sigma ** 6, 6]),
} satisfies Partial<PotentialSpec>;

export const TWO_CUTOFFS = argOf({
  cutoff: cutoffArg(),
  coulombCutoff: optional(cutoffArg('Coulomb cutoff, if it differs')),
}).map(({ cutoff, coulombCutoff = cutoff }) => ({ cutoff, coulombCutoff }));

export const LJ_CUT: PotentialSpec = {
  name: 'lj/cut',
  summary: 'The 12-6 Lennard-Jones potential, cut off at a distance.',
  kernel: 'ljCut',
  ...LENNARD_JONES,
  ...ONE_CUTOFF,
};

export const ljCut = definePairPotential(LJ_CUT);

/** For a style with `TWO_CUTOFFS` and a Coulomb part that each pair of types may cut off at its own distance. */
export const OWN_CUTOFFS = {
  extras: { ...ONE_CUTOFF.extras, coulombCutoff: cutoffArg('Coulomb cutoff for these types, if it differs') },
  fallbacks: { coulombCutoff: 'cutoff' },
};

export const ljCutCoulCut = definePairPotential({
  name: 'lj/cut/coul/cut',
  summary: 'Lennard-Jones and Coulomb forces, each cut off at a distance.',
  kernel: 'ljCutCoulCut',
  coulomb: 'bare',
  ...LENNARD_JONES,
  args: TWO_CUTOFFS,
  ...OWN_CUTOFFS,
});

export const kappa = number('inverse of the Debye length');
export const damping = number('damping, an inverse distance', { min: 0 });

export const DAMPED_CUTOFFS = argOf({ alpha: damping, cutoffs: TWO_CUTOFFS }).map(({ alpha, cutoffs }) => ({
  alpha,
  ...cutoffs,
}));

export const ljCutCoulDebye = definePairPotential({
  name: 'lj/cut/coul/debye',
  summary: 'Lennard-Jones forces, and Coulomb forces screened by exp(-κ r), as in a salt solution.',
  kernel: 'ljCutCoulDebye',
  coulomb: 'debye',
  ...LENNARD_JONES,
  args: argOf({ kappa, cutoffs: TWO_CUTOFFS }).map(({ kappa, cutoffs }) => ({
    kappa,
    ...cutoffs,
  })),
  ...OWN_CUTOFFS,
});

export const ljCutCoulDsf = definePairPotential({
  name: 'lj/cut/coul/dsf',
  summary: 'Lennard-Jones forces, and damped, shifted Coulomb forces that need no k-space sum.',
  kernel: 'ljCutCoulDsf',
  coulomb: 'shifted',
  ...LENNARD_JONES,
  args: DAMPED_CUTOFFS,
  extras: ONE_CUTOFF.extras,
});

export const ljCutCoulWolf = definePairPotential({
  name: 'lj/cut/coul/wolf',
  summary: "Lennard-Jones forces, and Wolf's damped Coulomb sum, which needs no k-space part.",
  kernel: 'ljCutCoulWolf',
  coulomb: 'wolf',
  ...LENNARD_JONES,
  args: DAMPED_CUTOFFS,
  extras: ONE_CUTOFF.extras,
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
