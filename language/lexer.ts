/**
 * Cuts a script into statements, and a statement into words. It never throws, so the editor can use it on
 * half-written text; the interpreter raises a statement's `fault` when it gets there.
 */
import { LINE_TOO_LONG, MAX_LINE_BYTES } from './limits.ts';
import { lastWhere, type Range } from './source.ts';
import { LOOKALIKES, lookalikeMessage } from './typography.ts';

export interface Remark extends Range {
  readonly message: string;
}

/** One command with its continuation lines. Blank and comment lines are statements with no words. */
export interface Statement {
  /** Its lines in the source, without the last line ending. */
  readonly range: Range;
  /** Where the following statement starts in the source. */
  readonly next: number;
  /** The lines joined, comment included, as the log echoes them. */
  readonly line: string;
  /** `line` without its comment and with typographic characters made plain. Offsets in the two agree. */
  readonly text: string;
  /** For each source line: where it starts in `line`, and where in the source. */
  readonly pieces: readonly (readonly [inLine: number, inSource: number])[];
  /** Typographic characters that were replaced, as ranges of `text`. */
  readonly warnings: readonly Remark[];
  readonly fault?: Remark;
}

export interface Word extends Range {
  /** Without the enclosing quotes, which the range includes. */
  readonly text: string;
  readonly quote?: string;
}

const TRIPLE = '"""';
const LINE = /([^\r\n]*)(?:\r\n?|\n|$)/y;

const isSpaceCode = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);
export const isSpace = (character: string): boolean => isSpaceCode(character.charCodeAt(0));

/** The quote that opens at `offset`, if one does. */
export function quoteAt(text: string, offset: number): string | undefined {
  if (text[offset] === '"') return text.startsWith(TRIPLE, offset) ? TRIPLE : '"';
  return text[offset] === "'" ? "'" : undefined;
}

/** The offset after the parenthesis that closes the one at `open`, or -1. */
export function afterParentheses(text: string, open: number): number {
  for (let depth = 0, i = open; i < text.length; i++) {
    if (text[i] === '(') depth++;
    else if (text[i] === ')' && --depth === 0) return i + 1;
  }
  return -1;
}

