/** What fixes that change forces have in common. */
import { either, id, nullWord, numberOrVariable, triple } from '../../../language/grammar/index.ts';
import type { GroupContext } from '../../definitions.ts';
import { sumOfTensors } from '../../math/tensor.ts';
import type { Vector } from '../../math/vector.ts';
import type { VectorResult } from '../../results.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { Fix, Hooks, Share } from '../fix.ts';

export const forceOrNull = triple((axis) =>
  either(
    numberOrVariable(`${axis} component of the force`, { unit: 'force' }),
    nullWord('Leaves this component alone.'),
  ),
);

export const actingRegion = id('region', { description: 'region outside which atoms are left alone' });

/** Acts after every evaluation of the forces, in runs and minimisations alike. */
export function afterForces(apply: () => void): Hooks {
  return { setup: apply, postForce: apply, minSetup: apply, minPostForce: apply };
}

/** The sum of the forces on some atoms. */
export function netForce(f: Float64Array, members: Int32Array): Vector {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let member = 0; member < members.length; member++) {
    const k = STRIDE * members[member];
    x += f[k];
    y += f[k + 1];
    z += f[k + 2];
  }
  return [x, y, z];
}

export function forceVector(length: number, values: () => ArrayLike<number>): VectorResult {
  return { extensive: true, length, values };
}

/** A fix's energy as its scalar, and as a share of the potential energy if `fix_modify energy yes` says so. */
export function fieldEnergy(total: () => number): Pick<Fix, 'scalar' | 'energy'> {
  return { scalar: { extensive: true, value: total }, energy: { included: false, total } };
}

/** The virial of an outside force. It is summed only after `fix_modify virial yes`. */
export class FieldVirial implements Share<readonly number[]> {
  included = false;
  private values = new Float64Array();

  constructor(private readonly context: Pick<GroupContext, 'atoms'>) {}

  clear(): void {
    const length = this.included ? 6 * this.context.atoms.count : 0;
    if (this.values.length === length) this.values.fill(0);
    else this.values = new Float64Array(length);
  }

  /** One component of r f for atom i. */
  add(i: number, component: number, value: number): void {
    if (this.included) this.values[6 * i + component] += value;
  }

  /** For a force on atom i, which is at its place in `x`. */
  addMoment(i: number, x: Float64Array, fx: number, fy: number, fz: number): void {
    const k = STRIDE * i;
    for (let axis = 0; axis < 3; axis++) this.add(i, axis, (axis === 0 ? fx : axis === 1 ? fy : fz) * x[k + axis]);
    this.add(i, 3, fx * x[k + 1]);
    this.add(i, 4, fx * x[k + 2]);
    this.add(i, 5, fy * x[k + 2]);
  }

  total(): number[] {
    return sumOfTensors(this.values);
  }

  perAtom(): Float64Array {
    if (this.values.length !== 6 * this.context.atoms.count) this.clear();
    return this.values;
  }
}
