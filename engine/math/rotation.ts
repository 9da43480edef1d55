import { dot, type ReadonlyVector, type Vector, vector } from './vector.ts';

/** By rows. */
export type Matrix = readonly [ReadonlyVector, ReadonlyVector, ReadonlyVector];

/** A turn by `angle` radians about an axis of length 1, by the right-hand rule, through its unit quaternion. */
export function rotationAbout(axis: ReadonlyVector, angle: number): Matrix {
  const w = Math.cos(angle / 2);
  const [i, j, k] = vector((n) => axis[n] * Math.sin(angle / 2));
  return [
    [w * w + i * i - j * j - k * k, 2 * (i * j - w * k), 2 * (i * k + w * j)],
    [2 * (i * j + w * k), w * w - i * i + j * j - k * k, 2 * (j * k - w * i)],
    [2 * (i * k - w * j), 2 * (j * k + w * i), w * w - i * i - j * j + k * k],
  ];
}

export function rotate(matrix: Matrix, arm: ReadonlyVector): Vector {
  return vector((row) => dot(matrix[row], arm));
}
