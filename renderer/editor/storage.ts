/** Documents to and from the disk. */
import { noteRecent } from '../files/recent.ts';
import { pick, refreshFolders } from '../files/store.tsx';
import { call } from '../services/client.ts';
import { usePreferences } from '../settings/store.ts';
import { ask } from '../widgets/dialogs.tsx';
import { attempt, notify } from '../widgets/notices.tsx';
import {
  activate,
  addDocument,
  changeDocument,
  findDocument,
  removeDocument,
  toText,
  useDocuments,
  type Document,
} from './documents.ts';
import { keepDrafts } from './drafts.ts';
import { formatAll } from './formatting.ts';

export async function openFile(path: string): Promise<void> {
  const isOpen = (): Document | undefined => findDocument((document) => document.path === path);
  const file = isOpen() ? undefined : await call('readFile', { path });
  const open = isOpen();
  if (open) return activate(open.id);
  if (!file) return;
  const text = toText(file.text);
  addDocument(file, text, text);
  attempt(noteRecent(path));
}

/** Opens files without leaving the one in front. */
export async function openBehind(paths: Iterable<string>): Promise<void> {
  const { activeId } = useDocuments.getState();
  for (const path of new Set(paths)) if (!findDocument((document) => document.path === path)) await openFile(path);
  if (activeId !== undefined) activate(activeId);
}

/** Resolves to whether the text was written. `confirmed` says that the user has agreed to replace whatever is there. */
async function write(document: Document, path: string, confirmed: boolean): Promise<boolean> {
  if (usePreferences.getState().formatOnSave) formatAll(document);
  const saved = document.view.state.doc;
  // After a crash that follows the writing, an older draft would be shown in place of the saved text.
  keepDrafts();
  const isOwn = path === document.path;
  let replaces = isOwn ? document.version : undefined;
  for (;;) {
    const result = await call('saveFile', { path, text: saved.toString(), replaces });
    if (result.saved) {
      const { name, version, format } = result.file;
      const twin = findDocument((other) => other.path === path && other.id !== document.id && !other.modified);
      changeDocument(document.id, { name, path, version, format, saved });
      if (twin) removeDocument(twin);
      keepDrafts();
      if (!isOwn) attempt(noteRecent(path));
      if (result.remark) notify(result.remark);
      await refreshFolders();
      return true;
    }
    const title = isOwn ? `${document.name} has changed on disk` : 'That file exists already';
    const detail = `Saving replaces what ${path} holds now.`;
    if (!confirmed && (await ask(title, detail, ['Replace', 'Cancel'])) !== 'Replace') return false;
    replaces = result.versionOnDisk;
  }
}

export async function saveAs(document: Document): Promise<boolean> {
  const path = (await pick('save', document.name))?.file;
  // The system's dialog asks before it returns the name of an existing file.
  return path !== undefined && write(document, path, window.lampion !== undefined);
}

export function save(document: Document): Promise<boolean> {
  return document.path === undefined ? saveAs(document) : write(document, document.path, false);
}

export async function close(document: Document): Promise<void> {
  if (document.modified) {
    const choice = await ask(`Save ${document.name}?`, 'Its changes are lost otherwise.', [
      'Discard',
      'Cancel',
      'Save',
    ]);
    if (choice !== 'Discard' && !(choice === 'Save' && (await save(document)))) return;
  }
  removeDocument(document);
  keepDrafts();
}

/** Takes in what other programs have written to files that have no unsaved changes here. */
export async function reloadChangedFiles(): Promise<void> {
  for (const before of useDocuments.getState().documents) {
    const { id, path, modified, view } = before;
    if (path === undefined || modified || before.cut) continue;
    const file = await call('readFile', { path }).catch(() => undefined);
    if (
      !file ||
      file.cut ||
      file.version === before.version ||
      findDocument((document) => document.id === id) !== before
    )
      continue;
    const saved = toText(file.text);
    const anchor = Math.min(view.state.selection.main.head, saved.length);
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: saved }, selection: { anchor } });
    changeDocument(id, { version: file.version, format: file.format, saved });
  }
}
