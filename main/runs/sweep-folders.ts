/** Gives each run of a sweep a folder of its own, in which the script finds its files under the same names. */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { codeOf } from '../protocol/failure.ts';
import type { SweepPoint } from '../protocol/sweeps.ts';
import { stemOf } from '../protocol/wording.ts';
import type { RunRequest } from './backend.ts';
import type { NamedFiles } from './named-inputs.ts';

const MAX_NAME_CHARACTERS = 60;
/** A back end that can read from the script's folder gets no copy of a larger file. */
const MAX_NEEDLESS_COPY_BYTES = 2 ** 24;

const asFileName = (text: string): string =>
  text
    .replaceAll(', ', ',')
    .replace(/[^\p{L}\p{N}=,.+-]+/gu, '_')
    .slice(0, MAX_NAME_CHARACTERS)
    .replace(/\.+$/, '');

/** Makes the first of `nameOf(1)`, `nameOf(2)` and so on that does not exist. */
function newFolder(parent: string, nameOf: (attempt: number) => string): string {
  for (let attempt = 1; ; attempt++) {
    const folder = join(parent, nameOf(attempt));
    try {
      fs.mkdirSync(folder);
      return folder;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
  }
}

/** The nearest folder at or above `source` that holds all of `paths`. */
export function commonFolder(source: string, paths: readonly string[]): string {
  const holds = (folder: string, path: string): boolean => relative(folder, path).split(sep)[0] !== '..';
  let top = source;
  while (!paths.every((path) => holds(top, path))) top = dirname(top);
  return top;
}

/** Mirrors into `home` as much of the tree around the script as its names reach. Returns the working folder. */
function stage(home: string, { script, directory }: RunRequest, named: NamedFiles, maxBytes: number): string {
  const isOnSameDrive = (path: string): boolean => !isAbsolute(relative(directory, path));
  const folders = [directory, ...named.folders]
    .filter(isOnSameDrive)
    .filter((folder) => fs.existsSync(folder) && fs.statSync(folder).isDirectory());
  const top = commonFolder(directory, folders);
  const mirrored = (path: string): string => join(home, relative(top, path));
  for (const folder of folders) fs.mkdirSync(mirrored(folder), { recursive: true });
  for (const path of named.relativeInputs.filter(isOnSameDrive)) {
    // The engine takes the script itself from memory, also when it jumps to it by name.
    if (path === script.path && maxBytes === Infinity) fs.writeFileSync(mirrored(path), script.text);
    else if (path !== script.path && fs.statSync(path).size <= maxBytes)
      fs.copyFileSync(path, mirrored(path), fs.constants.COPYFILE_FICLONE);
  }
  return mirrored(directory);
}

/** Makes the sweep's folder beside the script, and returns what makes the request of each of its runs. */
export function sweepPreparer(
  base: RunRequest,
  points: readonly SweepPoint[],
  findsInputs = false,
): (index: number, named: NamedFiles) => RunRequest {
  const [id, source] = [randomUUID(), base.directory];
  const folder = newFolder(source, (n) => `${asFileName(stemOf(base.script.name))}-sweep-${n}`);
  return (index, named) => {
    const { label, variables } = points[index];
    const home = newFolder(folder, (n) => asFileName(label) + (n === 1 ? '' : `-${n}`));
    return {
      ...base,
      variables: { ...base.variables, ...variables },
      directory: stage(home, base, named, findsInputs ? MAX_NEEDLESS_COPY_BYTES : Infinity),
      sweep: { id, folder, source, index, count: points.length, label },
    };
  };
}
