import type { Run } from '../../main/protocol/runs.ts';
import { fileStemOf } from '../../main/protocol/wording.ts';
import { download } from '../files/exporting.ts';
import type { Log } from '../runs/log.ts';
import { shownRun, useRuns } from '../runs/store.ts';
import { on, type Command } from '../shell/command.ts';
import { showPanel } from '../shell/layout.ts';
import { SEARCH_BOX_ID } from './SearchBox.tsx';
import { goToNextProblem } from './store.ts';

/** A run that is still being read from History would be exported in part. */
function loadedRun(): { run: Run; log: Log } | undefined {
  const [run, record] = [shownRun(), useRuns.getState().shown?.record];
  return run && record?.entryCount === run.entryCount ? { run, log: record.log } : undefined;
}

async function exportLog({ run, log }: { run: Run; log: Log }): Promise<void> {
  const pieces: Blob[] = [];
  for (const piece of [...log.pieces]) pieces.push(new Blob([await log.textOf(piece)]));
  download(`${fileStemOf(run)}.log`, new Blob(pieces));
}

export const OUTPUT_COMMANDS = {
  exportLog: on(loadedRun, exportLog),
  searchOutput: on(
    () => shownRun(),
    () => showPanel('output').then(() => document.getElementById(SEARCH_BOX_ID)?.focus()),
  ),
  nextProblem: {
    enabled: () => useRuns.getState().shown?.record.log.problems.length,
    perform: () => showPanel('output').then(() => goToNextProblem()),
  },
} satisfies Record<string, Command>;
