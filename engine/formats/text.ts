/** The one step by which any file that a user wrote becomes text. stream.ts applies it to a file piece by piece. */
import { isUtf8 } from 'node:buffer';
import { gunzipSync } from 'node:zlib';
import { DOCUMENTS, type ForeignFormat } from '../../language/documents.ts';
import { ScriptError } from '../../language/errors.ts';
import { MAX_FILE_BYTES, tooLargeFile } from '../../language/limits.ts';

export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface DecodedText {
  /** Line endings are as in the file. */
  readonly text: string;
  readonly encoding: TextEncoding;
  readonly byteOrderMark: boolean;
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export const damagedArchive = (name: string): ScriptError =>
  new ScriptError(`Cannot read ${name}: its compressed data are damaged or cut short.`, { word: name });

export function unpacked(stored: Uint8Array, name = 'The file', limit = MAX_FILE_BYTES): Buffer {
  if (!isGzip(stored)) return Buffer.from(stored.buffer, stored.byteOffset, stored.length);
  try {
    return gunzipSync(stored, { maxOutputLength: limit, chunkSize: 1 << 18 });
  } catch (error) {
    throw error instanceof RangeError ? tooLargeFile(name, limit, true) : damagedArchive(name);
  }
}

/** UTF-16 shows by its mark or, as these files are mostly ASCII, by a zero in nearly every other byte. */
export function wideEncoding(bytes: Uint8Array): TextEncoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const length = Math.min(bytes.length, 512);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (zeros[1] > length / 4 && zeros[1] > 8 * zeros[0]) return 'utf-16le';
  if (zeros[0] > length / 4 && zeros[0] > 8 * zeros[1]) return 'utf-16be';
  return undefined;
}

/** Windows-1252 for 0x80 to 0x9f. Some Node releases decode that range as Latin-1 whatever they are asked. */
const WINDOWS_1252_HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

const fromWindows1252 = (latin1: string): string =>
  latin1.replace(/[\u0080-\u009f]/g, (character) => WINDOWS_1252_HIGH[character.charCodeAt(0) - 0x80]);

/** Sequences of UTF-8 that nobody means in Windows-1252. Others can be meant: `Å²` is valid UTF-8 too. */
const SURELY_UTF8 = /[\xc2\xc3][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/;
const SEQUENCE_OR_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/**
 * For bytes in an encoding that extends ASCII: UTF-8, or Windows-1252, which includes Latin-1. In UTF-8 with stray
 * bytes, as after pasting, only those are taken for Windows-1252.
 */
export function decodeNarrow(bytes: Buffer): Pick<DecodedText, 'text' | 'encoding'> {
  if (isUtf8(bytes)) return { text: bytes.toString(), encoding: 'utf-8' };
  const latin1 = bytes.toString('latin1');
  if (!SURELY_UTF8.test(latin1)) return { text: fromWindows1252(latin1), encoding: 'windows-1252' };
  const text = latin1.replace(SEQUENCE_OR_BYTE, (run) => {
    const sequence = Buffer.from(run, 'latin1');
    return isUtf8(sequence) ? sequence.toString() : fromWindows1252(run);
  });
  return { text, encoding: 'utf-8' };
}

/** Unpacks gzip, and tells UTF-8, UTF-16 and Windows-1252 apart. `name` is for errors. */
export function decodeText(stored: Uint8Array, name?: string): DecodedText {
  const bytes = unpacked(stored, name);
  const wide = wideEncoding(bytes);
  const { text, encoding } = wide
    ? { text: new TextDecoder(wide, { ignoreBOM: true }).decode(bytes), encoding: wide }
    : decodeNarrow(bytes);
  const byteOrderMark = text.startsWith('\ufeff');
  return { text: byteOrderMark ? text.slice(1) : text, encoding, byteOrderMark };
}

/** For text that is only read, never saved again. */
export function readableText(stored: Uint8Array, name?: string): string {
  return decodeText(stored, name).text;
}

export const markLength = (utf8: Uint8Array): number =>
  utf8[0] === 0xef && utf8[1] === 0xbb && utf8[2] === 0xbf ? 3 : 0;

/** For readers that work on bytes: those of the text, unpacked and with no mark, in an encoding that extends ASCII. */
export function narrowText(stored: Uint8Array, name?: string): Buffer {
  const bytes = unpacked(stored, name);
  return wideEncoding(bytes) ? Buffer.from(readableText(bytes)) : bytes.subarray(markLength(bytes));
}

const FOREIGN_FORMATS: readonly ForeignFormat[] = [
  ...DOCUMENTS,
  { start: /^ITEM: (TIME|UNITS)/, name: 'a dump file', hint: 'Read it with read_dump.' },
];

/** What a file is, if its first line shows that it is not the plain text that it was taken for. */
export function foreignFormat(firstLine: string): ForeignFormat | undefined {
  return FOREIGN_FORMATS.find(({ start }) => start.test(firstLine));
}
