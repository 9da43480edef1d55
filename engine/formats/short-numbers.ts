/**
 * The numbers that make up nearly all of a data file, straight into bytes. Each function returns where its text ends,
 * or -1 if the number needs the general way. They take an array and an index because a double that is passed to a
 * function is boxed, and spell characters as literals because a bundled constant is loaded at every use.
 */
import { productError } from '../math/exact-product.ts';

/** 10^k is `POWERS[k + POWER_RANGE]`. It is exact for k from 0 to 22. */
export const POWER_RANGE = 280;
export const POWERS = Float64Array.from({ length: 2 * POWER_RANGE + 1 }, (_, k) => Number(`1e${k - POWER_RANGE}`));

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

const bits = new Float64Array(1);
const halves = new Int32Array(bits.buffer);

/** With the fewest digits, of 15, 16 or 17 less any closing zeros, that read back as the same number. */
export function shortExact(bytes: Uint8Array, start: number, values: Float64Array, index: number): number {
  const powers = POWERS;
  const unity = POWER_RANGE;
  const value = values[index];
  const size = Math.abs(value);
  if (!(size >= 1e-4 && size < 1e15)) return -1;
  let exponent = 0;
  while (size >= powers[unity + exponent + 1]) exponent++;
  while (size < powers[unity + exponent]) exponent--;
  // Scaled to 17 digits, the number is exactly high 10^9 + rest, and what lies within `reach` of it reads back as it.
  const power = powers[unity + 16 - exponent];
  let high = Math.floor((size * power) / 1e9);
  const rest = size * power - high * 1e9 + productError(size, power);
  bits[0] = size;
  halves[0] = 0;
  halves[1] &= 0x7ff00000;
  const reach = bits[0] * power * 2 ** -53;
  let low: number;
  for (let unit = 100; ; unit /= 10) {
    low = Math.floor(rest / unit + 0.5) * unit;
    const miss = Math.abs(low - rest);
    // Too near to call; or a power of two, below which the doubles lie twice as close.
    if (Math.abs(miss - reach) < 1e-5 || Math.abs(miss - unit / 2) < 1e-5 || (bits[0] === size && miss > 0)) return -1;
    if (miss < reach || unit === 1) break;
  }
  const carry = Math.floor(low / 1e9);
  high += carry;
  if (!(high >= 1e7 && high < 1e8)) return -1;
  bytes[start] = 0x2d;
  const first = start + (value < 0 ? 1 : 0);
  const digits = first + (exponent < 0 ? 1 - exponent : 1);
  let end = digits + 17;
  spell(bytes, end, 9, low - carry * 1e9);
  spell(bytes, end - 9, 8, high);
  const point = first + Math.max(exponent, 0) + 1;
  if (exponent < 0) for (let at = first; at < digits; at++) bytes[at] = 0x30;
  else for (let at = first; at < point; at++) bytes[at] = bytes[at + 1];
  bytes[point] = 0x2e;
  while (bytes[end - 1] === 0x30) end--;
  return end === point + 1 ? point : end;
}
