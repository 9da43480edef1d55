import { number } from '../../../language/grammar/index.ts';
import { LENNARD_JONES } from './lj-cut.ts';
import { definePairPotential, ONE_CUTOFF } from './potential.ts';

export const ljExpand = definePairPotential({
  name: 'lj/expand',
  summary:
    'The Lennard-Jones potential as a function of r - Δ, for particles with a hard core. The cutoff moves out by Δ too.',
  kernel: 'ljExpand',
  ...ONE_CUTOFF,
  coeff: { ...LENNARD_JONES.coeff, delta: number('shift of the distance', { unit: 'distance' }) },
  range: ({ cutoff, delta }) => cutoff + delta,
  constants: (values) => [...LENNARD_JONES.constants(values), values.delta],
  mix: (a, b, mixer) => ({ ...LENNARD_JONES.mix(a, b, mixer), delta: (a.delta + b.delta) / 2 }),
  tail({ epsilon, sigma, delta, cutoff }) {
    const gap = cutoff - delta;
    const integral = (n: number): number =>
      4 *
      epsilon *
      (sigma / gap) ** n *
      gap *
      (gap ** 2 / (n - 3) + (2 * delta * gap) / (n - 2) + delta ** 2 / (n - 1));
    const energy = integral(12) - integral(6);
    // By parts.
    return { energy, virial: 3 * energy + 4 * epsilon * ((sigma / gap) ** 12 - (sigma / gap) ** 6) * cutoff ** 3 };
  },
});
