import { number } from '../../../language/grammar/index.ts';
import { definePairPotential, ONE_CUTOFF } from './potential.ts';

/** Morse, Phys. Rev. 34, 57 (1929). */
export const morse = definePairPotential({
  name: 'morse',
  summary: 'The Morse potential: E = D0 (exp(-2α (r - r0)) - 2 exp(-α (r - r0))).',
  kernel: 'morse',
  ...ONE_CUTOFF,
  coeff: {
    D0: number('depth of the well', { unit: 'energy' }),
    alpha: number('steepness, an inverse distance'),
    r0: number('distance of the minimum', { unit: 'distance' }),
  },
  constants: ({ D0, alpha, r0 }) => [D0, alpha, r0],
});
