/** The words of a statement once its `$` are replaced, and the way back from them to the source. */
import type { Leaf } from '../grammar/index.ts';
import { inSource, type Remark, splitWords, type Statement, type Word } from '../lexer.ts';
import { lastWhere, type Range, type Source } from '../source.ts';
import { expand, type Expansion, nextSubstitution, type Substitution } from '../substitution.ts';
import type { Site } from './findings.ts';
import type { Memo } from './memo.ts';
import type { Certainty, Moment } from './symbols.ts';
import { formulaValue, leastCertain, type Value, variableValue } from './values.ts';

/** The text that a statement was cut from: a file, or a stretch of another command. */
export type Placement = (range: Range) => Site;

export const wholeOf =
  (source: Source): Placement =>
  (range) => ({ source, range });

export const shifted = ({ start, end }: Range, by: number): Range => ({ start: start + by, end: end + by });

/** Where a word's text begins, after any quote. */
export const innerStart = ({ start, quote = '' }: Word): number => start + quote.length;

export function substitutionsIn(text: string): Substitution[] {
  const found: Substitution[] = [];
  if (!text.includes('$')) return found;
  for (let next = nextSubstitution(text, 0); next; next = nextSubstitution(text, next.end)) found.push(next);
  return found;
}

function valueOf(substitution: Substitution, moment: Moment): Value {
  return substitution.kind === 'formula'
    ? formulaValue(substitution.formula, substitution.format, moment)
    : variableValue(substitution.kind === 'variable' ? substitution.name : '', moment);
}

export interface Expanded extends Expansion {
  readonly substitutions: readonly (Substitution & Value)[];
}

/** Replaces what is known, and puts a stand-in for the rest. The text is cut where a `$` cannot be read. */
export function expandKnown(text: string, moment: Moment): Expanded {
  const substitutions = substitutionsIn(text).map((found) => Object.assign(found, valueOf(found, moment)));
  if (substitutions.length === 0) return { text, original: (range) => range, substitutions };
  let used = 0;
  const next = (): string => substitutions.at(used++)?.text ?? '';
  const last = substitutions[substitutions.length - 1];
  try {
    const readable = last.kind === 'fault' ? text.slice(0, last.start) : text;
    const expansion = expand(readable, { variable: next, formula: next });
    return { text: expansion.text, original: expansion.original, substitutions };
  } catch {
    // A value with a quote in it has laid bare a $ that was quoted.
    const unknown = substitutions.map((substitution) => ({ ...substitution, certainty: 'open' as const }));
    return { text, original: (range) => range, substitutions: unknown };
  }
}

/** What follows from the text of a command alone, once its `$` are replaced. */
export interface Parsed {
  readonly words: readonly Word[];
  readonly texts: readonly string[];
  readonly fault?: Remark;
  /** What its grammar made of it, if that found no problem and asked nothing about the commands before. */
  reading?: { readonly roles: readonly (Leaf | undefined)[]; readonly neededNow: readonly number[] };
}

function parse(text: string): Parsed {
  const { words, fault } = splitWords(text);
  return { words, fault, texts: words.map((word) => word.text), reading: undefined };
}

const ALL_WRITTEN: readonly Certainty[] = [];

export class Line {
  readonly expanded: Expanded;
  /** Their ranges are in the expanded text. */
  readonly words: readonly Word[];
  readonly texts: readonly string[];
  /** A quote or a `$` that is not closed. */
  readonly fault?: Site & { readonly message: string };
  protected readonly parsed: Parsed;
  private readonly certainties: readonly (Certainty | undefined)[];
  private readonly firsts: Partial<Record<Certainty, number>> = {};

  constructor(
    readonly statement: Statement,
    readonly placement: Placement,
    readonly moment: Moment,
    memo?: Memo<Parsed>,
  ) {
    const { text, substitutions, original } = (this.expanded = expandKnown(statement.text, moment));
    const { words, texts, fault } = (this.parsed = memo?.get(text) ?? memo?.set(text, parse(text)) ?? parse(text));
    this.words = words;
    this.texts = texts;
    const certaintyOf = (word: Word): Certainty | undefined => {
      const { start, end } = original(word);
      let least: Certainty | undefined;
      let k = lastWhere(substitutions.length, (index) => substitutions[index].start < end);
      for (; k >= 0 && substitutions[k].end > start; k--)
        least = leastCertain(least ?? 'exact', substitutions[k].certainty);
      return least;
    };
    this.certainties = substitutions.length > 0 ? words.map(certaintyOf) : ALL_WRITTEN;
    const written: Remark | undefined = statement.fault ?? substitutions.find((found) => found.kind === 'fault');
    if (written) this.fault = { ...this.written(written), message: written.message };
    else if (fault) this.fault = { ...this.site(fault), message: fault.message };
  }

  /** For a range of the statement's own text. */
  written(range: Range): Site {
    return this.placement(inSource(this.statement, range));
  }

  /** For a range of the expanded text, such as a word. */
  site(range: Range): Site {
    return this.written(this.expanded.original(range));
  }

  /** For a range of a word's text. */
  within(index: number, range: Range): Site {
    return this.site(shifted(range, innerStart(this.words[index])));
  }

  /** From the first word to the last. */
  get extent(): Site {
    const { text } = this.statement;
    return this.written({ start: Math.max(0, text.search(/\S/)), end: text.trimEnd().length });
  }

  certainty(index: number): Certainty {
    return this.certainties[index] ?? 'exact';
  }

  isSubstituted(index: number): boolean {
    return this.certainties[index] !== undefined;
  }

  /** The word, if it is there and is what a run would see. */
  exact(index: number): string | undefined {
    return this.certainty(index) === 'exact' && index < this.first('open') ? this.texts.at(index) : undefined;
  }

  /** The index of the first word that is `certainty`, or Infinity. */
  first(certainty: Certainty): number {
    const index = (this.firsts[certainty] ??= this.certainties.indexOf(certainty));
    return index < 0 ? Infinity : index;
  }
}
