import { formatter } from '../../../language/printf.ts';
import type { Layout } from './columns.ts';

const asInteger = formatter('%10d ');
const asFloat = formatter('% -14.8g');

function centred(text: string, width: number): string {
  return text.padStart(Math.floor((width + text.length) / 2)).padEnd(width);
}

/** A line a row, under a line of headers. */
export const TABLE: Layout = {
  header: (columns) => `${columns.map(({ name, integer }) => centred(name, integer ? 11 : 14)).join(' ')}\n`,
  row: (columns, values) =>
    `${columns.map(({ integer }, k) => (integer ? asInteger : asFloat)(values[k])).join(' ')}\n`,
};
