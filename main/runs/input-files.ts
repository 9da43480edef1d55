/** What History learns of a file that a run reads or draws. */
import fs from 'node:fs';
import { hashOf } from '../hash.ts';
import type { InputEntry, InputFile } from '../protocol/history.ts';
import type { RunEvent } from '../protocol/runs.ts';

/** History keeps no copy of a larger file. */
const MAX_COPY_BYTES = 2 ** 25;
const PIECE_BYTES = 2 ** 18;

export function* storedPieces(path: string): Generator<Uint8Array> {
  const descriptor = fs.openSync(path, 'r');
  try {
    for (;;) {
      const piece = Buffer.allocUnsafe(PIECE_BYTES);
      const length = fs.readSync(descriptor, piece);
      if (length === 0) return;
      yield piece.subarray(0, length);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Undefined for what is not a plain file that can be read: a pipe must not be drained. */
export function withFile<T>(path: string, look: (stats: fs.Stats) => T): T | undefined {
  try {
    const stats = fs.statSync(path);
    fs.accessSync(path, fs.constants.R_OK);
    return stats.isFile() ? look(stats) : undefined;
  } catch {
    return undefined;
  }
}

export function fingerprintOf(path: string): { size: number; sha256: string } | undefined {
  return withFile(path, ({ size }) => ({ size, sha256: hashOf(storedPieces(path)) }));
}

/** The bytes of a file that is small enough to be kept. */
export function copyOf(path: string): Uint8Array | undefined {
  return withFile(path, ({ size }) => (size <= MAX_COPY_BYTES ? fs.readFileSync(path) : undefined));
}

export function inputEvents(path: string): RunEvent[] {
  const events = withFile(path, ({ size, mtimeMs: modifiedAt }): RunEvent[] => {
    const bytes = copyOf(path);
    const entry = {
      kind: 'input',
      path,
      size,
      modifiedAt,
      sha256: hashOf(bytes ?? storedPieces(path)),
    } as const;
    return bytes ? [entry, { kind: 'content', bytes }] : [entry];
  });
  return events ?? [];
}

/** A large file that has its old size and time is taken to be the same, without being read. */
export function stateOf(path: string, { size, modifiedAt, sha256 }: Omit<InputEntry, 'kind'>): InputFile['now'] {
  const isSame = withFile(
    path,
    (now) =>
      now.size === size &&
      ((size > MAX_COPY_BYTES && now.mtimeMs === modifiedAt) || hashOf(storedPieces(path)) === sha256),
  );
  return isSame === undefined ? 'missing' : isSame ? 'same' : 'changed';
}
