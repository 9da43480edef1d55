import { ScriptError } from '../../../language/errors.ts';
import {
  axis,
  choice,
  described,
  either,
  id,
  keywords,
  nullWord,
  number,
  numberOrVariable,
  triple,
  type ValueOf,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { distanceUnits, randomSeed } from '../../arguments.ts';
import { Thermometer } from '../../computes/temperature/thermometer.ts';
import { defineCommand, type GroupContext } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import { removeRotation, removeTranslation } from '../../system/group-sums.ts';
import { drawVelocities } from './velocity-create.ts';

const temperature = number('temperature', { unit: 'temperature', min: 0 });
const speed = (which: string): ReturnType<typeof number> =>
  number(`velocity at the ${which} end`, { unit: 'velocity' });

const ACTIONS = {
  create: described('Random velocities at a temperature.', { temperature, seed: randomSeed }),
  set: described(
    'The same velocity for all, or one from variables.',
    triple((name) =>
      either(numberOrVariable(`${name} velocity`, { unit: 'velocity' }), nullWord('Leaves this component as it is.')),
    ),
  ),
  scale: described('Rescales the velocities to a temperature.', temperature),
  ramp: described('One component grows evenly along an axis.', {
    component: choice('component', ['vx', 'vy', 'vz']),
    low: speed('lower'),
    high: speed('upper'),
    along: axis(),
    from: number('coordinate of the lower end', { unit: 'distance' }),
    to: number('coordinate of the upper end', { unit: 'distance' }),
  }),
  zero: described('Stops the motion of the group as a whole.', choice('momentum', ['linear', 'angular'])),
};

const OPTIONS = keywords({
  dist: choice('distribution', ['uniform', 'gaussian']).default('uniform'),
  sum: yesNo('the new velocities are added to the old').default(false),
  mom: yesNo('the total momentum is made zero').default(true),
  rot: yesNo('the total angular momentum is made zero').default(false),
  temp: id('compute', { description: 'compute that measures the temperature' }),
  bias: yesNo("the compute's bias is kept out of the change").default(false),
  loop: choice('order of drawing', {
    all: 'By atom ID.',
    local: 'In storage order.',
    geom: "Each atom's numbers follow from its position.",
  }).default('all'),
  rigid: id('fix', { description: 'rigid fix, each of whose bodies zero stops' }),
  units: distanceUnits,
});

type Options = ValueOf<typeof OPTIONS>;

function thermometerFor({ temp, bias }: Options, context: GroupContext): Thermometer {
  const thermometer = temp === undefined ? new Thermometer(context) : context.computes.thermometer(temp);
  if (thermometer.group !== context.group) {
    context.warn(`Compute ${temp} measures group ${thermometer.group.name}, not ${context.group.name}.`, {
      word: temp,
    });
  }
  if (bias && !thermometer.bias)
    throw new ScriptError('bias yes needs a temp keyword whose compute has a bias.', { word: 'bias' });
  thermometer.init();
  return thermometer;
}

function rescale({ atoms: { v }, group }: GroupContext, present: number, wanted: number): void {
  if (present === 0 && wanted > 0) {
    const hint =
      group.count < 2
        ? `Group ${group.name} has ${group.count} atoms; a temperature takes at least two.`
        : 'Use velocity create first.';
    throw new ScriptError('The temperature is 0, so there is nothing to scale.', { hint });
  }
  const factor = wanted > 0 ? Math.sqrt(wanted / present) : 0;
  for (const i of group.indices()) for (let k = STRIDE * i; k < STRIDE * i + 3; k++) v[k] *= factor;
}

function create({ temperature, seed }: ValueOf<typeof ACTIONS.create>, options: Options, context: GroupContext): void {
  const { atoms, box, group } = context;
  const thermometer = thermometerFor(options, context);
  const bias = options.bias ? thermometer.bias : undefined;
  const earlier = options.sum ? atoms.v.slice() : undefined;
  bias?.remove();
  drawVelocities(atoms, group, box.dimension, { seed, ...options });
  if (options.mom) removeTranslation(atoms, group.indices());
  if (options.rot) removeRotation(context, group.indices());
  rescale(context, (bias ? new Thermometer(context) : thermometer).temperature(), temperature);
  bias?.reapply?.();
  bias?.restore();
  if (earlier)
    for (const i of group.indices()) for (let k = STRIDE * i; k < STRIDE * i + 3; k++) atoms.v[k] += earlier[k];
}

function assign(
  { atoms: { v }, box, group }: GroupContext,
  component: number,
  sum: boolean,
  value: (i: number) => number,
): void {
  if (component === 2 && box.dimension === 2 && group.indices().some((i) => value(i) !== 0)) {
    throw new ScriptError('In two dimensions, the z velocity must be 0.');
  }
  for (const i of group.indices()) v[STRIDE * i + component] = value(i) + (sum ? v[STRIDE * i + component] : 0);
}

export const velocity = defineCommand({
  name: 'velocity',
  summary: 'Sets or changes the velocities of a group.',
  order: 'after box',
  args: { groupId: id('group'), action: variant('style', ACTIONS), options: OPTIONS },
  run({ groupId, action, options }, shared) {
    const { atoms, groups, lattice, variables } = shared;
    const group = groups.require(groupId);
    const context = { ...shared, id: 'velocity', group };
    if (atoms.count === 0)
      throw new ScriptError('There are no atoms yet.', { hint: 'Put create_atoms or read_data before it.' });
    atoms.requireMasses();
    const scale = lattice.scaleFor(options.units);
    switch (action.kind) {
      case 'create':
        return create(action.value, options, context);
      case 'scale': {
        const thermometer = thermometerFor(options, context);
        const present = thermometer.temperature();
        if (options.bias) thermometer.bias?.remove();
        rescale(context, present, action.value);
        return options.bias ? thermometer.bias?.restore() : undefined;
      }
      case 'set':
        // Variables are all evaluated before any velocity changes, and are never in lattice units.
        return action.value
          .map((given, k) =>
            given === null
              ? undefined
              : variables.valueByAtom(typeof given === 'number' ? given * scale[k] : given, group),
          )
          .forEach((value, k) => value && assign(context, k, options.sum, value));
      case 'ramp': {
        const { low, high, along, from, to } = action.value;
        const component = 'xyz'.indexOf(action.value.component[1]);
        if (from === to) throw new ScriptError('The two ends of the ramp are at the same place.', { word: 'ramp' });
        return assign(context, component, options.sum, (i) => {
          const fraction = (atoms.x[STRIDE * i + along] - from * scale[along]) / ((to - from) * scale[along]);
          return scale[component] * (low + Math.min(Math.max(fraction, 0), 1) * (high - low));
        });
      }
      case 'zero':
        if (options.rigid !== undefined) return shared.fixes.bodiesOf(options.rigid).stop(action.value);
        return action.value === 'linear'
          ? removeTranslation(atoms, group.indices())
          : removeRotation(context, group.indices());
    }
  },
});
