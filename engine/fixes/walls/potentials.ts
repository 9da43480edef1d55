/** Flat walls with an energy that depends on the distance r from them. */
import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  choice,
  either,
  number,
  numberOrVariable,
  settings,
  unsupported,
  type ValueOf,
  type VariableReference,
  yesNo,
} from '../../../language/grammar/index.ts';
import { sprintf } from '../../../language/printf.ts';
import { distanceUnits } from '../../arguments.ts';
import { type Definition, defineFix } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import { afterForces, fieldEnergy, FieldVirial, forceVector } from '../forces/forcing.ts';
import { faceKeywords, wallPosition, wallsOf } from './faces.ts';
import { WALL_LAWS, type WallLaw } from './laws.ts';

function defineWall<Name extends string>(
  name: string,
  { formula, potential }: WallLaw<Name>,
  coefficients: Record<Name, Arg<number | VariableReference>>,
): Definition<'fix'> {
  const named: Record<string, Arg<number | VariableReference>> = coefficients;
  const cutoff = number('distance beyond which atoms do not feel the wall', { unit: 'distance', above: 0 });
  const wall = { position: wallPosition, coefficients: named, cutoff };
  return defineFix({
    name,
    summary: `Flat walls with the energy ${formula} at a distance r, shifted to 0 at the cutoff. The scalar is that energy, and the vector is the force on each wall.`,
    args: settings({
      ...faceKeywords(wall),
      units: distanceUnits.item,
      pbc: yesNo('a wall is allowed along a periodic axis'),
      fld: either(unsupported('Acts before the pair forces, for lubrication styles.'), choice('value', ['no'])),
    }),
    create(given, context) {
      const { atoms, clock, group, variables } = context;
      const walls = wallsOf<ValueOf<typeof wall>>(given, context);
      const reactions = new Float64Array(walls.length);
      const virial = new FieldVirial(context);
      let total = 0;
      const act = ({ face, axis, normal, position, settings: own }: (typeof walls)[number], index: number): void => {
        const at = position();
        const values = Object.entries(own.coefficients).map(([key, value]) => [key, variables.value(value)]);
        const { energy, force } = potential(Object.fromEntries(values) as Record<Name, number>, own.cutoff);
        const shift = energy(own.cutoff);
        const { x, f } = atoms;
        const members = group.indices();
        for (let member = 0; member < members.length; member++) {
          const i = members[member];
          const r = normal * (x[STRIDE * i + axis] - at);
          if (r >= own.cutoff) continue;
          if (r <= 0) {
            const where = sprintf('%s = %.8g, on or behind the wall at %.8g', face[0], x[STRIDE * i + axis], at);
            throw new ScriptError(`On step ${clock.step}, atom ${atoms.id[i]} is at ${where}.`, {
              word: face,
              hint: 'Start with a gap between the atoms and the wall. If the atom broke through, use a stiffer wall or a shorter timestep.',
            });
          }
          const push = force(r);
          f[STRIDE * i + axis] += normal * push;
          reactions[index] -= normal * push;
          total += energy(r) - shift;
          virial.add(i, axis, push * r);
        }
      };
      const apply = (): void => {
        total = 0;
        reactions.fill(0);
        virial.clear();
        walls.forEach(act);
      };
      return {
        ...afterForces(apply),
        ...fieldEnergy(() => total),
        virial,
        vector: forceVector(walls.length, () => reactions),
      };
    },
  });
}

const epsilon = numberOrVariable('strength ε', { unit: 'energy' });
const sigma = numberOrVariable('size σ', { unit: 'distance' });

export const wallPotentials = [
  defineWall('wall/lj93', WALL_LAWS.lj93, { epsilon, sigma }),
  defineWall('wall/lj126', WALL_LAWS.lj126, { epsilon, sigma }),
  defineWall('wall/lj1043', WALL_LAWS.lj1043, { epsilon, sigma }),
  defineWall('wall/harmonic', WALL_LAWS.harmonic, {
    stiffness: numberOrVariable('spring constant K', { unit: 'energy/distance^2' }),
    sigma: numberOrVariable('size σ, which this wall does not use'),
  }),
  defineWall('wall/morse', WALL_LAWS.morse, {
    depth: numberOrVariable('well depth D', { unit: 'energy' }),
    alpha: numberOrVariable('inverse width α'),
    rest: numberOrVariable('distance r₀ of the minimum', { unit: 'distance' }),
  }),
];
