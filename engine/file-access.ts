/** Calls of the file system, with its refusals as errors that name the file and the cause. */
import fs from 'node:fs';
import path from 'node:path';
import { nearestName, ScriptError } from '../language/errors.ts';
import { MAX_FILE_BYTES, tooLargeFile } from '../language/limits.ts';

const PIPE_BYTES = 1 << 16;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTEMPTY: 'it is not empty',
  EEXIST: 'it exists already',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  ENOSPC: 'the disk is full',
  EMFILE: 'too many files are open',
  ENAMETOOLONG: 'its name is too long',
};

function similarFile(name: string, absolute: string): string | undefined {
  if (name.startsWith('~/')) return 'Only a shell knows ~. Write the whole path.';
  if (name.includes('\\') && path.sep === '/') return 'Separate folders with /.';
  const folder = path.dirname(absolute);
  if (!fs.existsSync(folder)) return `There is no folder ${folder}.`;
  const nearest = nearestName(path.basename(absolute), fs.readdirSync(folder));
  return nearest === undefined ? `It was looked for in ${folder}.` : `Did you mean ${nearest}?`;
}

/** Why the system refused, as the end of a sentence. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** Runs a file operation, and turns the system's refusal into an error that names the file and the cause. */
export function accessing<T>(verb: 'read' | 'write', name: string, absolute: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (!(error instanceof Error) || !('code' in error) || typeof error.code !== 'string') throw error;
    const missing = error.code === 'ENOENT';
    const cause = missing ? (verb === 'read' ? 'there is no such file' : 'its folder does not exist') : causeOf(error);
    throw new ScriptError(`Cannot ${verb} ${name}: ${cause}.`, {
      word: name,
      hint: missing ? similarFile(name, absolute) : undefined,
    });
  }
}

/** From a path or a descriptor. A pipe or a device tells no size, so it is read only until it passes the limit. */
export function readWhole(source: string | number, name: string, limit = MAX_FILE_BYTES): Buffer {
  const descriptor = typeof source === 'number' ? source : fs.openSync(source, 'r');
  try {
    const status = fs.fstatSync(descriptor);
    if (status.size > limit) throw tooLargeFile(name, limit);
    if (status.isFile()) return fs.readFileSync(descriptor);
    const pieces: Buffer[] = [];
    const piece = Buffer.allocUnsafe(PIPE_BYTES);
    for (let size = 0, length; (length = fs.readSync(descriptor, piece)) > 0;) {
      if ((size += length) > limit) throw tooLargeFile(name, limit);
      pieces.push(Buffer.from(piece.subarray(0, length)));
    }
    return Buffer.concat(pieces);
  } finally {
    if (descriptor !== source) fs.closeSync(descriptor);
  }
}
