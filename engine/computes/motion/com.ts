import { defineCompute } from '../../definitions.ts';
import { centerOfMass } from '../../system/group-sums.ts';

export const com = defineCompute({
  name: 'com',
  summary: 'The centre of mass of a group, from positions that are unwrapped through periodic boundaries.',
  stateless: true,
  args: {},
  create: (_, context) => ({
    vector: {
      extensive: false,
      unit: 'distance',
      length: 3,
      values: () => centerOfMass(context, context.group.indices()),
    },
  }),
});
