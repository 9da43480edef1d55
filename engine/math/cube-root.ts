import { productError } from './exact-product.ts';

/** How far the double nearest 1/3 is from 1/3. */
const THIRD_ERROR = -1 / (3 * 2 ** 54);

/**
 * C's `pow(x, 1.0 / 3)`, correctly rounded. `velocity ... loop geom` hashes the bytes of lattice positions, and
 * JavaScript's own `pow` and `cbrt` differ from the C library's in the last bit for one density in ten.
 */
export function powerOneThird(x: number): number {
  const root = Math.cbrt(x);
  const square = root * root;
  const excess = square * root - x + productError(square, root) + productError(root, root) * root;
  return root + (root * THIRD_ERROR * Math.log(x) - excess / (3 * square));
}
