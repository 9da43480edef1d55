import { number } from '../../../language/grammar/index.ts';
import { defineBonded } from './bonded.ts';
import { SIGNED_COSINE } from './dihedrals.ts';
import { DEGREE, LEAST_SINE, ofTorsion, spring } from './geometry.ts';

export const harmonicImproper = defineBonded('improper', {
  name: 'harmonic',
  summary: 'E = K (χ - χ0)², where χ is the angle between the planes of atoms 1-2-3 and 2-3-4, without sign.',
  coeff: {
    K: number('stiffness, per radian squared', { unit: 'energy' }),
    chi0: number('angle at rest', { unit: 'degrees' }),
  },
  term({ K, chi0 }) {
    const energyOf = spring(K, chi0 * DEGREE);
    return ofTorsion((phi, slope) => {
      const energy = energyOf(Math.abs(phi), slope);
      // The sign of φ, rounded off near the flat shape as LAMMPS does.
      slope.value *= Math.sin(phi) / Math.max(Math.abs(Math.sin(phi)), LEAST_SINE);
      return energy;
    });
  },
});

export const cvffImproper = defineBonded('improper', {
  name: 'cvff',
  summary: 'E = K (1 + d cos nχ).',
  ...SIGNED_COSINE,
});
