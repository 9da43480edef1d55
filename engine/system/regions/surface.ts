/** A region's surface as a wall. */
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
  /** If it is curved: the radius that LAMMPS gives it at a point, for contacts from inside or from outside. */
  readonly curve?: (at: ReadonlyVector, inside: boolean) => number;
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
  const curve: Face['curve'] = (at, inside) => (inside ? -2 : 2) * Math.hypot(at[u] - center[0], at[w] - center[1]);
  return [...caps, { foot: side, nearest: side, curve }];
}

/**
 * The nearest point has the coordinates r² p / (t + r²), where t is the largest root of Σ (r p / (t + r²))² = 1.
 * Eberly, Distance from a Point to an Ellipse, an Ellipsoid, or a Hyperellipsoid (2013).
 */
function onEllipsoid(center: ReadonlyVector, radii: ReadonlyVector): Projection {
  const least = Math.min(...radii.filter((radius) => radius > 0)) ** 2;
  return (point) => {
    // In a plane of symmetry there can be two nearest points. A hair's breadth chooses one.
    const p = vector((k) => point[k] - center[k] || 1e-100);
    // The unknown is t plus the least r², which keeps its digits when it is small.
    const foot = (shifted: number): Vector =>
      vector((k) => radii[k] && (radii[k] ** 2 * p[k]) / (shifted + (radii[k] ** 2 - least)));
    let [low, high] = [1e-200, least + norm(vector((k) => radii[k] * p[k]))];
    for (let halving = 0; halving < 64; halving++) {
      const middle = Math.sqrt(low) * Math.sqrt(high);
      const at = foot(middle);
      if (norm(vector((k) => radii[k] && at[k] / radii[k])) > 1) low = middle;
      else high = middle;
    }
    return along(center, foot(high));
  };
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
      return [{ foot, nearest: foot, curve: (_, inside) => (inside ? -1 : 1) * shape.radii[0] }];
    }
    case 'ellipsoid': {
      const foot = onEllipsoid(shape.center, shape.radii);
      return [{ foot, nearest: foot }];
    }
    default:
      return tubeFaces(shape);
  }
}

export interface Touch {
  readonly at: Vector;
  /** Below `faceCount`. It stays the same for as long as the contact lasts. */
  readonly face: number;
  /** The radius of the surface there: negative where it is hollow, and 0 where it is flat. */
  readonly curve: number;
}

/** Gives the points of the surface that are within `cutoff` of a point and act on it. */
export type Contacts = (point: ReadonlyVector, cutoff: number) => Touch[];

export function faceCount({ geometry }: Region): number {
  return 'parts' in geometry
    ? geometry.parts.reduce((sum, part) => sum + faceCount(part), 0)
    : facesOf(geometry).length;
}

/**
 * The contacts with the region as it is now. From inside a shape each face gives one; from outside only the nearest
 * does. A compound has those of its parts that are on its own surface. `flipped` swaps the sides.
 */
export function contactsWith(region: Region, flipped = false): Contacts {
  const { geometry, motion, openFaces } = region;
  const interior = region.interior !== flipped;
  const back = motion && rotationAbout(motion.axis, -motion.angle);
  const carried = (find: (rest: ReadonlyVector, cutoff: number, point: ReadonlyVector) => Touch[]): Contacts => {
    if (!motion || !back) return (point, cutoff) => find(point, cutoff, point);
    const pivot = along(motion.point, motion.shift);
    return (point, cutoff) =>
      find(along(motion.point, rotate(back, difference(point, pivot))), cutoff, point).map((touch) => ({
        ...touch,
        at: moved(motion, touch.at),
      }));
  };
  if ('parts' in geometry) {
    const { parts, kind } = geometry;
    const contacts = parts.map((part) => contactsWith(part, !interior));
    const firsts = parts.map((_, own) => parts.slice(0, own).reduce((sum, part) => sum + faceCount(part), 0));
    const shows = ({ at }: Touch, own: number): boolean =>
      parts.every(
        (part, k) => k === own || part.openFaces.length > 0 || part.contains(...at) === (kind === 'intersect'),
      );
    return carried((rest, cutoff) =>
      contacts.flatMap((find, own) =>
        find(rest, cutoff).flatMap((touch) => (shows(touch, own) ? { ...touch, face: firsts[own] + touch.face } : [])),
      ),
    );
  }
  const faces = facesOf(geometry).filter((_, k) => !openFaces.includes(k + 1));
  return carried((rest, cutoff, point) => {
    const inside = region.encloses(...point) === region.interior;
    const touches: Touch[] = [];
    if (inside !== interior && openFaces.length === 0) return touches;
    let reach = cutoff;
    for (let k = 0; k < faces.length; k++) {
      const at = inside ? faces[k].foot(rest) : faces[k].nearest(rest);
      const distance = at ? norm(difference(at, rest)) : Infinity;
      if (!at || distance >= reach) continue;
      touches[inside ? touches.length : 0] = { at, face: inside ? k : 0, curve: faces[k].curve?.(at, inside) ?? 0 };
      if (!inside) reach = distance;
    }
    return touches;
  });
}
