import { defineAtomStyle } from '../definitions.ts';

export const atomic = defineAtomStyle({
  name: 'atomic',
  summary: 'Point particles with a type, a position and a velocity.',
  args: {},
  create: () => [],
});
