import { defineCompute } from '../../definitions.ts';
import type { Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { centerOfMassVelocity } from '../../system/group-sums.ts';
import type { Flow } from './bias.ts';
import { temperatureCompute, Thermometer } from './thermometer.ts';

export const tempCom = defineCompute({
  name: 'temp/com',
  summary: 'The temperature of a group without the motion of its centre of mass.',
  stateless: true,
  args: {},
  create(_, context) {
    let drift: Vector = [0, 0, 0];
    const flow: Flow = {
      measure() {
        drift = centerOfMassVelocity(context.atoms, context.group.indices());
      },
      fill(members, into) {
        for (let member = 0; member < members.length; member++) {
          for (let axis = 0; axis < 3; axis++) into[STRIDE * members[member] + axis] = drift[axis];
        }
      },
    };
    return temperatureCompute(new Thermometer(context, flow));
  },
});
