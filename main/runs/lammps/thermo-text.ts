/** LAMMPS is made to print every digit for History. Output shows the rows as it would have printed them. */
import { LAYOUTS } from '../../../engine/output/thermo/layouts.ts';
import { formatter } from '../../../language/printf.ts';
import type { Column } from '../../protocol/runs.ts';

const integer = formatter(LAYOUTS.one.formats.integer);
const float = formatter(LAYOUTS.one.formats.float);
const cell = formatter(LAYOUTS.multi.formats.float);

export function headerText(columns: readonly Column[]): string {
  return LAYOUTS.one.header(columns);
}

export function rowText(columns: readonly Column[], values: readonly number[]): string {
  return `${values.map((value, k) => (columns[k].integer ? integer : float)(value)).join(' ')}\n`;
}

/** For a line of the `multi` layout. Only what our format has printed is 24 characters wide. */
export function withShortCells(line: string): string {
  return line.replace(/(?<== )[ \d.e+-]{23}\d(?= |$)/g, (text) =>
    Number.isNaN(Number(text)) ? text : cell(Number(text)),
  );
}
