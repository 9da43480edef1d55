/** The shapes of fix indent. */
import {
  type Arg,
  axis,
  choice,
  described,
  numberOrVariable,
  triple,
  type ValueOf,
  type VariableReference,
} from '../../../language/grammar/index.ts';
import type { GroupContext } from '../../definitions.ts';
import { AXES, type ReadonlyVector, type Vector, vector } from '../../math/vector.ts';
import type { Graphic } from '../../picture/graphics.ts';
import type { Box } from '../../system/box.ts';

const distance = (description: string): Arg<number | VariableReference> =>
  numberOrVariable(description, { unit: 'distance' });

const LINE = {
  along: axis('direction of the axis'),
  first: distance('first of the two other coordinates of the axis'),
  second: distance('second of the two other coordinates of the axis'),
};

export const INDENTERS = {
  sphere: described('A ball.', {
    center: triple((name) => distance(`${name} of the centre`)),
    radius: distance('radius'),
  }),
  cylinder: described('An endless rod.', { ...LINE, radius: distance('radius') }),
  cone: described('A cone with flat ends.', {
    ...LINE,
    lowRadius: distance('radius at the lower end'),
    highRadius: distance('radius at the upper end'),
    low: distance('position of the lower end'),
    high: distance('position of the upper end'),
  }),
  plane: described('A flat wall.', {
    along: axis('direction across the plane'),
    position: distance('position of the plane'),
    side: choice('side', { lo: 'It pushes atoms up from below.', hi: 'It pushes atoms down from above.' }),
  }),
};

export type Shapes = { [Kind in keyof typeof INDENTERS]?: ValueOf<(typeof INDENTERS)[Kind]> };

/** How deep a point is in the solid, negative if it is not. If it is, `push` is set to the direction of the force. */
export type Depth = (x: number, y: number, z: number, push: Vector) => number;

/** Sets `arm` to the shortest vector from a centre, or from a line through it, to a point, and gives its length. */
function armFrom(box: Box, center: ReadonlyVector, ignored?: number): Depth {
  const { edges } = box;
  const periodic = AXES.filter((along) => box.isPeriodic(along)).reverse();
  return (x, y, z, arm) => {
    arm[0] = x - center[0];
    arm[1] = y - center[1];
    arm[2] = z - center[2];
    if (ignored !== undefined) arm[ignored] = 0;
    for (let n = 0; n < periodic.length; n++) {
      const along = periodic[n];
      const edge = edges[along];
      if (Math.abs(arm[along]) <= 0.5 * edge[along]) continue;
      const crossings = Math.round(arm[along] / edge[along]);
      for (let k = 0; k <= along; k++) arm[k] -= crossings * edge[k];
    }
    return Math.sqrt(arm[0] * arm[0] + arm[1] * arm[1] + arm[2] * arm[2]);
  };
}

/** A solid that pushes straight away from its centre, or (`sign` -1) a hollow that pushes towards it. */
function radial(measure: Depth, sign: number, inside: (length: number, arm: ReadonlyVector) => number): Depth {
  return (x, y, z, push) => {
    const length = measure(x, y, z, push);
    const depth = sign * inside(length, push);
    // An atom at the very centre has no direction to be pushed in.
    if (depth > 0 && length > 0) for (let k = 0; k < 3; k++) push[k] *= sign / length;
    return depth;
  };
}

/** The distance from (u, w) to the segment between two points of a plane. */
function toSegment(u: number, w: number, u1: number, w1: number, u2: number, w2: number): number {
  const squared = (u2 - u1) ** 2 + (w2 - w1) ** 2;
  const share = squared > 0 ? Math.min(Math.max(((u - u1) * (u2 - u1) + (w - w1) * (w2 - w1)) / squared, 0), 1) : 0;
  return Math.hypot(u - u1 - share * (u2 - u1), w - w1 - share * (w2 - w1));
}

/** The space within `reach` of `middle`, along the axis `across`. It repeats with a period. */
export interface Slab {
  readonly across: number;
  readonly middle: number;
  readonly reach: number;
  readonly period: number;
}

