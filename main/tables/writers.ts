/** A table as a file: every row, with all the digits of each double. Names stay text in whatever reads them. */
import type { DataFormat } from '../protocol/charts/formats.ts';
import type { ThermoTable } from '../protocol/thermo-table.ts';

const ROWS_PER_PIECE = 10_000;

interface Layout {
  head(names: readonly string[], units: readonly string[]): string;
  /** For a column that a run lacks. */
  readonly missing: string;
  /** For NaN and the infinities. */
  special(value: number): string;
  row(cells: readonly string[]): string;
  readonly between: string;
  readonly foot: string;
}

/** A spreadsheet would take a cell that starts like a formula for one; the apostrophe keeps it text. */
function inert(text: string): string {
  return /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
}

export function csvCell(text: string): string {
  return /[",;\r\n]/.test(text) ? `"${inert(text).replaceAll('"', '""')}"` : inert(text);
}

/** A JSON string is a YAML string too. */
const quotedList = (texts: readonly string[]): string => `[${texts.map((text) => JSON.stringify(text)).join(', ')}]`;

const LAYOUTS: Readonly<Record<DataFormat, Layout>> = {
  csv: {
    head: (names) => `${names.map(csvCell).join(',')}\n`,
    missing: '',
    special: String,
    row: (cells) => cells.join(','),
    between: '\n',
    foot: '\n',
  },
  yaml: {
    head: (names, units) => `---\nkeywords: ${quotedList(names)}\nunits: ${quotedList(units)}\ndata:\n`,
    missing: 'null',
    special: (value) => (Number.isNaN(value) ? '.nan' : value > 0 ? '.inf' : '-.inf'),
    // YAML 1.1 takes an exponent without a point for text.
    row: (cells) => `  - [${cells.join(', ').replace(/(?<![\d.])(\d)e/g, '$1.0e')}]`,
    between: '\n',
    foot: '\n...\n',
  },
  json: {
    head: (names, units) => `{\n"keywords": ${quotedList(names)},\n"units": ${quotedList(units)},\n"data": [\n`,
    missing: 'null',
    special: (value) => `"${value}"`,
    row: (cells) => `[${cells.join(', ')}]`,
    between: ',\n',
    foot: '\n]\n}\n',
  },
  dat: {
    head: (names) => `# ${names.map((name) => inert(name).replace(/\s/g, '_')).join(' ')}\n`,
    missing: 'nan',
    special: (value) => (Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf'),
    row: (cells) => cells.join(' '),
    between: '\n',
    foot: '\n',
  },
};

/** The rows that the table has when the first piece is asked for, in pieces of a handy size. */
export function* tableText(table: ThermoTable, format: DataFormat): Generator<string, void> {
  const { head, missing, special, row, between, foot } = LAYOUTS[format];
  const columns = [...table.columns];
  const segments = table.segments.map((segment) => ({ ...segment }));
  const cellOf = (value: number): string => (Number.isFinite(value) ? String(value) : special(value));
  yield head(
    columns.map(({ name }) => name),
    columns.map(({ unit }) => unit),
  );
  let rows: string[] = [];
  for (const { start, end, keys } of segments) {
    const values = columns.map(({ key }) => (keys.includes(key) ? table.values(key) : undefined));
    for (let i = start; i < end; i++) {
      if (rows.length === ROWS_PER_PIECE) {
        yield rows.join(between) + between;
        rows = [];
      }
      rows.push(row(values.map((column) => (column ? cellOf(column[i]) : missing))));
    }
  }
  yield rows.length > 0 ? rows.join(between) + foot : foot.slice(1);
}
