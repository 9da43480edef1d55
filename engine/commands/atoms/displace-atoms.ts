import { ScriptError } from '../../../language/errors.ts';
import {
  axis,
  described,
  id,
  keywords,
  number,
  numberOrVariable,
  triple,
  type ValueOf,
  variant,
} from '../../../language/grammar/index.ts';
import { direction, distance, distanceUnits, randomSeed } from '../../arguments.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { ParkMiller } from '../../math/park-miller.ts';
import { AXES, cross, dot, type ReadonlyVector, vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { unwrappedPositions } from '../../system/boundaries.ts';
import type { Group } from '../../system/groups.ts';
import { wrapAndFit } from '../../system/settling.ts';

const RAMP = {
  along: axis('axis of the shift'),
  least: distance('shift at the start of the ramp'),
  most: distance('shift at its end'),
  over: axis('axis of the ramp'),
  start: distance('coordinate at which it starts'),
  end: distance('coordinate at which it ends'),
};

const ROTATE = {
  point: triple((name) => distance(`${name} coordinate of a point on the axis`)),
  about: direction('axis of rotation'),
  angle: number('angle', { unit: 'degrees' }),
};

function ramp(args: ValueOf<typeof RAMP>, group: Group, scale: ReadonlyVector, { atoms: { x } }: Context): void {
  const [least, most] = [args.least, args.most].map((shift) => scale[args.along] * shift);
  const [start, end] = [args.start, args.end].map((coordinate) => scale[args.over] * coordinate);
  if (start === end) throw new ScriptError('The ramp starts where it ends.');
  for (const i of group.indices()) {
    const fraction = Math.min(Math.max((x[STRIDE * i + args.over] - start) / (end - start), 0), 1);
    x[STRIDE * i + args.along] += least + fraction * (most - least);
  }
}

/** Rodrigues's formula, on unwrapped positions so that molecules stay whole. */
function turn(args: ValueOf<typeof ROTATE>, group: Group, scale: ReadonlyVector, context: Context): void {
  const { x, image } = context.atoms;
  const { about } = args;
  if (context.box.dimension === 2 && Math.abs(about[2]) !== 1)
    throw new ScriptError('In two dimensions, the axis of rotation must be along z.');
  const point = vector((k) => scale[k] * args.point[k]);
  const radians = (Math.PI * args.angle) / 180;
  const [cosine, sine] = [Math.cos(radians), Math.sin(radians)];
  const unwrapped = unwrappedPositions(context);
  for (const i of group.indices()) {
    const arm = vector((k) => unwrapped[STRIDE * i + k] - point[k]);
    const height = dot(arm, about);
    const radial = vector((k) => arm[k] - height * about[k]);
    const tangent = cross(about, radial);
    for (let k = 0; k < context.box.dimension; k++)
      x[STRIDE * i + k] = point[k] + height * about[k] + (radial[k] * cosine + tangent[k] * sine);
    image.fill(0, STRIDE * i, STRIDE * (i + 1));
  }
}

export const displaceAtoms = defineCommand({
  name: 'displace_atoms',
  summary: 'Moves the atoms of a group at once, between runs.',
  order: 'after box',
  args: {
    groupId: id('group'),
    how: variant('style', {
      move: described(
        'By a vector, whose components may be equal-style or atom-style variables.',
        triple((name) => numberOrVariable(`shift along ${name}`, { unit: 'distance' })),
      ),
      ramp: described('By an amount that grows linearly with a coordinate.', RAMP),
      random: described('By a random amount, up to a limit either way along each axis.', {
        limit: triple((name) => distance(`largest shift along ${name}`)),
        seed: randomSeed,
      }),
      rotate: described('About an axis, by the right-hand rule.', ROTATE),
    }),
    options: keywords({ units: distanceUnits }),
  },
  run({ groupId, how, options }, context) {
    const { atoms, clock, forces, groups, lattice, log, variables } = context;
    const group = groups.require(groupId);
    const scale = lattice.scaleFor(options.units);
    const { x } = atoms;
    log.toScreen('Displacing atoms ...\n');
    forces.invalidate();
    if (how.kind === 'ramp') ramp(how.value, group, scale, context);
    else if (how.kind === 'rotate') turn(how.value, group, scale, context);
    else if (how.kind === 'random') {
      const random = new ParkMiller(1);
      const { limit, seed } = how.value;
      for (const i of group.indices()) {
        random.restartAt(seed, x[STRIDE * i], x[STRIDE * i + 1], x[STRIDE * i + 2]);
        for (const k of AXES) x[STRIDE * i + k] += scale[k] * limit[k] * 2 * (random.uniform() - 0.5);
      }
    } else {
      for (const shift of how.value)
        if (typeof shift !== 'number') variables.require(shift.variable, `v_${shift.variable}`);
      // As in LAMMPS, the variable for y sees the new x, and that for z both.
      for (const k of AXES) {
        const shift = variables.valueByAtom(how.value[k], group);
        for (const i of group.indices()) x[STRIDE * i + k] += scale[k] * shift(i);
        clock.revision++;
      }
    }
    wrapAndFit(context);
  },
});
