import { number } from '../../../language/grammar/index.ts';
import { defineBonded } from './bonded.ts';
import { ofLength, spring } from './geometry.ts';

export const harmonicBond = defineBonded('bond', {
  name: 'harmonic',
  summary: 'A spring: E = K (r - r0)². K includes the usual factor of one half.',
  coeff: { K: number('stiffness', { unit: 'energy/distance^2' }), r0: number('length at rest', { unit: 'distance' }) },
  term: ({ K, r0 }) => ofLength(spring(K, r0)),
  equilibrium: ({ r0 }) => r0,
});
