/** What History learns of a file that a run reads or draws. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { RunEvent } from '../protocol/runs.ts';

/** History keeps no copy of a larger file. */
export const MAX_COPY_BYTES = 2 ** 25;

export const sha256Of = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** Undefined for what is not a plain file that can be read: a pipe must not be drained. */
function looking<T>(path: string, look: (size: number) => T): T | undefined {
  try {
    const stats = fs.statSync(path);
    return stats.isFile() ? look(stats.size) : undefined;
  } catch {
    return undefined;
  }
}

/** The bytes of a file that is small enough to be kept. */
export function copyOf(path: string): Uint8Array | undefined {
  return looking(path, (size) => (size <= MAX_COPY_BYTES ? fs.readFileSync(path) : undefined));
}

export function fingerprintOf(path: string): { size: number; sha256: string } | undefined {
  return looking(path, (size) => {
    const [hash, piece, descriptor] = [createHash('sha256'), Buffer.allocUnsafe(2 ** 20), fs.openSync(path, 'r')];
    try {
      for (let length; (length = fs.readSync(descriptor, piece)) > 0;) hash.update(piece.subarray(0, length));
    } finally {
      fs.closeSync(descriptor);
    }
    return { size, sha256: hash.digest('hex') };
  });
}

export function inputEvents(path: string): RunEvent[] {
  const bytes = copyOf(path);
  const print = bytes ? { size: bytes.length, sha256: sha256Of(bytes) } : fingerprintOf(path);
  if (!print) return [];
  return [{ kind: 'input', path, ...print }, ...(bytes ? [{ kind: 'content', bytes } as const] : [])];
}
