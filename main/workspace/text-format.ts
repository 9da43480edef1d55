/** Takes a file's way of storing text off for the editor, and puts it back on for saving. */
import { gzipSync } from 'node:zlib';
import { decodeText, isGzip, type TextEncoding } from '../../engine/formats/text.ts';

const ENDINGS = { LF: '\n', CRLF: '\r\n', CR: '\r' };

export interface TextFormat {
  readonly encoding: TextEncoding;
  readonly byteOrderMark: boolean;
  readonly lineEnding: keyof typeof ENDINGS;
  readonly gzip: boolean;
}

export const PLAIN: TextFormat = { encoding: 'utf-8', byteOrderMark: false, lineEnding: 'LF', gzip: false };

/** A lone byte above 0x7f is never UTF-8, so decoding each one yields the code page. */
const WINDOWS_1252 = new Map(Array.from({ length: 128 }, (_, i) => [decodeText(Uint8Array.of(128 + i)).text, 128 + i]));

function commonestEnding(text: string): TextFormat['lineEnding'] {
  const counts = { LF: 0, CRLF: 0, CR: 0 };
  for (const [ending] of text.matchAll(/\r\n?|\n/g)) counts[ending === '\n' ? 'LF' : ending === '\r' ? 'CR' : 'CRLF']++;
  if (counts.LF >= counts.CRLF && counts.LF >= counts.CR) return 'LF';
  return counts.CRLF >= counts.CR ? 'CRLF' : 'CR';
}

export function fromStored(bytes: Uint8Array): { text: string; format: TextFormat } {
  const { text, encoding, byteOrderMark } = decodeText(bytes);
  const format = { encoding, byteOrderMark, lineEnding: commonestEnding(text), gzip: isGzip(bytes) };
  return { text: text.replace(/\r\n?/g, '\n'), format };
}

/** Whether the encoding has every character of the text. */
export function canStore(text: string, { encoding }: TextFormat): boolean {
  return encoding !== 'windows-1252' || (text.match(/[\u0080-\uffff]/g) ?? []).every((c) => WINDOWS_1252.has(c));
}

function encode(text: string, encoding: TextEncoding): Buffer {
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf-16le').swap16();
  if (encoding !== 'windows-1252') return Buffer.from(text, encoding);
  return Buffer.from(Uint8Array.from(text, (character) => WINDOWS_1252.get(character) ?? character.charCodeAt(0)));
}

export function toStored(text: string, { encoding, byteOrderMark, lineEnding, gzip }: TextFormat): Buffer {
  const bytes = encode((byteOrderMark ? '\ufeff' : '') + text.replaceAll('\n', ENDINGS[lineEnding]), encoding);
  return gzip ? gzipSync(bytes) : bytes;
}

export function describeFormat({ encoding, byteOrderMark, lineEnding, gzip }: TextFormat): string {
  const name = encoding === 'windows-1252' ? 'Windows-1252' : encoding.toUpperCase();
  return `${name}${byteOrderMark ? ' with BOM' : ''} · ${lineEnding}${gzip ? ' · gzip' : ''}`;
}
