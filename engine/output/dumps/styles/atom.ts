import { yesNo } from '../../../../language/grammar/index.ts';
import { perAtomColumns } from '../columns.ts';
import { defineCompressibleDump } from '../compressed.ts';
import { nativeWriter } from '../native.ts';
import { lineFormat } from '../rows.ts';
import type { DumpColumn } from '../writer.ts';

export const atomDump = defineCompressibleDump({
  name: 'atom',
  summary: "Writes each atom's ID, type and position in LAMMPS's own format.",
  args: {},
  shares: ['colname', 'format', 'triclinic/general'],
  modify: {
    scale: yesNo('positions are fractions of the box'),
    image: yesNo('the numbers of periodic crossings are added'),
  },
  create(_, context) {
    const options = { scale: true, image: false };
    const columns = (): DumpColumn[] => {
      const position = options.scale ? ['xs', 'ys', 'zs'] : ['x', 'y', 'z'];
      return perAtomColumns(['id', 'type', ...position, ...(options.image ? ['ix', 'iy', 'iz'] : [])], context);
    };
    return {
      ...nativeWriter({ magic: 'DUMPATOM', columns, format: () => lineFormat(columns(), context) }, context),
      get columns() {
        return columns();
      },
      columnKeys: ['id', 'type', 'x', 'y', 'z', 'ix', 'iy', 'iz'],
      modify({ kind, value }) {
        options[kind] = value;
        context.settings.names.clear();
      },
    };
  },
});
