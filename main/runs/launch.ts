/** From what the user asked for to runs under way: one, or a sweep. */
import { setImmediate } from 'node:timers/promises';
import type { Run } from '../protocol/runs.ts';
import { sweepPoints, type Overrides } from '../protocol/sweeps.ts';
import type { Backend, RunRequest } from './backend.ts';
import { inputEvents } from './input-files.ts';
import type { RunManager } from './manager.ts';
import { Queue } from './queue.ts';
import { sweepPreparer } from './sweep-folders.ts';

/** A dry run of a sweep tries its first values only. */
export async function launch(
  manager: RunManager,
  backend: Backend,
  base: RunRequest,
  overrides: Overrides = [],
): Promise<Run[]> {
  const twice = overrides.find(([name]) => Object.hasOwn(base.variables ?? {}, name));
  if (twice) throw new Error(`${twice[0]} is set twice.`);
  const points = sweepPoints(overrides).slice(0, base.dry ? 1 : undefined);
  const asked = points.map(({ variables }) => ({ ...base, variables: { ...base.variables, ...variables } }));
  if (asked.length === 1 && backend.isOurEngine) return [manager.start(backend, asked[0])];

  const { namedFiles } = await import('./named-inputs.ts');
  const prepare = points.length > 1 ? sweepPreparer(base, points, backend.isOurEngine) : undefined;
  const planned: { request: RunRequest; inputs: readonly string[] }[] = [];
  for (const [index, request] of asked.entries()) {
    const named = namedFiles(request);
    const inputs = backend.isOurEngine ? [] : named.inputs.filter((path) => path !== base.script.path);
    planned.push({ request: prepare?.(index, named) ?? request, inputs });
    await setImmediate();
  }

  const queue = prepare && new Queue(backend);
  const runs = planned.map(({ request, inputs }) => {
    const run = manager.start(queue?.entrance ?? backend, request);
    for (const path of inputs) manager.receive(run.id, inputEvents(path));
    return run;
  });
  queue?.open();
  return runs;
}
