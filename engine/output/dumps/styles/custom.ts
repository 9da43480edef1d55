import { perAtomColumns, perAtomValues } from '../columns.ts';
import { defineCompressibleDump } from '../compressed.ts';
import { SELECTING } from '../keywords.ts';
import { nativeWriter } from '../native.ts';
import { columnFormats } from '../rows.ts';

export const customDump = defineCompressibleDump({
  name: 'custom',
  summary: "Writes the per-atom values that you list, in LAMMPS's own format.",
  args: { values: perAtomValues },
  shares: [...SELECTING, 'colname', 'format', 'triclinic/general'],
  create({ values }, context) {
    const columns = perAtomColumns(values, context);
    const format = (): string => columnFormats(columns, context).join(' ');
    return { columns, ...nativeWriter({ magic: 'DUMPCUSTOM', columns: () => columns, format }, context) };
  },
});
