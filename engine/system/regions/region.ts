import type { Bounds, ReadonlyVector } from '../../math/vector.ts';

/** A part of space. Its surface belongs to it. */
export interface Region {
  contains(x: number, y: number, z: number): boolean;
  /** A block around it, unless it is unbounded or moves. */
  readonly bounds?: Bounds;
  /** The simulation box that `create_box` makes of it, if that is not its bounds. */
  readonly cell?: Bounds & { readonly tilt: ReadonlyVector };
}
