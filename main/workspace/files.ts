import { constants, createReadStream, existsSync } from 'node:fs';
import { access, readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync, constants as zlib } from 'node:zlib';
import { isGzip } from '../../engine/formats/text.ts';
import { MAX_EDITABLE_BYTES } from '../../language/limits.ts';
import { hashOf } from '../hash.ts';
import type { Listing, SaveResult, TextFile } from '../protocol/files.ts';
import { inNumericOrder } from '../protocol/wording.ts';
import type { Access } from './access.ts';
import { replaceFile } from './replace-file.ts';
import { canStore, describeFormat, fromStored, PLAIN, toStored, type TextFormat } from './text-format.ts';

const HEAD_BYTES = 4 << 20;

/** Folders first, then by name with numbers in order. Names that start with a dot are left out. */
export async function listFolder(path: string, real = path): Promise<Listing> {
  const visible = (await readdir(real, { withFileTypes: true })).filter(({ name }) => !name.startsWith('.'));
  const entries = await Promise.all(
    visible.map(async (entry) => {
      const target = entry.isSymbolicLink() ? await stat(join(real, entry.name)).catch(() => entry) : entry;
      return { name: entry.name, path: join(path, entry.name), isFolder: target.isDirectory() };
    }),
  );
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || inNumericOrder(a.name, b.name));
  const parent = dirname(path);
  return { name: basename(path) || path, path, parent: parent === path ? undefined : parent, separator: sep, entries };
}

function checkSize(path: string, size: number): void {
  if (size <= MAX_EDITABLE_BYTES) return;
  throw new Error(`${basename(path)} is larger than the ${MAX_EDITABLE_BYTES >> 20} MB that the editor takes.`);
}

async function readBytes(path: string): Promise<Buffer> {
  const status = await stat(path);
  if (!status.isFile()) throw new Error(`${path} is not an ordinary file.`);
  checkSize(path, status.size);
  return readFile(path);
}

/** Whole lines from the start of a file, unpacked. An even count of bytes keeps UTF-16 whole. */
async function readHead(path: string): Promise<Buffer> {
  const stored = await buffer(createReadStream(path, { end: HEAD_BYTES - 1 }));
  // A twentieth of the bytes is enough where they are compressed, and cannot swell beyond what memory holds.
  const head = isGzip(stored)
    ? gunzipSync(stored.subarray(0, HEAD_BYTES / 20), { finishFlush: zlib.Z_SYNC_FLUSH })
    : stored;
  return head.subarray(0, (head.includes(0x0a) ? head.lastIndexOf(0x0a) : head.length) & ~1);
}

function checkIsText(path: string, text: string): void {
  if (text.includes('\0')) throw new Error(`${basename(path)} is not a text file.`);
}

export function editableText(name: string, bytes: Uint8Array): string {
  const { text } = fromStored(bytes);
  checkSize(name, text.length);
  checkIsText(name, text);
  return text;
}

function textFile(path: string, text: string, bytes: Uint8Array, format: TextFormat): TextFile {
  return { name: basename(path), path, text, version: hashOf(bytes), format: describeFormat(format) };
}

/** The user's files, as far as `Access` allows. */
export class Files {
  constructor(private readonly access: Access) {}

  async list(path: string): Promise<Listing> {
    return listFolder(path, this.access.confine(path));
  }

  /** Of a file that is too large to edit, the beginning. */
  async read(path: string): Promise<TextFile> {
    const real = this.access.confine(path);
    const status = await stat(real);
    const isHuge = status.isFile() && status.size > MAX_EDITABLE_BYTES;
    const bytes = isHuge ? await readHead(real) : await readBytes(real);
    const { text, format } = fromStored(bytes);
    checkIsText(path, text);
    if (!isHuge && text.length <= MAX_EDITABLE_BYTES) return textFile(path, text, bytes, format);
    const shown = text.slice(0, HEAD_BYTES).replace(/\n[^\n]{0,10000}$/, '\n');
    return { ...textFile(path, shown, bytes, format), cut: true };
  }

  /** Writes atomically, in the encoding and with the line endings that the file has. */
  async save(path: string, text: string, replaces?: string): Promise<SaveResult> {
    const real = this.access.confine(path);
    let format = PLAIN;
    if (existsSync(real)) {
      const stored = await readBytes(real);
      if (hashOf(stored) !== replaces) return { saved: false, versionOnDisk: hashOf(stored) };
      ({ format } = fromStored(stored));
    }
    await access(dirname(real), constants.W_OK);
    let remark: string | undefined;
    if (!canStore(text, format)) {
      format = { ...format, encoding: 'utf-8' };
      remark = `${basename(path)} is now UTF-8, because Windows-1252 lacks some of its characters.`;
    }
    const bytes = toStored(text, format);
    replaceFile(real, bytes);
    return { saved: true, file: textFile(path, text, bytes, format), remark };
  }
}
