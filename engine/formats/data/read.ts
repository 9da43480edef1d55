import { nearestName, ScriptError, UnsupportedError } from '../../../language/errors.ts';
import { isTypeLabel, TYPE_KINDS } from '../../../language/grammar/index.ts';
import { refuseTooManyAtoms, typeLimit } from '../../../language/limits.ts';
import { capitalised } from '../../../language/style-names.ts';
import { CROSS_TERMS } from '../force-styles.ts';
import { faultAt, type NumberColumns, type Rows, shown, spellingHint } from '../rows.ts';
import { foreignFormat } from '../text.ts';
import {
  ATOM_ROWS,
  type AtomField,
  atomFields,
  atomRow,
  byKind,
  type DataFile,
  type Field,
  type Header,
  type Heading,
  type Listing,
  sectionOf,
  type Table,
  termFields,
  velocityFields,
} from './data-file.ts';
import { isBackwards, readHeader } from './header.ts';

export interface FixSection {
  readonly name: string;
  readonly fields: readonly Field[];
  /** Header lines with this text are the fix's. */
  readonly header?: string;
}

export interface ReadOptions {
  readonly atomStyle: string;
  readonly subStyles?: readonly string[];
  readonly dimension: number;
  readonly fixSections: readonly FixSection[];
  /**
   * For a file that is only looked at, and may be of any atom style. Shapes, the sections of fixes and what follows
   * an atom's velocity are then passed over.
   */
  readonly viewing?: { readonly atomFields: readonly Field[]; readonly fixHeaders: readonly string[] };
}

interface Section {
  /** The header keyword that says how many rows it has. */
  readonly keyword: string;
  readonly rowCount: number;
  /** Those of a table. A listing has none. */
  readonly fields?: readonly Field[];
}

const SHAPE_SECTIONS = ['Ellipsoids', 'Lines', 'Triangles', 'Bodies'];
const LARGEST_INTEGER = 2 ** 31 - 1;
const FIRST_ROWS = 4096;
const GROWTH = 16;
/** Rows beyond the announced number are counted for the message, up to so many. */
const COUNTED_SURPLUS = 1_000_000;

function knownSections(
  { counts, typeCounts }: Header,
  { atomStyle, subStyles, fixSections, viewing }: ReadOptions,
): Map<string, Section> {
  const row = viewing ? [] : atomRow(atomStyle, subStyles);
  if (!row) throw new UnsupportedError(`data files for atom_style ${atomStyle}`);
  const sections = new Map<string, Section>();
  for (const kind of TYPE_KINDS) {
    const name = capitalised(kind);
    const fields = kind === 'atom' ? (viewing?.atomFields ?? atomFields(row)) : termFields(kind);
    sections.set(`${name}s`, { keyword: `${kind}s`, rowCount: counts[kind], fields });
    const styled = kind === 'atom' ? ['Pair'] : [name, ...Object.values(CROSS_TERMS[kind])];
    const listings = [`${name} Type Labels`, ...styled.map((part) => `${part} Coeffs`)];
    for (const listing of kind === 'atom' ? [...listings, 'Masses'] : listings)
      sections.set(listing, { keyword: `${kind} types`, rowCount: typeCounts[kind] });
  }
  sections.set('PairIJ Coeffs', { keyword: 'atom types', rowCount: (typeCounts.atom * (typeCounts.atom + 1)) / 2 });
  for (const { name, fields } of [{ name: 'Velocities', fields: velocityFields(row) }, ...fixSections])
    sections.set(name, { keyword: 'atoms', rowCount: counts.atom, fields });
  return sections;
}

function numberColumns(fields: readonly Field[]): NumberColumns {
  const most = Float64Array.from(fields, ({ holds }) => (holds === 'real' ? Number.MAX_VALUE : LARGEST_INTEGER));
  const least = most.map((size, k) => (fields[k].holds === 'type' ? 1 : -size));
  return { reals: Uint8Array.from(fields, ({ holds }) => Number(holds === 'real')), least, most };
}

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
const NUMERALS = 'Five Six Seven Eight Nine Ten'.split(' ');

