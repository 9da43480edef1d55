import { ScriptError } from '../../../language/errors.ts';
import { keywords, numberOrVariable, triple, variableReference } from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { attributeOf } from '../../system/attributes.ts';
import { applyField, energyVariable } from './field.ts';
import { actingRegion } from './forcing.ts';

/** F = q E. */
export const efield = defineFix({
  name: 'efield',
  summary:
    'An electric field that pulls on charges, in V/Å for real and metal units. The scalar is their energy in it, ' +
    'and the vector is the total force that it adds.',
  args: {
    components: triple((axis) => numberOrVariable(`${axis} component of the field`)),
    options: keywords({
      region: actingRegion,
      energy: energyVariable,
      potential: variableReference('atom-style variable for the electric potential of a field that varies'),
    }),
  },
  create({ components, options }, context) {
    if (options.energy && options.potential)
      throw new ScriptError('Give energy or potential, not both.', { word: 'potential' });
    attributeOf('q', context.atoms);
    return applyField({ components, ...options, electric: true }, context);
  },
});
