import { argOf, number, optional } from '../../../language/grammar/index.ts';
import { switchConstants } from './coulomb.ts';
import { LENNARD_JONES } from './lj-cut.ts';
import { cutoffArg, definePairPotential, type PotentialSpec } from './potential.ts';

const RANGE = { inner: cutoffArg('distance at which the switching begins'), cutoff: cutoffArg() };

/** Lennard-Jones, switched off smoothly. MacKerell et al., J. Phys. Chem. B 102, 3586 (1998). */
const CHARMM = {
  coeff: LENNARD_JONES.coeff,
  extras: {
    epsilon14: number('depth of the well for atoms three bonds apart', { unit: 'energy' }),
    sigma14: number('σ for atoms three bonds apart', { unit: 'distance' }),
  },
  fallbacks: { epsilon14: 'epsilon', sigma14: 'sigma' },
  defaultMix: 'arithmetic',
  constants: LENNARD_JONES.constants,
  shared: ({ inner, cutoff }) => switchConstants(inner, cutoff),
  mix: (a, b, mixer) => ({
    ...LENNARD_JONES.mix(a, b, mixer),
    epsilon14: mixer.energy(a.epsilon14, b.epsilon14, a.sigma14, b.sigma14),
    sigma14: mixer.distance(a.sigma14, b.sigma14),
  }),
} satisfies Partial<PotentialSpec>;

export const ljCharmmCoulCharmm = definePairPotential({
  name: 'lj/charmm/coul/charmm',
  summary: "CHARMM's Lennard-Jones and Coulomb forces, both switched off smoothly between two distances.",
  kernel: 'ljCharmmCoulCharmm',
  coulomb: 'switched',
  ...CHARMM,
  args: argOf({
    ...RANGE,
    coulomb: optional({
      inner: cutoffArg('distance at which the Coulomb switching begins'),
      cutoff: cutoffArg('Coulomb cutoff'),
    }),
  }).map(({ inner, cutoff, coulomb = { inner, cutoff } }) => ({
    inner,
    cutoff,
    coulombInner: coulomb.inner,
    coulombCutoff: coulomb.cutoff,
  })),
});

export const ljCharmmCoulLong = definePairPotential({
  name: 'lj/charmm/coul/long',
  summary:
    "CHARMM's smoothly switched Lennard-Jones forces, and the short-range part of a Coulomb sum that kspace_style completes.",
  kernel: 'ljCharmmCoulLong',
  coulomb: 'screened',
  ...CHARMM,
  args: argOf({ ...RANGE, coulombCutoff: optional(cutoffArg('Coulomb cutoff, if it differs')) }).map(
    ({ inner, cutoff, coulombCutoff = cutoff }) => ({ inner, cutoff, coulombCutoff }),
  ),
});
