/**
 * Aligns the arguments of commands in columns. It only ever changes the blank space between two words, or between the
 * last word and a comment or the end of the line, and it leaves alone a command that it cannot read.
 */
import { inSource, splitWords, type Statement, statements } from '../lexer.ts';
import { lastWhere, type Range } from '../source.ts';
import type { Substitution } from '../substitution.ts';
import { applyEdits, type Edit } from './findings.ts';
import { substitutionsIn } from './line.ts';

export interface FormatOptions {
  /** The width of the column of command names. */
  readonly commandWidth?: number;
}

export const DEFAULT_COMMAND_WIDTH = 16;

/** How many arguments are aligned with those of the same command on the lines around it. */
const ALIGNED = new Map(Object.entries({ fix: 3, compute: 3, dump: 3, variable: 2, region: 2, group: 1, mass: 1 }));
const alignedOf = (name: string): number => ALIGNED.get(name) ?? (name.endsWith('_coeff') ? Infinity : 0);

/** A longer word, or a longer command, does not push the columns of its neighbours out. */
const MAX_COLUMN_WIDTH = 20;
const MAX_COMMENT_COLUMN = 72;

const SPACE = /^[ \t]+$/;
const BREAK = /^[ \t]*&[ \t]*(\r\n?|\n)[ \t]*$/;

interface Row {
  readonly name: string;
  readonly indent: string;
  /** In the source. */
  readonly words: readonly Range[];
  readonly gaps: readonly string[];
  /** The blank space after the last word. */
  readonly tail: Range;
  readonly hasComment: boolean;
}

function rowOf(source: string, statement: Statement): Row | undefined {
  const { text, line, range } = statement;
  const { words: found, fault } = splitWords(text, true);
  if (found.length === 0 || fault || statement.fault) return undefined;
  // A space inside ${...}, or inside quotes that open within a word, is not one between words.
  const cuts = ({ start, end, kind }: Substitution): boolean => {
    const before = lastWhere(found.length, (k) => found[k].end < end);
    return kind === 'fault' || (before >= 0 && found[before].end > start);
  };
  if (substitutionsIn(text).some(cuts) || found.some((word) => !word.quote && /['"]/.test(word.text))) return undefined;
  const words = found.map((word) => inSource(statement, word));
  const gaps = words.slice(1).map((word, i) => source.slice(words[i].end, word.start));
  const indent = source.slice(range.start, words[0].start);
  const start = words[words.length - 1].end;
  const tail = { start, end: start + (/^[ \t]*/.exec(source.slice(start, range.end))?.[0].length ?? 0) };
  const isPlain = /^[ \t]*$/.test(indent) && gaps.every((gap) => SPACE.test(gap) || BREAK.test(gap));
  const hasComment = line.length > text.length && source[tail.end] === '#';
  if (!isPlain || (!hasComment && tail.end < range.end)) return undefined;
  return { name: found[0].text, indent, words, gaps, tail, hasComment };
}

const widthOf = ({ start, end }: Range): number => end - start;

/** For each row of a block, the width of each of its columns. Neighbours with the same command share theirs. */
function columnWidths(rows: readonly Row[], commandWidth: number): number[][] {
  let widths: number[] = [];
  return rows.map(({ name, indent, words, gaps }, i) => {
    if (i === 0 || name !== rows[i - 1].name || indent !== rows[i - 1].indent) widths = [commandWidth - 1];
    for (let k = 1; k <= alignedOf(name) && SPACE.test(gaps[k - 1] ?? '') && SPACE.test(gaps[k] ?? ''); k++) {
      if (widthOf(words[k]) <= MAX_COLUMN_WIDTH) widths[k] = Math.max(widths[k] ?? 0, widthOf(words[k]));
    }
    return widths;
  });
}

/** Rows with no blank line or comment between them. */
function blockEdits(source: string, rows: readonly Row[], commandWidth: number): Edit[] {
  const edits: Edit[] = [];
  const widths = columnWidths(rows, commandWidth);
  const lengths = rows.map(({ indent, words, gaps }, i) => {
    let length = indent.length + widthOf(words[0]);
    let continued = false;
    gaps.forEach((gap, k) => {
      const ending = BREAK.exec(gap)?.[1];
      const spaces = ' '.repeat(continued ? 1 : Math.max(1, (widths[i][k] ?? 0) - widthOf(words[k]) + 1));
      const text = ending === undefined ? spaces : ` &${ending}${indent}${' '.repeat(commandWidth)}`;
      continued ||= ending !== undefined;
      length += text.length + widthOf(words[k + 1]);
      edits.push({ range: { start: words[k].end, end: words[k + 1].start }, text });
    });
    const spansLines = continued || /[\r\n]/.test(source.slice(words[0].start, words[words.length - 1].end));
    return spansLines ? Infinity : length;
  });
  const column = lengths.reduce(
    (most, n, i) => (rows[i].hasComment && n < MAX_COMMENT_COLUMN ? Math.max(most, n) : most),
    0,
  );
  rows.forEach(({ tail, hasComment }, i) => {
    edits.push({ range: tail, text: hasComment ? ' '.repeat(Math.max(0, column - lengths[i]) + 2) : '' });
  });
  return edits;
}

export function formattingEdits(source: string, { commandWidth = DEFAULT_COMMAND_WIDTH }: FormatOptions = {}): Edit[] {
  const blocks: Row[][] = [[]];
  for (const statement of statements(source)) {
    const row = rowOf(source, statement);
    if (row) blocks[blocks.length - 1].push(row);
    else blocks.push([]);
  }
  return blocks
    .flatMap((rows) => blockEdits(source, rows, commandWidth))
    .filter(({ range, text }) => source.slice(range.start, range.end) !== text)
    .sort((a, b) => a.range.start - b.range.start);
}

export function format(source: string, options?: FormatOptions): string {
  return applyEdits(source, formattingEdits(source, options));
}
