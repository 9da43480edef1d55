/** Colours the words whose role only their command's grammar tells. The lexer's colours are there at once; these follow. */
import { type Extension, Prec, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from '@codemirror/view';
import type { SemanticTokens } from 'vscode-languageserver';
import { TOKEN_TYPES } from '../../../main/protocol/language.ts';
import { useProblems } from './diagnostics.ts';
import { ask, offsetIn } from './navigation.ts';

const KINDS = Object.keys(TOKEN_TYPES);
/** The lexer has these right already. */
const LEXICAL = ['command', 'number'];
const SCROLL_MILLISECONDS = 60;

const replace = StateEffect.define<DecorationSet>();

const field = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.find((effect) => effect.is(replace))?.value ?? marks.map(changes),
  provide: (own) => Prec.high(EditorView.decorations.from(own)),
});

function markOf(kind: string, word: string): Decoration {
  const isColour = kind === 'name' && /^[a-z]+$/.test(word) && CSS.supports('color', word);
  return Decoration.mark(
    isColour ? { class: 'role-colour', attributes: { style: `--swatch: ${word}` } } : { class: `role-${kind}` },
  );
}

/** Each token is five numbers, and its place is counted from that of the one before. */
function decorate(doc: Text, { data }: SemanticTokens): DecorationSet {
  const marks = [];
  for (let i = 0, line = 0, character = 0; i < data.length; i += 5) {
    character = data[i] === 0 ? character + data[i + 1] : data[i + 1];
    line += data[i];
    const from = offsetIn(doc, { line, character });
    const [to, kind] = [from + data[i + 2], KINDS[data[i + 3]]];
    if (!LEXICAL.includes(kind)) marks.push(markOf(kind, doc.sliceString(from, to)).range(from, to));
  }
  return Decoration.set(marks);
}

async function refresh(view: EditorView): Promise<void> {
  const { doc } = view.state;
  const [first, last] = [doc.lineAt(view.viewport.from), doc.lineAt(view.viewport.to)];
  const range = { start: { line: first.number - 1, character: 0 }, end: { line: last.number, character: 0 } };
  // Colours are not worth a message when they fail.
  const tokens = await ask<SemanticTokens>(view, 'semanticTokens/range', { range }).catch(() => null);
  if (tokens && view.state.doc === doc) view.dispatch({ effects: replace.of(decorate(doc, tokens)) });
}

/** New diagnostics are the sign that the server has followed the script again, so the tokens then cost little. */
const fetcher = ViewPlugin.define((view) => {
  let timer: number | undefined;
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => void refresh(view), SCROLL_MILLISECONDS);
  };
  const unsubscribe = useProblems.subscribe(schedule);
  return {
    update: ({ viewportMoved }) => viewportMoved && schedule(),
    destroy() {
      clearTimeout(timer);
      unsubscribe();
    },
  };
});

export const roleColours: Extension = [field, fetcher];
