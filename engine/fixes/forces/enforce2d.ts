import { ScriptError } from '../../../language/errors.ts';
import { defineFix } from '../../definitions.ts';
import { afterForces } from './forcing.ts';
import { changeUniformly } from './uniform.ts';

/** The components of each per-atom vector that would take an atom out of the plane. */
const OUT_OF_PLANE = Object.entries({ v: [2], f: [2], omega: [0, 1], torque: [0, 1] }).map(([column, dropped]) => ({
  column,
  dropped,
}));

export const enforce2d = defineFix({
  name: 'enforce2d',
  summary: 'Keeps a two-dimensional simulation in its plane. Define it after the fixes that add forces.',
  args: {},
  create(_, context) {
    const { atoms, box } = context;
    if (box.dimension !== 2) {
      throw new ScriptError('fix enforce2d is for two dimensions.', {
        hint: 'Put dimension 2 before the box is made.',
      });
    }
    return afterForces(() => {
      for (const change of OUT_OF_PLANE) if (atoms.columns.has(change.column)) changeUniformly(context, change);
    });
  },
});
