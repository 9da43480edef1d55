import { number } from '../../../language/grammar/index.ts';
import { defineBonded } from './bonded.ts';
import { SIGNED_COSINE } from './dihedrals.ts';
import { DEGREE } from './formula.ts';

export const harmonicImproper = defineBonded('improper', {
  name: 'harmonic',
  summary: 'E = K (χ - χ0)², where χ is the angle between the planes of atoms 1-2-3 and 2-3-4, without sign.',
  coeff: {
    K: number('stiffness, per radian squared', { unit: 'energy' }),
    chi0: number('angle at rest', { unit: 'degrees' }),
  },
  term: ({ K, chi0 }) => ({ kernel: 'harmonicTorsion', constants: [K, chi0 * DEGREE] }),
});

export const cvffImproper = defineBonded('improper', {
  name: 'cvff',
  summary: 'E = K (1 + d cos nχ).',
  ...SIGNED_COSINE,
});
