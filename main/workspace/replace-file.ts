import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';

const TEMPORARY = /^\.lampion-[0-9a-f]{12}\.part$/;
/** A temporary file this old is no longer being written: its process was killed. */
const ABANDONED_MILLISECONDS = 60_000;

/** For what a save can do without: only root may give a file away, and some file systems have no modes. */
function ifPossible(operation: () => void): void {
  try {
    operation();
  } catch {
    // The contents matter.
  }
}

function removeAbandoned(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const path = join(folder, name);
    if (TEMPORARY.test(name) && Date.now() - fs.statSync(path).mtimeMs > ABANDONED_MILLISECONDS) fs.rmSync(path);
  }
}

type Piece = string | Uint8Array;

/**
 * Leaves the old contents or the new, whole, whatever crashes or fills the disk. Synchronous, so that a later write or
 * removal cannot overtake it. (The package write-file-atomic takes a short write to a full disk for a success.)
 */
export function replaceFile(path: string, contents: Piece | Iterable<Piece>, newMode = 0o666): void {
  const pieces = typeof contents === 'string' || contents instanceof Uint8Array ? [contents] : contents;
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  const target = existing ? fs.realpathSync(path) : path;
  const temporary = join(dirname(target), `.lampion-${randomBytes(6).toString('hex')}.part`);
  ifPossible(() => removeAbandoned(dirname(target)));
  try {
    // The rename would replace even a read-only file.
    if (existing) fs.accessSync(target, fs.constants.W_OK);
    const descriptor = fs.openSync(temporary, 'wx', existing ? 0o600 : newMode);
    try {
      for (const piece of pieces) fs.writeFileSync(descriptor, piece);
      if (existing) ifPossible(() => fs.fchownSync(descriptor, existing.uid, existing.gid));
      if (existing) ifPossible(() => fs.fchmodSync(descriptor, existing.mode));
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    ifPossible(() => fs.rmSync(temporary));
    // The user knows the file by its own name. An error about another file came from making the pieces.
    const { path: named = temporary } = error as NodeJS.ErrnoException;
    throw [temporary, target].includes(named) ? Object.assign(error as Error, { path }) : error;
  }
}
