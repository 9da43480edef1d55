/** Looks at the disk for the files of a run. What cannot be looked at is taken not to be there. */
import fs from 'node:fs';
import { join } from 'node:path';

export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

/** Undefined for what is no plain file, or cannot be looked at. */
export function statOfFile(path: string): fs.Stats | undefined {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

/** Matches the whole name, with the given expressions for `*` and `%`. */
export function patternOf(name: string, star: string, percent: string): RegExp {
  const source = name.replace(/[\\^$.+?()[\]{}|*%]/g, (sign) =>
    sign === '*' ? star : sign === '%' ? percent : `\\${sign}`,
  );
  return new RegExp(`^${source}$`);
}

/** `*` and `%` stand for any characters within the name of one file or folder. */
export function matchingFiles(folder: string, pattern: string): string[] {
  let paths = [folder];
  for (const part of pattern.split('/')) {
    const matcher = /[*%]/.test(part) && patternOf(part, '.*', '.*');
    paths = paths.flatMap((path) =>
      (matcher ? namesIn(path).filter((name) => matcher.test(name)) : [part]).map((name) => join(path, name)),
    );
  }
  return paths.filter((path) => statOfFile(path));
}
