import { number } from '../../../language/grammar/index.ts';
import { definePairPotential, ONE_CUTOFF } from './potential.ts';

export const soft = definePairPotential({
  name: 'soft',
  summary: 'E = A (1 + cos(π r / cutoff)), which stays finite: for pushing overlapping atoms apart.',
  kernel: 'soft',
  ...ONE_CUTOFF,
  coeff: { A: number('half the energy at full overlap', { unit: 'energy' }) },
  constants: ({ A, cutoff }) => [A, cutoff > 0 ? Math.PI / cutoff : 0],
  mix: (a, b) => ({ A: Math.sqrt(a.A * b.A) }),
});
