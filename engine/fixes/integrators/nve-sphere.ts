import { ScriptError } from '../../../language/errors.ts';
import { flag, keywords, unsupported } from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { groupFields } from '../../system/job-fields.ts';
import { BALL_INERTIA, spheresOf } from '../../system/spheres.ts';
import { verlet } from './nve.ts';

const NAME = 'fix nve/sphere';
const DISC_INERTIA = 0.5;

export const nveSphere = defineFix({
  name: 'nve/sphere',
  summary: 'Moves spheres like fix nve, and changes their spin by the torque on them.',
  args: keywords({
    disc: flag('In two dimensions, gives them the moment of inertia of discs and not of balls.'),
    update: unsupported('Turns dipoles with the spheres.'),
  }),
  create({ disc }, context) {
    const { atoms, box, clock, group, kernels, units } = context;
    spheresOf(atoms, NAME);
    if (disc && box.dimension !== 2) throw new ScriptError('Discs need dimension 2.', { word: 'disc' });
    const half = (which: 'drift' | 'kick'): void => {
      verlet(which, context);
      kernels.run('spin', {
        omega: atoms.pointer('omega'),
        torque: atoms.pointer('torque'),
        radius: atoms.pointer('radius'),
        halfStep: (0.5 * clock.dt * units.ftm2v) / (disc ? DISC_INERTIA : BALL_INERTIA),
        ...groupFields(atoms, group),
      });
    };
    return {
      integrates: true,
      init() {
        const { radius } = spheresOf(atoms, NAME);
        const point = group.indices().find((i) => radius[i] === 0);
        if (point === undefined) return;
        throw new ScriptError(`Atom ${atoms.id[point]} has no radius, so ${NAME} cannot spin it.`, {
          hint: 'Give it a diameter with set, or move it with fix nve.',
        });
      },
      initialIntegrate: () => half('drift'),
      finalIntegrate: () => half('kick'),
    };
  },
});
