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
    fixes.allowStepReset();
    clock.reset(step, options.time);
  },
});
