/** Small vectors, for code outside the per-atom loops. */
export type Vector = [number, number, number];
export type ReadonlyVector = readonly [number, number, number];

export const AXES = [0, 1, 2] as const;

export function vector(component: (axis: number) => number): Vector {
  return [component(0), component(1), component(2)];
}

export function dot(a: ReadonlyVector, b: ReadonlyVector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: ReadonlyVector, b: ReadonlyVector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function norm(a: ReadonlyVector): number {
  return Math.sqrt(dot(a, a));
}

export function scaled(a: ReadonlyVector, factor: number): Vector {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

export function unit(a: ReadonlyVector): Vector {
  return scaled(a, 1 / norm(a));
}

/** a - b. */
export function difference(a: ReadonlyVector, b: ReadonlyVector): Vector {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

/** point + t direction. */
export function along(point: ReadonlyVector, direction: ReadonlyVector, t = 1): Vector {
  return [point[0] + t * direction[0], point[1] + t * direction[1], point[2] + t * direction[2]];
}

/** The eight corners of a block. */
export function corners(lo: ReadonlyVector, hi: ReadonlyVector): Vector[] {
  return Array.from({ length: 8 }, (_, corner) => vector((axis) => ((corner >> axis) & 1 ? hi : lo)[axis]));
}

export interface Bounds {
  readonly lo: ReadonlyVector;
  readonly hi: ReadonlyVector;
}

export function boundsOf(points: readonly ReadonlyVector[]): Bounds {
  const along = (axis: number): number[] => points.map((point) => point[axis]);
  return { lo: vector((axis) => Math.min(...along(axis))), hi: vector((axis) => Math.max(...along(axis))) };
}

/** What two blocks share. It is empty if `lo` is above `hi` on any axis. */
export function commonBounds(a: Bounds, b: Bounds): Bounds {
  return {
    lo: vector((axis) => Math.max(a.lo[axis], b.lo[axis])),
    hi: vector((axis) => Math.min(a.hi[axis], b.hi[axis])),
  };
}
