/** Checks a message from the window against the protocol, and hands it to its handler. */
import { z } from 'zod';
import { explain } from './explain.ts';
import { PARAMETERS, type Handlers, type Method } from './protocol/calls.ts';
import { pack, unpack } from './protocol/wire.ts';

const requestSchema = z.strictObject({ id: z.int(), method: z.string(), input: z.unknown() });
const methodSchema = z.enum(Object.keys(PARAMETERS) as Method[]);

/** The reply to a request. Throws only if the message is no request, and so cannot be replied to. */
export async function answer(
  handlers: Handlers,
  message: Uint8Array,
  failed: (error: unknown) => void,
): Promise<Uint8Array> {
  const { id, method, input } = requestSchema.parse(unpack(message));
  try {
    const known = methodSchema.parse(method);
    const handler = handlers[known] as (input: unknown) => unknown;
    return pack({ kind: 'result', id, result: await handler(PARAMETERS[known].parse(input)) });
  } catch (error) {
    failed(error);
    return pack({ kind: 'refusal', id, message: explain(error) });
  }
}
