/** C's number formatting, digit for digit. */
import { ScriptError } from './errors.ts';

export interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  /** One of d, i, u, e, E, f, F, g, G and s. */
  readonly letter: string;
}

export type Formatter = (value: number | string) => string;

const CONVERSION = /%([-+ 0#]*)(\d{0,4})(?:\.(\d{0,4}))?(?:hh?|ll?|[Ljzt])?([diueEfFgGs%])|%/g;

/** |x| 10^decimals, rounded half to even in exact arithmetic. */
function scaledDigits(x: number, decimals: number): string {
  const bits = new BigUint64Array(new Float64Array([x]).buffer)[0];
  const field = Number((bits >> 52n) & 0x7ffn);
  const mantissa = (bits & (2n ** 52n - 1n)) | (field ? 2n ** 52n : 0n);
  const exponent = Math.max(field, 1) - 1075;
  const power = (base: bigint, n: number): bigint => base ** BigInt(Math.max(n, 0));
  const numerator = mantissa * power(2n, exponent) * power(10n, decimals);
  const denominator = power(2n, -exponent) * power(10n, -decimals);
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return String(excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient);
}

/** JavaScript rounds an exact half up where C rounds it to even. Only such a number can be one. */
function mayTie(x: number, decimals: number): boolean {
  return decimals < 0 ? Number.isInteger(x) : (x * 2 ** (decimals + 1)) % 2 === 1;
}

function fixed(x: number, decimals: number): string {
  if (x < 1e21 && decimals <= 100 && !mayTie(x, decimals)) return x.toFixed(decimals);
  const digits = scaledDigits(x, decimals).padStart(decimals + 1, '0');
  return decimals > 0 ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
}

/** The first `count` significant digits, and the power of ten of the first. */
function significant(x: number, count: number): [digits: string, exponent: number] {
  const text = x.toExponential(Math.min(count - 1, 100));
  const mark = text.indexOf('e');
  const exponent = Number(text.slice(mark + 1));
  // If rounding carried into a new digit, the tie lay one place further right.
  if (count <= 101 && !mayTie(x, count - 1 - exponent) && !mayTie(x, count - exponent)) {
    return [text[0] + text.slice(2, mark), exponent];
  }
  const unrounded = Number(x.toExponential(100).split('e')[1]);
  const digits = scaledDigits(x, count - 1 - unrounded).padStart(count, '0');
  return [digits.slice(0, count), unrounded + digits.length - count];
}

function pointed(whole: string, fraction: string, always: boolean): string {
  return fraction || always ? `${whole}.${fraction}` : whole;
}

function exponentSuffix(exponent: number): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function magnitude(x: number, letter: string, precision: number | undefined, alternate: boolean): string {
  if (letter === 'f') return fixed(x, precision ?? 6) + (alternate && precision === 0 ? '.' : '');
  if (letter === 'e') {
    const [digits, exponent] = significant(x, (precision ?? 6) + 1);
    return pointed(digits[0], digits.slice(1), alternate) + exponentSuffix(exponent);
  }
  if (letter !== 'g') return precision === 0 && x < 1 ? '' : fixed(Math.trunc(x), 0).padStart(precision ?? 1, '0');
  const count = Math.max(precision ?? 6, 1);
  if (!alternate && Number.isInteger(x) && x < 10 ** Math.min(count, 15)) return String(x);
  const [digits, exponent] = significant(x, count);
  const scientific = exponent < -4 || exponent >= count;
  const wholeDigits = scientific ? 1 : Math.max(exponent + 1, 0);
  let end = count;
  if (!alternate) while (end > wholeDigits && digits[end - 1] === '0') end--;
  if (wholeDigits === 0) return `0.${'0'.repeat(-exponent - 1)}${digits.slice(0, end)}`;
  const number = pointed(digits.slice(0, wholeDigits), digits.slice(wholeDigits, end), alternate);
  return scientific ? number + exponentSuffix(exponent) : number;
}

export function isIntegerConversion({ letter }: Conversion): boolean {
  return 'diu'.includes(letter);
}

/** An integer conversion truncates, as a cast in C does. */
export function conversionFormatter(conversion: Conversion): Formatter {
  const { flags, width, precision, letter } = conversion;
  const lower = letter.toLowerCase();
  const integer = isIntegerConversion(conversion);
  const left = flags.includes('-');
  const zeros = flags.includes('0') && !left && !(integer && precision !== undefined);
  const alternate = flags.includes('#');
  const plus = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  return (value) => {
    let text: string;
    if (typeof value === 'string' || letter === 's') text = String(value).slice(0, precision);
    else {
      const sign = (integer ? value <= -1 : value < 0 || Object.is(value, -0)) ? '-' : plus;
      if (!Number.isFinite(value)) text = sign + (Number.isNaN(value) ? 'nan' : 'inf');
      else {
        const digits = magnitude(Math.abs(value), lower, precision, alternate);
        text = sign + (zeros ? digits.padStart(width - sign.length, '0') : digits);
      }
      if (letter !== lower) text = text.toUpperCase();
    }
    return left ? text.padEnd(width) : text.padStart(width);
  };
}

/** A format as its conversions and the literal texts around them: one text more than there are conversions. */
export function parseFormat(format: string): { texts: string[]; conversions: Conversion[] } {
  const texts = [''];
  const conversions: Conversion[] = [];
  let done = 0;
  for (const match of format.matchAll(CONVERSION)) {
    const [whole, flags, width] = match;
    const precision = match.at(3);
    const letter = match.at(4);
    if (letter === undefined) {
      const hint = 'A conversion looks like %d, %8.3f or %.15g; write %% for a per cent sign.';
      throw new ScriptError(`The format ${format} has a % that starts no conversion.`, { hint, word: format });
    }
    texts[texts.length - 1] += format.slice(done, match.index) + (letter === '%' ? '%' : '');
    done = match.index + whole.length;
    if (letter === '%') continue;
    conversions.push({
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      letter,
    });
    texts.push('');
  }
  texts[texts.length - 1] += format.slice(done);
  return { texts, conversions };
}

/** For a format with one conversion, of the given kind if one is given. */
export function formatter(format: string, kind?: 'integer' | 'float' | 'number'): Formatter {
  const { texts, conversions } = parseFormat(format);
  const allowed = { integer: /[diu]/, float: /[efg]/i, number: /[^s]/, any: /./ }[kind ?? 'any'];
  if (conversions.length !== 1 || !allowed.test(conversions[0].letter)) {
    const example = kind === 'integer' ? '%d or %8d' : '%g or %8.3f';
    throw new ScriptError(`The format ${format} must have exactly one conversion like ${example}.`, { word: format });
  }
  const convert = conversionFormatter(conversions[0]);
  return texts[0] || texts[1] ? (value) => texts[0] + convert(value) + texts[1] : convert;
}

/** For occasional lines. Where many values share a format, keep a `formatter`. */
export function sprintf(format: string, ...values: (number | string)[]): string {
  const { texts, conversions } = parseFormat(format);
  return conversions.reduce(
    (line, conversion, i) => line + conversionFormatter(conversion)(values[i]) + texts[i + 1],
    texts[0],
  );
}

/** The fewest digits that read back as the same number, laid out as LAMMPS does when it uses no format. */
export function shortest(value: number): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value) || value === 0) return sprintf('%g', value);
  return size >= 1e-4 && size < 1e16
    ? String(value)
    : value.toExponential().replace(/e([+-])(\d)$/, (_, sign: string, digit: string) => `e${sign}0${digit}`);
}
