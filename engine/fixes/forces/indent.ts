import { ScriptError } from '../../../language/errors.ts';
import { choice, keywords, number } from '../../../language/grammar/index.ts';
import { distanceUnits } from '../../arguments.ts';
import { defineFix } from '../../definitions.ts';
import type { Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { afterForces, fieldEnergy, forceVector } from './forcing.ts';
import { type Indenter, indenterOf, INDENTERS, type Slab } from './indenters.ts';

function isOutside({ across, middle, reach, period }: Slab, x: Float64Array, k: number): boolean {
  const off = Math.abs(x[k + across] - middle);
  return off > reach && off < period - reach;
}

/** E = K d³ / 3 for an atom at depth d. */
export const indent = defineFix({
  name: 'indent',
  summary:
    'An indenter or obstacle that repels the atoms that touch it. Variables move it, and are never in lattice units. ' +
    'The scalar is its energy and the vector is the force on it.',
  args: {
    stiffness: number('force constant', { unit: 'force/distance^2' }),
    options: keywords({
      ...INDENTERS,
      side: choice('side', { out: 'Atoms are kept outside it.', in: 'Atoms are kept inside it.' }).default('out'),
      units: distanceUnits,
    }),
  },
  create({ stiffness, options: { side, units, ...shapes } }, context) {
    const { atoms, group, lattice } = context;
    if (Object.values(shapes).filter(Boolean).length !== 1) {
      throw new ScriptError('fix indent needs exactly one of sphere, cylinder, cone and plane.', { word: 'indent' });
    }
    const scale = lattice.scaleFor(units);
    const present = (): Indenter => indenterOf(shapes, side === 'out' ? 1 : -1, scale, context);
    const reaction = new Float64Array(3);
    let energy = 0;
    const apply = (): void => {
      const { depthAt, slabs } = present();
      const { x, f } = atoms;
      const members = group.indices();
      const push: Vector = [0, 0, 0];
      energy = 0;
      reaction.fill(0);
      for (let member = 0; member < members.length; member++) {
        const k = STRIDE * members[member];
        if (isOutside(slabs[1], x, k) || isOutside(slabs[0], x, k)) continue;
        const depth = depthAt(x[k], x[k + 1], x[k + 2], push);
        if (depth <= 0) continue;
        const force = stiffness * depth * depth;
        energy += (force * depth) / 3;
        for (let axis = 0; axis < 3; axis++) {
          f[k + axis] += force * push[axis];
          reaction[axis] -= force * push[axis];
        }
      }
    };
    return {
      ...afterForces(apply),
      ...fieldEnergy(() => energy),
      vector: forceVector(3, () => reaction),
      graphics: () => [present().graphic()],
    };
  },
});
