/** Serves the calls of the History and Compare panels. */
import type { Exports } from '../exports.ts';
import type { Handlers } from '../protocol/calls.ts';
import type { HISTORY_CALLS } from '../protocol/history.ts';
import type { Run } from '../protocol/runs.ts';
import type { RunRequest } from '../runs/backend.ts';
import type { RunManager } from '../runs/manager.ts';
import { requestAgain } from './again.ts';
import type { History } from './history.ts';
import { finalRowOf, finalValuesCsv, inputsOf } from './summaries.ts';

export function historyHandlers(
  history: History,
  runs: RunManager,
  exports: Exports,
  start: (request: RunRequest, backend: string) => Promise<Run>,
): Pick<Handlers, keyof typeof HISTORY_CALLS> {
  return {
    searchRuns: ({ query, limit }) => history.list(limit, query).map((run) => runs.current(run)),
    findRuns: ({ ids }) => history.find(ids).map((run) => runs.current(run)),
    listSweep: ({ id }) => history.sweepOf(id).map((run) => runs.current(run)),
    finalValuesCsv: ({ ids }) =>
      finalValuesCsv(
        history,
        ids.map((id) => runs.run(id)),
      ),
    readDifferences: async ({ from, to }) => (await import('./differences.ts')).differencesOf(history, from, to),
    startZip: async ({ id }) => exports.add((await import('./archive/archive.ts')).archiveOf(history, id)),

    remarkOnRun: ({ id, remarks }) => runs.remark(id, remarks),
    readInputs: ({ id }) => inputsOf(history, id),
    readFinalRows: ({ ids }) => ids.map((id) => finalRowOf(history, id)),
    runAgain: ({ id }) => start(requestAgain(history, id), history.run(id).backend),
    cache({ maxBytes, clear }) {
      if (maxBytes !== undefined) history.copies.setLimit(maxBytes);
      if (clear) history.copies.evict(0);
      return history.copies.usage;
    },
  };
}
