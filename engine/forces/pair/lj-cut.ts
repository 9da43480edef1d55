import { number } from '../../../language/grammar/index.ts';
import { definePairPotential } from './potential.ts';

/** E = 4 ε ((σ/r)¹² - (σ/r)⁶). Lennard-Jones, Proc. R. Soc. A 106, 463 (1924). */
export const ljCut = definePairPotential({
  name: 'lj/cut',
  summary: 'The 12-6 Lennard-Jones potential, cut off at a distance.',
  kernel: 'ljCut',
  coeff: {
    epsilon: number('depth of the well', { unit: 'energy' }),
    sigma: number('distance at which the energy is zero', { unit: 'distance' }),
  },
  constants: ({ epsilon, sigma }) => [48 * epsilon * sigma ** 12, 24 * epsilon * sigma ** 6],
  mix: (a, b, mixer) => ({ epsilon: mixer.energy(a, b), sigma: mixer.distance(a.sigma, b.sigma) }),
  tail({ epsilon, sigma, cutoff }) {
    const sixth = (sigma / cutoff) ** 6;
    const scale = 4 * epsilon * cutoff ** 3 * sixth;
    return { energy: scale * (sixth / 9 - 1 / 3), virial: scale * ((4 * sixth) / 3 - 2) };
  },
});
