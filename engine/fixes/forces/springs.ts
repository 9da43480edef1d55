import { ScriptError } from '../../../language/errors.ts';
import {
  choice,
  described,
  either,
  id,
  nullWord,
  number,
  numberOrVariable,
  triple,
  variant,
} from '../../../language/grammar/index.ts';
import { AtomState } from '../../computes/per-atom.ts';
import { defineFix } from '../../definitions.ts';
import { AXES, norm, type ReadonlyVector, vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { unwrappedPositions } from '../../system/boundaries.ts';
import { centerOfMass, totalMass } from '../../system/group-sums.ts';
import { unwrapper } from '../../system/members.ts';
import { afterForces, fieldEnergy, forceVector } from './forcing.ts';

const SPRING = {
  stiffness: number('spring constant', { unit: 'force/distance' }),
  point: triple((axis) =>
    either(
      number(`${axis} of the fixed point, or of the offset of the other group`, { unit: 'distance' }),
      nullWord('The spring does not act along this axis.'),
    ),
  ),
  restLength: number('length at rest', { unit: 'distance', min: 0 }),
};

/** E = ½ K (r - R₀)². */
export const spring = defineFix({
  name: 'spring',
  summary:
    "A spring on a group's centre of mass. The scalar is its energy; the vector is the force on the group, then " +
    'the size of that force, negative if the spring is compressed.',
  args: variant('style', {
    tether: described('To a fixed point.', SPRING),
    couple: described("To another group's centre of mass.", { other: id('group'), ...SPRING }),
  }),
  create({ kind, value }, context) {
    const { atoms, group, groups } = context;
    const { stiffness, point, restLength } = value;
    if (kind === 'couple' && value.other === group.name)
      throw new ScriptError('A spring needs two different groups.', { word: 'couple' });
    const pull = (members: Int32Array, force: ReadonlyVector, sign: number): void => {
      const { f } = atoms;
      const [mass, total] = [atoms.masses(), totalMass(atoms, members)];
      for (let member = 0; member < members.length; member++) {
        const i = members[member];
        for (let axis = 0; axis < 3; axis++) f[STRIDE * i + axis] += (sign * force[axis] * mass(i)) / total;
      }
    };
    let [energy, reported] = [0, [0, 0, 0, 0]];
    const apply = (): void => {
      const others = kind === 'couple' ? groups.require(value.other).indices() : undefined;
      const own = centerOfMass(context, group.indices());
      const far = others && centerOfMass(context, others);
      const span = vector((axis) =>
        point[axis] === null ? 0 : (far ? far[axis] - point[axis] : point[axis]) - own[axis],
      );
      const length = Math.max(norm(span), 1e-10);
      const force = vector((axis) => (stiffness * span[axis] * (length - restLength)) / length);
      energy = 0.5 * stiffness * (length - restLength) ** 2;
      reported = [...force, length < restLength ? -norm(force) : norm(force)];
      pull(group.indices(), force, 1);
      if (others) pull(others, force, -1);
    };
    return { ...afterForces(apply), ...fieldEnergy(() => energy), vector: forceVector(4, () => reported) };
  },
});

/** E = ½ K (r - r₀)² for each atom. */
export const springSelf = defineFix({
  name: 'spring/self',
  summary: 'Ties each atom with a spring to the place where it is now. The scalar is their energy.',
  args: {
    stiffness: numberOrVariable('spring constant', { unit: 'force/distance', above: 0 }),
    along: choice('set of axes along which the springs act', ['xyz', 'xy', 'xz', 'yz', 'x', 'y', 'z']).default('xyz'),
  },
  create({ stiffness, along }, context) {
    const { atoms, group, variables } = context;
    const axes = AXES.filter((axis) => along.includes('xyz'[axis]));
    const anchors = new AtomState(context, 'fix');
    unwrappedPositions(context, anchors.array);
    const unwrapped = unwrapper(context);
    let energy = 0;
    const apply = (): void => {
      const constant = variables.valueByAtom(stiffness, group);
      const [x, origin, members] = [unwrapped(), anchors.array, group.indices()];
      const { f } = atoms;
      let sum = 0;
      for (const axis of axes) {
        for (let member = 0; member < members.length; member++) {
          const k = STRIDE * members[member] + axis;
          const force = constant(members[member]) * (origin[k] - x[k]);
          f[k] += force;
          sum += 0.5 * force * (origin[k] - x[k]);
        }
      }
      energy = sum;
    };
    return {
      ...afterForces(apply),
      ...fieldEnergy(() => energy),
      atomState: anchors.saved(3),
      dispose: anchors.dispose,
    };
  },
});
