import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  described,
  flag,
  keywords,
  numberOrVariable,
  triple,
  variant,
  type VariableReference,
} from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { norm, scaled, type Vector, vector } from '../../math/vector.ts';
import { fieldEnergy } from './forcing.ts';
import { changeUniformly } from './uniform.ts';

const angle = (description: string): Arg<number | VariableReference> =>
  numberOrVariable(description, { unit: 'degrees' });

/** θ is measured from the last axis: z, or y in two dimensions. */
function spherical(phi: number, theta: number, dimension: number): Vector {
  const [azimuth, polar] = [phi, theta].map((degrees) => (Math.PI / 180) * degrees);
  if (dimension === 2) return [Math.sin(polar), Math.cos(polar), 0];
  return [Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth), Math.cos(polar)];
}

/** F = m g. */
export const gravity = defineFix({
  name: 'gravity',
  summary: 'Pulls each atom with a force in proportion to its mass. The scalar is their energy in that field.',
  args: {
    size: numberOrVariable('acceleration', { unit: 'force/mass' }),
    direction: variant('style', {
      chute: described('Down, tipped towards +x.', angle('angle from straight down')),
      spherical: described('In spherical coordinates.', {
        phi: angle('azimuth from +x'),
        theta: angle('angle from +z, or from +y in two dimensions'),
      }),
      vector: described(
        'Along a vector of any length.',
        triple((axis) => numberOrVariable(`${axis} component of the direction`)),
      ),
    }),
    options: keywords({ disable: flag('Exerts no force, and only defines the field for other fixes.') }),
  },
  create({ size, direction: { kind, value }, options }, context) {
    const { box, variables } = context;
    const direction = (): Vector => {
      if (kind === 'chute') return spherical(0, 180 - variables.value(value), box.dimension);
      if (kind === 'spherical')
        return spherical(variables.value(value.phi), variables.value(value.theta), box.dimension);
      const given = vector((axis) => (axis < box.dimension ? variables.value(value[axis]) : 0));
      const length = norm(given);
      if (length === 0) throw new ScriptError('The direction of gravity has no length.', { word: 'vector' });
      return vector((axis) => given[axis] / length);
    };
    const field = (): Vector => {
      const magnitude = variables.value(size);
      return scaled(direction(), magnitude);
    };
    let energy = 0;
    const apply = (): void => {
      if (options.disable) return;
      ({ energy } = changeUniformly(context, { added: field(), weight: 'mass', positions: 'wrapped' }));
    };
    return { setup: apply, postForce: apply, gravity: field, ...fieldEnergy(() => energy) };
  },
});
