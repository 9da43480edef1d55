import { type Blame, ScriptError } from '../../language/errors.ts';
import { FormulaError } from '../../language/formula/parser.ts';
import { inSource, type Statement, type Word } from '../../language/lexer.ts';
import { USE_MPI } from '../../language/limits.ts';
import { type Place, placeOf, type Range, type Source } from '../../language/source.ts';
import type { Expansion } from '../../language/substitution.ts';

/** Prefers an occurrence that is not part of a longer name. */
function findWord(text: string, word: string, from: number): number {
  for (let at = text.indexOf(word, from); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) return at;
  }
  return text.indexOf(word, from);
}

/** Sizes and depths that no declaration bounds end where JavaScript's own limits do. */
function exhaustion(error: unknown): ScriptError | undefined {
  if (!(error instanceof RangeError)) return undefined;
  if (error.message.includes('call stack')) return new ScriptError('This is nested too deeply, or has too many parts.');
  if (!/allocat|Invalid (typed )?array (buffer )?length|Invalid string length|maximum size/i.test(error.message))
    return undefined;
  return new ScriptError(`This needs more memory than the engine can get (${error.message}).`, {
    hint: `Check the sizes that it is given, or ${USE_MPI}`,
  });
}

/** The command that something came from. It turns the blame in an error into a place in the script. */
export class Origin {
  /** Filled in as the command is read. Ranges refer to the expanded text once there is one. */
  expansion?: Expansion;
  words: readonly Word[] = [];

  constructor(
    private readonly statement?: Statement,
    /** The script that has the statement, or the command that has it as an argument, as `if` does. */
    private readonly within?: Source | Origin,
    /** Where that argument's text starts in that command. */
    private readonly offset = 0,
  ) {}

  locate(blame: Blame = {}): Place | undefined {
    const { statement, within, expansion } = this;
    if (!statement || !within) return undefined;
    const range = this.rangeOf(blame);
    const written = inSource(statement, expansion ? expansion.original(range) : range);
    if (!(within instanceof Origin)) return placeOf(within, written);
    return within.locate({ range: { start: this.offset + written.start, end: this.offset + written.end } });
  }

  /** Gives this command the blame for an error that has no place yet. */
  claim(thrown: unknown): unknown {
    const error = exhaustion(thrown) ?? thrown;
    if (error instanceof ScriptError) error.place ??= this.locate(error);
    return error;
  }

  /** For work that is done long after the command, such as a fix's in a run. */
  guard<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.claim(error);
    }
  }

  private rangeOf(blame: Blame): Range {
    const { range, word } = blame;
    if (range) return range;
    const [name, ...args] = this.words.length > 0 ? this.words : [{ text: '', start: 0, end: 0 }];
    if (!word) return name;
    const whole = args.find(({ text }) => text === word);
    const start = findWord(this.expansion?.text ?? '', word, whole?.start ?? name.end);
    if (start < 0) return name;
    if (blame instanceof FormulaError && blame.formula === word)
      return { start: start + blame.at.start, end: start + blame.at.end };
    return whole ?? { start, end: start + word.length };
  }
}

/** For what the engine defines by itself. */
export const BUILT_IN = new Origin();
