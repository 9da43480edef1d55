/** What can be asked of a run whose back end can be steered. None of it changes the results. */
import { z } from 'zod';

export const MAX_WATCHES = 100;

const breakpoint = z.strictObject({ file: z.string(), path: z.string().optional(), line: z.int().positive() });

export const steeringSchema = z.discriminatedUnion('kind', [
  /** `next` goes on to the start of the next command. */
  z.strictObject({ kind: z.enum(['pause', 'resume', 'next']) }),
  z.strictObject({ kind: z.literal('step'), steps: z.int().positive() }),
  /** These two replace what was set before. */
  z.strictObject({ kind: z.literal('watch'), formulas: z.array(z.string()).max(MAX_WATCHES) }),
  z.strictObject({ kind: z.literal('breakpoints'), breakpoints: z.array(breakpoint) }),
]);

export type Breakpoint = z.infer<typeof breakpoint>;
export type Steering = z.infer<typeof steeringSchema>;
