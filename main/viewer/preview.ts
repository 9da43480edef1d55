/** The system that a script builds, from a dry run: no step is taken, no shell command run and none of its files written. */
import { setImmediate } from 'node:timers/promises';
import { Engine } from '../../engine/engine.ts';
import { ScriptError } from '../../language/errors.ts';
import type { Source } from '../../language/source.ts';
import { explain } from '../explain.ts';
import type { Sight, Wish } from '../protocol/viewer.ts';
import { freeze, thaw } from './frozen-system.ts';
import { withLiveSystem } from './live-system.ts';
import { frameOf, type System } from './system.ts';

const SLICE_MILLISECONDS = 50;

export interface PreviewRequest {
  readonly script: Source;
  readonly directory: string;
  readonly variables: Readonly<Record<string, readonly string[]>>;
}

/** Goes as far as the first step, the end of the script or an error. */
async function build({ script, directory, variables }: PreviewRequest): Promise<{ system?: System; fault?: string }> {
  const engine = new Engine({ directory, variables, dry: true, threads: 1, log: null });
  const close = (): void => engine.close();
  // Closing removes the dry run's temporary folder.
  process.on('exit', close);
  let fault: string | undefined;
  try {
    let deadline = performance.now() + SLICE_MILLISECONDS;
    const task = engine.execute(script);
    for (let next = task.next(); !next.done && next.value !== 'step'; next = task.next()) {
      if (performance.now() < deadline) continue;
      await setImmediate();
      deadline = performance.now() + SLICE_MILLISECONDS;
    }
  } catch (error) {
    const place = error instanceof ScriptError ? error.place : undefined;
    fault = `${place ? `${place.file} line ${place.line}: ` : ''}${explain(error)}`;
  }
  try {
    return { system: withLiveSystem(engine.session, (system) => thaw(freeze(system))), fault };
  } finally {
    process.off('exit', close);
    close();
  }
}

export function preview(request: PreviewRequest): (wish: Wish) => Promise<Sight> {
  const built = build(request);
  return async (wish) => {
    const { system, fault } = await built;
    if (!system) return { problem: fault ?? 'The script makes no box, so there is nothing to show yet.' };
    return { frame: frameOf(system, wish), notes: fault ? [`Shown as far as the error. ${fault}`] : [] };
  };
}
