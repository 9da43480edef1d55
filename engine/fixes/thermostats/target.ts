/** What thermostats have in common. */
import { ScriptError } from '../../../language/errors.ts';
import { number, numberOrVariable, type ValueOf } from '../../../language/grammar/index.ts';
import type { Thermometer } from '../../computes/temperature/thermometer.ts';
import type { GroupContext } from '../../definitions.ts';
import { blendVectors } from '../../system/vectors.ts';

export const TARGET = {
  start: numberOrVariable('temperature at the start of the run', { unit: 'temperature', min: 0 }),
  stop: number('temperature at the end of the run, which has no effect after a variable', {
    unit: 'temperature',
    min: 0,
  }),
};

export const dampingTime = number('damping time', { unit: 'time', above: 0 });

export function refuseNegative(temperature: number, name: string): number {
  if (temperature >= 0) return temperature;
  throw new ScriptError(`Variable ${name} gives a temperature of ${temperature}.`, { word: `v_${name}` });
}

export function targetTemperature({ start, stop }: ValueOf<typeof TARGET>, { clock, variables }: GroupContext): number {
  if (typeof start === 'number') return start + clock.fraction * (stop - start);
  return refuseNegative(variables.number(start.variable), start.variable);
}

/** Multiplies the thermal part of the group's velocities. The flow is the one that was measured last. */
export function scaleVelocities(context: GroupContext, thermometer: Thermometer, factor: number): void {
  thermometer.bias?.removeFrom(context.group.indices());
  blendVectors(context, 'v', factor);
  thermometer.bias?.restore();
}