/** What a file may be, by its title and the first line that has no place in a data file. */
function otherKind(title: string, line: string): string | undefined {
  const CONVERT = 'Convert it to a data file, as OVITO, VMD and ASE can.';
  if (isBackwards(line)) return 'In the header the numbers come first, as in "100 atoms" and "0.0 10.0 xlo xhi".';
  if (/^\s*\d+\s*$/.test(title)) return `It looks like an XYZ file. ${CONVERT}`;
  if (/^(ATOM|HETATM|CRYST1|REMARK|COMPND|TITLE)\b/.test(line)) return `It looks like a PDB file. ${CONVERT}`;
  if (line === 'Coords' || line === 'Types') return 'It looks like a molecule file. Read it with the molecule command.';
  return /^(units|variable|boundary|dimension|\w+_(style|coeff)) /.test(line)
    ? 'It looks like a script. Read it with include.'
    : undefined;
}

class Body {
  readonly tables = new Map<string, Heading & Table>();
  readonly listings = new Map<string, Heading & Listing>();
  private readonly sections: Map<string, Section>;

  constructor(
    private readonly rows: Rows,
    private readonly header: Header,
    private readonly options: ReadOptions,
    private readonly title: string,
  ) {
    this.sections = knownSections(header, options);
  }

  read(): void {
    const { rows, header } = this;
    while (rows.count > 0) {
      const [name, comment] = this.headingWords();
      if (this.passesOver(name)) {
        this.passOver(name);
        continue;
      }
      const section = this.sections.get(name) ?? this.refuseHeading(name);
      const earlier = this.tables.get(name) ?? this.listings.get(name);
      if (earlier) rows.fail(`begins a second ${name} section; the first is on line ${earlier.line}.`);
      const heading = { name, line: rows.line, style: comment.trim().split(/\s/)[0] };
      // LAMMPS skips the line after a heading, so some files have the names of the columns there.
      if (rows.next() && rows.line === heading.line + 1 && !rows.startsWithNumber && !this.atKnownHeading) rows.next();
      if (section.fields)
        this.tables.set(name, { ...heading, ...this.table(heading, section, this.widened(name, section.fields)) });
      else this.listings.set(name, { ...heading, ...this.listing(heading, section) });
    }
    for (const kind of TYPE_KINDS) {
      const name = sectionOf(kind);
      if (header.counts[kind] === 0 || this.tables.has(name)) continue;
      const fault = `announces ${plural(header.counts[kind], kind)}, but the file has no ${name} section.`;
      throw faultAt(rows.name, header.lines.get(`${kind}s`) ?? 0, fault, 'It may have been cut short.');
    }
  }

  /** A name that is nearly that of a known section is a slip. */
  private passesOver(name: string): boolean {
    if (!this.options.viewing || !this.tables.has('Atoms') || this.sections.has(name)) return false;
    return SHAPE_SECTIONS.includes(name) || (/^[A-Z][\w -]*$/i.test(name) && !nearestName(name, this.sections.keys()));
  }

  private passOver(name: string): void {
    const { rows, header } = this;
    const { line } = rows;
    const isShapes = header.shapes.includes(name.toLowerCase());
    rows.remark(
      isShapes ? `: the shapes under ${name} are drawn as spheres.` : `: the section ${shown(name)} is not shown.`,
    );
    while (rows.next() && (rows.startsWithNumber || (rows.line === line + 1 && !this.atKnownHeading)));
  }

  private widened(name: string, fields: readonly Field[]): readonly Field[] {
    if (!this.options.viewing || name !== 'Velocities') return fields;
    const length = Math.max(fields.length, this.rows.count);
    return Array.from({ length }, (_, k) => fields.at(k) ?? { noun: 'value', holds: 'real' });
  }

  private headingWords(): [name: string, comment: string] {
    const [name, comment = this.rows.comment] = this.rows.words.join(' ').split('#');
    return [name.trim(), comment];
  }

  private get atKnownHeading(): boolean {
    const [name] = this.headingWords();
    return this.sections.has(name) || SHAPE_SECTIONS.includes(name);
  }

