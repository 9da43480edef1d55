/** The executing line, and the words that a run warned of or failed at, each with its message below. */
import { StateEffect, StateField, type EditorState, type Range } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import type { Diagnostic } from '../../language/errors.ts';

export interface Mark {
  readonly from: number;
  readonly to: number;
  readonly kind: 'executing' | 'paused' | 'warning' | 'error';
  readonly diagnostic?: Diagnostic;
}

class Message extends WidgetType {
  constructor(private readonly mark: Mark) {
    super();
  }

  override eq({ mark }: Message): boolean {
    return mark.diagnostic === this.mark.diagnostic;
  }

  toDOM(): HTMLElement {
    const { kind, diagnostic } = this.mark;
    const box = Object.assign(document.createElement('div'), { className: `mark-message mark-${kind}`, role: 'note' });
    box.append(
      Object.assign(document.createElement('strong'), { textContent: diagnostic?.message }),
      ' ',
      diagnostic?.hint ?? '',
    );
    return box;
  }
}

function decorate({ doc }: EditorState, marks: readonly Mark[]): DecorationSet {
  const ranges = marks.flatMap((mark): Range<Decoration>[] => {
    const line = doc.lineAt(mark.from);
    const whole = Decoration.line({ class: `mark-line mark-${mark.kind}` }).range(line.from);
    if (!mark.diagnostic) return [whole];
    const message = Decoration.widget({ widget: new Message(mark), block: true, side: 1 }).range(line.to);
    const word = mark.to > mark.from ? [Decoration.mark({ class: 'mark-word' }).range(mark.from, mark.to)] : [];
    return [whole, message, ...word];
  });
  return Decoration.set(ranges, true);
}

/** Marks that are replaced together. They move with the text, and one goes when its line is edited. */
export class MarkLayer {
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
