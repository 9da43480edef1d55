import { defineFix } from '../../definitions.ts';
import type { Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { spheresOf } from '../../system/spheres.ts';
import { forceVector, netForce } from '../forces/forcing.ts';

export const freeze = defineFix({
  name: 'freeze',
  summary:
    'Removes the force and torque on grains, which then count as infinitely heavy in contacts. The vector is the ' +
    'total force on the group before that.',
  args: {},
  create(_, { atoms, group }) {
    spheresOf(atoms, 'fix freeze');
    let before: Vector = [0, 0, 0];
    const apply = (): void => {
      const { f } = atoms;
      const { torque } = spheresOf(atoms, 'fix freeze');
      const members = group.indices();
      before = netForce(f, members);
      for (let member = 0; member < members.length; member++) {
        for (let k = STRIDE * members[member], end = k + 3; k < end; k++) f[k] = torque[k] = 0;
      }
    };
    return { setup: apply, postForce: apply, vector: forceVector(3, () => before) };
  },
});
