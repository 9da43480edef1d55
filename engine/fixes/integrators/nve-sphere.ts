import { keywords, unsupported } from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { verlet } from './nve.ts';
import { asDiscs, Spins } from './spins.ts';

export const nveSphere = defineFix({
  name: 'nve/sphere',
  summary: 'Moves spheres like fix nve, and changes their spin by the torque on them.',
  args: keywords({ disc: asDiscs, update: unsupported('Turns dipoles with the spheres.') }),
  create({ disc }, context) {
    const spins = new Spins('nve/sphere', disc !== undefined, context);
    const half = (which: 'drift' | 'kick'): void => {
      verlet(which, context);
      spins.kick();
    };
    return {
      integrates: true,
      init: () => spins.refusePoints(),
      initialIntegrate: () => half('drift'),
      finalIntegrate: () => half('kick'),
    };
  },
});
