import { number } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

export const timestep = defineCommand({
  name: 'timestep',
  summary: 'Sets the size of a time step.',
  args: { dt: number('time step', { unit: 'time' }) },
  run({ dt }, { clock }) {
    clock.dt = dt;
    clock.dtWasSet = true;
  },
});
