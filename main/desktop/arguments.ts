import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * The files and folders that a command line names. Linux file managers pass them as URLs.
 * `namesApp` says that Electron was started by hand, so that the first of them is Lampion itself.
 */
export function namedPaths(argv: readonly string[], namesApp: boolean): string[] {
  return argv
    .filter((argument) => !argument.startsWith('-'))
    .slice(namesApp ? 2 : 1)
    .map((argument) => (argument.startsWith('file:///') ? fileURLToPath(argument) : resolve(argument)));
}
