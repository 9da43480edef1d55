import { defineMinimizer } from '../../definitions.ts';
import { Motion } from './motion.ts';

/** Steps after a halt in which the energy's change is not tested. */
const DELAY = 5;

/** Sheppard, Terrell and Henkelman, J. Chem. Phys. 128, 134106 (2008). */
export const quickmin = defineMinimizer({
  name: 'quickmin',
  summary: 'Damped dynamics that keeps only the part of the velocity along the force. It uses the time step.',
  args: {},
  create: () => (landscape, settings) => {
    const { clock } = landscape.world;
    const motion = new Motion(landscape, 'quickmin');
    let lastHalt = clock.step;
    return {
      iterate() {
        const { power } = motion;
        if (power < 0) lastHalt = clock.step;
        motion.steer(0, power > 0 ? power / landscape.dot(landscape.force, landscape.force) : 0);
        const dt = motion.limited(clock.dt, settings.dmax);
        motion.drift(dt);
        motion.kick(dt);
        motion.arrive();
        return landscape.convergence(clock.step - lastHalt > DELAY);
      },
    };
  },
});
