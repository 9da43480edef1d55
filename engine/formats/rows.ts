/** Text files made of rows of words, read straight from their bytes: such a file can be longer than any string. */
import { documentError } from '../../language/documents.ts';
import { ScriptError } from '../../language/errors.ts';
import { isNumber } from '../../language/grammar/index.ts';
import { LINE_TOO_LONG, MAX_GAP_BYTES, MAX_LINE_BYTES, sizeText, WRONG_FILE } from '../../language/limits.ts';
import { DECIMAL_POINT, lookalikeMessage, LOOKALIKES } from '../../language/typography.ts';
import { parseInteger, parseReal, scanInteger, scanReal, startsNumber } from './decimal.ts';
import { decodeNarrow, narrowText } from './text.ts';

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const HASH = 0x23;

/** An error at a line of a file. `fault` goes on from "water.data line 16". */
export function faultAt(name: string, line: number, fault: string, hint?: string): ScriptError {
  return new ScriptError(`${name} line ${line}${fault.startsWith(':') ? '' : ' '}${fault}`, { hint, word: name });
}

/** A word as a message shows it: short, and with no control characters. */
export function shown(text: string): string {
  return (text.length > 60 ? `${text.slice(0, 57)}...` : text).replace(/\p{Cc}/gu, '?');
}

export function spellingHint(word: string): string | undefined {
  if (isNumber(word.replace(',', '.')) && word.includes(',')) return DECIMAL_POINT;
  if (/[,;]/.test(word)) return 'Separate columns with spaces or tabs, and write numbers without commas.';
  if (/^[-+]?[\d.]+d[-+]?\d+$/i.test(word)) return 'Write the exponent with e.';
  return /^[-+]?(nan|inf)/i.test(word) ? 'The simulation that wrote it had blown up.' : undefined;
}

/** Makes the typographic characters of a file's lines plain, up to any comment. It warns once of each character. */
export function plainMaker(name: string, warn: (message: string) => void): (text: string, line: number) => string {
  const reported = new Set<string>();
  return (text, line) =>
    text.replace(/#.*|\P{ASCII}/gu, (character) => {
      const lookalike = LOOKALIKES.get(character);
      if (!lookalike) return character;
      if (!reported.has(character))
        warn(`${name} line ${line}: ${lookalikeMessage(character, lookalike)} here and further on.`);
      reported.add(character);
      return lookalike.plain;
    });
}

/** Where the first line that is past the limit starts. */
function overlongLine(bytes: Buffer): number {
  for (let start = 0; bytes.length - start > MAX_LINE_BYTES;) {
    const stretch = bytes.subarray(start, start + MAX_LINE_BYTES + 1);
    const end = Math.max(stretch.lastIndexOf(LF), stretch.lastIndexOf(CR));
    if (end < 0) return start;
    start += end + 1;
  }
  return Infinity;
}

/** For each column of a table: whether it may have fractions, and its range. */
export interface NumberColumns {
  readonly reals: Uint8Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
}

export class Rows {
  /** The present line's number, from 1, and how many words it has before any comment. */
  line = 0;
  count = 0;
  private bytes: Buffer;
  private offset = 0;
  private overlong: number;
  /** What holds the present line: the file or, if the line has other than ASCII, a plainer copy of it. */
  private data: Buffer;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private commentStart = 0;
  private lineEnd = 0;
  private putBack = false;
  private beforePeek = { taken: 0, unfinished: false };
  /** The length of the pieces before the one in hand. */
  private earlier = 0;
  private readonly plain: ReturnType<typeof plainMaker>;

  constructor(
    readonly name: string,
    stored: Uint8Array,
    private readonly warn: (message: string) => void,
    /** For a file that comes in pieces: the next whole lines, or none at its end. */
    private readonly more?: () => Buffer,
  ) {
    this.data = this.bytes = narrowText(stored, name);
    if (this.bytes.length === 0 && !more) throw new ScriptError(`${name} is empty.`, { word: name });
    this.plain = plainMaker(name, warn);
    this.overlong = overlongLine(this.bytes);
    const error = documentError(name, this.bytes.toString('latin1', 0, 200));
    if (error) throw error;
  }

  /** Of the piece in hand. */
  get bytesLeft(): number {
    return this.bytes.length - this.offset;
  }

  /** The bytes up to the end of the present line. One that has only been peeked at does not count. */
  get taken(): number {
    return this.putBack ? this.beforePeek.taken : this.earlier + Math.min(this.offset, this.bytes.length);
  }

  /** Whether that line is the last, and has no line ending. */
  get unfinished(): boolean {
    return this.putBack ? this.beforePeek.unfinished : this.offset > this.bytes.length;
  }

  get startsWithNumber(): boolean {
    return this.count > 0 && startsNumber(this.data[this.starts[0]]);
  }

  get words(): string[] {
    return Array.from({ length: this.count }, (_, k) => this.word(k));
  }

  get comment(): string {
    return decodeNarrow(this.data.subarray(this.commentStart + 1, this.lineEnd)).text.trim();
  }

