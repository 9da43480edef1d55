/** The calls behind the console and Set Variables. */
import { z } from 'zod';
import type { Completions } from '../../language/service/completion.ts';
import { run, script } from './fields.ts';
import { steeringSchema } from './steering.ts';

export const MAX_RECALLED = 200;

/** A variable that a script defines or uses. Without `style`, it does not define it. */
export interface ScriptVariable {
  readonly name: string;
  readonly style?: string;
  readonly values?: readonly string[];
}

export const CONTROL_CALLS = {
  /** Like `steerRun`, but it also wakes a system that is kept. */
  commandRun: run.extend({ steering: z.array(steeringSchema) }),
  /** The run whose system is kept for the console, after releasing it if asked to. */
  keptSystem: z.strictObject({ release: z.boolean().optional() }),
  /** What may come at the end of a command that is being typed for this run. */
  completeCommand: run.extend({ text: z.string().max(100_000) }),
  listVariables: script,
};

export interface ControlResults {
  keptSystem: number | null;
  completeCommand: Completions | null;
  listVariables: readonly ScriptVariable[];
}
