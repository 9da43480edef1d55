import { ScriptError } from '../../../../language/errors.ts';
import { sprintf } from '../../../../language/printf.ts';
import { perAtomColumn, perAtomColumns, perAtomValues } from '../columns.ts';
import { defineCompressibleDump } from '../compressed.ts';
import { SELECTING } from '../keywords.ts';
import { columnFormats, RowPrinter } from '../rows.ts';
import type { DumpColumn } from '../writer.ts';

/** Mass, type and three coordinates come before the auxiliary columns. */
const FIXED = 5;
/** The format needs fractions from 0 to 1, so unwrapped atoms are put in a box this many times as large. */
const EXPANSION = 10;

function expanded(column: DumpColumn): DumpColumn {
  return { ...column, values: () => Float64Array.from(column.values(), (s) => (s - 0.5) / EXPANSION + 0.5) };
}

export const cfgDump = defineCompressibleDump({
  name: 'cfg',
  summary: "Writes AtomEye's extended CFG format. The values must begin with mass type xs ys zs, or xsu ysu zsu.",
  args: { values: perAtomValues },
  shares: [...SELECTING, 'colname', 'format'],
  ignores: ['time', 'units'],
  refuses: ['.bin'],
  singleFrame: true,
  create({ values }, context) {
    const given = perAtomColumns(values, context);
    const start = given.slice(0, FIXED).map(({ name }) => name);
    const unwrapped = start.join(' ') === 'mass type xsu ysu zsu';
    if (!unwrapped && start.join(' ') !== 'mass type xs ys zs')
      throw new ScriptError('The values of dump style cfg must begin with mass type xs ys zs.', {
        word: start[0],
        hint: 'For unwrapped positions, write xsu ysu zsu.',
      });
    const columns = given.map((column, k): DumpColumn => {
      if (k === 1) return { ...perAtomColumn('element', context), name: column.name };
      return unwrapped && k > 1 && k < FIXED ? expanded(column) : column;
    });
    let printer: RowPrinter;
    return {
      columns,
      init() {
        printer = new RowPrinter(`%f \n%s \n${columnFormats(columns, context).slice(2).join(' ')}\n`, columns, context);
      },
      begin({ file, rowCount, columnCount, names }) {
        if (!context.settings.header) return;
        const cell = context.box.edges.flatMap((edge, i) =>
          edge.map((component, j) => sprintf('H0(%d,%d) = %g A\n', i + 1, j + 1, component)),
        );
        const auxiliary = names
          .slice(FIXED)
          .map((name, k) => `auxiliary[${k}] = ${name.replace(/\[(\d+)\]$/, '_$1')}\n`);
        file().write(
          `Number of particles = ${rowCount}\nA = ${unwrapped ? EXPANSION : 1} Angstrom (basic length-scale)\n` +
            `${cell.join('')}.NO_VELOCITY.\nentry_count = ${columnCount - 2}\n${auxiliary.join('')}`,
        );
      },
      write: (rows, frame) => printer.print(rows.values, frame),
    };
  },
});
