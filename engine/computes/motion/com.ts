import { defineCompute } from '../../definitions.ts';
import { scaled } from '../../math/vector.ts';
import { centerOfMass, centerOfMassVelocity, totalMass } from '../../system/group-sums.ts';

export const com = defineCompute({
  name: 'com',
  summary: 'The centre of mass of a group, from positions that are unwrapped through periodic boundaries.',
  stateless: true,
  args: {},
  create: (_, context) => ({
    vector: {
      extensive: false,
      length: 3,
      values: () => centerOfMass(context, context.group.indices()),
    },
  }),
});

export const momentumCompute = defineCompute({
  name: 'momentum',
  summary: 'The total momentum of a group.',
  stateless: true,
  args: {},
  create: (_, { atoms, group }) => ({
    vector: {
      extensive: true,
      length: 3,
      values: () => scaled(centerOfMassVelocity(atoms, group.indices()), totalMass(atoms, group.indices())),
    },
  }),
});
