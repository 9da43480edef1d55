import { id } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';

export const rigidEnergies = [
  ['ke/rigid', 'translation'],
  ['erotate/rigid', 'rotation'],
].map(([name, motion], part) =>
  defineCompute({
    name,
    summary: `The kinetic energy of ${motion} of the bodies of a rigid fix.`,
    stateless: true,
    args: { fixId: id('fix', { description: 'rigid fix', late: true }) },
    create: ({ fixId }, { fixes }) => ({
      init: () => void fixes.bodiesOf(fixId),
      scalar: { extensive: true, value: () => 0.5 * fixes.bodiesOf(fixId).twiceKinetic()[part] },
    }),
  }),
);
