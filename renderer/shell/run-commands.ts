/** What the actions of the console, of sweeps and of History do. */
import type { RUN_ACTIONS } from '../../main/protocol/run-actions.ts';
import type { Run } from '../../main/protocol/runs.ts';
import { compare, compareSweep, exportComparison, toggleCompared, useCompare } from '../compare/store.ts';
import { extendRun, releaseSystem, writeRestart } from '../console/actions.tsx';
import { commandedRun, keptRun, useConsole } from '../console/store.ts';
import { commandLineAt } from '../editor/breakpoints.ts';
import { activeDocument, type Document } from '../editor/documents.ts';
import { deleteRun, exportZip, remark, restoreScriptOf, runAgain } from '../history/actions.ts';
import { manageCache } from '../history/Cache.tsx';
import { describeRun } from '../history/RunDetails.tsx';
import { SEARCH_ID } from '../history/store.ts';
import { advance, openScriptOf } from '../runs/control.ts';
import { liveRun, shownRun, useRuns } from '../runs/store.ts';
import { setVariables } from '../sweeps/VariablesDialog.tsx';
import { on, type Command } from './command.ts';
import { focusPanel, showPanel } from './layout.ts';

/** On which it depends whether these commands can be done. */
export const RUN_STORES = [useCompare, useConsole];

const onRun = (perform: (run: Run) => unknown, fits: (run: Run) => unknown = () => true): Command =>
  on(() => [shownRun()].find((run) => run && fits(run)), perform);
const hasEnded = ({ status }: Run): boolean => status !== 'running';
const isComparing = (): boolean => useCompare.getState().ids.length > 0;
const script = (): Document | undefined => [activeDocument()].find((document) => !document?.cut);

function runToHere({ name, path, view }: Document): Promise<void> {
  const line = commandLineAt(view.state, view.state.selection.main.head)?.number;
  if (line === undefined) throw new Error('There is no command on or below this line.');
  return advance({ kind: 'until', place: { file: name, path, line } });
}

export const RUN_COMMANDS: Readonly<Record<keyof typeof RUN_ACTIONS, Command>> = {
  runToHere: on(() => (liveRun() && !commandedRun() ? undefined : script()), runToHere),
  setVariables: on(script, setVariables),
  showConsole: { perform: () => focusPanel('console') },
  extendRun: on(() => keptRun(), extendRun),
  writeRestart: on(() => commandedRun(), writeRestart),
  releaseSystem: on(() => keptRun(), releaseSystem),
  searchHistory: {
    enabled: () => useRuns.getState().runs.length,
    perform: () => showPanel('history').then(() => document.getElementById(SEARCH_ID)?.focus()),
  },
  describeRun: onRun(describeRun),
  pinRun: { ...onRun(({ id, pinned }) => remark(id, { pinned: !pinned })), checked: () => shownRun()?.pinned === true },
  runAgain: onRun(runAgain, () => !liveRun()),
  openRunScript: onRun(openScriptOf),
  restoreRunScript: onRun(restoreScriptOf),
  exportZip: onRun(exportZip, hasEnded),
  deleteRun: onRun(deleteRun, hasEnded),
  compareRun: {
    ...onRun(({ id }) => toggleCompared(id)),
    checked: () => useCompare.getState().ids.includes(shownRun()?.id ?? NaN),
  },
  compareSweep: onRun(compareSweep, ({ sweep }) => sweep),
  showCompare: { perform: () => focusPanel('compare') },
  exportComparison: { enabled: isComparing, perform: exportComparison },
  endComparison: { enabled: isComparing, perform: () => compare([]) },
  manageCache: { perform: manageCache },
};
