import { z } from 'zod';
import { codeOf, messageOf } from './protocol/failure.ts';

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'is not a folder',
  EISDIR: 'is a folder',
  EACCES: 'is protected: you lack the permission',
  EPERM: 'is protected: you lack the permission',
  EROFS: 'is on a read-only disk',
  ENOSPC: 'cannot be written, as the disk is full',
};

/** An error in words for the user. */
export function explain(error: unknown): string {
  if (error instanceof z.ZodError) return `Invalid request: ${z.prettifyError(error)}`;
  const cause = SYSTEM_ERRORS[codeOf(error) ?? ''];
  if (!cause) return messageOf(error);
  return `${error instanceof Object && 'path' in error ? String(error.path) : 'The file'} ${cause}.`;
}
