/** CSV and its kin, as programs and spreadsheets of any country save them. */
import Papa from 'papaparse';
import { columnsNamed, LineReader, numberOf, wordsOf, type FileListener } from './lines.ts';

/** What the start of a file shows about the rest. */
export interface Dialect {
  /** A blank stands for any run of them. */
  readonly delimiter: string;
  readonly decimalComma: boolean;
  readonly width: number;
  /** The columns that hold numbers. */
  readonly numeric: readonly number[];
}

const DELIMITERS = ['\t', ';', '|', ','];
const MISSING = /^(|-|–|n\/?a|#N\/A|null|none)$/i;
const BRACKETED = /^[[(](.*)[\])]$/;
/** A common unit, or one that begins with it, such as g/cm^3. */
const UNIT = /^(%|steps?|[afpnµumckMG]?(s|m|g|K|Pa|bar|atm|eV|cal|J|N)|°C|Å|A|[Aa]ngstroms?|1(?=\/))([/*·^²³ 23].*)?$/;
const COMMA_DECIMAL = /^[-+−]?(\d+|\d{1,3}([.\s']\d{3})+),\d+(e[-+]?\d+)?$/i;
/** Such as 1,234, which may be a thousand times 1.234. */
const COMMA_GROUPED = /^[-+−]?[1-9]\d{0,2}(,\d{3})+$/;

function cellsOf(line: string, delimiter: string): string[] {
  if (delimiter === ' ') return wordsOf(line);
  const cells = line.includes('"') ? Papa.parse<string[]>(line, { delimiter }).data[0] : line.split(delimiter);
  return cells.map((cell) => cell.trim());
}

/** A quote opens a cell only at its start, so a mark for inches does not. */
function endsInQuotes(line: string): boolean {
  return line.includes('"') && /(^|[\t;|,])"/.test(line.replace(/(?<=^|[\t;|,])"(""|[^"])*"(?!")/g, '_'));
}

function valueOf(cell: string, decimalComma: boolean): number | undefined {
  if (!decimalComma) return numberOf(cell) ?? numberOf(cell.replace(/(?<=\d)[,\s'’](?=\d{3}(\D|$))/g, ''));
  return numberOf(cell.replace(/(?<=\d)[.\s'’](?=\d{3}(\D|$))/g, '').replace(',', '.'));
}

function hasDecimalComma(cells: readonly string[], delimiter: string): boolean {
  if (cells.some((cell) => COMMA_DECIMAL.test(cell) && !COMMA_GROUPED.test(cell))) return true;
  const doubtful = cells.find((cell) => /^[-+−]?\d+,\d{3}$/.test(cell));
  if (doubtful === undefined || cells.some((cell) => /\d\.\d/.test(cell))) return false;
  if (delimiter === ';') return true;
  throw new Error(`the comma in ${doubtful} may mark thousands or decimals. Save it with decimal points`);
}

/** Undefined if the lines are not a table with delimiters. */
export function dialectOf(sample: readonly string[]): Dialect | undefined {
  const whole: string[] = [];
  for (const line of sample) whole.push(endsInQuotes(whole.at(-1) ?? '') ? `${whole.pop()} ${line}` : line);
  const lines = whole.filter((line) => /\d/.test(line) && !/^\s*#/.test(line));
  const last = wordsOf(lines.at(-1) ?? '');
  const isSpaced = last.length > 1 && last.every((word) => COMMA_DECIMAL.test(word) || /^-?\d+$/.test(word));
  for (const delimiter of isSpaced && lines.at(-1)?.includes(',') ? ['\t', ' '] : DELIMITERS) {
    const all = lines.map((line) => cellsOf(line, delimiter));
    const width = all.map(({ length }) => length).sort((a, b) => a - b)[all.length >> 1] ?? 0;
    if (width < 2) continue;
    const rows = all.filter(({ length }) => length === width);
    const decimalComma = hasDecimalComma(rows.flat(), delimiter);
    const numeric = [...new Array(width).keys()].filter((k) => {
      const filled = rows.slice(rows.length > 1 ? 1 : 0).filter((row) => !MISSING.test(row[k]));
      return 2 * filled.filter((row) => valueOf(row[k], decimalComma) !== undefined).length >= filled.length;
    });
    const isNumber = (cell: string): boolean => valueOf(cell, decimalComma) !== undefined;
    if (rows.some((row) => numeric.some((k) => isNumber(row[k])))) return { delimiter, decimalComma, width, numeric };
  }
  return undefined;
}

export class DelimitedReader extends LineReader {
  private names: readonly string[] = [];
  private units: readonly string[] = [];
  /** The columns that are read, once the first row has come. */
  private taken?: readonly number[];
  /** The start of a row with a line break inside quotes. */
  private open = '';

  constructor(
    private readonly listener: FileListener,
    private readonly dialect: Dialect,
  ) {
    super();
  }

  protected read(part: string): void {
    const { delimiter, decimalComma, width, numeric } = this.dialect;
    const line = this.open + part;
    const isOpen = endsInQuotes(line);
    this.open = isOpen ? `${line} ` : '';
    if (isOpen) return;
    const comment = /^\s*#+(.*)/.exec(line)?.[1];
    const cells = cellsOf(comment ?? line, delimiter);
    if (cells.every((cell) => cell === '') || (this.taken && comment !== undefined)) return;
    const valueAt = (k: number): number | undefined =>
      valueOf(cells[k] ?? '', decimalComma) ?? (MISSING.test(cells[k] ?? '') ? NaN : undefined);
    if (!this.taken) {
      const hasNumber = numeric.some((k) => valueOf(cells[k] ?? '', decimalComma) !== undefined);
      // Below a whole heading, a first row with a faulty cell must not pass for another heading.
      const isRow = hasNumber && (this.isNamed || numeric.every((k) => valueAt(k) !== undefined));
      if (!isRow || comment !== undefined || cells.length < 2) return this.readHeading(cells, comment);
      this.taken = this.announce(cells);
    }
    if (cells.slice(width).some((cell) => cell !== ''))
      return this.listener.remark(this.lineNumber, `has ${cells.length} cells, not ${width}`);
    const values = this.taken.map(valueAt);
    const faulty = this.taken.find((_, i) => values[i] === undefined);
    if (faulty === undefined) return this.listener.row(values as number[]);
    if (cells.join() !== this.names.join())
      this.listener.remark(this.lineNumber, `has ${cells[faulty].slice(0, 40)} in place of a number`);
  }

  protected override finish(): void {
    if (this.open) this.listener.remark(this.lineNumber, 'ends inside quotes');
  }

  private get isNamed(): boolean {
    const named = this.dialect.numeric.filter((k) => this.names.at(k));
    // The first column may be an index without a name.
    return named.length > 1 && this.dialect.numeric.every((k) => k === 0 || named.includes(k));
  }

  /** The names are the last of the fullest lines above the rows. Units may follow them. */
  private readHeading(given: readonly string[], comment?: string): void {
    const cells = comment !== undefined && given.length === 1 ? wordsOf(comment) : given;
    const filled = (row: readonly string[]): number => row.filter((cell) => cell !== '').length;
    const isUnit = (cell: string): boolean =>
      MISSING.test(cell) || BRACKETED.test(cell) || (this.isNamed && UNIT.test(cell));
    if (cells.every(isUnit)) this.units = cells.map((cell) => cell.replace(BRACKETED, '$1').replace(MISSING, ''));
    else if (filled(cells) > this.dialect.width) return;
    else if (filled(cells) >= filled(this.names) && cells.length > 1) this.names = cells;
  }

  private announce(first: readonly string[]): number[] {
    const { width, numeric } = this.dialect;
    const names = Array.from({ length: width }, (_, k) => (this.names.at(k) ?? '').replace(/^'(?=[=+\-@])/, ''));
    const columns = columnsNamed(names, this.units);
    const taken = numeric.filter((k) => names[k] !== '' || first[k]);
    const textual = columns.filter((_, k) => !numeric.includes(k)).map(({ name }) => name);
    if (textual.length > 0) this.listener.remark(this.lineNumber, `has text in ${textual.join(', ')}`);
    this.listener.header(taken.map((k) => columns[k]));
    return taken;
  }
}
