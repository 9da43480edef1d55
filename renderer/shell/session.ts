/** Ties the window to the services and to the browser's own events. */
import type { Opened } from '../../main/protocol/files.ts';
import type { Push } from '../../main/protocol/wire.ts';
import { useDocuments } from '../editor/documents.ts';
import { hasUnkeptText, keepDrafts, restoreDraft, watchDrafts } from '../editor/drafts.ts';
import { openFile, reloadChangedFiles } from '../editor/storage.ts';
import { refreshFolders, showFolder } from '../files/store.tsx';
import { watchOrders } from '../runs/steering.ts';
import { liveRun, receiveUpdate, refreshRuns, showRun, useRuns } from '../runs/store.ts';
import { call, connect } from '../services/client.ts';
import { attempt, notify } from '../widgets/notices.tsx';
import { openExample, perform } from './commands.ts';
import { actionFor } from './shortcuts.ts';
import { useStartup } from './startup.ts';
import { applyTheme } from './theme.ts';

/** How often to look at runs that another Lampion is executing, which this one hears nothing of. */
const FOREIGN_RUN_MILLISECONDS = 2000;

async function show({ folder, file }: Opened): Promise<void> {
  attempt(showFolder(folder));
  if (file !== undefined) await openFile(file);
}

async function start(): Promise<void> {
  const startup = await call('start', {});
  applyTheme(startup.preferences.theme);
  for (const notice of startup.notices) notify(notice);
  for (const draft of startup.drafts) await restoreDraft(draft);
  useStartup.setState({ startup });
  if (startup.opened) attempt(show(startup.opened));
  else if (useDocuments.getState().documents.length === 0) openExample();
  await refreshRuns();
  const live = liveRun();
  if (live) showRun(live.id);
}

/** Looks for what has changed behind the window's back. */
function refresh(): void {
  if (!useStartup.getState().startup) return;
  keepDrafts();
  for (const update of [refreshRuns, refreshFolders, reloadChangedFiles]) attempt(update());
}

function receive(push: Push): void {
  if (push.kind === 'action') return perform(push.action);
  if (push.kind === 'opened') return attempt(show(push.opened));
  receiveUpdate(push.update);
  const { run, entries } = push.update;
  if (run.status !== 'running') attempt(reloadChangedFiles());
  if (run.status !== 'running' || entries.some(({ kind }) => kind === 'file')) attempt(refreshFolders());
}

function onKeyDown(event: KeyboardEvent): void {
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  if (!document.querySelector('dialog[open]')) perform(action);
}

export function startSession(): void {
  watchDrafts();
  watchOrders();
  connect(() => (useStartup.getState().startup ? refresh() : attempt(start())), receive);
  addEventListener('keydown', onKeyDown, { capture: true });
  addEventListener('focus', refresh);
  addEventListener('beforeunload', (event) => {
    if (hasUnkeptText() && !window.lampion) event.preventDefault();
    keepDrafts();
  });
  setInterval(() => {
    if (useRuns.getState().runs.some(({ status, activity }) => status === 'running' && !activity))
      attempt(refreshRuns());
  }, FOREIGN_RUN_MILLISECONDS);
}
