/** The three ways to print thermo output, character for character as LAMMPS does. */
import { sprintf } from '../../../language/printf.ts';
import type { Layout } from './columns.ts';

function centred(text: string, width: number): string {
  return text.padStart(Math.floor((width + text.length) / 2)).padEnd(width);
}

const yamlList = (items: readonly string[]): string => `[${items.map((item) => `${item}, `).join('')}]`;

export const LAYOUTS = {
  one: {
    formats: { integer: '%10d ', float: '% -14.8g' },
    header: (columns) => `${columns.map(({ name, integer }) => centred(name, integer ? 11 : 14)).join(' ')}\n`,
    row: ({ cells }) => `${cells.join(' ')}\n`,
  },
  multi: {
    formats: { integer: '%14d', float: '%14.4f' },
    row: ({ columns, cells, step, seconds }) =>
      sprintf('------------ Step %14d ----- CPU = %12.7g (sec) -------------', step, seconds) +
      `${cells.map((cell, k) => `${k % 3 === 0 ? '\n' : ''}${columns[k].name.padEnd(8)} = ${cell}`).join(' ')}\n`,
  },
  yaml: {
    formats: { integer: '%d', float: '%.15g' },
    header: (columns) =>
      `---\nkeywords: ${yamlList(columns.map(({ name }) => `'${name.replaceAll("'", "''")}'`))}\ndata:\n`,
    row: ({ cells }) => `  - ${yamlList(cells)}\n`,
    footer: () => '...\n',
  },
} as const satisfies Record<string, Layout>;