/** Makes typographic characters plain, one for one, up to the comment. */
function plainForm(line: string, warnings: Remark[]): string {
  if (!/[\u0080-\uffff]/.test(line)) return line;
  let plain = '';
  let open: string | undefined;
  let openedCurly = false;
  let previous = ' ';
  for (let i = 0; i < line.length; i++) {
    let character = line[i];
    if (character === '#' && open === undefined) return plain + line.slice(i);
    const lookalike = LOOKALIKES.get(character);
    if (lookalike) {
      const isQuote = lookalike.plain === '"' || lookalike.plain === "'";
      // A curly quote inside a word is an apostrophe; only one at a word's edge opens or closes.
      const opens = open === undefined && isSpace(previous);
      const closes = open === lookalike.plain && !/[^\s#]/.test(line[i + 1] ?? '');
      const replaced = isQuote
        ? opens || (closes && (openedCurly || !line.includes(lookalike.plain, i)))
        : open === undefined || openedCurly || !lookalike.prose;
      if (replaced) {
        warnings.push({ start: i, end: i + 1, message: lookalikeMessage(character, lookalike) });
        character = lookalike.plain;
      }
    }
    const quote = line.startsWith(TRIPLE, i) && (open ?? TRIPLE) === TRIPLE ? TRIPLE : quoteAt(character, 0);
    if (quote !== undefined && (open ?? quote) === quote) {
      open = open === undefined ? quote : undefined;
      openedCurly = lookalike !== undefined;
      character = quote;
      i += quote.length - 1;
    }
    plain += previous = character;
  }
  return plain;
}

function withoutComment(line: string): Pick<Statement, 'text' | 'fault'> {
  if (!/[#'"]/.test(line)) return { text: line };
  for (let i = 0; i < line.length; i++) {
    if (line[i] === '#') return { text: line.slice(0, i) };
    const quote = quoteAt(line, i);
    if (quote === undefined) continue;
    const close = line.indexOf(quote, i + quote.length);
    if (close < 0) {
      return { text: line, fault: { start: i, end: line.length, message: `This ${quote} quote is never closed.` } };
    }
    i = close + quote.length - 1;
  }
  return { text: line };
}

/**
 * The statement that starts at `start`. A line continues when its last visible character is `&`, also in a comment,
 * and while a triple quote is open. As in LAMMPS, blank lines within such a quote are dropped.
 */
export function statementAt(source: string, start: number): Statement {
  const pieces: [number, number][] = [];
  let line = '';
  let next = start;
  let end: number;
  let tripleOpen = false;
  let continues: boolean;
  do {
    LINE.lastIndex = next;
    const physical = LINE.exec(source)?.[1] ?? '';
    pieces.push([line.length, next]);
    end = next + physical.length;
    next = LINE.lastIndex;
    if (physical.includes(TRIPLE) && physical.split(TRIPLE).length % 2 === 0) tripleOpen = !tripleOpen;
    const visible = physical.trimEnd();
    const ampersand = visible.endsWith('&');
    continues = (ampersand || tripleOpen) && next < source.length;
    if (ampersand) line += visible.slice(0, -1);
    else if (visible) line += continues ? `${visible}\n` : visible;
  } while (continues);
  const warnings: Remark[] = [];
  if (line.length > MAX_LINE_BYTES) {
    const fault = { start: 0, end: 1, message: `This command ${LINE_TOO_LONG}.` };
    const text = line.trimStart().slice(0, 80);
    return { range: { start, end }, next, line: text, pieces, warnings, text, fault };
  }
  const { text, fault } = withoutComment(plainForm(line, warnings));
  return { range: { start, end }, next, line, pieces, warnings, text, fault };
}

export function* statements(source: string): Generator<Statement> {
  for (let offset = 0; offset < source.length;) {
    const statement = statementAt(source, offset);
    yield statement;
    offset = statement.next;
  }
}

/** A range of a statement's `text` or `line` as a range of the source. */
export function inSource({ pieces }: Statement, { start, end }: Range): Range {
  if (pieces.length === 1) return { start: pieces[0][1] + start, end: pieces[0][1] + Math.max(start, end) };
  const moved = (offset: number): number => {
    const [inLine, origin] =
      pieces[
        Math.max(
          0,
          lastWhere(pieces.length, (k) => pieces[k][0] <= offset),
        )
      ];
    return origin + offset - inLine;
  };
  return { start: moved(start), end: end > start ? moved(end - 1) + 1 : moved(start) };
}

/**
 * The words of a statement's text. Only a quote at the start of a word groups. Before substitution, pass
 * `keepFormulas`, so that `$(a + b)` stays one word.
 */
export function splitWords(text: string, keepFormulas = false): { words: Word[]; fault?: Remark } {
  const words: Word[] = [];
  let fault: Remark | undefined;
  let closes = keepFormulas;
  for (let start = 0; start < text.length;) {
    if (isSpaceCode(text.charCodeAt(start))) {
      start++;
      continue;
    }
    const quote = quoteAt(text, start);
    let end = start;
    if (quote === undefined) {
      while (end < text.length && !isSpaceCode(text.charCodeAt(end))) {
        const after = closes && text.startsWith('$(', end) ? afterParentheses(text, end + 1) : 0;
        closes &&= after >= 0;
        end = Math.max(end + 1, after);
      }
      words.push({ text: text.slice(start, end), start, end });
    } else {
      const close = text.indexOf(quote, start + quote.length);
      end = close < 0 ? text.length : close + quote.length;
      if (close < 0) fault ??= { start, end, message: `This ${quote} quote is never closed.` };
      else if (end < text.length && !isSpace(text[end])) {
        fault ??= { start, end: end + 1, message: 'A closing quote must be followed by a space.' };
      }
      words.push({ text: text.slice(start + quote.length, close < 0 ? end : close), start, end, quote });
    }
    start = end;
  }
  return { words, fault };
}