  /** Takes the next line as it is, for a title. */
  title(): string {
    this.hasBytes();
    const start = this.offset;
    this.split(this.bytes, start);
    this.endLine();
    return decodeNarrow(this.bytes.subarray(start, this.lineEnd)).text;
  }

  /** Goes to the next line that has words. At the end of the file, `count` is 0. */
  next(): boolean {
    if (this.putBack) {
      this.putBack = false;
      return this.count > 0;
    }
    this.count = 0;
    const first = this.line + 1;
    for (let gap = 0; this.count === 0 && this.hasBytes();) {
      if (gap > MAX_GAP_BYTES) this.refuseGap(first);
      const start = this.offset;
      const ascii = this.split(this.bytes, start);
      this.endLine();
      gap += this.offset - start;
      if (!ascii) this.split(this.plainCopy(start), 0);
    }
    return this.count > 0;
  }

  /** Goes to the next line, and has `next` come to it again. */
  peek(): boolean {
    this.beforePeek = { taken: this.taken, unfinished: this.unfinished };
    const found = this.next();
    this.putBack = true;
    return found;
  }

  /**
   * The quick way through a table: takes the next line if it is nothing but a valid number for each column, and puts
   * them in `into` from `index` on. It finds no words, so the caller must go on with `next`.
   */
  takeNumbers({ reals, least, most }: NumberColumns, into: Float64Array, index: number): boolean {
    const { bytes } = this;
    const { length } = bytes;
    let at = this.offset;
    for (let k = 0; k < reals.length; k++) {
      while (at < length && (bytes[at] === SPACE || bytes[at] === TAB)) at++;
      if (at >= length) return false;
      at = reals[k] ? scanReal(bytes, at, length, into, index + k) : scanInteger(bytes, at, length, into, index + k);
      if (at >= length || bytes[at] > SPACE || !(into[index + k] >= least[k] && into[index + k] <= most[k]))
        return false;
    }
    while (at < length && (bytes[at] === SPACE || bytes[at] === TAB)) at++;
    if (at === length || (bytes[at] !== LF && bytes[at] !== CR)) return false;
    this.lineEnd = at;
    this.endLine();
    return true;
  }

  word(k: number): string {
    return this.data.toString('utf8', this.starts[k], this.ends[k]);
  }

  /** NaN if the word is not a whole number. */
  integer(k: number): number {
    return parseInteger(this.data, this.starts[k], this.ends[k]);
  }

  /** NaN if the word is not a number. */
  real(k: number): number {
    return parseReal(this.data, this.starts[k], this.ends[k]);
  }

  fail(fault: string, hint?: string): never {
    throw faultAt(this.name, this.line, fault, hint);
  }

  /** A warning, worded as for `fail`. */
  remark(fault: string, line = this.line): void {
    this.warn(faultAt(this.name, line, fault).message);
  }

  /** For word k, which should have been a number. `noun` says what it stands for. */
  refuse(k: number, noun: string, whole: boolean, hint?: string): never {
    const word = this.word(k);
    const rule = !isNumber(word) ? 'a number' : whole && Number.isNaN(this.integer(k)) ? 'a whole number' : 'smaller';
    this.fail(`: the ${noun} must be ${rule}, but it is ${shown(word)}.`, spellingHint(word) ?? hint);
  }

  private refuseGap(line: number): never {
    const fault = `begins more than ${sizeText(MAX_GAP_BYTES)} of blank lines and comments, the limit for such a gap.`;
    throw faultAt(this.name, line, fault, WRONG_FILE);
  }

  private hasBytes(): boolean {
    if (this.offset >= this.bytes.length && this.more) {
      this.earlier += this.bytes.length;
      [this.bytes, this.offset] = [this.more(), 0];
      this.overlong = overlongLine(this.bytes);
    }
    if (this.offset >= this.overlong) throw faultAt(this.name, this.line + 1, `${LINE_TOO_LONG}.`);
    return this.offset < this.bytes.length;
  }

  /** Finds the words of the line at `start`, and tells whether they are all ASCII. */
  private split(data: Buffer, start: number): boolean {
    const { starts, ends } = this;
    const { length } = data;
    let count = 0;
    let bits = 0;
    let at = start;
    while (at < length) {
      const first = data[at];
      if (first === LF || first === CR || first === HASH) break;
      if (first <= SPACE) {
        at++;
        continue;
      }
      starts[count] = at;
      for (; at < length; at++) {
        const byte = data[at];
        // A type label may have a # in it; a number cannot.
        if (byte <= HASH && (byte <= SPACE || (byte === HASH && startsNumber(first)))) break;
        bits |= byte;
      }
      ends[count++] = at;
    }
    this.commentStart = at;
    while (at < length && data[at] !== LF && data[at] !== CR) at++;
    this.lineEnd = at;
    this.count = count;
    this.data = data;
    return bits < 0x80;
  }

  private endLine(): void {
    const { bytes, lineEnd } = this;
    this.offset = lineEnd + (bytes[lineEnd] === CR && bytes[lineEnd + 1] === LF ? 2 : 1);
    this.line++;
  }

  private plainCopy(start: number): Buffer {
    return Buffer.from(this.plain(decodeNarrow(this.bytes.subarray(start, this.lineEnd)).text, this.line));
  }
}
