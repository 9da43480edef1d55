import { codeFolding, foldGutter, foldKeymap, foldService } from '@codemirror/language';
import type { Extension, Text } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { folds } from '../../language/service/structure.ts';

/** The folds are worked out again at every change, which a longer text would be slow for. */
const MAX_FOLDED_CHARACTERS = 400_000;

const known = new WeakMap<Text, ReadonlyMap<number, number>>();

/** Where each fold ends, by where it starts. */
function foldsOf(doc: Text): ReadonlyMap<number, number> {
  let ends = known.get(doc);
  if (!ends) {
    const found = doc.length > MAX_FOLDED_CHARACTERS ? [] : folds({ name: '', text: doc.toString() });
    known.set(doc, (ends = new Map(found.map(({ start, end }) => [start, end]))));
  }
  return ends;
}

function marker(open: boolean): HTMLElement {
  const element = document.createElement('span');
  element.className = open ? 'fold-marker' : 'fold-marker folded';
  element.title = open ? 'Fold' : 'Unfold';
  return element;
}

export const folding: Extension = [
  foldService.of(({ doc }, lineStart, lineEnd) => {
    const to = foldsOf(doc).get(lineStart);
    return to === undefined ? null : { from: lineEnd, to };
  }),
  codeFolding(),
  foldGutter({ markerDOM: marker }),
  keymap.of(foldKeymap),
];
