/** The calls behind the console and Set Variables. */
import { z } from 'zod';
import type { Completions } from '../../language/service/completion.ts';
import { steeringSchema } from './steering.ts';

export const MAX_RECALLED = 200;

const id = z.int().nonnegative();

/** A variable that a script defines or uses. Without `style`, it does not define it. */
export interface ScriptVariable {
  readonly name: string;
  readonly style?: string;
  readonly values?: readonly string[];
}

export const CONTROL_CALLS = {
  /** Like `steerRun`, but it also wakes a system that is kept. */
  commandRun: z.strictObject({ id, steering: z.array(steeringSchema) }),
  /** The run whose system is kept for the console, after releasing it if asked to. */
  keptSystem: z.strictObject({ release: z.boolean().optional() }),
  /** What may come at the end of a command that is being typed for this run. */
  completeCommand: z.strictObject({ id, text: z.string().max(100_000) }),
  listVariables: z.strictObject({ name: z.string(), text: z.string(), path: z.string().optional() }),
};

export interface ControlResults {
  keptSystem: number | null;
  completeCommand: Completions | null;
  listVariables: readonly ScriptVariable[];
}
