/** Tables of numbers as the bytes that C's printf would give, without making a string of each number. */
import { type Conversion, conversionFormatter, type Formatter, isIntegerConversion } from '../../language/printf.ts';
import { POWER_RANGE, POWERS, shortExact, shortInteger, spell } from './short-numbers.ts';
import { productError } from '../math/exact-product.ts';
import { parseReal } from './decimal.ts';

const [SPACE, PLUS, MINUS, POINT, ZERO, LETTER_E] = Buffer.from(' +-.0e');

const EXACT_POWERS = 22;
const MOST_DIGITS = 17;
const MOST_SHORT_DIGITS = 8;
const BILLION = 1e9;
const LOG10_2 = Math.log10(2);

const bits = new DataView(new ArrayBuffer(8));
/** The rounded number, as characters, right-aligned and padded with zeros. */
const digits = new Uint8Array(18);

/** floor(log10 x), for x within the table of powers. It is 1 too large for a power that was rounded down. */
function decimalExponent(x: number): number {
  bits.setFloat64(0, x);
  const low = Math.floor(((bits.getUint16(0) >> 4) - 1023) * LOG10_2);
  return x >= POWERS[low + 1 + POWER_RANGE] ? low + 1 : low;
}

/**
 * Rounds x 10^shift, which is below 10^17, to a whole number, and leaves the last `count` digits of it in `digits`.
 * The product's rounding error is recovered as in Dekker (1971). Returns false if it is too near a half to be sure.
 */
function round(x: number, shift: number, count: number): boolean {
  const power = POWERS[shift + POWER_RANGE];
  const product = x * power;
  let error = 0;
  let doubt = 1e-6;
  if (count > 10 && shift >= 0 && shift <= EXACT_POWERS) error = productError(x, power);
  else doubt += 3e-16 * product;
  let high = product < BILLION ? 0 : Math.floor(product / BILLION);
  const rest = product - high * BILLION + error;
  let low = Math.floor(rest + 0.5);
  if (!(Math.abs(rest - low) < 0.5 - doubt)) return false;
  if (low < 0 || low >= BILLION) {
    high += Math.sign(low);
    low -= Math.sign(low) * BILLION;
  }
  spell(digits, 18, Math.min(count, 9), low);
  spell(digits, 9, count - 9, high);
  return true;
}

/** A conversion, prepared for many values. */
export class NumberFormat {
  /** `other` always takes the slow way. */
  readonly notation: 'd' | 'e' | 'f' | 'g' | 'other';
  readonly precision: number;
  readonly width: number;
  readonly leftAligned: boolean;
  /** What stands before a positive number, or 0. */
  readonly plus: number;
  /** Whether it is a plain %d, or a plain %g of few digits. */
  readonly short: boolean;
  readonly slow: Formatter;

  constructor(conversion: Conversion) {
    const { flags, letter, precision, width } = conversion;
    const integer = isIntegerConversion(conversion) && precision === undefined;
    const float = (letter === 'e' || letter === 'f' || letter === 'g') && letter;
    this.precision = integer ? 0 : letter === 'g' ? Math.max(precision ?? 6, 1) : (precision ?? 6);
    const plain = !/[0#]/.test(flags) && this.precision + (letter === 'g' ? 0 : 1) <= MOST_DIGITS;
    this.notation = (plain && (integer ? 'd' : float)) || 'other';
    this.width = width;
    this.leftAligned = flags.includes('-');
    this.plus = flags.includes('+') ? PLUS : flags.includes(' ') ? SPACE : 0;
    const bare = flags === '' && width === 0;
    this.short = bare && (this.notation === 'd' || (this.notation === 'g' && this.precision <= MOST_SHORT_DIGITS));
    this.slow = conversionFormatter(conversion);
  }
}

export type Field = NumberFormat | readonly Uint8Array[];
const WHOLE = new NumberFormat({ flags: '', width: 0, letter: 'd' });
const SIGNIFICANT = [15, 16, 17].map((precision) => new NumberFormat({ flags: '', width: 0, precision, letter: 'g' }));

/** Text that grows as bytes. */
export class TextBuffer {
  private bytes: Buffer;
  length = 0;

  constructor(capacity = 1 << 12) {
    this.bytes = Buffer.allocUnsafe(capacity);
  }

  /** What has been written. The buffer is empty afterwards. */
  take(): Buffer {
    const written = Buffer.from(this.bytes.subarray(0, this.length));
    this.length = 0;
    return written;
  }

  /** Prints a field for each value from `first` on, with a text before, between and after. A list gives words by number. */
  row(values: Float64Array, first: number, fields: readonly Field[], texts: readonly Uint8Array[]): void {
    for (let k = 0; k < fields.length; k++) {
      const field = fields[k];
      this.append(texts[k]);
      if (field instanceof NumberFormat) this.number(values, first + k, field);
      else this.append(field[values[first + k]]);
    }
    this.append(texts[fields.length]);
  }

  /** It leaves room for a short number. */
  append(piece: Uint8Array): void {
    const { length } = piece;
    this.reserve(length + 32);
    const { bytes, length: start } = this;
    for (let k = 0; k < length; k++) bytes[start + k] = piece[k];
    this.length = start + length;
  }

