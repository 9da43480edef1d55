import { ScriptError } from '../../../language/errors.ts';
import { axis, choice, keywords, number } from '../../../language/grammar/index.ts';
import { distanceUnits } from '../../arguments.ts';
import { defineCompute } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import { temperatureCompute, Thermometer } from './thermometer.ts';

export const tempRamp = defineCompute({
  name: 'temp/ramp',
  summary:
    'The temperature of a group without a flow that rises linearly between two places and is constant beyond them.',
  stateless: true,
  args: {
    component: choice('component of the flow', ['vx', 'vy', 'vz']).map((word) => 'xyz'.indexOf(word[1])),
    low: number('flow at the first place', { unit: 'velocity' }),
    high: number('flow at the second place', { unit: 'velocity' }),
    along: axis('direction in which the flow changes'),
    from: number('first place', { unit: 'distance' }),
    to: number('second place', { unit: 'distance' }),
    options: keywords({ units: distanceUnits }),
  },
  create({ component, low, high, along, from, to, options }, context) {
    if (from === to) throw new ScriptError('The two ends of the ramp are at the same place.');
    const scale = context.lattice.scaleFor(options.units);
    const fill = (members: Int32Array, flow: Float64Array): void => {
      const { x } = context.atoms;
      for (let member = 0; member < members.length; member++) {
        const k = STRIDE * members[member];
        const share = (x[k + along] / scale[along] - from) / (to - from);
        flow[k + component] = scale[component] * (low + Math.min(Math.max(share, 0), 1) * (high - low));
      }
    };
    return temperatureCompute(new Thermometer(context, { fill }));
  },
});
