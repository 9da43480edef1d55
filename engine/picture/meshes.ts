/** Simple bodies, as a surface and as a frame of wires. */
import {
  along,
  AXES,
  type Bounds,
  corners,
  cross,
  difference,
  dot,
  type ReadonlyVector,
  scaled,
  unit,
  type Vector,
  vector,
} from '../math/vector.ts';
import type { Corners, Shape } from './scene.ts';

export type Wire = readonly [ReadonlyVector, ReadonlyVector];

export interface Mesh {
  readonly faces: readonly Extract<Shape, { kind: 'triangle' | 'cone' }>[];
  readonly wires: readonly Wire[];
}

/** Pieces to a full circle, and how many of them lie between two wires. */
const PIECES = 96;
const WIRE_GAP = 8;

const range = (count: number): number[] => Array.from({ length: count }, (_, k) => k);

/** The triangles of a convex polygon. */
export function fan(points: readonly ReadonlyVector[], normals?: readonly ReadonlyVector[]): Mesh['faces'] {
  const pick = (from: readonly ReadonlyVector[], k: number): Corners => [from[0], from[k + 1], from[k + 2]];
  return range(points.length - 2).map((k) => ({
    kind: 'triangle',
    corners: pick(points, k),
    normals: normals && pick(normals, k),
  }));
}

const loop = (points: readonly ReadonlyVector[]): Wire[] =>
  points.map((point, k) => [point, points[(k + 1) % points.length]]);

/** The pairs of a block's corners, as `corners` numbers them, that an edge joins. */
const EDGES = range(8).flatMap((k) => AXES.filter((axis) => !(k & (1 << axis))).map((axis) => [k, k | (1 << axis)]));

/** A parallelepiped. Its faces count from 1, the lower then the upper across each edge; those in `open` are left out. */
export function cellMesh(origin: ReadonlyVector, edges: Corners, open: readonly number[] = []): Mesh {
  const points = corners([0, 0, 0], [1, 1, 1]).map((steps) =>
    AXES.reduce<ReadonlyVector>((point, axis) => along(point, edges[axis], steps[axis]), origin),
  );
  const faces = range(6)
    .filter((face) => !open.includes(face + 1))
    .flatMap((face) => {
      const [across, a, b] = AXES.map((k) => 1 << (((face >> 1) + k) % 3));
      return fan([0, a, a | b, b].map((corner) => points[corner | (face & 1 ? across : 0)]));
    });
  return { faces, wires: EDGES.map(([a, b]) => [points[a], points[b]]) };
}

/** A cone or cylinder along a coordinate axis. */
export function tubeMesh(
  from: Vector,
  to: Vector,
  axis: number,
  radii: readonly [number, number],
  sides: number,
): Mesh {
  const [bottom, top] = [from, to].map((center, end) =>
    range(PIECES).map((piece) => {
      const angle = (2 * Math.PI * piece) / PIECES;
      const arm = [0, Math.cos(angle), Math.sin(angle)];
      return vector((k) => center[k] + radii[end] * arm[(k + 3 - axis) % 3]);
    }),
  );
  const lines = range(PIECES / WIRE_GAP).map((k): Wire => [bottom[k * WIRE_GAP], top[k * WIRE_GAP]]);
  return { faces: [{ kind: 'cone', from, to, radii, sides }], wires: [...loop(bottom), ...loop(top), ...lines] };
}

export function ellipsoidMesh(center: ReadonlyVector, radii: ReadonlyVector): Mesh {
  const faces: Mesh['faces'][number][] = [];
  const wires: Wire[] = [];
  const onSphere = (row: number, column: number): Vector => {
    const [theta, phi] = [row, column].map((pieces) => (2 * Math.PI * pieces) / PIECES);
    return [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
  };
  for (const row of range(PIECES / 2)) {
    for (const column of range(PIECES)) {
      const quad = [0, 1, 3, 2].map((corner) => onSphere(row + (corner >> 1), column + (corner & 1)));
      const points = quad.map((direction) => vector((k) => center[k] + radii[k] * direction[k]));
      const normals = quad.map((direction) =>
        unit(vector((k) => direction[k] * radii[(k + 1) % 3] * radii[(k + 2) % 3])),
      );
      faces.push(...fan(points, normals));
      if (row > 0 && row % WIRE_GAP === 0) wires.push([points[0], points[1]]);
      if (column % WIRE_GAP === 0) wires.push([points[0], points[3]]);
    }
  }
  return { faces, wires };
}

/** The part of a plane that lies in a block. */
export function planeMesh(point: ReadonlyVector, normal: ReadonlyVector, { lo, hi }: Bounds): Mesh {
  const points = corners(lo, hi);
  const heights = points.map((corner) => dot(difference(corner, point), normal));
  const cuts = EDGES.filter(([a, b]) => heights[a] * heights[b] <= 0 && heights[a] !== heights[b]).map(([a, b]) =>
    along(points[a], difference(points[b], points[a]), heights[a] / (heights[a] - heights[b])),
  );
  if (cuts.length < 3) return { faces: [], wires: [] };
  const middle = scaled(
    cuts.reduce((sum, cut) => along(sum, cut)),
    1 / cuts.length,
  );
  const first = difference(cuts[0], middle);
  const angle = (cut: Vector): number =>
    Math.atan2(dot(cross(first, difference(cut, middle)), normal), dot(first, difference(cut, middle)));
  cuts.sort((a, b) => angle(a) - angle(b));
  return { faces: fan(cuts), wires: loop(cuts) };
}

type Mapping = (vector: ReadonlyVector) => ReadonlyVector;

/** After a rigid motion, which `place` applies to points and `turn` to directions. */
export function transformed({ faces, wires }: Mesh, place: Mapping, turn: Mapping): Mesh {
  const all = ([a, b, c]: Corners, mapping: Mapping): Corners => [mapping(a), mapping(b), mapping(c)];
  return {
    faces: faces.map((face) =>
      face.kind === 'cone'
        ? { ...face, from: place(face.from), to: place(face.to) }
        : { ...face, corners: all(face.corners, place), normals: face.normals && all(face.normals, turn) },
    ),
    wires: wires.map(([from, to]) => [place(from), place(to)]),
  };
}
