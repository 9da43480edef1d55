/** Files that are taken for plain text, but are not. */
import { ScriptError } from './errors.ts';

export interface ForeignFormat {
  /** Matches the beginning of the file, however its other bytes were decoded. */
  readonly start: RegExp;
  readonly name: string;
  readonly hint: string;
}

const UNPACK = 'Unpack it first. Only gzip is read as it is.';

export const DOCUMENTS: readonly ForeignFormat[] = [
  {
    start: /^\{\\rtf/,
    name: 'a rich-text (RTF) document',
    hint: 'Save it as plain text. In TextEdit, choose Format, Make Plain Text.',
  },
  {
    start: /^PK\p{Cc}\p{Cc}/u,
    name: 'a zip archive or an office document',
    hint: 'Unpack it, or save it as plain text.',
  },
  { start: /^ÐÏ\p{Cc}[à\u0871]/u, name: 'a Word or Excel document', hint: 'Save it as plain text.' },
  { start: /^%PDF-/, name: 'a PDF document', hint: 'Copy its text into a plain text file.' },
  {
    start: /^\s*<(!doctype html|html)/i,
    name: 'a web page',
    hint: 'Download the raw file, not the page that shows it.',
  },
  {
    start: /^version https:\/\/git-lfs/,
    name: 'a Git LFS pointer',
    hint: 'Fetch the file that it stands for: git lfs pull',
  },
  { start: /^BZh\d1AY/, name: 'a bzip2 archive', hint: UNPACK },
  { start: /^.7zXZ\0/, name: 'an xz archive', hint: UNPACK },
  { start: /^\(µ\/ý/, name: 'a Zstandard archive', hint: UNPACK },
  { start: /^LammpS RestartT/, name: 'a binary restart file', hint: 'Read it with read_restart.' },
];

/** The error for a file whose beginning shows that it is not plain text. */
export function documentError(name: string, beginning: string): ScriptError | undefined {
  const head = beginning.slice(0, 200);
  const format = DOCUMENTS.find(({ start }) => start.test(head));
  if (!format) return undefined;
  return new ScriptError(`${name} is ${format.name}, not plain text, as line 1 shows.`, {
    hint: format.hint,
    word: name,
  });
}
