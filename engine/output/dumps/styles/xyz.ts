import { ScriptError } from '../../../../language/errors.ts';
import { choice } from '../../../../language/grammar/index.ts';
import { sprintf } from '../../../../language/printf.ts';
import { allLabels, perAtomColumns } from '../columns.ts';
import { defineCompressibleDump } from '../compressed.ts';
import { lineFormat, RowPrinter } from '../rows.ts';

export const xyzDump = defineCompressibleDump({
  name: 'xyz',
  summary: "Writes each atom's element or type and its position in the XYZ format, which most viewers read.",
  args: {},
  shares: ['element', 'format'],
  ignores: ['units'],
  refuses: ['%', '.bin'],
  modify: {
    types: choice('kind of name', {
      numeric: "An atom's type is written as its number.",
      labels: "An atom's type is written as its label.",
    }),
  },
  create(_, context) {
    const { settings } = context;
    settings.sort = 'id';
    // The ID is not printed, but it is column 1 to `dump_modify sort`.
    const columns = perAtomColumns(['id', 'element', 'x', 'y', 'z'], context);
    columns[1].text = (type) => settings.elements?.[type] ?? String(type);
    let printer: RowPrinter;
    return {
      columns,
      modify: ({ value }) => void (settings.elements = value === 'labels' ? allLabels(value, context) : undefined),
      init() {
        if (settings.formats.columns.size > 0)
          throw new ScriptError('Dump style xyz has no format for a single column.', { hint: 'Use format line.' });
        printer = new RowPrinter(`${lineFormat(columns.slice(1), context)}\n`, columns, context, 1);
      },
      begin({ file, rowCount, step, time }) {
        if (!settings.header) return;
        file().write(`${rowCount}\n Atoms. Timestep: ${step}${settings.time ? sprintf(' Time: %.6f', time) : ''}\n`);
      },
      write: ({ values }, frame) => printer.print(values, frame),
    };
  },
});