  private refuseHeading(name: string): never {
    const fault = `is not the heading of a section: ${shown(name)}`;
    const early = this.tables.size + this.listings.size === 0;
    const other = early && otherKind(this.title, name);
    if (other) this.rows.fail(fault, other);
    const nearest = nearestName(name, this.sections.keys());
    const hint = early
      ? 'Only the first line of a data file is free text. Start other remarks with #.'
      : `For the section of a fix, define the fix first and add to read_data: fix ID NULL ${shown(name)}`;
    this.rows.fail(fault, nearest ? `Did you mean ${nearest}?` : hint);
  }

  /** Visits a section's rows, and checks their number against the header's. `visit` returns how many it has taken. */
  private eachRow(heading: Heading, { keyword, rowCount }: Section, visit: (row: number) => number): void {
    const { rows } = this;
    let found = 0;
    let last = heading.line;
    // A row may begin with a label or a slip, so before the count is full only a known heading ends the section.
    for (; rows.count > 0 && (rows.startsWithNumber || (found < rowCount && !this.atKnownHeading)); rows.next()) {
      found += found < rowCount ? visit(found) : 1;
      last = rows.line;
      if (found > rowCount + COUNTED_SURPLUS) break;
    }
    if (found === rowCount) return;
    const line = this.header.lines.get(keyword);
    const size =
      found > rowCount + COUNTED_SURPLUS ? `over ${found - 1} rows` : `${plural(found, 'row')} (to line ${last})`;
    const has = `begins the ${heading.name} section, which has ${size}`;
    if (line === undefined) {
      const hint = this.title.includes(keyword)
        ? 'The first line of a data file is its title and is never read. Put a line of any text above it.'
        : `Add a line to the header: N ${keyword}`;
      throw faultAt(rows.name, heading.line, `${has}, but the header gives no number of ${keyword}.`, hint);
    }
    const cut = found < rowCount && rows.count === 0;
    throw faultAt(
      rows.name,
      heading.line,
      `${has}, but the number of ${keyword} on line ${line} calls for ${rowCount}.`,
      cut ? 'The file ends there, so it may have been cut short.' : 'Correct the header, or the section.',
    );
  }

  private listing(heading: Heading, section: Section): Listing {
    const rows: Listing['rows'][number][] = [];
    this.eachRow(heading, section, (row) => rows.push({ line: this.rows.line, words: this.rows.words }) - row);
    return { rows };
  }

  private table(heading: Heading, section: Section, fields: readonly Field[]): Table {
    const { rows } = this;
    const width = fields.length;
    const shortest = heading.name === 'Atoms' ? width - 3 : width;
    let values = new Float64Array();
    let lines = new Int32Array();
    const labels = new Map<string, number>();
    let columns = numberColumns([]);
    this.eachRow(heading, section, (row) => {
      if (row === 0 && [width, shortest].includes(rows.count)) columns = numberColumns(fields.slice(0, rows.count));
      const { reals, least, most } = columns;
      if (rows.count !== reals.length) this.refuseColumns(heading, fields, reals.length, lines[0]);
      if (row === lines.length) {
        // Memory grows with the rows that are there, never with what the header claims.
        const room = Math.min(section.rowCount, Math.max(FIRST_ROWS, GROWTH * row));
        const [oldValues, oldLines] = [values, lines];
        (values = new Float64Array(room * width)).set(oldValues);
        (lines = new Int32Array(room)).set(oldLines);
      }
      lines[row] = rows.line;
      for (let k = 0; k < reals.length; k++) {
        const value = reals[k] ? rows.real(k) : rows.integer(k);
        const valid = value >= least[k] && value <= most[k];
        values[row * width + k] = valid ? value : this.labelCode(k, fields[k], heading, labels);
      }
      let next = row + 1;
      while (next < lines.length && rows.takeNumbers(columns, values, next * width)) lines[next++] = rows.line;
      return next - row;
    });
    return { width, values, lines, labels: [...labels.keys()] };
  }

