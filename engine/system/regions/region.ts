import type { Bounds, ReadonlyVector } from '../../math/vector.ts';

/** A cone or cylinder. `center` is where its axis crosses the two other coordinates, in the order x, y, z. */
export interface Tube {
  readonly axis: number;
  readonly center: readonly [number, number];
  /** At `lo` and at `hi`. */
  readonly radii: readonly [number, number];
  readonly lo: number;
  readonly hi: number;
}

/** A region's shape as plain data, in box units, before `move` and `rotate`. */
export type Geometry =
  | ({ readonly kind: 'block' } & Bounds)
  | ({ readonly kind: 'prism'; readonly tilt: ReadonlyVector } & Bounds)
  | ({ readonly kind: 'cylinder' | 'cone' } & Tube)
  | { readonly kind: 'sphere' | 'ellipsoid'; readonly center: ReadonlyVector; readonly radii: ReadonlyVector }
  | { readonly kind: 'plane'; readonly point: ReadonlyVector; readonly normal: ReadonlyVector }
  | { readonly kind: 'union' | 'intersect'; readonly parts: readonly Region[] };

/** A turn about a line through `point`, followed by a shift. */
export interface Motion {
  readonly shift: ReadonlyVector;
  readonly point: ReadonlyVector;
  /** Of length 1. */
  readonly axis: ReadonlyVector;
  /** In radians. */
  readonly angle: number;
}

/** A part of space. Its surface belongs to the inside. Everything is as it is now, also if it depends on variables. */
export interface Region {
  contains(x: number, y: number, z: number): boolean;
  /** The same, as if no face were open. */
  encloses(x: number, y: number, z: number): boolean;
  /** A block around it, unless it is unbounded. */
  readonly bounds?: Bounds;
  /** The simulation box that `create_box` makes of it, if that is not its bounds. */
  readonly cell?: Bounds & { readonly tilt: ReadonlyVector };
  readonly geometry: Geometry;
  readonly motion?: Motion;
  /** False for `side out`. */
  readonly interior: boolean;
  /** The faces, from 1, that are not walls. */
  readonly openFaces: readonly number[];
  /** Whether its place or shape depends on variables. */
  readonly varies: boolean;
}
