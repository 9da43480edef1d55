/** The thermo output in a log or screen output of LAMMPS, in its three layouts: `one`, `multi` and `yaml`. */
import { splitWords, statementAt } from '../../language/lexer.ts';
import { UNIT_STYLES, type UnitStyle } from '../../language/quantities.ts';
import { definitionIn, ResultUnits } from '../../language/results/units.ts';
import type { Column } from '../protocol/runs.ts';
import { KEYWORDS_BY_HEADER, KEYWORDS_BY_NAME } from './keywords.ts';
import { LineReader, numberOf, numbersOf, wordsOf, type TableListener } from './lines.ts';
import { yamlKeywords, yamlRow } from './yaml-lines.ts';

const MEMORY_LINE = /^(Per MPI rank memory|Memory usage per processor)/;
const MULTI_START = /^-+ Step\s+(\d+) -+ CPU/;
/** A name padded to eight characters, and its value. */
const MULTI_CELL = /(?=[^=]{9,}=)(\S+) += +(\S+) */gy;
const MULTI_CELLS_PER_LINE = 3;

const isHeader = (word: string): boolean => KEYWORDS_BY_HEADER.has(word) || /^[cfv]_\S+$/.test(word);

/** What decides the units of the columns. Commands that the log echoes change it. */
export interface LogSettings {
  units?: UnitStyle;
  dimension?: number;
  /** As `thermo_modify norm` sets it. */
  norm?: boolean;
}

/**
 * Warnings, `print` output and whatever else stands between rows is passed over. A header is announced along with the
 * first row under it, once for each `run`. The `multi` layout gains its step as first column.
 */
export class LogParser extends LineReader {
  private readonly settings: LogSettings;
  /** Of the computes, fixes and variables, by command and ID. */
  private readonly definitions = new Map<string, readonly string[]>();
  /** Whether the next words may be a header even if none of them is known, as after `thermo_modify colname`. */
  private expectsHeader = false;
  /** Of the table in hand. */
  private names?: readonly string[];
  private announced?: readonly Column[];
  /** Whether a `units` command would have been seen, so that without one the default holds. */
  private isFromStart = false;
  private lastHeader = '';
  private layout: 'one' | 'multi' | 'yaml' = 'one';
  /** Of the first row, if its cells are padded to line up. */
  private paddedLength = 0;
  private block?: { readonly names: string[]; readonly values: number[] };

  constructor(
    private readonly listener: TableListener,
    settings: LogSettings = {},
  ) {
    super();
    this.settings = { ...settings };
  }

  /** Takes note of a command that was executed, by its words. */
  command(words: readonly string[]): void {
    const [name, id] = words;
    const definition = definitionIn(words);
    if (definition) this.definitions.set(`${name} ${id}`, definition);
    if (name === 'uncompute' || name === 'unfix') this.definitions.delete(`${name.slice('un'.length)} ${id}`);
    this.noteSettings(words);
  }

  protected read(line: string): void {
    if (this.layout === 'yaml' ? this.emit(yamlRow(line)) : this.block && this.readCells(line)) return;
    const words = wordsOf(line);
    const values = numbersOf(words);
    if (values) return this.readRow(line, values);
    const step = MULTI_START.exec(line)?.[1];
    const keywords = yamlKeywords(line);
    if (step !== undefined) {
      this.finish();
      this.expectsHeader = false;
      if (this.layout !== 'multi') this.begin('multi');
      this.block = { names: ['Step'], values: [Number(step)] };
    } else if (keywords) {
      this.begin('yaml', keywords);
    } else if (line.startsWith('Loop time of') || MEMORY_LINE.test(line)) {
      this.begin('one');
      this.expectsHeader = MEMORY_LINE.test(line);
    } else if (this.isHeaderLine(words)) {
      this.begin('one', words);
    } else if (definitionIn(words)) {
      this.command(splitWords(statementAt(line, 0).text).words.map(({ text }) => text));
    } else {
      // From here on, the log does not show what is defined anew.
      if (words[0] === 'echo' && /^(none|screen)$/.test(words[1])) this.definitions.clear();
      this.command(words);
    }
  }

