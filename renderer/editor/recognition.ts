import { looksLikeScript } from '../../language/service/recognition.ts';
import type { Document } from './documents.ts';

/** Beyond this, following a script at every pause in typing would hold up everything else. */
const MAX_SCRIPT_CHARACTERS = 4 << 20;

const verdicts = new WeakMap<Document['view'], { readonly name: string; readonly isScript: boolean }>();

/** Decided when it is opened and when it gets another name, so that help does not come and go as one types. */
export function isScript({ view, name, cut, text }: Document): boolean {
  let verdict = verdicts.get(view);
  if (verdict?.name !== name) {
    const fits = !cut && text.length <= MAX_SCRIPT_CHARACTERS;
    verdicts.set(view, (verdict = { name, isScript: fits && looksLikeScript(name, text.sliceString(0, 8192)) }));
  }
  return verdict.isScript;
}
