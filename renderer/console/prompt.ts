/** The line in which a command is typed: coloured and completed as in the editor, with the earlier ones on Up and Down. */
import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  completionKeymap,
  completionStatus,
  startCompletion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { history, historyKeymap, insertNewline, standardKeymap } from '@codemirror/commands';
import { Prec } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { highlighting } from '../editor/highlighting.ts';
import { unclippedTooltips } from '../editor/setup.ts';
import { call } from '../services/client.ts';
import { attempt, notify } from '../widgets/notices.tsx';
import { commandedRun, remember, sendCommand, useConsole } from './store.ts';

async function completions({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
  const [run, text] = [commandedRun(), state.sliceDoc(0, pos)];
  if (!run || (!explicit && !/\S$/.test(text))) return null;
  const found = await call('completeCommand', { id: run.id, text }).catch(() => null);
  if (!found) return null;
  const options = found.items.map(({ label, kind, detail }) => ({ label, type: kind, detail }));
  return { from: found.range.start, options, validFor: /^[\w.-]+$/ };
}

function replaceAll(view: EditorView, insert: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, selection: { anchor: insert.length } });
}

export function createPrompt(parent: HTMLElement): EditorView {
  /** How many commands back the line is, and what was being typed before it went back. */
  let [depth, draft] = [0, ''];

  const recall = (view: EditorView, by: 1 | -1): boolean => {
    const { doc, selection } = view.state;
    const { recalled } = useConsole.getState();
    if (doc.lineAt(selection.main.head).number !== (by === 1 ? 1 : doc.lines)) return false;
    if (depth + by < 0 || depth + by > recalled.length) return true;
    if (depth === 0) draft = doc.toString();
    depth += by;
    replaceAll(view, depth === 0 ? draft : recalled[recalled.length - depth]);
    return true;
  };

  const submit = (view: EditorView): boolean => {
    const text = view.state.doc.toString().trim();
    if (!text) return true;
    const run = commandedRun();
    if (!run) {
      notify('No system is in memory. Run a script with the built-in engine first.');
      return true;
    }
    depth = 0;
    remember(text);
    closeCompletion(view);
    replaceAll(view, '');
    attempt(sendCommand(run, text));
    return true;
  };

  /** On an empty line, Tab moves the focus on. */
  const complete = (view: EditorView): boolean =>
    view.state.doc.length > 0 &&
    (acceptCompletion(view) || completionStatus(view.state) !== null || startCompletion(view));

  return new EditorView({
    parent,
    extensions: [
      Prec.highest(
        keymap.of([
          ...completionKeymap.filter(({ key }) => key !== 'Enter'),
          { key: 'Tab', run: complete },
          { key: 'Enter', run: submit, shift: insertNewline },
          { key: 'ArrowUp', run: (view) => recall(view, 1) },
          { key: 'ArrowDown', run: (view) => recall(view, -1) },
        ]),
      ),
      keymap.of([...standardKeymap, ...historyKeymap]),
      history(),
      highlighting,
      autocompletion({
        override: [completions],
        defaultKeymap: false,
        icons: false,
        aboveCursor: true,
        interactionDelay: 0,
        optionClass: ({ type }) => `completion-${type}`,
      }),
      unclippedTooltips(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Console command', tabindex: '0' }),
    ],
  });
}
