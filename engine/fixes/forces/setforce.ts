import { keywords } from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { AXES, type Vector, vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { membersWithin } from '../../system/members.ts';
import { actingRegion, afterForces, forceOrNull, forceVector, netForce } from './forcing.ts';
import { changeUniformly } from './uniform.ts';

const ARGS = { force: forceOrNull, options: keywords({ region: actingRegion }) };

export const setforce = defineFix({
  name: 'setforce',
  summary:
    'Replaces components of the force on each atom; 0 0 0 holds atoms at rest in place. The vector is the total ' +
    'force on the group before the change.',
  args: ARGS,
  create({ force, options }, context) {
    const { atoms, group, variables } = context;
    const select = membersWithin(context, options.region);
    let before: Vector = [0, 0, 0];
    const dropped = AXES.filter((axis) => force[axis] !== null);
    const apply = (): void => {
      if (options.region === undefined && !force.some((given) => given !== null && variables.variesByAtom(given))) {
        ({ before } = changeUniformly(context, {
          dropped,
          added: vector((axis) => variables.value(force[axis] ?? 0)),
        }));
        return;
      }
      // Variables may depend on the forces, so all are evaluated before any force changes.
      const values = force.map((given) => (given === null ? undefined : variables.valueByAtom(given, group)));
      const members = select();
      const { f } = atoms;
      before = netForce(f, members);
      values.forEach((value, axis) => {
        for (let member = 0; value && member < members.length; member++) {
          f[STRIDE * members[member] + axis] = value(members[member]);
        }
      });
    };
    return { ...afterForces(apply), vector: forceVector(3, () => before) };
  },
});

export const aveforce = defineFix({
  name: 'aveforce',
  summary:
    "Gives each atom the group's mean force plus an extra one, so that they move as one. The vector is the total " +
    'force on the group before the change.',
  args: ARGS,
  create({ force, options }, context) {
    const { atoms, variables } = context;
    const select = membersWithin(context, options.region);
    let before: Vector = [0, 0, 0];
    const dropped = AXES.filter((axis) => force[axis] !== null);
    const apply = (): void => {
      const extra = vector((axis) => variables.value(force[axis] ?? 0));
      const members = select();
      const { f } = atoms;
      before = netForce(f, members);
      for (const axis of dropped) {
        const each = before[axis] / members.length + extra[axis];
        for (let member = 0; member < members.length; member++) f[STRIDE * members[member] + axis] = each;
      }
    };
    return { ...afterForces(apply), vector: forceVector(3, () => before) };
  },
});
