/** What each action of the shared table does, and when it can be done. */
import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import { ACTIONS, type ActionId } from '../../main/protocol/actions.ts';
import { CHART_COMMANDS } from '../charts/commands.ts';
import { useCharts, useSources } from '../charts/store.ts';
import { EDITOR_COMMANDS } from '../editor/commands.ts';
import { showPage, useDocuments } from '../editor/documents.ts';
import { openAnyFile } from '../files/opening.ts';
import { useRecent } from '../files/recent.ts';
import { chooseRecent } from '../files/RecentFiles.tsx';
import { pick, withPickedFile } from '../files/store.tsx';
import { IMAGE_COMMANDS, IMAGE_STORES } from '../images/commands.ts';
import { OUTPUT_COMMANDS } from '../output/commands.ts';
import { obstacleTo } from '../profiles/obstacles.ts';
import { RUN_COMMANDS, RUN_STORES } from '../runs/commands.ts';
import { useRuns } from '../runs/store.ts';
import { useConnection } from '../services/client.ts';
import { usePreferences } from '../settings/store.ts';
import { VIEWER_COMMANDS, VIEWER_STORES } from '../viewer/commands.ts';
import { attempt, notify } from '../widgets/notices.tsx';
import type { Command } from './command.ts';
import { focusPanel, resetLayout } from './layout.ts';
import { chooseTheme, oppositeTheme } from './theme.ts';

export const usePalette = create(() => ({ open: false }));

const COMMANDS: Readonly<Record<ActionId, Command>> = {
  ...EDITOR_COMMANDS,
  openFile: { perform: () => withPickedFile(openAnyFile) },
  openFolder: { perform: () => pick('folder') },
  openRecent: { enabled: () => useRecent.getState().recent.length, perform: chooseRecent },
  showWelcome: { perform: () => showPage('welcome') },
  showSettings: { perform: () => showPage('settings') },
  ...CHART_COMMANDS,
  ...OUTPUT_COMMANDS,
  ...RUN_COMMANDS,
  palette: { perform: () => usePalette.setState({ open: true }) },
  showFiles: { perform: () => focusPanel('files') },
  showHistory: { perform: () => focusPanel('history') },
  showCharts: { perform: () => focusPanel('charts') },
  showOutput: { perform: () => focusPanel('output') },
  showProblems: { perform: () => focusPanel('problems') },
  showOutline: { perform: () => focusPanel('outline') },
  showInspector: { perform: () => focusPanel('inspector') },
  showConsole: { perform: () => focusPanel('console') },
  showCompare: { perform: () => focusPanel('compare') },
  showViewer: { perform: () => focusPanel('viewer') },
  showImages: { perform: () => focusPanel('images') },
  resetLayout: { perform: resetLayout },
  ...VIEWER_COMMANDS,
  ...IMAGE_COMMANDS,
  toggleTheme: { perform: () => chooseTheme(oppositeTheme()) },
  systemTheme: { perform: () => chooseTheme('system') },
};

export function isEnabled(action: ActionId): boolean {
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
