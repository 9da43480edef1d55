/** What the scalar of a rigid fix measures. A thermostat's energy is added to it, as in LAMMPS. */
import type { Context } from '../../definitions.ts';
import { dot } from '../../math/vector.ts';
import type { ScalarResult } from '../../results.ts';
import type { Body } from './body.ts';

export interface Reading extends Omit<ScalarResult, 'value'> {
  readonly description: string;
  value(bodies: readonly Body[], context: Context): number;
}

/** Of the translations and rotations that are switched on. */
export const TEMPERATURE: Reading = {
  description: "the bodies' temperature",
  extensive: false,
  value(bodies, { box, units }) {
    let [energy, freedom] = [0, 0];
    for (const body of bodies) {
      const { mass, moments, velocity, forceMask, torqueMask } = body;
      for (let k = 0; k < 3; k++) {
        energy += forceMask[k] * mass * velocity[k] ** 2 + torqueMask[k] * moments[k] * body.spinAbout(k) ** 2;
        freedom += forceMask[k] + torqueMask[k];
      }
      if (box.dimension === 3 && body.isLinear) freedom--;
    }
    return freedom > 0 ? (energy * units.mvv2e) / (freedom * units.boltzmann) : 0;
  },
};

/** Σ (m v² + L·ω / 2). */
export const MOTION: Reading = {
  description: 'the energy of rotation plus twice that of translation',
  extensive: true,
  value(bodies, { units }) {
    const term = ({ mass, velocity, angularMomentum, spin }: Body): number =>
      mass * dot(velocity, velocity) + 0.5 * dot(angularMomentum, spin);
    return units.mvv2e * bodies.reduce((sum, body) => sum + term(body), 0);
  },
};
