/** What the actions of running, of the console, of sweeps and of History do. */
import type { Run } from '../../main/protocol/runs.ts';
import { overlayRuns, useSources } from '../charts/store.ts';
import {
  compare,
  compareSweep,
  exportComparison,
  overlayCompared,
  toggleCompared,
  useCompare,
} from '../compare/store.ts';
import { extendRun, releaseSystem, writeRestart } from '../console/actions.tsx';
import { commandedRun, keptRun, useConsole } from '../console/store.ts';
import { commandLineAt } from '../editor/breakpoints.ts';
import { wholeDocument, type Document } from '../editor/documents.ts';
import { deleteRun, exportZip, remark, restoreScriptOf, runAgain } from '../history/actions.ts';
import { manageCache } from '../history/Cache.tsx';
import { describeRun } from '../history/RunDetails.tsx';
import { SEARCH_ID } from '../history/store.ts';
import { useInspector } from '../inspector/store.ts';
import { askForProfile, showProfiles } from '../profiles/ProfilePicker.tsx';
import { useConnection } from '../services/client.ts';
import { on, type Command } from '../shell/command.ts';
import { showPanel } from '../shell/layout.ts';
import { setVariables } from '../sweeps/VariablesDialog.tsx';
import { advance, dryRunActiveDocument, openScriptOf, runActiveDocument, stopLiveRun } from './control.ts';
import { steer } from './steering.ts';
import { attendedRun, liveRun, shownRun, useRuns } from './store.ts';

/** On which it depends whether these commands can be done. */
export const RUN_STORES = [useCompare, useConsole];

const onRun = (perform: (run: Run) => unknown, fits: (run: Run) => unknown = () => true): Command =>
  on(() => [shownRun()].find((run) => run && fits(run)), perform);
const hasEnded = ({ status }: Run): boolean => status !== 'running';
const isComparing = (): boolean => useCompare.getState().ids.length > 0;
const isComparingSeveral = (): boolean => useCompare.getState().ids.length > 1;
const isOverlaid = (): boolean => useSources.getState().runs.length > 0;
const isConnected = (): boolean => useConnection.getState().state === 'open';
const canRun = (): unknown => isConnected() && wholeDocument() && !liveRun();
const isPaused = (): unknown => isConnected() && liveRun()?.activity?.paused;

function runToHere({ name, path, view }: Document): Promise<void> {
  const line = commandLineAt(view.state, view.state.selection.main.head)?.number;
  if (line === undefined) throw new Error('There is no command on or below this line.');
  return advance({ kind: 'until', place: { file: name, path, line } });
}

export const RUN_COMMANDS = {
  run: { enabled: canRun, perform: runActiveDocument },
  dryRun: { enabled: canRun, perform: () => showPanel('output').then(dryRunActiveDocument) },
  stop: { enabled: () => isConnected() && attendedRun(), perform: stopLiveRun },
  chooseProfile: { perform: askForProfile },
  editProfiles: { perform: showProfiles },
  pause: {
    enabled: () => isConnected() && liveRun()?.activity?.steerable && !isPaused(),
    perform: () => steer({ kind: 'pause' }),
  },
  resume: { enabled: isPaused, perform: () => steer({ kind: 'resume' }) },
  step: {
    enabled: () => isPaused() || canRun(),
    perform: () => advance({ kind: 'step', steps: useInspector.getState().steps }),
  },
  nextCommand: { enabled: () => isPaused() || canRun(), perform: () => advance({ kind: 'next' }) },
  runToHere: on(() => (liveRun() && !commandedRun() ? undefined : wholeDocument()), runToHere),
  setVariables: on(wholeDocument, setVariables),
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
  overlayCompared: {
    enabled: isComparingSeveral,
    checked: isOverlaid,
    perform: () => (isOverlaid() ? overlayRuns([]) : overlayCompared()),
  },
  showDifferences: {
    enabled: isComparingSeveral,
    perform: () => showPanel('compare').then(() => useCompare.setState({ showsDiff: true })),
  },
  exportComparison: { enabled: isComparing, perform: exportComparison },
  endComparison: { enabled: isComparing, perform: () => compare([]) },
  manageCache: { perform: manageCache },
} satisfies Record<string, Command>;
