/** Going to definitions and files, listing references, and renaming, across the files of a script. */
import { findReferences, jumpToDefinition, LSPPlugin } from '@codemirror/lsp-client';
import type { Extension, Text } from '@codemirror/state';
import { EditorView, showDialog } from '@codemirror/view';
import type { Location, Position, Range, WorkspaceEdit } from 'vscode-languageserver';
import { messageOf } from '../../../main/protocol/failure.ts';
import { notify } from '../../widgets/notices.tsx';
import { activate, useDocuments } from '../documents.ts';
import { openBehind, openFile } from '../storage.ts';
import { documentAt, pathOf } from './uris.ts';

/** A position that the text no longer has becomes the nearest that it does. */
export function offsetIn(doc: Text, { line, character }: Position): number {
  const { from, to } = doc.line(Math.min(line + 1, doc.lines));
  return Math.min(from + character, to);
}

/** Brings a file to the front, opening it if need be. */
export async function display(uri: string): Promise<EditorView | null> {
  const path = pathOf(uri);
  if (path !== undefined) await openFile(path).catch((error: unknown) => notify(messageOf(error), true));
  const document = documentAt(uri);
  if (document) activate(document.id);
  return document?.view ?? null;
}

export async function goTo(uri: string, { start, end }: Range): Promise<EditorView | null> {
  const view = await display(uri);
  if (!view) return null;
  const [anchor, head] = [offsetIn(view.state.doc, start), offsetIn(view.state.doc, end)];
  view.dispatch({ selection: { anchor, head }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
  return view;
}

/** Asks the server about the text as it is now, at the cursor. A refusal becomes an error with the server's reason. */
export async function ask<Result>(view: EditorView, method: string, more: object = {}): Promise<Result | null> {
  const plugin = LSPPlugin.get(view);
  if (!plugin?.client.connected) return null;
  plugin.client.sync();
  const params = {
    textDocument: { uri: plugin.uri },
    position: plugin.toPosition(view.state.selection.main.head),
    ...more,
  };
  return plugin.client.request<object, Result | null>(`textDocument/${method}`, params).catch((refusal: Error) => {
    throw new Error(refusal.message);
  });
}

/** Opens every file that has a use of the ID at the cursor. Resolves to whether there is such an ID. */
async function openUses(view: EditorView): Promise<boolean> {
  const uses = (await ask<Location[]>(view, 'references', { context: { includeDeclaration: true } })) ?? [];
  if (uses.length === 0)
    notify('Put the cursor on a variable, a label, or the ID of a group, region, fix, compute or dump.');
  await openBehind(uses.flatMap(({ uri }) => pathOf(uri) ?? []));
  return uses.length > 0;
}

export async function listReferences(view: EditorView): Promise<void> {
  if (await openUses(view)) findReferences(view);
}

/** The changes to other files are made in their tabs, and left unsaved. */
export async function renameAtCursor(view: EditorView): Promise<void> {
  const range = await ask<Range>(view, 'prepareRename');
  if (!(await openUses(view)) || !range) return;
  const { doc } = view.state;
  const value = doc.sliceString(offsetIn(doc, range.start), offsetIn(doc, range.end));
  // After the editor has taken the keyboard back from the opening of files.
  await new Promise(requestAnimationFrame);
  const dialog = showDialog(view, {
    label: 'New name',
    input: { name: 'name', value },
    submitLabel: 'Rename',
    focus: true,
    top: true,
  });
  const form = await dialog.result;
  view.dispatch({ effects: dialog.close });
  const newName = form && new FormData(form).get('name');
  if (typeof newName !== 'string') return;
  const before = new Map(useDocuments.getState().documents.map((document) => [document.view, document.text]));
  const { changes = {} } = (await ask<WorkspaceEdit>(view, 'rename', { newName: newName.trim() })) ?? {};
  const targets = Object.entries(changes).map(([uri, edits]) => ({ target: documentAt(uri)?.view, edits }));
  if (targets.some(({ target }) => !target || before.get(target) !== target.state.doc)) {
    throw new Error('The text changed meanwhile, so nothing was renamed.');
  }
  for (const { target, edits } of targets) {
    const at = (position: Position): number => offsetIn(target?.state.doc ?? doc, position);
    const own = edits.map(({ range: { start, end }, newText }) => ({ from: at(start), to: at(end), insert: newText }));
    target?.dispatch({ changes: own, userEvent: 'rename' });
  }
}

/** Ctrl or ⌘ with a click goes to a definition or opens a file. Alt with a click adds a cursor. */
export const clickThrough: Extension = [
  EditorView.clickAddsSelectionRange.of(({ altKey }) => altKey),
  EditorView.domEventHandlers({
    mousedown(event, view) {
      const anchor = (event.ctrlKey || event.metaKey) && event.button === 0 ? view.posAtCoords(event) : null;
      if (anchor === null) return false;
      view.dispatch({ selection: { anchor } });
      return jumpToDefinition(view);
    },
    mousemove({ ctrlKey, metaKey }, view) {
      view.scrollDOM.dataset.linking = String(ctrlKey || metaKey);
    },
  }),
];
