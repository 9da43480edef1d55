import { ScriptError } from '../../../language/errors.ts';
import { defineFix } from '../../definitions.ts';
import { groupFields } from '../../system/job-fields.ts';
import { afterForces } from './forcing.ts';
import { changeUniformly } from './uniform.ts';

/** These would turn a sphere out of the plane. */
const TILTS = ['omega', 'torque'].map((column) => ({ column, dropped: [0, 1] }));

export const enforce2d = defineFix({
  name: 'enforce2d',
  summary: 'Keeps a two-dimensional simulation in its plane. Define it after the fixes that add forces.',
  args: {},
  create(_, context) {
    const { atoms, box, group, kernels } = context;
    if (box.dimension !== 2) {
      throw new ScriptError('fix enforce2d is for two dimensions.', {
        hint: 'Put dimension 2 before the box is made.',
      });
    }
    return afterForces(() => {
      const vectors = { v: atoms.pointer('v'), f: atoms.pointer('f') };
      kernels.run('flatten', Object.assign(groupFields(atoms, group), vectors));
      for (const change of TILTS) if (atoms.columns.has(change.column)) changeUniformly(context, change);
    });
  },
});
