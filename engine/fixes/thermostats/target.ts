/** What thermostats have in common. */
import { ScriptError } from '../../../language/errors.ts';
import { number, numberOrVariable, type ValueOf } from '../../../language/grammar/index.ts';
import type { Thermometer } from '../../computes/temperature/thermometer.ts';
import type { GroupContext } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';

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
export function scaleVelocities({ atoms, group }: GroupContext, thermometer: Thermometer, factor: number): void {
  const { v } = atoms;
  const members = group.indices();
  thermometer.bias?.removeFrom(members);
  for (let member = 0; member < members.length; member++) {
    const k = STRIDE * members[member];
    v[k] *= factor;
    v[k + 1] *= factor;
    v[k + 2] *= factor;
  }
  thermometer.bias?.restore();
}
