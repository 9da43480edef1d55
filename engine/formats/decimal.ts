/** Numbers from the bytes of their text. Making a string of each would take most of the time of reading a large file. */
import { productError } from '../math/exact-product.ts';

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LETTER_E = 0x65;
/** All of them are exact. */
const POWERS = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
/** Below this, one more digit still gives an exact whole number. */
const ROOM = 9e14;

export function startsNumber(byte: number): boolean {
  return (byte >= ZERO && byte <= ZERO + 9) || byte === MINUS || byte === PLUS || byte === POINT;
}

/**
 * Reads as much from `start` up to `limit` as is a whole number into `into[index]`, or NaN if nothing is, and returns
 * where it stopped. The value goes into an array since returning it would put it on the heap.
 */
export function scanInteger(bytes: Buffer, start: number, limit: number, into: Float64Array, index: number): number {
  const negative = bytes[start] === MINUS;
  const first = negative || bytes[start] === PLUS ? start + 1 : start;
  let value = 0;
  let at = first;
  for (; at < limit; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) break;
    value = 10 * value + digit;
  }
  into[index] = at === first ? NaN : negative ? 0 - value : value;
  return at;
}

/** (high scale + low) / power, correctly rounded, or NaN if it is too near a tie to be sure. All four are exact. */
function quotient(high: number, scale: number, low: number, power: number): number {
  const guess = (high * scale + low) / power;
  const missing = high * scale - guess * power + low + (productError(high, scale) - productError(guess, power));
  const step = missing / power;
  return guess + step * (1 - 1e-9) === guess + step * (1 + 1e-9) ? guess + step : NaN;
}

const scratch = new Float64Array(1);

/** Like `scanInteger`, for a decimal number. It gives the nearest double, as `Number` does. */
export function scanReal(bytes: Buffer, start: number, limit: number, into: Float64Array, index: number): number {
  const negative = bytes[start] === MINUS;
  const first = negative || bytes[start] === PLUS ? start + 1 : start;
  // The digits are `high`, then `lowDigits` more in `low`.
  let high = 0;
  let low = 0;
  let lowDigits = 0;
  let point = -1;
  let at = first;
  for (; at < limit; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) {
      if (bytes[at] !== POINT || point >= 0) break;
      point = at;
    } else if (high < ROOM) high = 10 * high + digit;
    else {
      low = 10 * low + digit;
      lowDigits++;
    }
  }
  let decimals = point < 0 ? 0 : at - point - 1;
  if (at - first === (point < 0 ? 0 : 1)) decimals = NaN;
  else if (at < limit && (bytes[at] | 0x20) === LETTER_E) {
    at = scanInteger(bytes, at + 1, limit, scratch, 0);
    decimals -= scratch[0];
  }
  let value = NaN;
  if (decimals >= 0 && decimals < POWERS.length && lowDigits <= 5) {
    const power = POWERS[decimals | 0];
    value = lowDigits === 0 ? high / power : quotient(high, POWERS[lowDigits], low, power);
  }
  if (Number.isNaN(value) && !Number.isNaN(decimals)) value = Number(bytes.toString('latin1', first, at));
  into[index] = negative ? -value : value;
  return at;
}

/** NaN unless all of the text is a whole number. */
export function parseInteger(bytes: Buffer, start: number, end: number): number {
  return scanInteger(bytes, start, end, scratch, 0) === end ? scratch[0] : NaN;
}

/** NaN unless all of the text is a decimal number. */
export function parseReal(bytes: Buffer, start: number, end: number): number {
  return scanReal(bytes, start, end, scratch, 0) === end ? scratch[0] : NaN;
}
