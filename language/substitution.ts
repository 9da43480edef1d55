/** `$x`, `${name}` and `$(formula:format)`. */
import { ScriptError } from './errors.ts';
import { afterParentheses, quoteAt } from './lexer.ts';
import { LINE_TOO_LONG, MAX_LINE_BYTES, MAX_NESTED_SUBSTITUTIONS } from './limits.ts';
import { lastWhere, type Range } from './source.ts';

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

/** A `$...` of the original text, and the stretch of the expanded text that it became. */
interface Replacement {
  readonly from: { readonly start: number; end: number };
  readonly start: number;
  end: number;
}

function originalOf(replacements: readonly Replacement[], { start, end }: Range): Range {
  const first = replacements[lastWhere(replacements.length, (k) => replacements[k].start <= start)] as
    Replacement | undefined;
  const last = replacements[lastWhere(replacements.length, (k) => replacements[k].start < end)] as
    Replacement | undefined;
  return {
    start: !first ? start : start < first.end ? first.from.start : first.from.end + start - first.end,
    end: !last ? end : last.from.end + Math.max(0, end - last.end),
  };
}

/** Every stage of a line with a thousand `$` would fill the log with a million of them. */
const STAGES_SHOWN = 100;

/** Replaces every substitution outside quotes. `onStage` sees the text after each one, as the log echoes it. */
export function expand(text: string, values: Substitutes, onStage?: (text: string) => void): Expansion {
  const replacements: Replacement[] = [];
  const original = (range: Range): Range => originalOf(replacements, range);
  if (!text.includes('$')) return { text, original };
  // The text so far is `done`, then `rest` from `at` on. Its last `untouched` characters are those of the original.
  let [done, rest, at, untouched] = ['', text, 0, text.length];
  let [nested, stages] = [0, 0];
  for (let found = nextSubstitution(rest, 0); found; found = nextSubstitution(rest, at)) {
    done += rest.slice(at, found.start);
    const inValue = rest.length - found.start > untouched;
    let value: string;
    try {
      if (found.kind === 'fault') throw new ScriptError(found.message);
      if (inValue && ++nested > MAX_NESTED_SUBSTITUTIONS)
        throw new ScriptError('This substitution never ends: a variable contains its own name.');
      value = found.kind === 'variable' ? values.variable(found.name) : values.formula(found.formula, found.format);
      if (done.length + value.length + rest.length - found.end > MAX_LINE_BYTES)
        throw new ScriptError(`With this value put in, the command ${LINE_TOO_LONG}.`);
    } catch (error) {
      if (!(error instanceof ScriptError) || error.place) throw error;
      const longer = found.kind === 'variable' ? /^\$(\w{2,})/.exec(rest.slice(found.start))?.[1] : undefined;
      throw Object.assign(error, {
        range: original({ start: done.length, end: done.length + found.end - found.start }),
        hint: longer ? `Without braces, $ takes one letter. For the whole name, write \${${longer}}` : error.hint,
      });
    }
    if (!inValue) {
      const from = { start: text.length - (rest.length - found.start), end: 0 };
      replacements.push({ from, start: done.length, end: 0 });
    }
    untouched = Math.min(untouched, rest.length - found.end);
    const latest = replacements[replacements.length - 1];
    latest.from.end = text.length - untouched;
    latest.end = done.length + value.length + rest.length - found.end - untouched;
    // Only a value with a $ or a quote in it has to be searched together with what follows.
    if (/[$'"]/.test(value)) [rest, at] = [value + rest.slice(found.end), 0];
    else [done, at] = [done + value, found.end];
    if (++stages <= STAGES_SHOWN) onStage?.(done + rest.slice(at));
  }
  const expanded = done + rest.slice(at);
  if (stages > STAGES_SHOWN) onStage?.(expanded);
  return { text: expanded, original };
}
