/** Serves the calls of the console and of Set Variables. */
import type { History } from '../history/history.ts';
import { diskView } from '../lsp/disk.ts';
import type { Handlers } from '../protocol/calls.ts';
import type { CONTROL_CALLS } from '../protocol/control.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { KeptSystem } from './embedded/kept-system.ts';
import type { RunManager } from './manager.ts';

export function controlHandlers(
  history: History,
  runs: RunManager,
  kept: KeptSystem,
  workspace: Workspace,
): Pick<Handlers, keyof typeof CONTROL_CALLS> {
  const files = diskView((path) => workspace.permits(path));
  return {
    commandRun({ id, steering }) {
      const { activity } = runs.run(id);
      if (activity?.steerable && !activity.queued) return steering.forEach((order) => runs.steer(id, order));
      const run = kept.id === id && history.reopen(id);
      const engine = run && kept.take();
      if (!engine) throw new Error(`The system of run ${id} is not in memory. Run it again to give it commands.`);
      runs.attend(run, (report) => engine.wake(steering, report));
    },
    keptSystem({ release }) {
      if (release) kept.release();
      return kept.id ?? null;
    },
    async completeCommand({ id, text }) {
      const { completeCommand } = await import('./script-questions.ts');
      return completeCommand(history, runs.run(id), text, files) ?? null;
    },
    async listVariables(script) {
      const { variablesOf } = await import('./script-questions.ts');
      return variablesOf({ ...script, folder: workspace.directoryFor(script.path) }, files);
    },
  };
}
