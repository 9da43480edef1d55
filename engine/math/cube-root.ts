/** How far the double nearest 1/3 is from 1/3. */
const THIRD_ERROR = -1 / (3 * 2 ** 54);
const SPLITTER = 2 ** 27 + 1;

/** a b exactly, as the rounded product and what rounding lost (Dekker, 1971). */
function exactProduct(a: number, b: number): [product: number, error: number] {
  const high = (x: number): number => SPLITTER * x - (SPLITTER * x - x);
  const [aHigh, bHigh] = [high(a), high(b)];
  const [aLow, bLow] = [a - aHigh, b - bHigh];
  const product = a * b;
  return [product, aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow];
}

/**
 * C's `pow(x, 1.0 / 3)`, correctly rounded. `velocity ... loop geom` hashes the bytes of lattice positions, and
 * JavaScript's own `pow` and `cbrt` differ from the C library's in the last bit for one density in ten.
 */
export function powerOneThird(x: number): number {
  const root = Math.cbrt(x);
  const [square, squareError] = exactProduct(root, root);
  const [cube, cubeError] = exactProduct(square, root);
  const excess = cube - x + cubeError + squareError * root;
  return root + (root * THIRD_ERROR * Math.log(x) - excess / (3 * square));
}
