/** Computes that compare each atom with itself at the moment when the compute was defined. */
import { keywords, yesNo } from '../../../language/grammar/index.ts';
import { defineCompute, type GroupContext } from '../../definitions.ts';
import type { Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { unwrappedPositions } from '../../system/boundaries.ts';
import { centerOfMass } from '../../system/group-sums.ts';
import { AtomState } from '../per-atom.ts';

/** The group's mean of a term along x, y and z, then the sum of the three. `term` is given a place in `x` or `v`. */
function meanByAxis({ group }: GroupContext, term: (k: number) => number): number[] {
  const members = group.indices();
  const sums: Vector = [0, 0, 0];
  for (let member = 0; member < members.length; member++) {
    for (let axis = 0; axis < 3; axis++) sums[axis] += term(STRIDE * members[member] + axis);
  }
  return [...sums, sums[0] + sums[1] + sums[2]].map((sum) => sum / Math.max(members.length, 1));
}

export const msd = defineCompute({
  name: 'msd',
  summary: 'The mean squared displacement since this command: along x, y and z, and in total.',
  stateless: ({ average }) => !average,
  args: keywords({
    com: yesNo("the drift of the group's centre of mass is taken out").default(false),
    average: yesNo('displacements are measured from the mean of the positions at all earlier uses').default(false),
  }),
  create({ com, average }, context) {
    const positions = (): Float64Array => {
      const x = unwrappedPositions(context);
      if (!com) return x;
      const center = centerOfMass(context, context.group.indices());
      for (let k = 0; k < x.length; k += STRIDE) for (let axis = 0; axis < 3; axis++) x[k + axis] -= center[axis];
      return x;
    };
    if (com) context.atoms.requireMasses();
    const state = new AtomState(context, 'compute');
    state.array.set(positions());
    let uses = 0;
    const values = (): number[] => {
      const [x, origin] = [positions(), state.array];
      if (average) {
        uses++;
        for (let k = 0; k < x.length; k++) origin[k] = (origin[k] * uses + x[k]) / (uses + 1);
      }
      return meanByAxis(context, (k) => (x[k] - origin[k]) ** 2);
    };
    return {
      dispose: state.dispose,
      atomState: state.saved(3),
      atomsAdded: (first) => state.takeFrom(first, unwrappedPositions(context)),
      vector: { extensive: false, length: 4, values },
    };
  },
});

export const vacf = defineCompute({
  name: 'vacf',
  summary: 'The mean product of the velocities now and at this command: along x, y and z, and in total.',
  stateless: true,
  args: {},
  create(_, context) {
    const { atoms } = context;
    const state = new AtomState(context, 'compute');
    state.array.set(atoms.v.subarray(0, STRIDE * atoms.count));
    const values = (): number[] => {
      const [v, first] = [atoms.v, state.array];
      return meanByAxis(context, (k) => v[k] * first[k]);
    };
    return {
      dispose: state.dispose,
      atomState: state.saved(3),
      atomsAdded: (first) => state.takeFrom(first, atoms.v),
      vector: { extensive: false, length: 4, values },
    };
  },
});
