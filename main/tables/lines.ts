/** What the readers of tables share: text in chunks of any size goes in, headers and rows come out. */
import type { Column } from '../protocol/runs.ts';
import { plainSigns } from './typography.ts';

export interface TableListener {
  /** Announces the rows that follow. */
  header(columns: readonly Column[]): void;
  /** In the order of the last header. The array is the listener's to keep. */
  row(values: number[]): void;
}

/** For files that hold more than thermo output does. */
export interface FileListener extends TableListener {
  /** Takes the place of `header` for one block of a file such as that of `fix ave/chunk`. */
  block(step: number, columns: readonly Column[]): void;
  /** Of something that was left out. */
  remark(line: number, problem: string): void;
}

/** The first column of a table of blocks, and its key. */
export const BLOCK_STEP: Column = { name: 'Timestep', keyword: 'block', integer: true, unit: '' };
export const BLOCK_KEY = 'block ';

/** Names that are missing or come twice are numbered. */
export function columnsNamed(names: readonly string[], units: readonly string[] = []): Column[] {
  return names.map((given, k) => {
    const name = given === '' ? `Column ${k + 1}` : names.indexOf(given) < k ? `${given} (${k + 1})` : given;
    const isStep = /^(time)?step$/i.test(name) && names.findIndex((other) => /^(time)?step$/i.test(other)) === k;
    return { name, keyword: isStep ? 'step' : name, integer: isStep, unit: units.at(k) ?? '' };
  });
}

export abstract class LineReader {
  /** Of the line in hand, from 1. */
  lineNumber = 0;
  private rest = '';

  /** A line is read once its end has come. */
  push(chunk: string): void {
    // A CR at the very end may be half of a CR LF.
    const lines = (this.rest + chunk).split(/\r\n|\n|\r(?!$)/);
    this.rest = lines.pop() ?? '';
    for (const line of lines) this.take(line);
  }

  /** Reads what is held back, such as a last line without an ending. */
  end(): void {
    if (this.rest) this.take(this.rest.replace(/\r$/, ''));
    this.rest = '';
    this.finish();
  }

  protected abstract read(line: string): void;

  protected finish(): void {
    // Most readers hold nothing back.
  }

  private take(line: string): void {
    this.read(++this.lineNumber === 1 ? line.replace(/^\ufeff/, '') : line);
  }
}

/** Also what C, Windows, Fortran and YAML write for numbers. Undefined for any other word. */
export function numberOf(word: string): number | undefined {
  const value = Number(word);
  if (!Number.isNaN(value)) return word === '' || /^0[box]/i.test(word) ? undefined : value;
  if (/^[-+]?(\.?nan(\(\w*\))?|1\.#(IND|QNAN)\d*)$/i.test(word)) return NaN;
  if (/^[-+]?(\.?inf(inity)?|1\.#INF\d*)$/i.test(word)) return word.startsWith('-') ? -Infinity : Infinity;
  const plain = plainSigns(word)
    .replace(/[！-ｅ]/g, (wide) => wide.normalize('NFKC'))

    .replace(/(?<=[\d.])d(?=[-+]?\d+$)/i, 'e');
  return plain === word ? undefined : numberOf(plain);
}

/** Undefined unless every word is a number. */
export function numbersOf(words: readonly string[]): number[] | undefined {
  const values: number[] = [];
  for (const word of words) {
    const value = numberOf(word);
    if (value === undefined) return undefined;
    values.push(value);
  }
  return values;
}

export function wordsOf(line: string): string[] {
  const trimmed = line.trim();
  return trimmed === '' ? [] : trimmed.split(/\s+/);
}