  protected override finish(): void {
    const { block } = this;
    this.block = undefined;
    // The first block of a run tells the columns. A later one that is shorter was cut off.
    if (!block || block.names.length === 1) return;
    this.names ??= block.names;
    this.emit(block.values);
  }

  private isHeaderLine(words: readonly string[]): boolean {
    if (words.every(isHeader) || words.join(' ') === this.lastHeader) return true;
    return this.expectsHeader && !/^(WARNING|ERROR)/.test(words[0]) && !this.names?.some(isHeader);
  }

  private begin(layout: LogParser['layout'], names?: readonly string[]): void {
    this.finish();
    this.layout = layout;
    this.names = names;
    this.announced = undefined;
  }

  /** A `fix print` may write as many numbers as there are columns. It does not pad them. */
  private readRow(line: string, values: number[]): void {
    if (this.layout !== 'one' || values.length !== this.names?.length) return;
    const isPadded = /^\s|\s\s|\s$/.test(line);
    if (!this.announced) this.paddedLength = isPadded ? line.trimEnd().length : 0;
    else if (!isPadded && line.length < this.paddedLength) return;
    if (!this.announced?.some(({ keyword }, k) => keyword === 'step' && !Number.isInteger(values[k])))
      this.emit(values);
  }

  private readCells(line: string): boolean {
    const cells = [...line.matchAll(MULTI_CELL)];
    const isWhole = cells.reduce((length, [cell]) => length + cell.length, 0) === line.length;
    if (!this.block || cells.length === 0 || !isWhole) return false;
    if (cells.some(([, , word]) => numberOf(word) === undefined)) return false;
    for (const [, name, word] of cells) {
      this.block.names.push(name);
      this.block.values.push(numberOf(word) ?? NaN);
    }
    if (cells.length < MULTI_CELLS_PER_LINE || this.block.names.length === this.names?.length) this.finish();
    return true;
  }

  private emit(values: number[] | undefined): boolean {
    if (!values || values.length !== this.names?.length) return false;
    if (!this.announced) {
      this.expectsHeader = false;
      this.lastHeader = this.names.join(' ');
      this.announced = this.names.map((name) => this.columnOf(name));
      this.listener.header(this.announced);
    }
    this.listener.row(values);
    return true;
  }

  private noteSettings(words: readonly string[]): void {
    const { settings } = this;
    const style = words[0] === 'units' ? words.at(1) : words[0] === 'Unit' ? words.at(3) : undefined;
    settings.units = UNIT_STYLES.find((known) => known === style) ?? settings.units;
    if (/^(LAMMPS \(|clear$)/.test(words.join(' '))) this.isFromStart = true;
    if (this.isFromStart && /^(create_box|read_data)$/.test(words[0])) settings.units ??= 'lj';
    if (words[0] === 'dimension' && /^[23]$/.test(words[1])) settings.dimension = Number(words[1]);
    if (words[0] === 'thermo_style') settings.norm = undefined;
    if (words[0] === 'clear') settings.units = settings.dimension = settings.norm = undefined;
    if (words[0] === 'thermo_modify' && words.includes('norm'))
      settings.norm = /^(yes|on|true|1)$/.test(words[words.lastIndexOf('norm') + 1]);
  }

  private columnOf(name: string): Column {
    const { units, dimension, norm = units === 'lj' } = this.settings;
    const { keyword = name, integer = false } = KEYWORDS_BY_HEADER.get(name) ?? {};
    const results = new ResultUnits({
      units,
      dimension,
      norm,
      definition: (command, id) => this.definitions.get(`${command} ${id}`),
      keyword: (word) => KEYWORDS_BY_NAME.get(word),
    });
    return { name, keyword, integer, unit: isHeader(name) ? results.ofColumn(keyword) : '' };
  }
}
