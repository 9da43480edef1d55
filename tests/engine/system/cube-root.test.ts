import { expect, test } from 'vitest';
import { powerOneThird } from '../../../engine/math/cube-root.ts';

// From the GNU C library's pow(4 / density, 1.0 / 3), for densities at which Math.cbrt and Math.pow give other values.
test.each([
  [0.314, 2.3354833801068486],
  [0.328, 2.3017706561202735],
  [0.38, 2.19158741684435],
  [0.484, 2.021800082335741],
  [0.606, 1.8758399854508008],
  [0.607, 1.8748093039326175],
])('the fcc lattice constant at density %f is %f to the last bit', (density, constant) => {
  expect(powerOneThird(4 / density)).toBe(constant);
});
