import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  completionKeymap,
  type CompletionResult,
  selectedCompletion,
} from '@codemirror/autocomplete';
import { serverCompletionSource } from '@codemirror/lsp-client';
import { type Extension, Prec } from '@codemirror/state';
import { type EditorView, keymap } from '@codemirror/view';

/** Within a name the list only narrows. After a slash it is asked for again, as that may have entered a folder. */
const SAME_NAME = /^[\w.-]*$/;

async function source(context: CompletionContext): Promise<CompletionResult | null> {
  const result = await serverCompletionSource(context);
  if (!result) return null;
  const typed = context.state.sliceDoc(result.from, context.pos);
  const stem = typed.slice(0, typed.lastIndexOf('/') + 1);
  return {
    ...result,
    // What only LAMMPS has comes after what can be run here.
    options: result.options.map((option) => ({ ...option, boost: option.sortText?.startsWith('1') ? -50 : 0 })),
    validFor: (text) => typed !== '$' && text.startsWith(stem) && SAME_NAME.test(text.slice(stem.length)),
  };
}

/** A command is often finished while the list is still open, and then Enter is meant to end the line. */
function acceptIfUnfinished(view: EditorView): boolean {
  const { state } = view;
  const label = selectedCompletion(state)?.label ?? '';
  const { head } = state.selection.main;
  return state.sliceDoc(Math.max(0, head - label.length), head) !== label && acceptCompletion(view);
}

const keys = Prec.highest(
  keymap.of([
    { key: 'Tab', run: acceptCompletion },
    { key: 'Enter', run: acceptIfUnfinished },
    ...completionKeymap.filter(({ key }) => key !== 'Enter'),
  ]),
);

export function completion(activateOnTyping: boolean): Extension {
  return [
    keys,
    autocompletion({
      override: [source],
      activateOnTyping,
      defaultKeymap: false,
      icons: false,
      optionClass: ({ type, sortText }) => `completion-${sortText?.startsWith('1') ? 'external' : type}`,
    }),
  ];
}
