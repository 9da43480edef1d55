/** What each action of the shared table does, and when it can be done. */
import { startCompletion } from '@codemirror/autocomplete';
import { toggleComment } from '@codemirror/commands';
import { foldAll, unfoldAll } from '@codemirror/language';
import { nextDiagnostic } from '@codemirror/lint';
import { jumpToDefinition } from '@codemirror/lsp-client';
import { gotoLine, openSearchPanel } from '@codemirror/search';
import { activateHover } from '@codemirror/view';
import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import { ACTIONS, type ActionId } from '../../main/protocol/actions.ts';
import { CHART_COMMANDS } from '../charts/commands.ts';
import { useCharts, useSources } from '../charts/store.ts';
import { toggleBreakpoint } from '../editor/breakpoints.ts';
import {
  activateNeighbour,
  activeDocument,
  closeTab,
  openText,
  showPage,
  useDocuments,
  type Document,
} from '../editor/documents.ts';
import { formatSelection } from '../editor/formatting.ts';
import { applyQuickFix } from '../editor/language/diagnostics.ts';
import { listReferences, renameAtCursor } from '../editor/language/navigation.ts';
import { isScript } from '../editor/recognition.ts';
import { close, save, saveAs } from '../editor/storage.ts';
import { openAnyFile } from '../files/opening.ts';
import { useRecent } from '../files/recent.ts';
import { chooseRecent } from '../files/RecentFiles.tsx';
import { pick } from '../files/store.tsx';
import { IMAGE_COMMANDS, IMAGE_STORES } from '../images/commands.ts';
import { useInspector } from '../inspector/store.ts';
import { SEARCH_BOX_ID } from '../output/SearchBox.tsx';
import { goToNextProblem } from '../output/store.ts';
import { obstacleTo } from '../profiles/obstacles.ts';
import { askForProfile, showProfiles } from '../profiles/ProfilePicker.tsx';
import { advance, dryRunActiveDocument, runActiveDocument, stopLiveRun } from '../runs/control.ts';
import { exportRun, textOf } from '../runs/exports.ts';
import { steer } from '../runs/steering.ts';
import { attendedRun, liveRun, shownRun, useRuns } from '../runs/store.ts';
import { useConnection } from '../services/client.ts';
import { usePreferences } from '../settings/store.ts';
import { VIEWER_COMMANDS, VIEWER_STORES } from '../viewer/commands.ts';
import { attempt, notify } from '../widgets/notices.tsx';
import { on, type Command } from './command.ts';
import { focusPanel, resetLayout, showPanel } from './layout.ts';
import { RUN_COMMANDS, RUN_STORES } from './run-commands.ts';
import { chooseTheme, oppositeTheme } from './theme.ts';

export const usePalette = create(() => ({ open: false }));

const onDocument = (perform: (document: Document) => unknown): Command => on(() => activeDocument(), perform);
/** Not for a file of which only the beginning is shown. */
const wholeDocument = (): Document | undefined => (activeDocument()?.cut ? undefined : activeDocument());
const onWhole = (perform: (document: Document) => unknown): Command => on(wholeDocument, perform);
const onScript = (perform: (document: Document) => unknown): Command =>
  on(() => [activeDocument()].find((document) => document && isScript(document)), perform);
const isConnected = (): boolean => useConnection.getState().state === 'open';
const canRun = (): unknown => isConnected() && wholeDocument() && !liveRun();
const isPaused = (): unknown => isConnected() && liveRun()?.activity?.paused;
/** A run that is still being read from History would be exported in part. */
const isLoaded = (): boolean => useRuns.getState().shown?.record.entryCount === (shownRun()?.entryCount ?? NaN);

