import { choice, settings } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

export const box = defineCommand({
  name: 'box',
  summary: 'Once allowed large tilts. They are now always allowed, so it only gives a warning, as in LAMMPS.',
  args: { changes: settings({ tilt: choice('size of tilt', ['small', 'large']) }) },
  run: (_, { warn }) => warn('The box command is no longer needed: any tilt is allowed.'),
});
