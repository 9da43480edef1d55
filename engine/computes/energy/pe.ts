import { defineCompute, type GroupContext } from '../../definitions.ts';
import type { Compute } from '../compute.ts';
import { type Contribution, contributions, requireGroupAll } from './terms.ts';

export function potentialEnergy(included: readonly Contribution[], { forces, fixes }: GroupContext): Compute {
  const value = (): number =>
    [...new Set(included)].reduce(
      (sum, kind) => sum + (kind === 'fix' ? fixes.energy() : forces.totals().energyOf(kind)),
      0,
    );
  return { stateless: true, scalar: { extensive: true, value } };
}

export const pe = defineCompute({
  name: 'pe',
  summary: 'The potential energy of the whole system, or of the named contributions to it.',
  stateless: true,
  args: { included: contributions },
  create({ included }, context) {
    requireGroupAll('pe', context);
    return potentialEnergy(included, context);
  },
});
