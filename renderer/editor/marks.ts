/** The executing line, and the words that a run warned of or failed at, each with its message below. */
import { StateEffect, StateField, type EditorState, type Range } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { Diagnostic } from '../../language/errors.ts';

export interface Mark {
  readonly from: number;
  readonly to: number;
  readonly kind: 'executing' | 'paused' | 'warning' | 'error';
  readonly diagnostic?: Diagnostic;
}

/**
 * The style sheet draws the message from the line's attribute. It is no widget, as Chromium swallows the line break
 * when one types over a whole line that has a block widget after it.
 */
function decorate({ doc }: EditorState, marks: readonly Mark[]): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  const lines = new Map<number, Mark[]>();
  for (const mark of marks) {
    const start = doc.lineAt(mark.from).from;
    lines.set(start, [...(lines.get(start) ?? []), mark]);
    if (mark.to > mark.from) ranges.push(Decoration.mark({ class: 'mark-word' }).range(mark.from, mark.to));
  }
  for (const [start, onLine] of lines) {
    const messages = onLine.flatMap(({ diagnostic }) =>
      diagnostic ? [`${diagnostic.message} ${diagnostic.hint ?? ''}`] : [],
    );
    const attributes = messages.length > 0 ? { 'data-message': messages.join('\n') } : undefined;
    ranges.push(
      Decoration.line({ class: `mark-line mark-${onLine[onLine.length - 1].kind}`, attributes }).range(start),
    );
  }
  return Decoration.set(ranges, true);
}

/** Marks that are replaced together. They move with the text, and one goes when its line is edited. */
class MarkLayer {
  readonly replace = StateEffect.define<readonly Mark[]>();
  readonly extension: StateField<readonly Mark[]> = StateField.define<readonly Mark[]>({
    create: () => [],
    update: (marks, { effects, changes, startState: { doc } }) => {
      for (const effect of effects) if (effect.is(this.replace)) return effect.value;
      if (changes.empty) return marks;
      return marks
        .filter(({ from }) => !changes.touchesRange(doc.lineAt(from).from, doc.lineAt(from).to))
        .map((mark) => ({ ...mark, from: changes.mapPos(mark.from), to: changes.mapPos(mark.to) }));
    },
    provide: (field) => EditorView.decorations.compute([field], (state) => decorate(state, state.field(field))),
  });
}

export const executingLayer = new MarkLayer();
export const problemLayer = new MarkLayer();
