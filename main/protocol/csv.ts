import type { ThermoTable } from './thermo-table.ts';

const ROWS_PER_PIECE = 10_000;

/** A spreadsheet would take a cell that starts like a formula for one; the apostrophe keeps it text. */
function textCell(text: string): string {
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Every row so far, with all the digits of each double, in pieces. A column that a run lacks is empty there. */
export function* thermoCsv(table: ThermoTable): Generator<string> {
  const columns = [...table.columns];
  const segments = table.segments.map((segment) => ({ ...segment }));
  yield `${columns.map(({ name }) => textCell(name)).join(',')}\n`;
  for (const { start, end, keys } of segments) {
    const values = columns.map(({ key }) => (keys.includes(key) ? table.values(key) : undefined));
    for (let first = start; first < end; first += ROWS_PER_PIECE) {
      const rows = Array.from({ length: Math.min(ROWS_PER_PIECE, end - first) }, (_, i) =>
        values.map((column) => column?.[first + i]).join(','),
      );
      yield `${rows.join('\n')}\n`;
    }
  }
}
