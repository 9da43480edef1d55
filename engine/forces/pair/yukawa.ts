import { argOf, number } from '../../../language/grammar/index.ts';
import { cutoffArg, definePairPotential, ONE_CUTOFF } from './potential.ts';

export const yukawa = definePairPotential({
  name: 'yukawa',
  summary: 'A screened repulsion, as between colloids: E = A exp(-κ r) / r.',
  kernel: 'yukawa',
  args: argOf({ kappa: number('inverse of the screening length'), cutoff: cutoffArg() }),
  coeff: { A: number('strength, an energy times a distance') },
  extras: ONE_CUTOFF.extras,
  shared: ({ kappa }) => [kappa, kappa],
  constants: ({ A }) => [A],
  mix: (a, b, mixer) => ({ A: mixer.energy(a.A, b.A, 1, 1) }),
});
