/** Fixes that keep atoms on lines or in planes, by taking away part of their force. */
import { direction } from '../../arguments.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import type { Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { Fix } from '../fix.ts';
import { afterForces } from './forcing.ts';

function projection(unit: Vector, keepsPart: boolean, { atoms, group }: GroupContext): Fix {
  return afterForces(() => {
    const { f } = atoms;
    const members = group.indices();
    for (let member = 0; member < members.length; member++) {
      const k = STRIDE * members[member];
      const part = f[k] * unit[0] + f[k + 1] * unit[1] + f[k + 2] * unit[2];
      for (let axis = 0; axis < 3; axis++)
        f[k + axis] = keepsPart ? part * unit[axis] : f[k + axis] - part * unit[axis];
    }
  });
}

export const lineforce = defineFix({
  name: 'lineforce',
  summary: "Keeps only the part of each atom's force that is along a direction.",
  args: { along: direction('direction') },
  create: ({ along }, context) => projection(along, true, context),
});

export const planeforce = defineFix({
  name: 'planeforce',
  summary: "Keeps only the part of each atom's force that is in a plane.",
  args: { normal: direction('normal') },
  create: ({ normal }, context) => projection(normal, false, context),
});
