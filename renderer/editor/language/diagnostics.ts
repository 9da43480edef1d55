/** What the language server finds wrong: the underlines, their quick fixes, and the list behind Problems. */
import { type Action, type Diagnostic as Underline, forEachDiagnostic, setDiagnostics } from '@codemirror/lint';
import { LSPPlugin } from '@codemirror/lsp-client';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Diagnostic, PublishDiagnosticsParams, Range } from 'vscode-languageserver';
import { create } from 'zustand';
import type { Severity } from '../../../language/service/findings.ts';
import type { DiagnosticData } from '../../../main/protocol/language.ts';
import { usePreferences } from '../../settings/store.ts';
import { notify } from '../../widgets/notices.tsx';
import type { Document } from '../documents.ts';
import { documentAt, uriOf } from './uris.ts';

export interface Problem extends DiagnosticData {
  readonly severity: Severity;
  readonly message: string;
  readonly hint: string;
  readonly range: Range;
  /** It is only faded in the editor, and not listed. */
  readonly unused: boolean;
}

export interface FileProblems {
  readonly uri: string;
  /** Of the text that they were found in, if the file is open. */
  readonly version?: number;
  readonly problems: readonly Problem[];
}

/** The line that is being typed is unfinished and not wrong, so it gets no underline until a pause this long. */
const TYPING_MILLISECONDS = 1200;

export const useProblems = create<{ readonly files: ReadonlyMap<string, FileProblems> }>(() => ({ files: new Map() }));

const typing = new WeakMap<EditorView, { readonly line: number; readonly timer: number }>();

function problemOf({ severity, message, range, data, tags = [] }: Diagnostic): Problem {
  const [first, ...rest] = (typeof message === 'string' ? message : message.value).split('\n');
  const kind = severity === 1 ? 'error' : severity === 2 ? 'warning' : 'hint';
  return {
    ...(data as DiagnosticData),
    severity: kind,
    message: first,
    hint: rest.join(' '),
    range,
    unused: tags.length > 0,
  };
}

/** The edits are placed from the start of the underline, which moves with the text. */
function actionsOf({ fixes, range }: Problem, { syncedDoc, view }: LSPPlugin): Action[] {
  const offsetOf = ({ line, character }: Range['start']): number => syncedDoc.line(line + 1).from + character;
  const origin = offsetOf(range.start);
  const underlined = syncedDoc.sliceString(origin, offsetOf(range.end));
  return fixes.map(({ title, edits }) => ({
    name: title,
    apply(_, from, to) {
      if (view.state.sliceDoc(from, to) !== underlined) return;
      const placed = (position: Range['start']): number => offsetOf(position) - origin + from;
      const changes = edits.map((edit) => ({
        from: placed(edit.range.start),
        to: placed(edit.range.end),
        insert: edit.newText,
      }));
      view.dispatch({ changes, userEvent: 'fix' });
      view.focus();
    },
  }));
}

function underline(view: EditorView): void {
  const plugin = LSPPlugin.get(view);
  const found = plugin && useProblems.getState().files.get(plugin.uri);
  if (!plugin || !found || found.version !== plugin.client.workspace.getFile(plugin.uri)?.version) return;
  const { showExternalHints } = usePreferences.getState();
  const place = (position: Range['start']): number =>
    plugin.unsyncedChanges.mapPos(plugin.fromPosition(position, plugin.syncedDoc));
  const underlines = found.problems
    .filter(
      ({ severity, range, unused }) =>
        (severity !== 'hint' || unused || showExternalHints) && range.start.line !== typing.get(view)?.line,
    )
    .map((problem): Underline => ({
      from: place(problem.range.start),
      to: place(problem.range.end),
      severity: problem.severity,
      markClass: problem.unused ? 'unused' : undefined,
      message: `${problem.message}\n${problem.hint}`.trim(),
      actions: actionsOf(problem, plugin),
    }));
  view.dispatch(setDiagnostics(view.state, underlines));
}

export function receiveDiagnostics({ uri, version, diagnostics: list }: PublishDiagnosticsParams): void {
  const files = new Map(useProblems.getState().files);
  if (list.length > 0 || version !== undefined) files.set(uri, { uri, version, problems: list.map(problemOf) });
  else files.delete(uri);
  useProblems.setState({ files });
  const view = documentAt(uri)?.view;
  if (view) underline(view);
}

export function showAllDiagnostics(): void {
  for (const uri of useProblems.getState().files.keys()) {
    const view = documentAt(uri)?.view;
    if (view) underline(view);
  }
}

function endTyping(view: EditorView): void {
  clearTimeout(typing.get(view)?.timer);
  if (typing.delete(view)) underline(view);
}

export const diagnostics: Extension = EditorView.updateListener.of(({ view, state, transactions, selectionSet }) => {
  const line = state.doc.lineAt(state.selection.main.head).number - 1;
  if (transactions.some((change) => change.isUserEvent('input.type') || change.isUserEvent('input.complete'))) {
    clearTimeout(typing.get(view)?.timer);
    typing.set(view, { line, timer: setTimeout(() => endTyping(view), TYPING_MILLISECONDS) });
  } else if (selectionSet && typing.get(view)?.line !== line) endTyping(view);
});

/** Applies the fix of the underline at the cursor or, failing that, of the first on its line. */
export function applyQuickFix(view: EditorView): void {
  endTyping(view);
  const { head } = view.state.selection.main;
  const line = view.state.doc.lineAt(head);
  const offers: { action: Action; from: number; to: number }[] = [];
  forEachDiagnostic(view.state, ({ actions = [] }, from, to) => {
    if (from <= line.to && to >= line.from) offers.push(...actions.map((action) => ({ action, from, to })));
  });
  const offer = offers.find(({ from, to }) => from <= head && head <= to) ?? offers.at(0);
  if (offer) offer.action.apply(view, offer.from, offer.to);
  else notify('There is no quick fix on this line.');
}

export function errorsIn(document: Document): string[] {
  const problems = useProblems.getState().files.get(uriOf(document))?.problems ?? [];
  const errors = problems.filter(({ severity }) => severity === 'error');
  return errors.map(({ range, message }) => `Line ${range.start.line + 1}: ${message}`);
}
