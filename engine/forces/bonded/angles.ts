import { number } from '../../../language/grammar/index.ts';
import { defineBonded } from './bonded.ts';
import { DEGREE } from './formula.ts';

const HARMONIC = {
  K: number('stiffness, per radian squared', { unit: 'energy' }),
  theta0: number('angle at rest', { unit: 'degrees' }),
};

export const harmonicAngle = defineBonded('angle', {
  name: 'harmonic',
  summary: 'E = K (θ - θ0)². K includes the usual factor of one half.',
  coeff: HARMONIC,
  term: ({ K, theta0 }) => ({ kernel: 'harmonicAngle', constants: [K, theta0 * DEGREE, 0, 0] }),
  equilibrium: ({ theta0 }) => theta0 * DEGREE,
});

/** MacKerell et al., J. Phys. Chem. B 102, 3586 (1998). */
export const charmmAngle = defineBonded('angle', {
  name: 'charmm',
  summary: 'A harmonic angle with a Urey-Bradley spring between its two ends: E = K (θ - θ0)² + Kub (r - rub)².',
  coeff: {
    ...HARMONIC,
    Kub: number('stiffness of the spring between the ends', { unit: 'energy/distance^2' }),
    rub: number('distance between the ends at rest', { unit: 'distance' }),
  },
  term: ({ K, theta0, Kub, rub }) => ({ kernel: 'harmonicAngle', constants: [K, theta0 * DEGREE, Kub, rub] }),
  equilibrium: ({ theta0 }) => theta0 * DEGREE,
});

export const cosineAngle = defineBonded('angle', {
  name: 'cosine',
  summary: 'A stiffness that favours straight chains: E = K (1 + cos θ).',
  coeff: { K: number('stiffness', { unit: 'energy' }) },
  term: ({ K }) => ({ kernel: 'cosineAngle', constants: [-1, K, 0] }),
  equilibrium: () => Math.PI,
});

export const cosineSquaredAngle = defineBonded('angle', {
  name: 'cosine/squared',
  summary: 'E = K (cos θ - cos θ0)². K includes the usual factor of one half.',
  coeff: { ...HARMONIC, K: number('stiffness', { unit: 'energy' }) },
  term: ({ K, theta0 }) => ({ kernel: 'cosineAngle', constants: [Math.cos(theta0 * DEGREE), 0, K] }),
  equilibrium: ({ theta0 }) => theta0 * DEGREE,
});