  /** For a word that is not a valid number, and so is a label or a fault. */
  private labelCode(k: number, field: Field, heading: Heading, labels: Map<string, number>): number {
    const { rows } = this;
    const word = rows.word(k);
    if (field.holds === 'type' && rows.integer(k) < 1)
      rows.fail(`: the ${field.noun} is ${shown(word)}, but types count from 1.`);
    if (field.holds !== 'type' || !isTypeLabel(word))
      rows.refuse(k, `${field.noun} (column ${k + 1})`, field.holds !== 'real', this.styleHint(heading));
    const index = labels.get(word) ?? labels.size;
    labels.set(word, index);
    return -1 - index;
  }

  /** The other atom styles that the present row could have been written for. */
  private styleHint({ name, style }: Heading): string | undefined {
    if (name !== 'Atoms') return undefined;
    const { count } = this.rows;
    const { atomStyle } = this.options;
    if (style !== atomStyle && ATOM_ROWS.has(style)) return `The section's heading says atom_style ${style}.`;
    const fits = ([, row]: [string, readonly AtomField[]]): boolean =>
      [0, 3].includes(count - row.length) &&
      atomFields(row).every(({ holds }, k) => k >= count || holds === 'real' || !this.rows.word(k).includes('.'));
    const styles = [...ATOM_ROWS].filter((entry) => entry[0] !== atomStyle && fits(entry)).map(([known]) => known);
    return styles.length > 0
      ? `${NUMERALS[count - 5]} columns fit atom_style ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(styles)}.`
      : undefined;
  }

  private refuseColumns(heading: Heading, fields: readonly Field[], columns: number, firstLine: number): never {
    const { rows, options } = this;
    const has = `has ${plural(rows.count, 'column')}, but`;
    const slip = rows.words.map(spellingHint).find((hint) => hint !== undefined);
    if (columns > 0) {
      const cut = rows.unfinished && rows.count < columns ? 'The file may have been cut short.' : undefined;
      rows.fail(`${has} the rows of ${heading.name} from line ${firstLine} on have ${columns}.`, slip ?? cut);
    }
    if (heading.name === 'Atoms') {
      const takes = `atom_style ${options.atomStyle} takes ${fields.length - 3} (or ${fields.length} with image flags)`;
      rows.fail(`${has} ${takes}.`, slip ?? this.styleHint(heading));
    }
    const nouns = fields.map(({ noun }) => noun).join(', ');
    return rows.fail(`${has} a row of ${heading.name} has ${fields.length}.`, slip ?? `They are: ${nouns}.`);
  }
}

/** `extra` is the room for more that a script asks for. */
export function refuseTooManyTypes(name: string, { typeCounts, lines }: Header, extra = byKind(() => 0)): void {
  for (const kind of TYPE_KINDS) {
    const total = typeCounts[kind] + extra[kind];
    if (total <= typeLimit(kind)) continue;
    const fault = `: that makes ${total} ${kind} types; the engine's limit is ${typeLimit(kind)}.`;
    throw faultAt(name, lines.get(`${kind} types`) ?? 1, fault);
  }
}

export function readDataFile(rows: Rows, options: ReadOptions): DataFile {
  const { name } = rows;
  const title = rows.title();
  const foreign = foreignFormat(title);
  if (foreign)
    throw new ScriptError(`${name} is ${foreign.name}, not a data file.`, { hint: foreign.hint, word: name });
  const { viewing } = options;
  const foreignLines = viewing?.fixHeaders ?? options.fixSections.flatMap((section) => section.header ?? []);
  const header = readHeader(rows, options.dimension, foreignLines, viewing !== undefined);
  if (header.lines.size === 0 && rows.count === 0)
    throw new ScriptError(`${name} has nothing in it after its first line, the title.`, { word: name });
  refuseTooManyAtoms(header.counts.atom, `${name} line ${header.lines.get('atoms')} announces`, { word: name });
  refuseTooManyTypes(name, header);
  const body = new Body(rows, header, options, title);
  body.read();
  const units = /\bunits = (\w+)/.exec(title)?.[1];
  return { ...header, name, units, tables: body.tables, listings: body.listings };
}
