import { ScriptError } from '../../../language/errors.ts';
import { described, id, number, type ValueOf, variant } from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { FIRST_AXIS, SECOND_AXIS } from '../../math/tensor.ts';
import { difference, norm, type Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { contactsWith } from '../../system/regions/surface.ts';
import { spheresOf } from '../../system/spheres.ts';
import { afterForces, fieldEnergy, FieldVirial, forceVector } from '../forces/forcing.ts';
import { colloidLaw, type Potential, WALL_LAWS } from './laws.ts';

const epsilon = number('strength ε', { unit: 'energy' });
const sigma = number('size σ', { unit: 'distance' });

const LAW = variant('potential', {
  lj93: described(WALL_LAWS.lj93.formula, { epsilon, sigma }),
  lj126: described(WALL_LAWS.lj126.formula, { epsilon, sigma }),
  lj1043: described(WALL_LAWS.lj1043.formula, { epsilon, sigma }),
  harmonic: described(WALL_LAWS.harmonic.formula, {
    stiffness: number('spring constant K', { unit: 'energy/distance^2' }),
    sigma: number('size σ, which this wall does not use'),
  }),
  morse: described(WALL_LAWS.morse.formula, {
    depth: number('well depth D', { unit: 'energy' }),
    alpha: number('inverse width α'),
    rest: number('distance r₀ of the minimum', { unit: 'distance' }),
  }),
  colloid: described('The Lennard-Jones energy summed over a sphere and a half-space.', { epsilon, sigma }),
});

function potentialOf({ kind, value }: ValueOf<typeof LAW>, cutoff: number, radius: number): Potential {
  if (kind === 'colloid') return colloidLaw(value, radius);
  if (kind === 'harmonic') return WALL_LAWS.harmonic.potential(value, cutoff);
  return kind === 'morse' ? WALL_LAWS.morse.potential(value, cutoff) : WALL_LAWS[kind].potential(value, cutoff);
}

export const wallRegion = defineFix({
  name: 'wall/region',
  summary:
    'Makes the surface of a region a wall for the atoms in it. The scalar is the energy, shifted to 0 at the cutoff, and the vector is the force on the wall.',
  args: {
    regionId: id('region', { description: 'region whose surface is the wall' }),
    law: LAW,
    cutoff: number('distance beyond which atoms do not feel the wall', { unit: 'distance', above: 0 }),
  },
  create({ regionId, law, cutoff }, context) {
    const { atoms, clock, group, regions } = context;
    const radii = (): Float64Array | undefined =>
      law.kind === 'colloid' ? spheresOf(atoms, 'fix wall/region colloid').radius : undefined;
    radii();
    const virial = new FieldVirial(context);
    const reaction = new Float64Array(3);
    let total = 0;
    const refuse = (i: number, where: string): never => {
      throw new ScriptError(`On step ${clock.step}, atom ${atoms.id[i]} is ${where} region ${regionId}.`, {
        word: regionId,
        hint: 'Start with all atoms well inside the region. If the atom broke through, use a stiffer wall or a shorter timestep.',
      });
    };
    const apply = (): void => {
      const region = regions.require(regionId);
      const contacts = contactsWith(region);
      const [{ x, f }, sizes] = [atoms, radii()];
      total = 0;
      reaction.fill(0);
      virial.clear();
      for (const i of group.indices()) {
        const place: Vector = [x[STRIDE * i], x[STRIDE * i + 1], x[STRIDE * i + 2]];
        if (!region.contains(...place)) refuse(i, 'outside');
        for (const { at } of contacts(place, cutoff)) {
          const arm = difference(place, at);
          const r = norm(arm);
          const radius = sizes?.[i] ?? 0;
          if (r <= radius) refuse(i, 'on the surface of');
          const { energy, force } = potentialOf(law, cutoff, radius);
          const push = force(r) / r;
          total += energy(r) - energy(cutoff);
          for (let k = 0; k < 3; k++) {
            f[STRIDE * i + k] += push * arm[k];
            reaction[k] -= push * arm[k];
            virial.add(i, k, push * arm[k] * arm[k]);
            virial.add(i, 3 + k, push * arm[FIRST_AXIS[3 + k]] * arm[SECOND_AXIS[3 + k]]);
          }
        }
      }
    };
    return { ...afterForces(apply), ...fieldEnergy(() => total), virial, vector: forceVector(3, () => reaction) };
  },
});
