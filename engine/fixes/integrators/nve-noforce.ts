import { defineFix } from '../../definitions.ts';
import { blendVectors } from '../../system/vectors.ts';

export const nveNoforce = defineFix({
  name: 'nve/noforce',
  summary: 'Moves atoms at the velocities that they have, whatever the forces on them.',
  args: {},
  create: (_, context) => ({
    integrates: true,
    initialIntegrate: () => blendVectors(context, 'x', 1, context.clock.dt, context.atoms.pointer('v')),
  }),
});
