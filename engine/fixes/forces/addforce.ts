import { keywords, numberOrVariable, triple } from '../../../language/grammar/index.ts';
import { stepInterval } from '../../arguments.ts';
import { defineFix } from '../../definitions.ts';
import { applyField, energyVariable } from './field.ts';
import { actingRegion } from './forcing.ts';

export const addforce = defineFix({
  name: 'addforce',
  summary:
    'Adds a force to each atom. The scalar is the energy -F·r in its field, and the vector is the total force on ' +
    'the group before the change.',
  args: {
    components: triple((axis) => numberOrVariable(`${axis} component of the force`, { unit: 'force' })),
    options: keywords({
      every: stepInterval('interval between the steps on which it acts').default(1),
      region: actingRegion,
      energy: energyVariable,
    }),
  },
  create: ({ components, options }, context) =>
    applyField({ components, ...options, reportsEarlierForce: true, assumesUniform: true }, context),
});
