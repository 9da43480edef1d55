import { defineCompute } from '../../definitions.ts';
import { temperatureCompute, Thermometer } from './thermometer.ts';

export const temp = defineCompute({
  name: 'temp',
  summary: 'The temperature of a group, from its kinetic energy. The vector is twice the kinetic energy tensor.',
  stateless: true,
  args: {},
  create: (_, context) => temperatureCompute(new Thermometer(context)),
});
