/** What the actions on the open files do. */
import { startCompletion } from '@codemirror/autocomplete';
import { toggleComment } from '@codemirror/commands';
import { foldAll, unfoldAll } from '@codemirror/language';
import { nextDiagnostic } from '@codemirror/lint';
import { jumpToDefinition } from '@codemirror/lsp-client';
import { gotoLine, openSearchPanel } from '@codemirror/search';
import { activateHover } from '@codemirror/view';
import { on, type Command } from '../shell/command.ts';
import { toggleBreakpoint } from './breakpoints.ts';
import {
  activateNeighbour,
  activeDocument,
  closeTab,
  openText,
  useDocuments,
  wholeDocument,
  type Document,
} from './documents.ts';
import { formatSelection } from './formatting.ts';
import { applyQuickFix } from './language/diagnostics.ts';
import { listReferences, renameAtCursor } from './language/navigation.ts';
import { isScript } from './recognition.ts';
import { close, save, saveAs } from './storage.ts';

const onDocument = (perform: (document: Document) => unknown): Command => on(() => activeDocument(), perform);
const onScript = (perform: (document: Document) => unknown): Command =>
  on(() => [activeDocument()].find((document) => document && isScript(document)), perform);

export const EDITOR_COMMANDS = {
  newFile: { perform: () => openText('untitled.lmp', '') },
  save: on(wholeDocument, save),
  saveAs: on(wholeDocument, saveAs),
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
  toggleBreakpoint: onDocument(({ view }) => toggleBreakpoint(view)),
  nextFile: { perform: () => activateNeighbour(1) },
  foldAll: onDocument(({ view }) => foldAll(view)),
  unfoldAll: onDocument(({ view }) => unfoldAll(view)),
} satisfies Record<string, Command>;
