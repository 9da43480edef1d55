import { yesNo } from '../../../../language/grammar/index.ts';
import { shortest, sprintf } from '../../../../language/printf.ts';
import { perAtomColumns, perAtomValues } from '../columns.ts';
import { defineDump } from '../define.ts';
import { SELECTING } from '../keywords.ts';
import { blockAround } from '../native.ts';
import { columnFormats, RowPrinter } from '../rows.ts';
import type { DumpContext, DumpFrame } from '../writer.ts';

/** Quotes what YAML would take for anything but this text. No, nobelium, is one of its words for false. */
function scalar(text: string): string {
  const plain = /^[A-Za-z_][\w./]*$/.test(text) && !/^(null|true|false|yes|no|on|off)$/i.test(text);
  return plain ? text : `'${text.replaceAll("'", "''")}'`;
}

const numeral = (value: number): string => shortest(value).replace(/nan|inf/, '.$&');

const items = (words: readonly string[]): string => words.map((word) => `${word}, `).join('');

function thermoBlock({ step }: DumpFrame, { thermo: { columns, last } }: DumpContext): string {
  if (last?.step !== step) return '';
  const names = columns.map(({ name }) => scalar(name));
  return `thermo:\n  - keywords: [ ${items(names)}]\n  - data: [ ${items(last.values.map(numeral))}]\n`;
}

function header(frame: DumpFrame, withThermo: boolean, context: DumpContext): string {
  const { box, settings, world } = context;
  const cell = [...blockAround(box), ...(box.triclinic ? [box.tilt] : [])];
  return (
    `---\ncreator: LAMMPS\ntimestep: ${frame.step}\n` +
    (settings.units ? `units: ${world.units.style}\n` : '') +
    (settings.time ? sprintf('time: %.16g\n', frame.time) : '') +
    `natoms: ${frame.rowCount}\nboundary: [ ${items(box.faces.flat())}]\n` +
    (withThermo ? thermoBlock(frame, context) : '') +
    `box:\n${cell.map((row) => `  - [ ${row.map(numeral).join(', ')} ]\n`).join('')}` +
    `keywords: [ ${items(frame.names.map(scalar))} ]\ndata:\n`
  );
}

export const yamlDump = defineDump({
  name: 'yaml',
  summary: 'Writes the per-atom values that you list, as one YAML document a frame.',
  args: { values: perAtomValues },
  shares: [...SELECTING, 'colname', 'compression_level', 'format'],
  refuses: ['%', '.bin'],
  modify: { thermo: yesNo('a frame includes the thermo output of its step, if there is any') },
  create({ values }, context) {
    const { settings } = context;
    const columns = perAtomColumns(values, context);
    let withThermo = false;
    let printer: RowPrinter;
    return {
      columns,
      modify: ({ value }) => void (withThermo = value),
      init() {
        const format = `  - [ ${columnFormats(columns, context).join(' , ')}, ]\n`;
        const quoted = columns.map((column) => ({
          ...column,
          text: (type: number) => scalar(column.text?.(type) ?? ''),
        }));
        printer = new RowPrinter(format, quoted, context);
      },
      begin(frame) {
        if (settings.header) frame.file().write(header(frame, withThermo, context));
      },
      write(rows, frame) {
        printer.print(rows.values, frame);
        if (settings.header) frame.file().write('...\n');
      },
    };
  },
});
