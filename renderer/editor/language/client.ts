/** Connects each open script to the language server that the services run for this window. */
import { closeReferencePanel, hoverTooltips, LSPClient, signatureHelp, type Transport } from '@codemirror/lsp-client';
import { type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import DOMPurify from 'dompurify';
import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { useProfiles } from '../../profiles/store.ts';
import { call } from '../../services/client.ts';
import { type Settings, usePreferences } from '../../settings/store.ts';
import { attempt } from '../../widgets/notices.tsx';
import { type Document, useDocuments } from '../documents.ts';
import { isScript } from '../recognition.ts';
import { intelligence, preferred } from '../setup.ts';
import { completion } from './completion.ts';
import { diagnostics, receiveDiagnostics, showAllDiagnostics } from './diagnostics.ts';
import { clickThrough, display } from './navigation.ts';
import { roleColours } from './roles.ts';
import { uriOf } from './uris.ts';

/** The server hears of typing after a pause this long, or sooner if it is asked something. */
const SYNC_MILLISECONDS = 120;
/** A busy machine is slow to answer, and a late answer is still better than an error. */
const TIMEOUT_MILLISECONDS = 60_000;

const listeners = new Set<(message: string) => void>();

const transport: Transport = {
  send: (message) => attempt(call('language', { message })),
  subscribe: (listener) => listeners.add(listener),
  unsubscribe: (listener) => listeners.delete(listener),
};

DOMPurify.addHook('afterSanitizeAttributes', (node) => {
  if (node instanceof HTMLAnchorElement) Object.assign(node, { target: '_blank', rel: 'noopener noreferrer' });
});

const client = new LSPClient({
  timeout: TIMEOUT_MILLISECONDS,
  sanitizeHTML: (html) => DOMPurify.sanitize(html, { ALLOWED_TAGS: ['p', 'pre', 'code', 'strong', 'a', 'br'] }),
  notificationHandlers: {
    'textDocument/publishDiagnostics'(_, params: PublishDiagnosticsParams) {
      receiveDiagnostics(params);
      return true;
    },
  },
});
client.workspace.displayFile = display;

let syncTimer: number | undefined;

const syncing = EditorView.updateListener.of(({ docChanged }) => {
  if (!docChanged) return;
  clearTimeout(syncTimer);
  syncTimer = setTimeout(() => client.sync(), SYNC_MILLISECONDS);
});

const hovering = hoverTooltips();
const signatures = signatureHelp();

function assistance({ completeWhileTyping, showSignatures }: Settings): Extension {
  return [
    completion(completeWhileTyping),
    showSignatures ? signatures : [],
    hovering,
    diagnostics,
    roleColours,
    clickThrough,
    syncing,
    keymap.of([{ key: 'Escape', run: closeReferencePanel }]),
  ];
}

const configured = new WeakMap<EditorView, { uri?: string; plugin: Extension; settings: Settings }>();

function configure(document: Document): void {
  const { view } = document;
  const settings = usePreferences.getState();
  const uri = isScript(document) ? uriOf(document) : undefined;
  const before = configured.get(view);
  if (before && before.uri === uri && before.settings === settings) return;
  // Two tabs can hold one file, after a Save As over a file with unsaved changes; the server gets the first.
  const isNew = uri !== before?.uri;
  const plugin = !isNew
    ? (before?.plugin ?? [])
    : uri && !client.workspace.getFile(uri)
      ? client.plugin(uri, 'lammps')
      : undefined;
  configured.set(view, { uri, plugin: plugin ?? [], settings });
  view.dispatch({
    effects: [
      intelligence.reconfigure(uri && plugin ? [plugin, assistance(settings)] : []),
      preferred.reconfigure(settings.wrapLines ? EditorView.lineWrapping : []),
    ],
  });
}

/** The script is judged by the styles of the LAMMPS that is to run it. */
function sendTarget(): void {
  const settings = { lampion: { target: useProfiles.getState().target } };
  if (client.connected) client.notification('workspace/didChangeConfiguration', { settings });
}

export function watchEditors(): void {
  useProfiles.subscribe(({ target }, before) => target === before.target || sendTarget());
  const configureAll = (): void => useDocuments.getState().documents.forEach(configure);
  useDocuments.subscribe(({ documents }, before) => documents !== before.documents && configureAll());
  usePreferences.subscribe(() => {
    configureAll();
    showAllDiagnostics();
  });
}

/** Again after each reconnection, as the server has then forgotten everything. */
export async function connectLanguage(): Promise<void> {
  await call('startLanguage', {});
  if (client.connected) client.disconnect();
  client.connect(transport);
  sendTarget();
}

export function receiveLanguage(message: string): void {
  for (const listener of listeners) listener(message);
}

/** Tells the server that files may have come, gone or changed. */
export function noticeDisk(): void {
  client.notification('workspace/didChangeWatchedFiles', { changes: [] });
}
