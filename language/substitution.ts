/** `$x`, `${name}` and `$(formula:format)`. */
import { ScriptError } from './errors.ts';
import { afterParentheses, quoteAt } from './lexer.ts';
import { MAX_NESTED_SUBSTITUTIONS } from './limits.ts';
import type { Range } from './source.ts';

export type Substitution = Range &
  (
    | { readonly kind: 'variable'; readonly name: string }
    | { readonly kind: 'formula'; readonly formula: string; readonly format?: string }
    | { readonly kind: 'fault'; readonly message: string }
  );

export interface Substitutes {
  variable(name: string): string;
  formula(formula: string, format: string | undefined): string;
}

export interface Expansion {
  readonly text: string;
  /** A range of the expanded text as a range of the original. Anything inside a value maps to its whole `$...`. */
  original(range: Range): Range;
}

function substitutionAt(text: string, start: number): Substitution {
  const fault = (message: string): Substitution => ({ kind: 'fault', start, end: text.length, message });
  if (text[start + 1] === '{') {
    const close = text.indexOf('}', start);
    if (close < 0) return fault('This ${ is never closed.');
    return { kind: 'variable', start, end: close + 1, name: text.slice(start + 2, close) };
  }
  if (text[start + 1] === '(') {
    const end = afterParentheses(text, start + 1);
    if (end < 0) return fault('This $( is never closed.');
    const body = text.slice(start + 2, end - 1);
    const colon = body.lastIndexOf(':%');
    if (colon < 0) return { kind: 'formula', start, end, formula: body };
    return { kind: 'formula', start, end, formula: body.slice(0, colon), format: body.slice(colon + 1) };
  }
  if (!/\S/.test(text[start + 1] ?? '')) return fault('A $ must be followed by a letter, {name} or (formula).');
  return { kind: 'variable', start, end: start + 2, name: text[start + 1] };
}

/** The first substitution at or after `from` that is outside quotes. */
export function nextSubstitution(text: string, from: number): Substitution | undefined {
  for (let i = from; i < text.length; i++) {
    if (text[i] === '$') return substitutionAt(text, i);
    const quote = quoteAt(text, i);
    // A quote with no partner is an apostrophe: the text of `print "it's $x"` arrives here without its own quotes.
    const close = quote === undefined ? -1 : text.indexOf(quote, i + quote.length);
    if (quote !== undefined && close >= 0) i = close + quote.length - 1;
  }
  return undefined;
}

/** Replaces every substitution outside quotes. `onStage` sees the text after each one, as the log echoes it. */
export function expand(text: string, values: Substitutes, onStage?: (text: string) => void): Expansion {
  const edits: (Range & { length: number })[] = [];
  const original = (range: Range): Range =>
    edits.reduceRight(({ start, end }, edit) => {
      const after = edit.start + edit.length;
      return {
        start: start >= after ? start + edit.end - after : Math.min(start, edit.start),
        end: end <= edit.start ? end : Math.max(end, after) + edit.end - after,
      };
    }, range);

  let nested = 0;
  let untouched = text.length;
  for (let found = nextSubstitution(text, 0); found; found = nextSubstitution(text, found.start)) {
    let value: string;
    try {
      if (found.kind === 'fault') throw new ScriptError(found.message);
      if (text.length - found.start > untouched && ++nested > MAX_NESTED_SUBSTITUTIONS) {
        throw new ScriptError('This substitution never ends: a variable contains its own name.');
      }
      value = found.kind === 'variable' ? values.variable(found.name) : values.formula(found.formula, found.format);
    } catch (error) {
      if (!(error instanceof ScriptError) || error.place) throw error;
      throw Object.assign(error, { range: original(found) });
    }
    untouched = Math.min(untouched, text.length - found.end);
    edits.push({ start: found.start, end: found.end, length: value.length });
    text = text.slice(0, found.start) + value + text.slice(found.end);
    onStage?.(text);
  }
  return { text, original };
}
