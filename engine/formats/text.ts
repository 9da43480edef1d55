/** The one step by which any file that a user wrote becomes text. */
import { isUtf8 } from 'node:buffer';
import { gunzipSync } from 'node:zlib';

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

export function unpacked(stored: Uint8Array): Buffer {
  return isGzip(stored) ? gunzipSync(stored) : Buffer.from(stored.buffer, stored.byteOffset, stored.length);
}

/** UTF-16 shows by its mark or, as these files are mostly ASCII, by a zero in every other byte. */
export function wideEncoding(bytes: Uint8Array): TextEncoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i & 1] += byte === 0 ? 1 : 0));
  if (zeros[0] === 0 && zeros[1] > head.length / 4) return 'utf-16le';
  if (zeros[1] === 0 && zeros[0] > head.length / 4) return 'utf-16be';
  return undefined;
}

/** Windows-1252 for 0x80 to 0x9f. Some Node releases decode that range as Latin-1 whatever they are asked. */
const WINDOWS_1252_HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

function decodeWindows1252(bytes: Uint8Array): string {
  const latin1 = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  return latin1.replace(/[\u0080-\u009f]/g, (character) => WINDOWS_1252_HIGH[character.charCodeAt(0) - 0x80]);
}

/** Unpacks gzip, and tells UTF-8, UTF-16 and Windows-1252 (which includes Latin-1) apart. */
export function decodeText(stored: Uint8Array): DecodedText {
  const bytes = unpacked(stored);
  const encoding = wideEncoding(bytes) ?? 'utf-8';
  try {
    const text = new TextDecoder(encoding, { fatal: encoding === 'utf-8', ignoreBOM: true }).decode(bytes);
    const byteOrderMark = text.startsWith('\ufeff');
    return { text: byteOrderMark ? text.slice(1) : text, encoding, byteOrderMark };
  } catch {
    return { text: decodeWindows1252(bytes), encoding: 'windows-1252', byteOrderMark: false };
  }
}

/**
 * For text that is only read, never saved again. In a UTF-8 file with a stray byte, as after pasting, only that byte is
 * taken for Windows-1252.
 */
export function readableText(stored: Uint8Array): string {
  const { text, encoding } = decodeText(stored);
  if (encoding !== 'windows-1252') return text;
  return narrowText(stored)
    .toString('latin1')
    .replace(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g, (run) => {
      const bytes = Buffer.from(run, 'latin1');
      return isUtf8(bytes) ? bytes.toString() : decodeWindows1252(bytes);
    });
}

/** For files too long to decode whole: their bytes, unpacked and with no mark, in an encoding that extends ASCII. */
export function narrowText(stored: Uint8Array): Buffer {
  const bytes = unpacked(stored);
  if (wideEncoding(bytes)) return Buffer.from(decodeText(bytes).text);
  return bytes.subarray(bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
}

const SAVE_PLAIN = 'Save it as plain text.';

const FOREIGN_FORMATS = [
  { start: /^\{\\rtf/, name: 'a rich-text (RTF) document', hint: SAVE_PLAIN },
  {
    start: /^PK\p{Cc}\p{Cc}/u,
    name: 'a zip archive or an office document',
    hint: `Unpack it, or save it as plain text.`,
  },
  { start: /^%PDF-/, name: 'a PDF document', hint: 'Copy its text into a plain text file.' },
  {
    start: /^\s*<(!doctype html|html)/i,
    name: 'a web page',
    hint: 'Download the raw file, not the page that shows it.',
  },
  { start: /^LammpS RestartT/, name: 'a binary restart file', hint: 'Read it with read_restart.' },
  { start: /^ITEM: (TIME|UNITS)/, name: 'a dump file', hint: 'Read it with read_dump.' },
];

/** What a file is, if its first line shows that it is not the plain text that it was taken for. */
export function foreignFormat(firstLine: string): { readonly name: string; readonly hint: string } | undefined {
  return FOREIGN_FORMATS.find(({ start }) => start.test(firstLine));
}
