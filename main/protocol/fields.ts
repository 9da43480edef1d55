/** What the parameters of several calls have in common. */
import { z } from 'zod';

export const path = z.string().regex(/^[^\0]{1,32768}$/);
export const name = z.string().min(1).max(1024);
export const count = z.int().nonnegative();
export const run = z.strictObject({ id: count });
/** The editor's text. Without a path, it has never been saved. */
export const script = z.strictObject({ name, text: z.string(), path: path.optional() });
