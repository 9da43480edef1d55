import { closest, distance } from 'fastest-levenshtein';
import type { Place, Range } from './source.ts';

/** An error or warning as plain data, fit to cross a process boundary. */
export interface Diagnostic {
  readonly message: string;
  /** What to do next. */
  readonly hint?: string;
  readonly place?: Place;
}

export interface Blame {
  readonly hint?: string;
  /** The word at fault. The interpreter underlines its first occurrence among the command's arguments. */
  readonly word?: string;
  /** The exact stretch at fault, in the text of the command being executed. */
  readonly range?: Range;
  readonly place?: Place;
}

/** A fault in what the user wrote or asked for. Any other exception is a bug of ours. */
export class ScriptError extends Error implements Diagnostic {
  override readonly name: string = 'ScriptError';
  readonly hint?: string;
  readonly word?: string;
  readonly range?: Range;
  /** Filled in by the interpreter as the error leaves the command that raised it. */
  place?: Place;

  constructor(message: string, { hint, word, range, place }: Blame = {}) {
    super(message);
    this.hint = hint;
    this.word = word;
    this.range = range;
    this.place = place;
  }
}

/** A real LAMMPS command, style or keyword that this engine does not have. */
export class UnsupportedError extends ScriptError {
  override readonly name = 'UnsupportedError';

  constructor(
    readonly feature: string,
    blame: Blame = {},
  ) {
    super(`Lampion's engine does not have ${feature}.`, { hint: 'Run this script with LAMMPS itself.', ...blame });
  }
}

const SHOWN_COLUMNS = 240;
const SHOWN_MESSAGE = 2000;

/** A file's control characters must not reach the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\t\n]/gu, '?');

/** A message that quotes a word of a million letters keeps its beginning and its end. */
export function abridged(message: string): string {
  const half = SHOWN_MESSAGE / 2;
  return message.length > SHOWN_MESSAGE ? `${message.slice(0, half)} ... ${message.slice(-half)}` : message;
}

/** The line and its underlining; of a long line, the part around the place. */
function excerpt({ lineText, column, length }: Place): [text: string, marks: string] {
  const from = column > SHOWN_COLUMNS - 40 && lineText.length > SHOWN_COLUMNS ? column - 41 : 0;
  const to = from + SHOWN_COLUMNS;
  const before = (from > 0 ? '...' : '') + lineText.slice(from, column - 1);
  return [
    before + lineText.slice(column - 1, to) + (to < lineText.length ? '...' : ''),
    before.replace(/[^\t]/g, ' ') + '^'.repeat(Math.min(length, to - column + 1)),
  ];
}

/** The text for the screen and the log: message, hint, and the line with its word underlined. */
export function renderDiagnostic(severity: 'ERROR' | 'WARNING', { message, hint, place }: Diagnostic): string {
  const lines = [`${severity}: ${abridged(message)}`];
  if (hint) lines.push(abridged(hint));
  if (place) {
    const gutter = String(place.line).padStart(4);
    const [text, marks] = excerpt(place);
    lines.push(`  --> ${place.file}:${place.line}`, `${gutter} | ${text}`, `${' '.repeat(gutter.length)} | ${marks}`);
  }
  return printable(`${lines.join('\n')}\n`);
}

const LONGEST_NAME = 255;

/** The candidate that `word` is most likely a misspelling of, if any is near enough. */
export function nearestName(word: string, candidates: Iterable<string>): string | undefined {
  const names = [...candidates];
  if (names.length === 0 || word.length > LONGEST_NAME) return undefined;
  const lower = word.toLowerCase();
  // Two letters in the wrong order are one slip, though they count as two edits.
  const swapped = [...word.slice(1, 40)].map((_, i) => word.slice(0, i) + word[i + 1] + word[i] + word.slice(i + 2));
  const same = names.find((name) => name.toLowerCase() === lower);
  const mended = same === undefined && word.length > 2 ? names.find((name) => swapped.includes(name)) : undefined;
  if (mended !== undefined) return mended;
  const best = same ?? closest(lower, names);
  const allowed = word.length < 4 ? 1 : Math.max(2, Math.floor(word.length / 3));
  return word.length > 1 && distance(lower, best.toLowerCase()) <= allowed ? best : undefined;
}

/** A hint that offers the nearest name or, failing that, a short list of all of them. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  const names = [...candidates];
  const nearest = nearestName(word, names);
  if (nearest !== undefined) return `Did you mean ${nearest}?`;
  return names.length > 0 && names.length <= 24 ? `Choose from: ${names.join(', ')}.` : undefined;
}
