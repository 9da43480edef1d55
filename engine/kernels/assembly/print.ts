// Rows of numbers as the text that C's printf gives for plain %d and %g.
import { Memory, shareStart } from './layout';

/** A piece of a row. These are the kinds; a positive one is %g with that many digits, up to eight. */
const INTEGER = 0;
const TEXT = -1;
const TEXT_BY_VALUE = -2;

/** Eight times the character 0. */
const ZEROS: u64 = ((0x30303030 as u64) << 32) | 0x30303030;

@unmanaged
class PrintJob {
  rowCount: i32;
  values: usize;
  columnCount: i32;
  /** Three words each: its kind, its column, and the number of its text. */
  pieces: usize;
  pieceCount: i32;
  /** Text k is the bytes of `letters` from `textStart[k]` to the next one's start. */
  textStart: usize;
  letters: usize;
  /** The address of 10^0, in a table that reaches at least 110 powers to either side. */
  powers: usize;
  /** Each part has `room` bytes here: the length of its text in eight, and then the text. */
  output: usize;
  room: i32;
}

class Digits {
  /** The digits of a number below 10^8, a byte each, the first lowest. Each division is done on several at once. */
  @inline static of(value: u32): u64 {
    const high = value / 10000;
    const fours = (high as u64) | (((value - 10000 * high) as u64) << 32);
    const hundreds = ((fours * 10486) >> 20) & 0x7f0000007f;
    const twos = hundreds | ((fours - 100 * hundreds) << 16);
    const tens = ((twos * 103) >> 10) & 0x000f000f000f000f;
    return tens | ((twos - 10 * tens) << 8);
  }
}

/** Each may write past the end that it returns, and returns 0 to leave the number to the caller. */
class Print {
  @inline static integer(start: usize, value: f64): usize {
    const size = abs(value);
    if (!(size < 1e8)) return 0;
    store<u8>(start, 0x2d);
    const at = start + ((value <= -1) as usize);
    const digits = Digits.of(size as u32);
    const leadingZeros = ctz(digits | ((1 as u64) << 56)) >> 3;
    store<u64>(at, (digits | ZEROS) >> (8 * leadingZeros));
    return at + 8 - (leadingZeros as usize);
  }

  @inline static general(start: usize, value: f64, precision: i32, powers: usize): usize {
    const size = abs(value);
    store<u8>(start, 0x2d);
    let at = start + ((reinterpret<u64>(value) >> 63) as usize);
    if (size === 0) return Print.integer(at, 0);
    if (!(size > 1e-98 && size < 1e98)) return 0;
    // 78913 / 2^18 is log10(2).
    let exponent = ((((reinterpret<u64>(size) >> 52) as i32) - 1023) * 78913) >> 18;
    exponent += (size >= Memory.real(powers, exponent + 1)) as i32;
    const scaled = size * Memory.real(powers, precision - 1 - exponent);
    let rounded = nearest(scaled);
    // Too near a half for the rounded product to decide.
    if (abs(scaled - rounded) > 0.499999) return 0;
    if (rounded >= Memory.real(powers, precision)) {
      rounded /= 10;
      exponent++;
    }
    const digits = Digits.of(rounded as u32) >> (64 - 8 * precision);
    const count = 8 - ((clz(digits) as i32) >> 3);
    if (exponent < 0 && exponent >= -4) {
      store<u64>(at, ZEROS);
      store<u8>(at, 0x2e, 1);
      store<u64>(at + 1 - exponent, digits | ZEROS);
      return at + 1 - exponent + count;
    }
    const plain = exponent >= 0 && exponent < precision;
    const whole = plain ? exponent + 1 : 1;
    store<u64>(at, digits | ZEROS);
    store<u8>(at + whole, 0x2e);
    store<u64>(at + whole + 1, (digits | ZEROS) >> (8 * whole));
    at += count > whole ? count + 1 : whole;
    if (plain) return at;
    store<u8>(at, 0x65);
    store<u8>(at, exponent < 0 ? 0x2d : 0x2b, 1);
    store<u16>(at, ((Digits.of(abs(exponent)) | ZEROS) >> 48) as u16, 2);
    return at + 4;
  }
}

/** In place of a number that it cannot print, it leaves a zero byte and the number's index in four more. */
export function printRows(job: PrintJob, part: i32, parts: i32): void {
  const start = job.output + part * job.room + 8;
  const last = job.pieces + 12 * job.pieceCount;
  let at = start;
  for (
    let row = shareStart(job.rowCount, part, parts), end = shareStart(job.rowCount, part + 1, parts);
    row < end;
    row++
  ) {
    for (let piece = job.pieces; piece < last; piece += 12) {
      const kind = Memory.int(piece, 0);
      const index = row * job.columnCount + Memory.int(piece, 1);
      if (kind === TEXT || kind === TEXT_BY_VALUE) {
        const text = Memory.int(piece, 2) + (kind === TEXT ? 0 : (Memory.real(job.values, index) as i32));
        const from = Memory.int(job.textStart, text);
        const length = Memory.int(job.textStart, text + 1) - from;
        for (let k = 0; k < length; k += 8) store<u64>(at + k, load<u64>(job.letters + from + k));
        at += length;
        continue;
      }
      const value = Memory.real(job.values, index);
      const next = kind === INTEGER ? Print.integer(at, value) : Print.general(at, value, kind, job.powers);
      if (next === 0) {
        store<u8>(at, 0);
        store<i32>(at, index, 1);
      }
      at = next === 0 ? at + 5 : next;
    }
  }
  store<i32>(start - 8, (at - start) as i32);
}