  private number(values: Float64Array, index: number, format: NumberFormat): void {
    const end = format.short && format.notation === 'd' ? shortInteger(this.bytes, this.length, values, index) : -1;
    if (end < 0) this.anyNumber(values[index], format);
    else this.length = end;
  }

  private anyNumber(value: number, format: NumberFormat): void {
    const { notation, width, plus } = format;
    this.reserve(width + 32);
    const start = this.length;
    const whole = notation === 'd' ? Math.trunc(value) + 0 : value;
    if (whole < 0 || Object.is(whole, -0)) this.bytes[this.length++] = MINUS;
    else if (plus) this.bytes[this.length++] = plus;
    if (!this.magnitude(Math.abs(whole), format)) {
      const text = format.slow(value);
      this.length = start;
      this.reserve(text.length);
      this.length += this.bytes.write(text, start, 'latin1');
      return;
    }
    const gap = width - (this.length - start);
    if (gap <= 0) return;
    const { bytes } = this;
    if (!format.leftAligned) for (let at = this.length - 1; at >= start; at--) bytes[at + gap] = bytes[at];
    for (let k = 0, from = format.leftAligned ? this.length : start; k < gap; k++) bytes[from + k] = SPACE;
    this.length += gap;
  }

  /** Each value as `exact` prints it, with a space between and a line ending after. */
  exactRow(values: Float64Array): void {
    this.reserve(32 * values.length);
    for (let k = 0; k < values.length; k++) {
      const { bytes, length } = this;
      const value = values[k];
      const whole = (value | 0) === value && (value !== 0 || 1 / value > 0);
      const end = whole ? shortInteger(bytes, length, values, k) : shortExact(bytes, length, values, k);
      if (end < 0) this.exact(value);
      else this.length = end;
      this.bytes[this.length++] = k + 1 < values.length ? 0x20 : 0x0a;
    }
  }

  /** With the fewest digits, of 15, 16 or 17 less any closing zeros, that read back as the same number. */
  exact(value: number): void {
    const start = this.length;
    const attempt = Number.isSafeInteger(value) && !Object.is(value, -0) ? WHOLE : SIGNIFICANT[1];
    this.anyNumber(value, attempt);
    if (attempt === WHOLE) return;
    const enough = parseReal(this.bytes, start, this.length) === value;
    this.length = start;
    this.anyNumber(value, SIGNIFICANT[enough ? 0 : 2]);
    if (!enough || parseReal(this.bytes, start, this.length) === value) return;
    this.length = start;
    this.anyNumber(value, attempt);
  }

  private reserve(count: number): void {
    if (this.length + count > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * (this.length + count));
  }

  private magnitude(x: number, { notation, precision }: NumberFormat): boolean {
    if (notation === 'other' || !(x < 1e250) || (x < 1e-250 && x !== 0)) return false;
    let exponent = x === 0 ? 0 : decimalExponent(x);
    if (notation === 'd' || notation === 'f') {
      const count = Math.max(exponent, 0) + 1 + precision;
      if (count > MOST_DIGITS || !round(x, precision, count + 1)) return false;
      const first = digits[17 - count] === ZERO ? 18 - count : 17 - count;
      this.decimal(first, 18 - precision, 18);
      return true;
    }
    const count = notation === 'e' ? precision + 1 : precision;
    const mayBeBelow = x === POWERS[exponent + POWER_RANGE] && (exponent < 0 || exponent > EXACT_POWERS);
    if (count > 14 && mayBeBelow) return false;
    if (!round(x, count - 1 - exponent, count + 1)) return false;
    let first = 18 - count;
    // Rounding may have carried into a new digit.
    if (digits[first - 1] !== ZERO) {
      first--;
      exponent++;
    }
    let end = first + count;
    if (notation === 'g') while (end > first + 1 && digits[end - 1] === ZERO) end--;
    if (notation === 'e' || exponent < -4 || exponent >= count) {
      this.decimal(first, first + 1, end);
      this.exponent(exponent);
    } else if (exponent >= 0) this.decimal(first, first + exponent + 1, end);
    else {
      const { bytes } = this;
      bytes[this.length++] = ZERO;
      bytes[this.length++] = POINT;
      for (let k = -1; k > exponent; k--) bytes[this.length++] = ZERO;
      this.decimal(first, end, end);
    }
    return true;
  }

  /** Copies digits, with a point before the one at `point` if `end` lies beyond it. */
  private decimal(first: number, point: number, end: number): void {
    const { bytes } = this;
    let at = this.length;
    for (let k = first; k < point; k++) bytes[at++] = digits[k];
    if (end > point) bytes[at++] = POINT;
    for (let k = point; k < end; k++) bytes[at++] = digits[k];
    this.length = at;
  }

  private exponent(exponent: number): void {
    const size = Math.abs(exponent);
    this.bytes[this.length++] = LETTER_E;
    this.bytes[this.length++] = exponent < 0 ? MINUS : PLUS;
    spell(digits, 3, 3, size);
    this.decimal(size < 100 ? 1 : 0, 3, 3);
  }
}
