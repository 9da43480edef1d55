/** Müller-Plathe, J. Chem. Phys. 106, 6082 (1997). */
import { ScriptError } from '../../../language/errors.ts';
import { axis, integer, keywords } from '../../../language/grammar/index.ts';
import { stepInterval } from '../../arguments.ts';
import { defineFix } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';

export const thermalConductivity = defineFix({
  name: 'thermal/conductivity',
  summary:
    'Drives a heat flow by swapping kinetic energy between the hottest atoms of the first layer and the coldest of the middle one. The scalar is the energy moved so far.',
  args: {
    every: stepInterval('interval between swaps'),
    along: axis('direction of the heat flow'),
    layers: integer('number of layers, which must be even', { min: 4 }),
    options: keywords({ swap: integer('number of pairs to swap each time', { min: 1 }).default(1) }),
  },
  create({ every, along, layers, options }, { atoms, box, clock, group, units }) {
    if (layers % 2 !== 0)
      throw new ScriptError(`The number of layers must be even, but it is ${layers}.`, { word: String(layers) });
    let moved = 0;
    /** The members in a layer, by falling (-1) or rising (1) kinetic energy. */
    const ranked = (layer: number, order: number): number[] => {
      const { x, v } = atoms;
      const mass = atoms.masses();
      const [lo, length] = [box.lo[along], box.lengths[along]];
      const [from, to] = [layer, layer + 1].map((edge) => lo + edge * (length / layers));
      const period = box.isPeriodic(along) ? length : 0;
      const inside = group.indices().filter((i) => {
        const at = x[STRIDE * i + along];
        const wrapped = at < lo ? at + period : at >= lo + length ? at - period : at;
        return wrapped >= from && wrapped < to;
      });
      const heat = (i: number): number =>
        mass(i) * (v[STRIDE * i] ** 2 + v[STRIDE * i + 1] ** 2 + v[STRIDE * i + 2] ** 2);
      return [...inside].sort((i, j) => order * (heat(i) - heat(j))).slice(0, options.swap);
    };
    /** An elastic collision: both velocities are mirrored in that of the centre of mass. */
    const collide = (hot: number, cold: number): void => {
      const { v } = atoms;
      const [hotMass, coldMass] = [hot, cold].map(atoms.masses());
      for (let k = 0; k < 3; k++) {
        const [a, b] = [STRIDE * hot + k, STRIDE * cold + k];
        const center = (hotMass * v[a] + coldMass * v[b]) / (hotMass + coldMass);
        moved += 2 * units.mvv2e * coldMass * center * (center - v[b]);
        v[a] = 2 * center - v[a];
        v[b] = 2 * center - v[b];
      }
    };
    return {
      scalar: { extensive: false, unit: 'energy', value: () => moved },
      endOfStep() {
        if (clock.step % every !== 0) return;
        const coldest = ranked(layers / 2, 1);
        ranked(0, -1)
          .slice(0, coldest.length)
          .forEach((hot, k) => collide(hot, coldest[k]));
      },
    };
  },
});
