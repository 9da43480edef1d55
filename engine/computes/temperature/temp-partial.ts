import { ScriptError } from '../../../language/errors.ts';
import { triple } from '../../../language/grammar/index.ts';
import { axisFlag } from '../../arguments.ts';
import { defineCompute } from '../../definitions.ts';
import { AXES } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { temperatureCompute, Thermometer } from './thermometer.ts';

export const tempPartial = defineCompute({
  name: 'temp/partial',
  summary: 'The temperature from some components of the velocity. A thermostat that uses it leaves the others alone.',
  stateless: true,
  args: { counted: triple((axis) => axisFlag(`the ${axis} component counts`)) },
  create({ counted }, context) {
    const { atoms, box, group } = context;
    if (counted[2] && box.dimension === 2) throw new ScriptError('In two dimensions, the flag for z must be 0.');
    const frozen = AXES.filter((axis) => !counted[axis]);
    const fill = (members: Int32Array, flow: Float64Array): void => {
      const { v } = atoms;
      for (const axis of frozen) {
        for (let member = 0; member < members.length; member++) {
          const k = STRIDE * members[member] + axis;
          flow[k] = v[k];
        }
      }
    };
    const components = 3 - frozen.length;
    // What is taken off is shared evenly among the axes.
    const freedom = (extra: number, constraints: number): number =>
      components * group.count - (components / box.dimension) * (extra + constraints);
    return temperatureCompute(new Thermometer(context, { fill, frozen }, freedom));
  },
});
