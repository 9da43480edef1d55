import { choice, either, id, keywords, nullWord, number, triple } from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { norm, type Vector, vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { centerOfMass } from '../../system/group-sums.ts';

export const recenter = defineFix({
  name: 'recenter',
  summary:
    "Shifts atoms each step so that a group's centre of mass stays at a point. Define it after the integrator. The " +
    'vector is the last shift and the scalar is its length.',
  args: {
    point: triple((axis) =>
      either(
        number(`${axis} of the point`, { unit: 'distance' }),
        nullWord('No shift along this axis.'),
        choice('value', { INIT: 'Where the centre is at the start of the run.' }),
      ),
    ),
    options: keywords({
      shift: id('group', { description: "group of the atoms that are shifted, by default the fix's own" }),
      units: choice('unit of distance', ['lattice', 'box', 'fraction']).default('lattice'),
    }),
  },
  create({ point, options: { shift: shifted, units } }, context) {
    const { atoms, box, fixes, group, groups, lattice, warn } = context;
    const place = (value: number, axis: number): number => {
      if (units !== 'fraction') return value * lattice.scaleFor(units)[axis];
      const { lo, hi } = box.bounds;
      return lo[axis] + value * (hi[axis] - lo[axis]);
    };
    let [first, shift]: Vector[] = [vector(() => 0), vector(() => 0)];
    return {
      scalar: { extensive: true, value: () => norm(shift) },
      vector: { extensive: true, length: 3, values: () => shift },
      init() {
        first = centerOfMass(context, group.indices());
        const later = fixes.after(context.id).find(({ fix }) => fix.integrates);
        if (later)
          warn(`Fix ${later.id} moves atoms after fix ${context.id} has centred them.`, {
            hint: 'Define fix recenter last.',
          });
      },
      initialIntegrate() {
        const center = centerOfMass(context, group.indices());
        shift = vector((axis) => {
          const wanted = point[axis];
          return wanted === null ? 0 : (wanted === 'INIT' ? first[axis] : place(wanted, axis)) - center[axis];
        });
        const { x } = atoms;
        const members = groups.require(shifted ?? group.name).indices();
        for (let member = 0; member < members.length; member++) {
          for (let axis = 0; axis < 3; axis++) x[STRIDE * members[member] + axis] += shift[axis];
        }
      },
    };
  },
});
