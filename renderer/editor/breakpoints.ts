/** Breakpoints in the gutter. They move with their lines. */
import {
  MapMode,
  RangeSet,
  StateEffect,
  StateField,
  type EditorState,
  type Extension,
  type Line,
} from '@codemirror/state';
import { gutter, GutterMarker, type EditorView } from '@codemirror/view';
import { statements } from '../../language/lexer.ts';

const dot = new (class extends GutterMarker {
  override elementClass = 'breakpoint';
})();

const replace = StateEffect.define<readonly number[]>();

/** The starts of their lines, in order. */
const positions = StateField.define<readonly number[]>({
  create: () => [],
  update(starts, { effects, changes, newDoc }) {
    for (const effect of effects) if (effect.is(replace)) return effect.value;
    if (changes.empty || starts.length === 0) return starts;
    const moved = starts.map((start) => changes.mapPos(start, 1, MapMode.TrackDel));
    return [...new Set(moved.flatMap((at) => (at === null ? [] : [newDoc.lineAt(at).from])))];
  },
});

export function breakpointLines(state: EditorState): number[] {
  return state.field(positions).map((start) => state.doc.lineAt(start).number);
}

/** The first line of the command at `position` or, from a blank or comment line, of the next command. */
export function commandLineAt({ doc }: EditorState, position: number): Line | undefined {
  const { from } = doc.lineAt(position);
  const command = [...statements(doc.toString())].find(({ range, text }) => range.end >= from && text.trim() !== '');
  return command && doc.lineAt(command.range.start);
}

export function toggleBreakpoint(view: EditorView, position = view.state.selection.main.head): boolean {
  const starts = view.state.field(positions);
  const own = view.state.doc.lineAt(position).from;
  const start = starts.includes(own) ? own : commandLineAt(view.state, position)?.from;
  if (start === undefined) return true;
  const toggled = starts.includes(start) ? starts.filter((other) => other !== start) : [...starts, start];
  view.dispatch({ effects: replace.of(toggled.sort((a, b) => a - b)) });
  return true;
}

export const breakpoints: Extension = [
  positions,
  gutter({
    class: 'breakpoints',
    renderEmptyElements: true,
    markers: ({ state }) => RangeSet.of(state.field(positions).map((start) => dot.range(start))),
    domEventHandlers: {
      mousedown: (view, line, event) => (event as MouseEvent).button === 0 && toggleBreakpoint(view, line.from),
    },
  }),
];
