/** Numbers parted by blanks, as `fix ave/time`, `ave/chunk`, `ave/histo`, `ave/correlate` and `print` write them. */
import type { Column } from '../protocol/runs.ts';
import { columnsNamed, LineReader, numberOf, numbersOf, wordsOf, type FileListener } from './lines.ts';

/** The lines of a block file's heading: a title, what precedes each block, and the columns. */
const BLOCK_HEADING_LINES = 3;

interface Line {
  readonly number: number;
  readonly values: number[];
}

/**
 * A block is a line with the step and a count, and then so many rows, which are numbered from 1. In a line such as
 * `T = 1.2, P = 3` each number is named by the word before it, and lines make one row until a name comes again.
 */
export class ColumnReader extends LineReader {
  /** The comments and other text since the last numbers, as words. */
  private heading: string[][] = [];
  private titles: string[][] = [];
  private columns?: readonly Column[];
  private hasBlocks = false;
  /** The first line under a heading, which only the second tells from the start of a block. */
  private first?: Line;
  private block = { step: 0, rows: 0, taken: 0 };
  private readonly labelled = new Map<string, number>();
  private labels = '';

  constructor(private readonly listener: FileListener) {
    super();
  }

  protected read(line: string): void {
    const comment = /^\s*[#%@]+(.*)/.exec(line)?.[1];
    const words = wordsOf(comment ?? line.replace(/\s#.*/, ''));
    const values = comment === undefined ? numbersOf(words) : undefined;
    if (words.length === 0) return;
    if (values) return this.readNumbers({ number: this.lineNumber, values });
    if (comment === undefined && (this.columns ?? this.first) && words.some((word) => numberOf(word) !== undefined)) {
      this.listener.remark(this.lineNumber, 'has words among its numbers');
    } else if (comment !== undefined || !this.readLabelled(line)) {
      this.heading.push(words);
    }
  }

  protected override finish(): void {
    this.settle();
    if (this.labelled.size === 0) return;
    const names = [...this.labelled.keys()];
    if (this.labels !== names.join(' ')) this.listener.header(columnsNamed(names));
    this.labels = names.join(' ');
    this.listener.row([...this.labelled.values()]);
    this.labelled.clear();
  }

  private readNumbers(line: Line): void {
    const { heading, columns, hasBlocks } = this;
    if (heading.length > 0) this.heading = [];
    // A remark between rows starts no new table; the heading of an appended file does.
    const isNew =
      heading.length > 0 && (hasBlocks ? heading.length > 1 : heading.at(-1)?.length === line.values.length);
    if (isNew || !(columns ?? this.first)) {
      this.settle();
      // What seemed a labelled row was a title with a number in it.
      this.labelled.clear();
      [this.titles, this.columns, this.first] = [heading, undefined, line];
      return;
    }
    this.settle(line);
    this.place(line);
  }

  /** Decides what the first line is, with the help of the second. */
  private settle(second?: Line): void {
    const { first, titles } = this;
    if (!first) return;
    this.first = undefined;
    const [step, count] = first.values;
    const caption = titles.at(-2)?.join(' ') ?? '';
    const isTitled = titles.length >= BLOCK_HEADING_LINES && (step > 1 || /step/i.test(caption));
    const isNumbered = second?.values[0] === 1 && Number.isInteger(step) && Number.isInteger(count) && count > 0;
    this.hasBlocks =
      /^timestep number-of-/i.test(caption) ||
      (isNumbered && (isTitled || second.values.length !== first.values.length));
    this.block = { step: 0, rows: 0, taken: 0 };
    this.place(first);
  }

  private place({ number, values }: Line): void {
    const { block, hasBlocks } = this;
    if (hasBlocks && (block.taken === block.rows || values[0] !== block.taken + 1)) {
      if (block.taken < block.rows) this.listener.remark(number, `should be row ${block.taken + 1} of its block`);
      else this.block = { step: values[0], rows: values[1], taken: 0 };
      if (block.taken < block.rows) block.taken++;
      return;
    }
    const isFirst = !this.columns;
    this.columns ??= columnsNamed(this.namesFor(values.length));
    if (hasBlocks && ++block.taken === 1) this.listener.block(block.step, this.columns);
    else if (isFirst) this.listener.header(this.columns);
    if (values.length === this.columns.length) this.listener.row(values);
    else this.listener.remark(number, `has ${values.length} numbers, not ${this.columns.length}`);
  }

  private namesFor(width: number): string[] {
    const words = this.titles.at(-1) ?? [];
    // A unit in brackets belongs to the name before it.
    const names = words.length === width ? words : (words.join(' ').match(/[^\s,]+( [([].*?[)\]])?/g) ?? []);
    const isDefault = words.join(' ').startsWith('Fix print output');
    return names.length === width && !isDefault ? [...names] : new Array<string>(width).fill('');
  }

  private readLabelled(line: string): boolean {
    const cells: [string, number][] = [];
    let label = '';
    for (const word of line.split(/[\s=:,;]+/)) {
      const value = numberOf(word);
      if (value === undefined) label = word || label;
      else
        cells.push([
          label && !cells.some(([name]) => name === label) ? label : `${label || 'Column'} ${cells.length + 1}`,
          value,
        ]);
    }
    if (cells.some(([name]) => this.labelled.has(name))) this.finish();
    for (const [name, value] of cells) this.labelled.set(name, value);
    return cells.length > 0;
  }
}
