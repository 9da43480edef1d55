import { ScriptError } from '../../../language/errors.ts';
import { integer, keywords, number } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

export const resetTimestep = defineCommand({
  name: 'reset_timestep',
  summary: 'Sets the number of the step. Going forward adds to the simulated time; going back sets it to 0.',
  args: {
    step: integer('step', { unit: 'steps', min: 0 }),
    options: keywords({ time: number('simulated time', { unit: 'time' }) }),
  },
  run({ step, options }, { clock, fixes }) {
    const counting = [...fixes.values()].find(({ fix }) => fix.timeDependent);
    if (counting) {
      throw new ScriptError(`The step cannot be reset while fix ${counting.id} (${counting.style}) counts steps.`, {
        hint: `Reset it before that fix is defined, or after: unfix ${counting.id}`,
      });
    }
    clock.jump(step, options.time ?? (step < clock.step ? 0 : undefined));
  },
});
