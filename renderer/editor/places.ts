/** Finds what a run says of a script in the text as it is now. */
import type { Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Place } from '../../language/source.ts';
import { activate, type Document } from './documents.ts';

/** How many lines may have been typed or deleted above a place since the run. */
const MAX_DRIFT = 200;

/** The nearest line that still reads as it did. */
export function locate(doc: Text, { line, lineText, column, length }: Place): { from: number; to: number } | undefined {
  for (let drift = 0; drift <= MAX_DRIFT; drift++) {
    for (const number of [line + drift, line - drift]) {
      if (number < 1 || number > doc.lines || doc.line(number).text !== lineText) continue;
      const { from, to } = doc.line(number);
      return { from: Math.min(from + column - 1, to), to: Math.min(from + column - 1 + length, to) };
    }
  }
  return undefined;
}

/** Brings the document to the front and selects the place. */
export function reveal({ id, view }: Document, place: Place): void {
  const { doc } = view.state;
  const { from, to } = locate(doc, place) ?? doc.line(Math.min(place.line, doc.lines));
  view.dispatch({ selection: { anchor: from, head: to }, effects: EditorView.scrollIntoView(from, { y: 'center' }) });
  activate(id);
}
