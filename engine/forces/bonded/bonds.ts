import { ScriptError } from '../../../language/errors.ts';
import { number } from '../../../language/grammar/index.ts';
import { sprintf } from '../../../language/printf.ts';
import { defineBonded } from './bonded.ts';

export const harmonicBond = defineBonded('bond', {
  name: 'harmonic',
  summary: 'A spring: E = K (r - r0)². K includes the usual factor of one half.',
  coeff: { K: number('stiffness', { unit: 'energy/distance^2' }), r0: number('length at rest', { unit: 'distance' }) },
  term: ({ K, r0 }) => ({ kernel: 'quarticBond', constants: [r0, K, 0, 0] }),
  equilibrium: ({ r0 }) => r0,
});

export const gromosBond = defineBonded('bond', {
  name: 'gromos',
  summary: 'A spring in the square of the length: E = K (r² - r0²)². K includes the usual factor of one quarter.',
  coeff: {
    K: number('stiffness, an energy over a distance to the fourth'),
    r0: number('length at rest', { unit: 'distance' }),
  },
  term: ({ K, r0 }) => ({ kernel: 'quarticBond', constants: [r0, 4 * K * r0 * r0, 4 * K * r0, K] }),
  equilibrium: ({ r0 }) => r0,
});

export const morseBond = defineBonded('bond', {
  name: 'morse',
  summary: 'A bond that softens as it stretches: E = D (1 - exp(-α (r - r0)))².',
  coeff: {
    D0: number('energy that it takes to break', { unit: 'energy' }),
    alpha: number('steepness, an inverse distance'),
    r0: number('length at rest', { unit: 'distance' }),
  },
  term: ({ D0, alpha, r0 }) => ({ kernel: 'morseBond', constants: [D0, alpha, r0] }),
  equilibrium: ({ r0 }) => r0,
});

/** Where 1 - (r / R0)² falls below this, LAMMPS holds it there. */
const LEAST_SLACK = 0.1;

/** Kremer and Grest, J. Chem. Phys. 92, 5057 (1990). */
export const feneBond = defineBonded('bond', {
  name: 'fene',
  summary:
    'The bead-spring bond: E = -½ K R0² ln(1 - (r / R0)²), plus the repulsive part of a Lennard-Jones potential.',
  coeff: {
    K: number('stiffness', { unit: 'energy/distance^2' }),
    R0: number('greatest length', { unit: 'distance', above: 0 }),
    epsilon: number('ε of the repulsion', { unit: 'energy' }),
    sigma: number('σ of the repulsion', { unit: 'distance' }),
  },
  term: ({ K, R0, epsilon, sigma }, { clock, warn }) => ({
    kernel: 'feneBond',
    constants: [K, 1 / (R0 * R0), epsilon, sigma * sigma, LEAST_SLACK],
    check(length, ids) {
      const form = 'FENE bond too long: on step %d, the bond %d-%d is %.6g long, and R0 is %.6g.';
      const message = sprintf(form, clock.step, ...ids, length, R0);
      const hint =
        'Relax the start with pair_style soft or fix nve/limit, use a shorter time step, and check special_bonds fene.';
      if (length >= 2 * R0) throw new ScriptError(message, { hint });
      warn(message);
    },
  }),
  equilibrium: ({ sigma }) => 0.97 * sigma,
});
