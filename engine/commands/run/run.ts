import { integer } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';
import { runDynamics } from '../../dynamics/verlet.ts';

export const run = defineCommand({
  name: 'run',
  summary: 'Advances the simulation by a number of time steps.',
  order: 'after box',
  args: { steps: integer('number of steps', { unit: 'steps', min: 0 }) },
  run: ({ steps }, { world }) => runDynamics(world, { steps }),
});
