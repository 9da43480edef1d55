import {
  type Arg,
  axis,
  described,
  integer,
  number,
  numberOrVariable,
  settings,
  triple,
  type,
  type ValueOf,
} from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { along, type Vector, vector } from '../../math/vector.ts';
import type { Graphic } from '../../picture/graphics.ts';
import type { Variables } from '../../script/variables/variables.ts';
import { interval, point, pointOf, type Setting, valueOf } from './arguments.ts';

const colorOf = (part: string): Arg<number> => type('atom', `atom type whose colour the ${part} takes`);
const radius = (name = 'radius'): Arg<Setting> => numberOrVariable(name, { unit: 'distance', min: 0 });

const PROGRESS_BAR = {
  type: colorOf('track'),
  fillType: colorOf('indicator'),
  direction: axis('direction'),
  center: triple((name) => number(`${name} coordinate of the centre`, { unit: 'distance' })),
  length: number('length', { unit: 'distance', above: 0 }),
  radius: number('radius', { unit: 'distance', above: 0 }),
  ratio: numberOrVariable('progress, from 0 to 1'),
  tics: integer('number of tics', { min: 0, max: 20 }),
};

const OBJECTS = settings({
  sphere: described('A sphere.', { type: colorOf('sphere'), center: point('centre'), radius: radius() }),
  cylinder: described('A cylinder.', {
    type: colorOf('cylinder'),
    from: point('first end'),
    to: point('second end'),
    radius: radius(),
  }),
  arrow: described('An arrow.', {
    type: colorOf('arrow'),
    from: point('tail'),
    to: point('tip'),
    radius: radius('radius of the shaft'),
    tip: number("head's share of the length", { min: 0, max: 1 }),
  }),
  cone: described('A cone, which may be cut off.', {
    type: colorOf('cone'),
    from: point('bottom'),
    to: point('top'),
    radius: radius('radius at the bottom'),
    topRadius: radius('radius at the top'),
    sides: integer('parts to draw: the sum of 1 for the bottom, 2 for the top and 4 for the side', { min: 0, max: 7 }),
  }),
  progbar: described('A progress bar, which fills from its lower end.', PROGRESS_BAR),
});

function* progressBar(bar: ValueOf<typeof PROGRESS_BAR>, progress: number): Generator<Graphic> {
  const { type, direction, center, length, radius, tics } = bar;
  const step = vector((k) => (k === direction ? length : 0));
  const piece = (
    from: number,
    to: number,
    width: number,
    offset: Vector = [0, 0, 0],
  ): Extract<Graphic, { kind: 'cylinder' }> => {
    const middle = along(center, offset, radius);
    const [start, end] = [from, to].map((share) => along(middle, step, share - 0.5));
    return { kind: 'cylinder', type, from: start, to: end, diameter: 2 * width * radius };
  };
  yield piece(0, 1, 1);
  // The indicator is thinner than the track, and off its axis so that it shows.
  const ratio = Math.min(Math.max(progress, 0), 1);
  yield { ...piece(0, ratio, 0.75, direction === 0 ? [0, 0, 0.4] : [0.3, 0, 0]), type: bar.fillType };
  const spacing = 1 / Math.max(tics - 1, 1);
  for (let tic = 0; tic < tics; tic++) yield piece((tic - 0.05) * spacing, (tic + 0.05) * spacing, 1.1);
}

function graphicsOf({ kind, value }: ValueOf<typeof OBJECTS>[number], variables: Variables): Iterable<Graphic> {
  if (kind === 'progbar') return progressBar(value, valueOf(value.ratio, variables));
  const { type } = value;
  const radius = valueOf(value.radius, variables);
  const diameter = 2 * radius;
  if (kind === 'sphere') return [{ kind, type, center: pointOf(value.center, variables), diameter }];
  const rod = { type, from: pointOf(value.from, variables), to: pointOf(value.to, variables) };
  if (kind === 'cone')
    return [{ kind, ...rod, radii: [radius, valueOf(value.topRadius, variables)], sides: value.sides }];
  return [kind === 'arrow' ? { kind, ...rod, diameter, tip: value.tip } : { kind, ...rod, diameter }];
}

export const graphicsObjects = defineFix({
  name: 'graphics/objects',
  summary: 'Supplies spheres, cylinders, arrows, cones and progress bars to the fix keyword of dump image.',
  args: { every: interval, objects: OBJECTS },
  create: ({ every, objects }, { variables }) => ({
    every,
    graphics: () => objects.flatMap((object) => [...graphicsOf(object, variables)]),
  }),
});