export interface Indenter {
  readonly depthAt: Depth;
  /** It touches nothing outside either. */
  readonly slabs: readonly [Slab, Slab];
  /** For `dump image`. */
  graphic(): Graphic;
}

const ALL: Slab = { across: 0, middle: 0, reach: Infinity, period: Infinity };
const EVERYWHERE = [ALL, ALL] as const;

/** A cone with both its ends, on the line along an axis through a point. */
function coneGraphic(point: ReadonlyVector, along: number, ends: [number, number], radii: [number, number]): Graphic {
  const [from, to] = ends.map((end) => vector((k) => (k === along ? end : point[k])));
  return { kind: 'cone', type: 1, from, to, radii, sides: 7 };
}

/** The indenter as it is now. Numbers are multiplied by `scale`, and variables are not. */
export function indenterOf(
  shapes: Shapes,
  sign: number,
  scale: ReadonlyVector,
  { box, variables }: GroupContext,
): Indenter {
  const value = (given: number | VariableReference, along: number): number =>
    typeof given === 'number' ? given * scale[along] : variables.value(given);
  const onLine = ({ along, first, second }: ValueOf<typeof LINE>, height: number): Vector =>
    vector((k) => (k === along ? height : value(k === (along === 0 ? 1 : 0) ? first : second, k)));
  const { sphere, cylinder, cone, plane } = shapes;
  const round = (center: Vector, radius: number, along?: number): Indenter => {
    const slab = (across: number): Slab => {
      const period = box.isPeriodic(across) ? box.hi[across] - box.lo[across] : Infinity;
      return { across, middle: center[across], reach: radius, period };
    };
    return {
      depthAt: radial(armFrom(box, center, along), sign, (length) => radius - length),
      slabs: sign < 0 || box.triclinic ? EVERYWHERE : [slab(along === 0 ? 2 : 0), slab(along === 1 ? 2 : 1)],
      graphic: () =>
        along === undefined
          ? { kind: 'sphere', type: 1, center, diameter: 2 * radius }
          : coneGraphic(center, along, [box.lo[along], box.hi[along]], [radius, radius]),
    };
  };
  if (sphere)
    return round(
      vector((k) => value(sphere.center[k], k)),
      value(sphere.radius, 0),
    );
  if (cylinder) return round(onLine(cylinder, 0), value(cylinder.radius, 0), cylinder.along);
  if (cone) {
    const { along } = cone;
    const [low, high] = [value(cone.low, along), value(cone.high, along)];
    const [below, above] = [cone.lowRadius, cone.highRadius].map((radius) => value(radius, along === 0 ? 1 : 0));
    const half = 0.5 * (high - low);
    const depthAt = radial(armFrom(box, onLine(cone, low + half)), sign, (_, arm) => {
      const height = arm[along];
      const out = Math.hypot(arm[(along + 1) % 3], arm[(along + 2) % 3]);
      const gap = Math.min(
        toSegment(height, out, -half, 0, -half, below),
        toSegment(height, out, -half, below, half, above),
        toSegment(height, out, half, above, half, 0),
      );
      return Math.abs(height) <= half && out <= below + ((height + half) / (2 * half)) * (above - below) ? gap : -gap;
    });
    return {
      depthAt,
      slabs: EVERYWHERE,
      graphic: () => coneGraphic(onLine(cone, 0), along, [low, high], [below, above]),
    };
  }
  if (!plane) throw new Error('An indenter has no shape.');
  const position = value(plane.position, plane.along);
  const normal = plane.side === 'lo' ? 1 : -1;
  const depthAt: Depth = (x, y, z, push) => {
    push[plane.along] = normal;
    return normal * (position - (plane.along === 0 ? x : plane.along === 1 ? y : z));
  };
  // A thin disc that covers the box.
  const graphic = (): Graphic => {
    const radius = Math.hypot(...box.lengths.filter((_, k) => k !== plane.along)) / 2;
    const middle = vector((k) => (box.lo[k] + box.hi[k]) / 2);
    return coneGraphic(middle, plane.along, [position, position - (normal * radius) / 100], [radius, radius]);
  };
  return { depthAt, slabs: EVERYWHERE, graphic };
}
