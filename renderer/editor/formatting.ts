/** The formatter needs only the text, so it runs here and is done before the next key, or the save, that follows. */
import { LSPPlugin } from '@codemirror/lsp-client';
import type { Extension } from '@codemirror/state';
import { type EditorView, keymap } from '@codemirror/view';
import { formattingEdits } from '../../language/service/format.ts';
import { usePreferences } from '../settings/store.ts';
import type { Document } from './documents.ts';
import { isScript } from './recognition.ts';

function formatBetween(view: EditorView, from: number, to: number): void {
  const { doc } = view.state;
  const [first, last] = [doc.lineAt(from).from, doc.lineAt(to).to];
  const changes = formattingEdits(doc.toString(), usePreferences.getState())
    .filter(({ range }) => range.start >= first && range.start <= last)
    .map(({ range, text }) => ({ from: range.start, to: range.end, insert: text }));
  if (changes.length > 0) view.dispatch({ changes, userEvent: 'format' });
}

export function formatAll(document: Document): void {
  if (isScript(document)) formatBetween(document.view, 0, document.view.state.doc.length);
}

export function formatSelection(document: Document): void {
  const { from, to, empty } = document.view.state.selection.main;
  if (empty) formatAll(document);
  else formatBetween(document.view, from, to);
}

function formatFinishedLine(view: EditorView): boolean {
  const { head, empty } = view.state.selection.main;
  const isScriptLine = empty && LSPPlugin.get(view) !== null;
  if (isScriptLine && usePreferences.getState().formatOnEnter) formatBetween(view, head, head);
  return false;
}

export const formatOnEnter: Extension = keymap.of([{ key: 'Enter', run: formatFinishedLine }]);
