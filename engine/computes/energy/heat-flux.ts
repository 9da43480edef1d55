import { ScriptError } from '../../../language/errors.ts';
import { id } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import type { TableResult } from '../../results.ts';
import { STRIDE } from '../../system/atoms.ts';

/** The place of each element of a symmetric tensor among its six components, row after row. */
const COMPONENT = [0, 3, 4, 3, 1, 5, 4, 5, 2];

/** J V = Σ e v - Σ S v. */
export const heatFlux = defineCompute({
  name: 'heat/flux',
  summary: 'The heat flux times the volume along x, y and z, then the part of it that moving atoms carry.',
  stateless: true,
  args: {
    kinetic: id('compute', { description: 'ke/atom compute' }),
    potential: id('compute', { description: 'pe/atom compute' }),
    stress: id('compute', { description: 'stress/atom compute, without the kinetic part' }),
  },
  create({ kinetic, potential, stress }, { atoms, computes, group, units }) {
    const tableOf = (computeId: string, wanted: string): TableResult => {
      const { compute, style } = computes.require(computeId);
      if (compute.perAtom && style === wanted) return compute.perAtom;
      throw new ScriptError(`Compute ${computeId} has style ${style}, but ${wanted} is needed here.`, {
        word: computeId,
      });
    };
    const resolve = (): TableResult[] => [
      tableOf(kinetic, 'ke/atom'),
      tableOf(potential, 'pe/atom'),
      tableOf(stress, 'stress/atom'),
    ];
    resolve();
    const values = (): Float64Array => {
      const [ke, pe, s] = resolve().map((table) => table.values());
      const { v } = atoms;
      const members = group.indices();
      const flux = new Float64Array(6);
      for (let member = 0; member < members.length; member++) {
        const i = members[member];
        for (let axis = 0; axis < 3; axis++) {
          flux[3 + axis] += (ke[i] + pe[i]) * v[STRIDE * i + axis];
          for (let k = 0; k < 3; k++) flux[axis] -= s[6 * i + COMPONENT[3 * axis + k]] * v[STRIDE * i + k];
        }
      }
      for (let axis = 0; axis < 3; axis++) flux[axis] = flux[axis] / units.nktv2p + flux[3 + axis];
      return flux;
    };
    return { init: resolve, vector: { extensive: true, length: 6, values } };
  },
});
