/** The file system for the language service. Nothing here throws: a file that cannot be read is one that is not known. */
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { potentialFolders } from '../../engine/forces/potential-files.ts';
import { leadingText } from '../../engine/formats/stream.ts';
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

function load(path: string, size: number): FileText {
  return { name: basename(path), path, ...leadingText(path, size > MAX_WHOLE_BYTES ? HEAD_BYTES : MAX_WHOLE_BYTES) };
}

/** `permits` tells which paths may be looked at. */
export function diskView(permits: (path: string) => boolean = () => true): FileView {
  const libraries = potentialFolders().map((folder) => resolve(folder));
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
