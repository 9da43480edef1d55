/** A region's surface as a wall. */
import { ScriptError } from '../../../language/errors.ts';
import { rotate, rotationAbout } from '../../math/rotation.ts';
import {
  along,
  AXES,
  cross,
  difference,
  dot,
  norm,
  type ReadonlyVector,
  scaled,
  unit,
  type Vector,
  vector,
} from '../../math/vector.ts';
import { moved } from './common.ts';
import type { Geometry, Region, Tube } from './region.ts';

/** From a point to a point on the surface. */
type Projection = (point: ReadonlyVector) => Vector | undefined;

interface Face {
  /** The nearest point of the face, as seen from outside the shape. */
  readonly nearest: Projection;
  /** As seen from inside, where a flat face counts as its whole plane. */
  readonly foot: Projection;
}

const clamp = (value: number, lo: number, hi: number): number => Math.max(lo, Math.min(value, hi));

function onPlane(origin: ReadonlyVector, normal: ReadonlyVector): (point: ReadonlyVector) => Vector {
  return (point) => along(point, normal, dot(difference(origin, point), normal));
}

function onSegment(from: ReadonlyVector, span: ReadonlyVector, point: ReadonlyVector): Vector {
  return along(from, span, clamp(dot(difference(point, from), span) / dot(span, span) || 0, 0, 1));
}

function closest(points: readonly (Vector | undefined)[], to: ReadonlyVector): Vector | undefined {
  const distances = points.map((point) => (point ? norm(difference(point, to)) : Infinity));
  return points[distances.indexOf(Math.min(...distances))];
}

function parallelogram(corner: ReadonlyVector, a: ReadonlyVector, b: ReadonlyVector): Face {
  const area = cross(a, b);
  const foot = onPlane(corner, unit(area));
  const nearest: Projection = (point) => {
    const arm = difference(point, corner);
    const fractions = [cross(arm, b), cross(a, arm)].map((part) => dot(part, area) / dot(area, area));
    if (fractions.every((fraction) => fraction >= 0 && fraction <= 1)) return foot(point);
    const sides = [
      [corner, a],
      [corner, b],
      [along(corner, b), a],
      [along(corner, a), b],
    ];
    return closest(
      sides.map(([from, span]) => onSegment(from, span, point)),
      point,
    );
  };
  return { foot, nearest };
}

/** The lower cap, the upper cap and the side. */
function tubeFaces({ axis, center, radii, lo, hi }: Tube): Face[] {
  const [u, w] = AXES.filter((k) => k !== axis);
  /** Works in the half-plane through the axis and the point, on its radius and height. */
  const around =
    (project: (radius: number, height: number) => readonly number[]): Projection =>
    (point) => {
      const [du, dw] = [point[u] - center[0], point[w] - center[1]];
      const from = Math.sqrt(du * du + dw * dw);
      const [radius, height] = project(from, point[axis]);
      if (from === 0 && radius > 0) return undefined;
      const stretch = from > 0 ? radius / from : 0;
      return vector((k) => (k === axis ? height : k === u ? center[0] + du * stretch : center[1] + dw * stretch));
    };
  const caps = [lo, hi].map((height, end) => ({
    foot: around((radius) => [radius, height]),
    nearest: around((radius) => [Math.min(radius, radii[end]), height]),
  }));
  const side = around((radius, height) =>
    // A cylinder may be endless, and then a fraction of its length has no digits left.
    radii[0] === radii[1]
      ? [radii[0], clamp(height, lo, hi)]
      : onSegment([radii[0], lo, 0], [radii[1] - radii[0], hi - lo, 0], [radius, height, 0]),
  );
  return [...caps, { foot: side, nearest: side }];
}

/** In the order in which the keyword `open` numbers them. */
function facesOf(shape: Exclude<Geometry, { parts: unknown }>): Face[] {
  switch (shape.kind) {
    case 'block':
      return AXES.flatMap((axis) =>
        [shape.lo[axis], shape.hi[axis]].map((at): Face => ({
          foot: (point) => vector((k) => (k === axis ? at : point[k])),
          nearest: (point) => vector((k) => (k === axis ? at : clamp(point[k], shape.lo[k], shape.hi[k]))),
        })),
      );
    case 'prism': {
      const [[lx, ly, lz], [xy, xz, yz]] = [difference(shape.hi, shape.lo), shape.tilt];
      const edges: Vector[] = [
        [lx, 0, 0],
        [xy, ly, 0],
        [xz, yz, lz],
      ];
      return AXES.flatMap((k) =>
        [0, 1].map((end) => parallelogram(along(shape.lo, edges[k], end), edges[(k + 1) % 3], edges[(k + 2) % 3])),
      );
    }
    case 'plane': {
      const foot = onPlane(shape.point, shape.normal);
      return [{ foot, nearest: foot }];
    }
    case 'sphere': {
      const foot: Projection = (point) => {
        const arm = difference(point, shape.center);
        return norm(arm) > 0 ? along(shape.center, scaled(arm, shape.radii[0] / norm(arm))) : undefined;
      };
      return [{ foot, nearest: foot }];
    }
    case 'ellipsoid':
      throw new ScriptError('The embedded engine cannot use an ellipsoid as a wall.', {
        hint: 'Run this script with LAMMPS itself.',
      });
    default:
      return tubeFaces(shape);
  }
}

/** Gives the points of the surface that act on a point, in the frame of `point`. */
export type Contacts = (point: ReadonlyVector) => Vector[];

/**
 * The contacts within `cutoff` with the region as it is now. From inside a shape each face gives one; from outside
 * only the nearest does. A compound has those of its parts that are on its own surface. `flipped` swaps the sides.
 */
export function contactsWith(region: Region, cutoff: number, flipped = false): Contacts {
  const { geometry, motion, openFaces } = region;
  const interior = region.interior !== flipped;
  const back = motion && rotationAbout(motion.axis, -motion.angle);
  const carried = (find: (rest: ReadonlyVector, point: ReadonlyVector) => Vector[]): Contacts => {
    if (!motion || !back) return (point) => find(point, point);
    const pivot = along(motion.point, motion.shift);
    return (point) =>
      find(along(motion.point, rotate(back, difference(point, pivot))), point).map((at) => moved(motion, at));
  };
  if ('parts' in geometry) {
    const { parts, kind } = geometry;
    const contacts = parts.map((part) => contactsWith(part, cutoff, !interior));
    const shows = (at: Vector, own: number): boolean =>
      parts.every(
        (part, k) => k === own || part.openFaces.length > 0 || part.contains(...at) === (kind === 'intersect'),
      );
    return carried((rest) => contacts.flatMap((find, own) => find(rest).filter((at) => shows(at, own))));
  }
  const faces = facesOf(geometry).filter((_, k) => !openFaces.includes(k + 1));
  return carried((rest, point) => {
    const inside = region.encloses(...point) === region.interior;
    if (inside !== interior && openFaces.length === 0) return [];
    const found = inside
      ? faces.map(({ foot }) => foot(rest))
      : [
          closest(
            faces.map(({ nearest }) => nearest(rest)),
            rest,
          ),
        ];
    return found.filter((at): at is Vector => at !== undefined && norm(difference(at, rest)) < cutoff);
  });
}
