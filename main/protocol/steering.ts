/** What can be asked of a run whose back end can be steered. Only a `command` can change the results. */
import { z } from 'zod';

export const MAX_WATCHES = 100;
/** What messages call the text of a console command. */
export const CONSOLE = '(console)';

const breakpoint = z.strictObject({ file: z.string(), path: z.string().optional(), line: z.int().positive() });

export const steeringSchema = z.discriminatedUnion('kind', [
  /** `next` goes on to the start of the next command. */
  z.strictObject({ kind: z.enum(['pause', 'resume', 'next']) }),
  z.strictObject({ kind: z.literal('step'), steps: z.int().positive() }),
  /** Goes on, and pauses before this command. */
  z.strictObject({ kind: z.literal('until'), place: breakpoint }),
  /** From the console. It is executed where the run is paused or, if it is not, between the next two steps. */
  z.strictObject({ kind: z.literal('command'), text: z.string().min(1).max(100_000) }),
  /** These two replace what was set before. */
  z.strictObject({ kind: z.literal('watch'), formulas: z.array(z.string()).max(MAX_WATCHES) }),
  z.strictObject({ kind: z.literal('breakpoints'), breakpoints: z.array(breakpoint) }),
]);

export type Breakpoint = z.infer<typeof breakpoint>;
export type Steering = z.infer<typeof steeringSchema>;
