/** What the graphics fixes share. They work out their objects when an image asks for them. */
import { ScriptError } from '../../../language/errors.ts';
import { type Arg, numberOrVariable, triple, type VariableReference } from '../../../language/grammar/index.ts';
import { stepInterval } from '../../arguments.ts';
import { vector, type Vector } from '../../math/vector.ts';
import type { Variables } from '../../script/variables/variables.ts';

export type Setting = number | VariableReference;

export const interval = stepInterval("interval, of which the dump's must be a multiple");

export const point = (name: string): Arg<[Setting, Setting, Setting]> =>
  triple((axis) => numberOrVariable(`${axis} coordinate of the ${name}`, { unit: 'distance' }));

export function valueOf(setting: Setting, variables: Variables): number {
  if (typeof setting === 'number') return setting;
  const value = variables.number(setting.variable);
  if (Number.isFinite(value)) return value;
  const word = `v_${setting.variable}`;
  throw new ScriptError(`${word} is ${value}, which cannot be drawn.`, { word });
}

export function pointOf(settings: readonly Setting[], variables: Variables): Vector {
  return vector((axis) => valueOf(settings[axis], variables));
}
