import { choice } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

export const dimension = defineCommand({
  name: 'dimension',
  summary: 'Makes the simulation two- or three-dimensional.',
  order: 'before box',
  args: {
    count: choice('number of dimensions', { 2: 'Atoms stay in the xy plane.', 3: 'The default.' } as Record<
      '2' | '3',
      string
    >),
  },
  run({ count }, { box }) {
    box.dimension = Number(count);
  },
});
