/** What is being typed at the cursor: the words before it, and the beginning of the one at it. */
import { afterParentheses, isSpace, splitWords, statementAt } from '../lexer.ts';
import type { Source } from '../source.ts';
import type { Analysis } from './analysis.ts';
import { Command } from './command.ts';
import { sameSource } from './findings.ts';
import { innerStart, wholeOf } from './line.ts';
import type { Slot } from './matcher.ts';
import type { Moment } from './symbols.ts';
import type { Vocabulary } from './vocabulary.ts';

/** Where the statement at the cursor begins, and what is defined by then. */
export interface Footing {
  readonly start: number;
  readonly moment: Moment;
}

export interface Cursor {
  /** The words before the one at the cursor. */
  readonly head: Command;
  /** What the word at the cursor may be. */
  readonly expected: readonly Slot[];
  /** That word as far as the cursor, without its quote. */
  readonly typed: string;
  /** If the cursor is in a formula: that formula as far as the cursor. */
  readonly formula?: string;
}

function sharedLength(a: string, b: string, most: number): number {
  if (a.slice(0, most) === b.slice(0, most)) return most;
  let length = 0;
  while (a[length] === b[length]) length++;
  return length;
}

/**
 * Only the commands above the cursor's matter, so an analysis of an earlier text will do while those are unchanged.
 * That spares a long script being followed again at each keystroke. Undefined if it will not do.
 */
export function footingIn(analysis: Analysis, source: Source, offset: number): Footing | undefined {
  const earlier = source.path === undefined ? analysis.script : analysis.sources.find((own) => sameSource(own, source));
  const moments = earlier && analysis.moments.get(earlier);
  if (!moments) return undefined;
  const unchanged = sharedLength(earlier.text, source.text, offset);
  const next = moments.findIndex((entry) => entry.offset >= unchanged);
  for (let start = next > 0 ? moments[next - 1].offset : 0; ;) {
    const statement = statementAt(source.text, start);
    // After a last line that ends in &, the cursor's empty line still belongs to the statement.
    const continues = statement.next === source.text.length && /&\s*$/.test(source.text.slice(start));
    if (offset <= statement.range.end || continues) return { start, moment: moments[next].moment };
    if (statement.text.trim() !== '') return undefined;
    start = statement.next;
  }
}

/** The text after a `$(` that is still open. */
function openImmediate(text: string): string | undefined {
  const at = text.lastIndexOf('$(');
  return at >= 0 && afterParentheses(text, at + 1) < 0 ? text.slice(at + 2) : undefined;
}

/** `before` is the statement as far as the cursor. Undefined in a comment. */
export function cursorAfter(before: string, moment: Moment, vocabulary: Vocabulary): Cursor | undefined {
  // A mark keeps the spaces before the cursor, and makes a word of nothing.
  const { text: marked, line } = statementAt(`${before}\0`, 0);
  if (marked.length < line.length) return undefined;
  const text = marked.slice(0, -1);
  const immediate = openImmediate(text);
  const closed = immediate === undefined ? marked : text.slice(0, -immediate.length || undefined) + ')';
  const word = splitWords(closed, true).words.at(-1) ?? { text: '', start: 0, end: 0 };
  if (!word.quote && word.start > 0 && !isSpace(text[word.start - 1])) return undefined;
  const source = { name: '', text: text.slice(0, word.start) };
  const head = new Command(statementAt(source.text, 0), wholeOf(source), moment, vocabulary);
  const typed = text.slice(innerStart(word));
  const expected = head.match.failedAt === undefined ? head.match.expected : [];
  const has = (role: string): boolean => expected.some(({ leaf }) => leaf.role === role);
  if (word.quote && has('command')) return cursorAfter(typed, moment, vocabulary);
  return { head, expected, typed, formula: immediate ?? (has('formula') ? typed : undefined) };
}

/** The function whose arguments a formula ends in, and how many of them are complete. */
export function openCall(formula: string): { readonly name: string; readonly index: number } | undefined {
  for (let depth = 0, index = 0, i = formula.length - 1; i >= 0; i--) {
    if (formula[i] === ')') depth++;
    else if (formula[i] === ',' && depth === 0) index++;
    else if (formula[i] === '(' && depth-- === 0) {
      const name = /\w*$/.exec(formula.slice(Math.max(0, i - 40), i))?.[0];
      if (name) return { name, index };
      depth = index = 0;
    }
  }
  return undefined;
}
