/**
 * Plain %d and %g, which make up nearly all of a dump, straight into bytes. Each function returns where its text ends,
 * or -1 if the number needs the general way. They take an array and an index because a double that is passed to a
 * function is boxed, and spell characters as literals because a bundled constant is loaded at every use.
 */

/** 10^k is `POWERS[k + POWER_RANGE]`. It is exact for k from 0 to 22. */
export const POWER_RANGE = 280;
export const POWERS = Float64Array.from({ length: 2 * POWER_RANGE + 1 }, (_, k) => Number(`1e${k - POWER_RANGE}`));

/** So that the digits fit a 32-bit integer. */
export const MOST_SHORT_DIGITS = 9;

/** Writes `count` digits that end before `end`, and returns what is left of the number. */
export function spell(bytes: Uint8Array, end: number, count: number, value: number): number {
  let left = value | 0;
  for (let at = end - 1; at >= end - count; at--) {
    const tens = (left / 10) | 0;
    bytes[at] = 0x30 + left - 10 * tens;
    left = tens;
  }
  return left;
}

export function shortInteger(bytes: Uint8Array, start: number, values: Float64Array, index: number): number {
  const value = values[index];
  if (!(value > -1e9 && value < 1e9)) return -1;
  let at = start;
  let size = value | 0;
  if (size < 0) {
    bytes[at++] = 0x2d;
    size = -size;
  }
  let count = 1;
  for (let limit = 10; size >= limit; limit *= 10) count++;
  spell(bytes, at + count, count, size);
  return at + count;
}

/** For numbers that %g prints without an exponent. */
export function shortGeneral(
  bytes: Uint8Array,
  start: number,
  values: Float64Array,
  index: number,
  precision: number,
): number {
  const powers = POWERS;
  const unity = POWER_RANGE;
  const value = values[index];
  const size = Math.abs(value);
  if (!(size >= 1e-4 && size < powers[unity + precision])) return -1;
  let exponent = 0;
  while (size >= powers[unity + exponent + 1]) exponent++;
  while (size < powers[unity + exponent]) exponent--;
  let decimals = precision - 1 - exponent;
  const scaled = size * powers[unity + decimals];
  let digits = (scaled + 0.5) | 0;
  // Too near a half for the rounded product to decide, or rounded up to a further digit.
  if (Math.abs(scaled - digits) > 0.499999 || digits >= powers[unity + precision]) return -1;
  while (decimals > 0 && digits % 10 === 0) {
    digits = (digits / 10) | 0;
    decimals--;
  }
  bytes[start] = 0x2d;
  const whole = exponent < 0 ? 1 : exponent + 1;
  const point = start + whole + (value < 0 ? 1 : 0);
  spell(bytes, point, whole, spell(bytes, point + 1 + decimals, decimals, digits));
  if (decimals === 0) return point;
  bytes[point] = 0x2e;
  return point + 1 + decimals;
}
