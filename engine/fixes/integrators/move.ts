import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  described,
  either,
  keywords,
  nullWord,
  number,
  triple,
  unsupported,
  type ValueOf,
  variableReference,
  variant,
} from '../../../language/grammar/index.ts';
import { direction, distanceUnits } from '../../arguments.ts';
import { AtomState, perAtomTable } from '../../computes/per-atom.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { rotate, rotationAbout } from '../../math/rotation.ts';
import { along, AXES, cross, difference, type ReadonlyVector, scaled, vector, type Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { unwrappedPositions } from '../../system/boundaries.ts';
import { vectorAt } from '../../system/vectors.ts';

const orFree = <T>(component: (axis: string) => Arg<T>): Arg<[T | null, T | null, T | null]> =>
  triple((axis) => either(component(axis), nullWord('Not prescribed.')));
const speed = (axis: string): Arg<number> => number(`velocity along ${axis}`, { unit: 'velocity' });
const period = number('period', { unit: 'time' }).map((time, reader) => time || reader.fail('The period cannot be 0.'));
const TURN = {
  point: triple((axis) => number(`${axis} coordinate of a point on the axis`, { unit: 'distance' })),
  axis: direction('axis of rotation'),
  period,
};

const STYLE = variant('kind of motion', {
  linear: described('At a constant velocity.', orFree(speed)),
  wiggle: described('By A sin(2π t / period).', {
    amplitude: orFree((axis) => number(`amplitude along ${axis}`, { unit: 'distance' })),
    period,
  }),
  rotate: described('About an axis, by the right-hand rule.', TURN),
  transrot: described('About an axis that moves at a constant velocity.', { velocity: triple(speed), ...TURN }),
  variable: described('As equal-style or atom-style variables say, in box units.', {
    shift: orFree((axis) => variableReference(`displacement along ${axis}`)),
    velocity: orFree((axis) => variableReference(`velocity along ${axis}`)),
  }),
});

/** What is prescribed along one axis for atom i. Without a position it drifts; with neither it follows the forces. */
interface Course {
  readonly position?: (i: number) => number;
  readonly velocity?: (i: number) => number;
}

interface Path {
  /** The axes along which nothing is prescribed. */
  readonly free: readonly number[];
  /** The angular velocity. */
  readonly spin?: ReadonlyVector;
  at(time: number, origins: Float64Array): Course[];
  /** Where an atom that is here at this time would have started. */
  originOf?(place: ReadonlyVector, time: number): Vector;
}

/** A shift by `sizes` times a function of time, whose derivative is `slope`. */
function sliding(sizes: readonly (number | null)[], shape: (t: number) => number, slope: (t: number) => number): Path {
  return {
    free: AXES.filter((k) => sizes[k] === null),
    at(time, origins) {
      const [shift, rate] = [shape(time), slope(time)];
      return sizes.map((size, k) =>
        size === null ? {} : { position: (i) => origins[STRIDE * i + k] + size * shift, velocity: () => size * rate },
      );
    },
    originOf: (place, time) => vector((k) => place[k] - (sizes[k] ?? 0) * shape(time)),
  };
}

function turning(point: ReadonlyVector, axis: ReadonlyVector, omega: number, drift: ReadonlyVector): Path {
  const spin = scaled(axis, omega);
  return {
    free: [],
    spin,
    at(time, origins) {
      const turn = rotationAbout(axis, omega * time);
      const center = along(point, drift, time);
      const arm = (i: number): Vector => rotate(turn, difference(vectorAt(origins, i), point));
      return AXES.map((k) => ({
        position: (i) => center[k] + arm(i)[k],
        velocity: (i) => drift[k] + cross(spin, arm(i))[k],
      }));
    },
    originOf: (place, time) =>
      along(point, rotate(rotationAbout(axis, -omega * time), difference(place, along(point, drift, time)))),
  };
}

function pathOf({ kind, value }: ValueOf<typeof STYLE>, scale: ReadonlyVector, context: GroupContext): Path {
  const { box, group, variables } = context;
  const inBox = (given: readonly (number | null)[]): (number | null)[] =>
    given.map((size, k) => size && size * scale[k]);
  const refuseInPlane = (leaves: unknown): void => {
    if (box.dimension === 2 && leaves) throw new ScriptError('In two dimensions, fix move cannot move atoms along z.');
  };
  if (kind === 'linear') {
    refuseInPlane(value[2]);
    return sliding(
      inBox(value),
      (t) => t,
      () => 1,
    );
  }
  if (kind === 'variable') {
    const { shift, velocity } = value;
    refuseInPlane(shift[2] ?? velocity[2]);
    return {
      free: AXES.filter((k) => !shift[k] && !velocity[k]),
      at: (_, origins) =>
        AXES.map((k) => {
          const [by, rate] = [shift[k], velocity[k]].map((given) =>
            given ? variables.valueByAtom(given, group) : undefined,
          );
          return { position: by && ((i) => origins[STRIDE * i + k] + by(i)), velocity: rate };
        }),
    };
  }
  const omega = (2 * Math.PI) / value.period;
  if (kind === 'wiggle') {
    refuseInPlane(value.amplitude[2]);
    return sliding(
      inBox(value.amplitude),
      (t) => Math.sin(omega * t),
      (t) => omega * Math.cos(omega * t),
    );
  }
  const drift = vector((k) => (kind === 'transrot' ? value.velocity[k] * scale[k] : 0));
  refuseInPlane(value.axis[0] || value.axis[1] || drift[2]);
  return turning(
    vector((k) => value.point[k] * scale[k]),
    value.axis,
    omega,
    drift,
  );
}

export const move = defineFix({
  name: 'move',
  summary:
    'Moves atoms along a prescribed path, whatever the forces. The per-atom array is their unwrapped starting positions.',
  args: {
    style: STYLE,
    options: keywords({ units: distanceUnits, update: unsupported('Turns the dipoles of the atoms too.') }),
  },
  create({ style, options }, context) {
    const { atoms, box, clock, group, lattice, units } = context;
    const path = pathOf(style, lattice.scaleFor(options.units), context);
    const origins = new AtomState(context, 'fix');
    let firstStep = clock.step;
    let dt: number | undefined;
    const elapsed = (): number => (clock.step - firstStep) * clock.dt;
    const remember = (first: number, originOf: (place: Vector) => Vector): void => {
      const places = unwrappedPositions(context);
      for (const i of group.indices()) if (i >= first) origins.array.set(originOf(vectorAt(places, i)), STRIDE * i);
    };
    const kick = (): void => {
      const { v, f } = atoms;
      const mass = atoms.masses();
      const half = 0.5 * clock.dt * units.ftm2v;
      for (const k of path.free)
        for (const i of group.indices()) v[STRIDE * i + k] += (half / mass(i)) * f[STRIDE * i + k];
    };
    const advance = (): void => {
      const courses = path.at(elapsed(), origins.array);
      kick();
      const { x, v } = atoms;
      const { edges } = box;
      const periodic = [2, 1, 0].filter((k) => box.isPeriodic(k));
      const place = new Float64Array(3);
      for (const i of group.indices()) {
        const row = STRIDE * i;
        for (let k = 0; k < 3; k++) {
          const { position, velocity } = courses[k];
          if (velocity) v[row + k] = velocity(i);
          place[k] = position ? position(i) : x[row + k] + clock.dt * v[row + k];
        }
        // The path is unwrapped, so the atom takes the image that is nearest to where it was.
        for (const k of periodic) {
          const crossings = Math.round((place[k] - x[row + k]) / edges[k][k]);
          for (let n = 0; n <= k; n++) place[n] -= crossings * edges[k][n];
        }
        x.set(place, row);
      }
    };
    remember(0, (place) => place);
    return {
      integrates: true,
      timeDependent: true,
      dispose: origins.dispose,
      atomState: origins.saved(3),
      state: { save: () => [firstStep], restore: ([step]) => void (firstStep = step) },
      perAtom: perAtomTable(context, 3, (values) => {
        for (const i of group.indices()) values.set(vectorAt(origins.array, i), 3 * i);
      }),
      atomsAdded: (first) =>
        remember(first, (place) => {
          if (path.originOf) return path.originOf(place, elapsed());
          throw new ScriptError(`New atoms cannot join the group of fix ${context.id}, whose path variables give.`);
        }),
      initialIntegrate() {
        if ((dt ??= clock.dt) !== clock.dt) {
          throw new ScriptError('The timestep cannot change while fix move is in use.', {
            hint: 'Define the fix again after the change.',
          });
        }
        advance();
        const [omega, radius] = ['omega', 'radius'].map((name) => atoms.columns.get(name)?.array);
        if (path.spin && omega && radius)
          for (const i of group.indices()) if (radius[i] > 0) omega.set(path.spin, STRIDE * i);
      },
      finalIntegrate: kick,
    };
  },
});