const COMMANDS: Readonly<Record<ActionId, Command>> = {
  newFile: { perform: () => openText('untitled.lmp', '') },
  openFile: {
    perform: () => pick('file').then((opened) => (opened?.file === undefined ? undefined : openAnyFile(opened.file))),
  },
  openFolder: { perform: () => pick('folder') },
  openRecent: { enabled: () => useRecent.getState().recent.length, perform: chooseRecent },
  showWelcome: { perform: () => showPage('welcome') },
  showSettings: { perform: () => showPage('settings') },
  save: onWhole(save),
  saveAs: onWhole(saveAs),
  ...CHART_COMMANDS,
  exportLog: { enabled: isLoaded, perform: () => exportRun('log', textOf) },
  closeFile: on(
    () => activeDocument() ?? useDocuments.getState().pages.find((page) => page === useDocuments.getState().activeId),
    (tab) => (typeof tab === 'string' ? closeTab(tab) : close(tab)),
  ),
  find: onDocument(({ view }) => openSearchPanel(view)),
  toggleComment: onDocument(({ view }) => toggleComment(view)),
  formatScript: onScript(formatSelection),
  complete: onScript(({ view }) => startCompletion(view)),
  showHelp: onScript(({ view }) => activateHover(view, view.state.selection.main.head, 1)),
  quickFix: onScript(({ view }) => applyQuickFix(view)),
  rename: onScript(({ view }) => renameAtCursor(view)),
  goToDefinition: onScript(({ view }) => jumpToDefinition(view)),
  findReferences: onScript(({ view }) => listReferences(view)),
  goToLine: onDocument(({ view }) => gotoLine(view)),
  nextMistake: onScript(({ view }) => nextDiagnostic(view)),
  searchOutput: on(
    () => shownRun(),
    () => showPanel('output').then(() => document.getElementById(SEARCH_BOX_ID)?.focus()),
  ),
  nextProblem: {
    enabled: () => useRuns.getState().shown?.record.log.problems.length,
    perform: () => showPanel('output').then(() => goToNextProblem()),
  },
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
  toggleBreakpoint: onDocument(({ view }) => toggleBreakpoint(view)),
  ...RUN_COMMANDS,
  palette: { perform: () => usePalette.setState({ open: true }) },
  showFiles: { perform: () => focusPanel('files') },
  showHistory: { perform: () => focusPanel('history') },
  showCharts: { perform: () => focusPanel('charts') },
  showOutput: { perform: () => focusPanel('output') },
  showProblems: { perform: () => focusPanel('problems') },
  showOutline: { perform: () => focusPanel('outline') },
  showInspector: { perform: () => focusPanel('inspector') },
  showViewer: { perform: () => focusPanel('viewer') },
  showImages: { perform: () => focusPanel('images') },
  nextFile: { perform: () => activateNeighbour(1) },
  foldAll: onDocument(({ view }) => foldAll(view)),
  unfoldAll: onDocument(({ view }) => unfoldAll(view)),
  resetLayout: { perform: resetLayout },
  ...VIEWER_COMMANDS,
  ...IMAGE_COMMANDS,
  toggleTheme: { perform: () => chooseTheme(oppositeTheme()) },
  systemTheme: { perform: () => chooseTheme('system') },
};

function isEnabled(action: ActionId): boolean {
  const command = COMMANDS[action];
  if (obstacleTo(action) !== undefined) return false;
  return !command.enabled || Boolean(command.enabled());
}

export function perform(action: ActionId): void {
  const obstacle = obstacleTo(action);
  if (obstacle !== undefined) notify(`${ACTIONS[action].label}: ${obstacle}`);
  else if (isEnabled(action)) attempt(COMMANDS[action].perform());
}

function subscribe(onChange: () => void): () => void {
  const cancels = [
    useConnection,
    usePreferences,
    ...RUN_STORES,
    useDocuments,
    useRecent,
    useRuns,
    useCharts,
    useSources,
    ...IMAGE_STORES,
    ...VIEWER_STORES,
  ].map((store) => store.subscribe(onChange));
  return () => cancels.forEach((cancel) => cancel());
}

export function useCommand(action: ActionId): { enabled: boolean; checked?: boolean; obstacle?: string } {
  return {
    obstacle: useSyncExternalStore(subscribe, () => obstacleTo(action)),
    enabled: useSyncExternalStore(subscribe, () => isEnabled(action)),
    checked: useSyncExternalStore(subscribe, () => COMMANDS[action].checked?.()),
  };
}
