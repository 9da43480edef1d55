import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/** The path with every link followed. Its last part need not exist yet, but must not be a link to nothing. */
function realPath(path: string): string {
  const absolute = resolve(path);
  if (lstatSync(absolute, { throwIfNoEntry: false })) return realpathSync(absolute);
  const parent = dirname(absolute);
  return parent === absolute ? absolute : join(realPath(parent), basename(absolute));
}

function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The files and folders that the user has opened, outside which the window can neither read nor write. */
export class Access {
  private readonly allowed = new Set<string>();

  allow(path: string): void {
    this.allowed.add(realPath(path));
  }

  /** The real path to use in place of `path`. Throws if that lies outside what was opened. */
  confine(path: string): string {
    const real = realPath(path);
    if (isAbsolute(path) && [...this.allowed].some((allowed) => contains(allowed, real))) return real;
    throw new Error(`${path} leads outside the files and folders that you opened. Open it with Open File.`);
  }
}
