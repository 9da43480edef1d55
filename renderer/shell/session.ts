/** Ties the window to the services and to the browser's own events. */
import type { ActionId } from '../../main/protocol/actions.ts';
import type { Startup } from '../../main/protocol/calls.ts';
import type { Push } from '../../main/protocol/wire.ts';
import { followSweeps } from '../compare/store.ts';
import { refreshKept, useConsole, watchKeptSystem } from '../console/store.ts';
import { openText, showPage, useDocuments } from '../editor/documents.ts';
import { hasUnkeptText, keepDrafts, restoreDraft, watchDrafts } from '../editor/drafts.ts';
import { connectLanguage, noticeDisk, receiveLanguage, watchEditors } from '../editor/language/client.ts';
import { reloadChangedFiles } from '../editor/storage.ts';
import { showOpened, watchDrops } from '../files/opening.ts';
import { useRecent } from '../files/recent.ts';
import { refreshFolders } from '../files/store.tsx';
import { watchProfiles } from '../profiles/store.ts';
import { watchOrders } from '../runs/steering.ts';
import { liveRun, receiveUpdate, refreshRuns, showRun, useRuns } from '../runs/store.ts';
import { call, connect } from '../services/client.ts';
import { usePreferences } from '../settings/store.ts';
import { attempt, notify } from '../widgets/notices.tsx';
import { perform } from './commands.ts';
import { actionFor } from './shortcuts.ts';
import { useStartup } from './startup.ts';
import { applyTheme } from './theme.ts';

/** How often to look at runs that another Lampion is executing, which this one hears nothing of. */
const FOREIGN_RUN_MILLISECONDS = 2000;

/** A newcomer gets an example that is ready to run, with the welcome page behind it. */
function greet({ examples, recent }: Startup): void {
  showPage('welcome');
  const first = examples.at(0);
  if (first && recent.length === 0) openText(first.name, first.text);
}

async function start(): Promise<void> {
  const startup = await call('start', {});
  applyTheme(startup.preferences.theme);
  usePreferences.setState(startup.preferences);
  useConsole.setState({ recalled: startup.preferences.recalled ?? [] });
  watchProfiles();
  useRecent.setState({ recent: startup.recent });
  for (const notice of startup.notices) notify(notice);
  for (const draft of startup.drafts) await restoreDraft(draft);
  useStartup.setState({ startup });
  if (startup.opened) attempt(showOpened(startup.opened));
  else if (useDocuments.getState().documents.length === 0) greet(startup);
  await refreshRuns();
  const live = liveRun() ?? useRuns.getState().runs.find(({ activity }) => activity);
  if (live) showRun(live.id);
}

/** Looks for what has changed behind the window's back. */
function refresh(): void {
  if (!useStartup.getState().startup) return;
  keepDrafts();
  for (const update of [refreshRuns, refreshFolders, reloadChangedFiles, noticeDisk]) attempt(update());
}

/** Keys and the system's menus reach past a modal dialog. */
function performUnlessAsking(action: ActionId): void {
  if (!document.querySelector('dialog[open]')) perform(action);
}

function receive(push: Push): void {
  if (push.kind === 'action') return performUnlessAsking(push.action);
  if (push.kind === 'opened') return attempt(showOpened(push.opened));
  if (push.kind === 'kept') return useConsole.setState({ keptId: push.id });
  if (push.kind === 'language') return receiveLanguage(push.message);
  receiveUpdate(push.update);
  const { run, entries } = push.update;
  if (run.status !== 'running') attempt(reloadChangedFiles().then(noticeDisk));
  if (run.status !== 'running' || entries.some(({ kind }) => kind === 'file')) attempt(refreshFolders());
}

function onKeyDown(event: KeyboardEvent): void {
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  performUnlessAsking(action);
}

export function startSession(): void {
  watchDrafts();
  watchOrders();
  watchKeptSystem();
  followSweeps();
  watchEditors();
  watchDrops();
  connect(() => {
    if (useStartup.getState().startup) refresh();
    else attempt(start());
    attempt(connectLanguage());
    attempt(refreshKept());
  }, receive);
  addEventListener('keydown', onKeyDown, { capture: true });
  addEventListener('focus', refresh);
  addEventListener('beforeunload', (event) => {
    if (hasUnkeptText()) event.preventDefault();
    keepDrafts();
  });
  setInterval(() => {
    if (useRuns.getState().runs.some(({ status, activity }) => status === 'running' && !activity))
      attempt(refreshRuns());
  }, FOREIGN_RUN_MILLISECONDS);
}
