/** The file system for the language service. Nothing here throws: a file that cannot be read is one that is not known. */
import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { decodeText, isGzip } from '../../engine/formats/text.ts';
import type { FileText, FileView, FolderItem } from '../../language/service/service.ts';

/** Of a larger file only the beginning is read, which for a data file has the counts of types. */
const MAX_WHOLE_BYTES = 4 << 20;
const HEAD_BYTES = 1 << 16;
const MAX_KEPT_FILES = 200;

function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

function headOf(path: string): Buffer {
  const head = Buffer.alloc(HEAD_BYTES);
  const descriptor = openSync(path, 'r');
  try {
    // Up to the last whole line, so that no character is cut in two.
    return head.subarray(0, head.lastIndexOf(0x0a, readSync(descriptor, head, 0, HEAD_BYTES, 0) - 1) & ~1);
  } finally {
    closeSync(descriptor);
  }
}

function load(path: string, size: number): FileText | undefined {
  const cut = size > MAX_WHOLE_BYTES;
  const bytes = cut ? headOf(path) : readFileSync(path);
  return cut && isGzip(bytes) ? undefined : { name: basename(path), path, cut, text: decodeText(bytes).text };
}

/** `permits` tells which paths may be looked at. */
export function diskView(permits: (path: string) => boolean = () => true): FileView {
  const libraries = [process.env.LAMMPS_POTENTIALS ?? '', '/usr/share/lammps/potentials'].filter(Boolean);
  const allowed = (path: string): boolean =>
    libraries.includes(path) || libraries.includes(dirname(path)) || permits(path);
  const kept = new Map<string, { stamp: string; file?: FileText }>();
  return {
    libraries,
    resolve,
    exists: (path) =>
      attempt(() => (allowed(path) ? statSync(path, { throwIfNoEntry: false })?.isFile() === true : undefined)),
    read: (path) =>
      attempt(() => {
        const status = allowed(path) ? statSync(path, { throwIfNoEntry: false }) : undefined;
        if (!status?.isFile()) return undefined;
        const stamp = `${status.mtimeMs} ${status.ctimeMs} ${status.size}`;
        if (kept.get(path)?.stamp !== stamp) {
          if (kept.size >= MAX_KEPT_FILES) kept.clear();
          kept.set(path, { stamp, file: load(path, status.size) });
        }
        return kept.get(path)?.file;
      }),
    list: (folder) =>
      attempt(() =>
        (allowed(folder) ? readdirSync(folder, { withFileTypes: true }) : [])
          .filter(({ name }) => !name.startsWith('.'))
          .map((entry): FolderItem => {
            const target = entry.isSymbolicLink() ? attempt(() => statSync(join(folder, entry.name))) : entry;
            return { name: entry.name, isFolder: target?.isDirectory() === true };
          }),
      ) ?? [],
  };
}
