import { defineCompute } from '../../definitions.ts';
import { gyrationTensor, radiusOfGyration } from '../../system/group-sums.ts';

export const gyration = defineCompute({
  name: 'gyration',
  summary:
    "A group's radius of gyration, from unwrapped positions. The vector is the tensor whose trace is its square: xx, yy, zz, xy, xz, yz.",
  stateless: true,
  args: {},
  create: (_, context) => ({
    scalar: { extensive: false, unit: 'distance', value: () => radiusOfGyration(context, context.group.indices()) },
    vector: { extensive: false, length: 6, values: () => gyrationTensor(context, context.group.indices()) },
  }),
});
