import { existsSync } from 'node:fs';
import { scriptFolderOf } from '../protocol/sweeps.ts';
import type { RunRequest } from '../runs/backend.ts';
import type { History } from './history.ts';

/** A past run's script as it was, with its variables and manner. One of a sweep is run on its own, in the script's folder. */
export function requestAgain(history: History, id: number): RunRequest {
  const run = history.run(id);
  const directory = scriptFolderOf(run);
  if (!existsSync(directory)) throw new Error(`Run ${id} worked in ${directory}, which no longer exists.`);
  return {
    ...run.manner,
    script: { name: run.name, path: run.path, text: history.script(id) },
    directory,
    variables: Object.fromEntries(Object.entries(run.variables).map(([name, values]) => [name, [...values]])),
  };
}
