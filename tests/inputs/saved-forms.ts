// The ways in which people's programs store a text.
import { gzipSync } from 'node:zlib';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows = (text) => text.replaceAll('\n', '\r\n');

export const SAVED_FORMS = {
  plain: (text) => text,
  CRLF: windows,
  CR: (text) => text.replaceAll('\n', '\r'),
  BOM: (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${windows(text)}`),
  'UTF-16, big-endian': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'BOM, then Latin-1': (text) => Buffer.concat([Buffer.from('\ufeff'), Buffer.from(text, 'latin1')]),
  tabs: (text) => text.replace(/(?<=\d) (?=[-\d])/g, '\t'),
  'no final newline': (text) => text.trimEnd(),
  'very long lines': (text) => text.replace('-1.5', `${' '.repeat(200_000)}-1.5`),
  gzip: (text) => gzipSync(text),
  'gzip in two members': (text) => Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
  'gzip of UTF-16': (text) => gzipSync(utf16(`\ufeff${text}`)),
};
