import { defaultKeymap, history, historyKeymap, indentLess, insertTab } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { highlightSelectionMatches, search, searchKeymap } from '@codemirror/search';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  rectangularSelection,
  tooltips,
  ViewPlugin,
} from '@codemirror/view';
import { breakpoints } from './breakpoints.ts';
import { folding } from './folding.ts';
import { formatOnEnter } from './formatting.ts';
import { highlighting } from './highlighting.ts';
import { executingLayer, problemLayer } from './marks.ts';

/** What the settings choose, and what the language server adds to a script. */
export const preferred = new Compartment();
export const intelligence = new Compartment();

/** What every editor has. Its look is in editor.css. */
export const scriptEditing: Extension = [
  breakpoints,
  lineNumbers(),
  folding,
  highlightActiveLine(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  highlightSelectionMatches({ minSelectionLength: 2 }),
  drawSelection(),
  rectangularSelection(),
  bracketMatching(),
  history(),
  search({ top: true }),
  highlighting,
  formatOnEnter,
  preferred.of([]),
  intelligence.of([]),
  executingLayer.extension,
  problemLayer.extension,
  // LAMMPS's own scripts line their columns up with tabs of 8.
  EditorState.tabSize.of(8),
  EditorState.allowMultipleSelections.of(true),
  EditorState.languageData.of(() => [{ commentTokens: { line: '#' } }]),
  keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, { key: 'Tab', run: insertTab, shift: indentLess }]),
];

/** For one editor: a place for its tooltips outside the dock, whose panels would cut them off. */
export function unclippedTooltips(): Extension {
  const parent = document.body.appendChild(document.createElement('div'));
  parent.className = 'editor-tooltips';
  parent.dataset.focused = 'false';
  return [
    tooltips({ parent }),
    EditorView.updateListener.of(({ view }) => (parent.dataset.focused = String(view.hasFocus))),
    ViewPlugin.define(() => ({ destroy: () => parent.remove() })),
  ];
}
