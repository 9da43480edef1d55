import { constants } from 'node:os';
import { z } from 'zod';
import { ScriptError } from '../language/errors.ts';
import { codeOf, messageOf } from './protocol/failure.ts';

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'is not a folder',
  EISDIR: 'is a folder',
  EACCES: 'is protected: you lack the permission',
  EPERM: 'is protected: you lack the permission',
  EROFS: 'is on a read-only disk',
  ENOSPC: 'cannot be written, as the disk is full',
  EDQUOT: 'cannot be written, as your disk quota is used up',
  EFBIG: 'cannot be written, as it would pass the limit on the size of a file',
};

/** By the start of SQLite's code. */
const HISTORY_ERRORS: Readonly<Record<string, string>> = {
  SQLITE_FULL: "The disk that holds Lampion's history is full.",
  SQLITE_IOERR: "The disk that holds Lampion's history is full or faulty, or your quota on it is used up.",
  SQLITE_CANTOPEN: "The folder of Lampion's history is full or protected.",
  SQLITE_READONLY: "Lampion's history is read-only.",
  SQLITE_BUSY: 'Another program is keeping the history busy.',
  SQLITE_CORRUPT: 'The history is damaged. Start Lampion again: it will set it aside and keep the runs that are whole.',
};

/** An error in words for the user. */
export function explain(error: unknown): string {
  if (error instanceof ScriptError && error.hint) return `${error.message} ${error.hint}`;
  if (error instanceof z.ZodError) return `Invalid request: ${z.prettifyError(error)}`;
  const { errno, path = 'The file' } = Object(error) as NodeJS.ErrnoException;
  // Node has no name for this one.
  const code = errno === -constants.errno.EDQUOT ? 'EDQUOT' : (codeOf(error) ?? '');
  if (code in SYSTEM_ERRORS) return `${path} ${SYSTEM_ERRORS[code]}.`;
  return HISTORY_ERRORS[code.split('_', 2).join('_')] ?? messageOf(error);
}
