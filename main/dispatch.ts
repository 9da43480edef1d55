/** Checks a message from the window against the protocol, and hands it to its handler. */
import { z } from 'zod';
import { PARAMETERS, type Handlers, type Method } from './protocol/calls.ts';
import { codeOf, messageOf } from './protocol/failure.ts';
import { pack, unpack } from './protocol/wire.ts';

const requestSchema = z.strictObject({ id: z.int(), method: z.string(), input: z.unknown() });
const methodSchema = z.enum(Object.keys(PARAMETERS) as Method[]);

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

/** The reply to a request. Throws only if the message is no request, and so cannot be replied to. */
export async function answer(handlers: Handlers, message: Uint8Array): Promise<Uint8Array> {
  const { id, method, input } = requestSchema.parse(unpack(message));
  try {
    const known = methodSchema.parse(method);
    const handler = handlers[known] as (input: unknown) => unknown;
    return pack({ kind: 'result', id, result: await handler(PARAMETERS[known].parse(input)) });
  } catch (error) {
    return pack({ kind: 'refusal', id, message: explain(error) });
  }
}
