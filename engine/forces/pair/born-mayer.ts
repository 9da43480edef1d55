import { number } from '../../../language/grammar/index.ts';
import { DAMPED_CUTOFFS, OWN_CUTOFFS, TWO_CUTOFFS } from './lj-cut.ts';
import { definePairPotential, ONE_CUTOFF, type PotentialSpec } from './potential.ts';
import { powerTail } from './tail.ts';

const A = number('strength of the repulsion', { unit: 'energy' });
const rho = number('range of the repulsion', { unit: 'distance', above: 0 });
const C = number('factor of the r⁻⁶ attraction, an energy times a distance to the sixth');

/** E = A exp((σ - r) / ρ) - C / r⁶ + D / r⁸. Buckingham's form has neither σ nor D. */
const FORMULA = {
  constants: ({ A, rho, C, sigma = 0, D = 0 }) => [A * Math.exp(sigma / rho), 1 / rho, C, D],
  tail({ A, rho, C, sigma = 0, D = 0, cutoff }) {
    const { energy, virial } = powerTail(cutoff, [-C, 6], [D, 8]);
    const atCutoff = A * Math.exp((sigma - cutoff) / rho);
    const repulsive = atCutoff * rho * (cutoff ** 2 + 2 * rho * cutoff + 2 * rho ** 2);
    return { energy: energy + repulsive, virial: virial + atCutoff * cutoff ** 3 + 3 * repulsive };
  },
} satisfies Partial<PotentialSpec>;

const BUCKINGHAM = { ...FORMULA, coeff: { A, rho, C } };
const BORN = {
  ...FORMULA,
  coeff: {
    A,
    rho,
    sigma: number('sum of the ionic radii', { unit: 'distance' }),
    C,
    D: number('factor of the r⁻⁸ term, an energy times a distance to the eighth'),
  },
};
const WITH_EWALD = {
  kernel: 'bornCoulLong',
  coulomb: 'screened',
  args: TWO_CUTOFFS,
  extras: ONE_CUTOFF.extras,
} as const;

export const bornMayerStyles = [
  definePairPotential({
    name: 'buck',
    summary: "Buckingham's potential: E = A exp(-r / ρ) - C / r⁶.",
    kernel: 'born',
    ...BUCKINGHAM,
    ...ONE_CUTOFF,
  }),
  definePairPotential({
    name: 'buck/coul/cut',
    summary: "Buckingham's potential and Coulomb forces, each cut off at a distance.",
    kernel: 'bornCoulCut',
    coulomb: 'bare',
    ...BUCKINGHAM,
    args: TWO_CUTOFFS,
    ...OWN_CUTOFFS,
  }),
  definePairPotential({
    name: 'born/coul/wolf',
    summary: "The Born-Mayer-Huggins potential, and Wolf's damped Coulomb sum, which needs no k-space part.",
    kernel: 'bornCoulWolf',
    coulomb: 'wolf',
    ...BORN,
    tail: undefined,
    args: DAMPED_CUTOFFS,
    extras: ONE_CUTOFF.extras,
  }),
  definePairPotential({
    name: 'buck/coul/long',
    summary: "Buckingham's potential, and the short-range part of a Coulomb sum that kspace_style completes.",
    ...BUCKINGHAM,
    ...WITH_EWALD,
  }),
  definePairPotential({
    name: 'born',
    summary: 'The Born-Mayer-Huggins potential: E = A exp((σ - r) / ρ) - C / r⁶ + D / r⁸.',
    kernel: 'born',
    ...BORN,
    ...ONE_CUTOFF,
  }),
  definePairPotential({
    name: 'born/coul/long',
    summary: 'The Born-Mayer-Huggins potential, and the short-range part of a Coulomb sum that kspace_style completes.',
    ...BORN,
    ...WITH_EWALD,
  }),
];
