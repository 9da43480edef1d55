import { ScriptError } from '../../language/errors.ts';
import type { VariableReference } from '../../language/grammar/index.ts';
import type { Context } from '../definitions.ts';

/** Every so many steps (0 for never), or on the steps that an equal-style variable gives, one after another. */
export type Interval = number | VariableReference;

/** The first step after this one on which something is due. */
export function nextStep(interval: Interval, { clock, variables }: Pick<Context, 'clock' | 'variables'>): number {
  if (typeof interval === 'number') return interval > 0 ? (Math.floor(clock.step / interval) + 1) * interval : Infinity;
  const next = Math.trunc(variables.number(interval.variable));
  if (next > clock.step) return next;
  throw new ScriptError(`Variable ${interval.variable} must give a step after ${clock.step}, but it gives ${next}.`, {
    word: `v_${interval.variable}`,
    hint: 'It is the next step to write on, not an interval. The functions stagger, stride and logfreq give such steps.',
  });
}
