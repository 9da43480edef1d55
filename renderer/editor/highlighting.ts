import type { Range, Text } from '@codemirror/state';
import { Decoration, ViewPlugin, type DecorationSet, type EditorView, type ViewUpdate } from '@codemirror/view';
import { statements } from '../../language/lexer.ts';
import { tokensOf } from './tokens.ts';

/** Further down than this, in a data file or a dump, lexing starts at the screen and not at the top. */
const MAX_LOOK_BACK = 300_000;

/** A triple quote changes the meaning of all that follows, so only the top is sure to be the start of a statement. */
function startFor(doc: Text, from: number): number {
  return from > MAX_LOOK_BACK ? doc.lineAt(from).from : 0;
}

function decorate({ state: { doc }, viewport }: EditorView): DecorationSet {
  const offset = startFor(doc, viewport.from);
  const source = doc.sliceString(offset, viewport.to);
  const marks: Range<Decoration>[] = [];
  for (const statement of statements(source)) {
    if (offset + statement.range.end < viewport.from) continue;
    for (const { kind, start, end } of tokensOf(source, statement)) {
      if (end > start) marks.push(Decoration.mark({ class: `code-${kind}` }).range(offset + start, offset + end));
    }
  }
  return Decoration.set(marks, true);
}

export const highlighting = ViewPlugin.define(
  (view) => ({
    decorations: decorate(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.decorations = decorate(update.view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);
