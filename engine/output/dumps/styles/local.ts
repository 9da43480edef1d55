import { ScriptError } from '../../../../language/errors.ts';
import { choice, either, many, reference, text } from '../../../../language/grammar/index.ts';
import { expandWildcard } from '../../../references.ts';
import { referenceColumn } from '../columns.ts';
import { defineCompressibleDump } from '../compressed.ts';
import { nativeWriter } from '../native.ts';
import { columnFormats } from '../rows.ts';
import type { DumpColumn } from '../writer.ts';

export const localDump = defineCompressibleDump({
  name: 'local',
  summary: 'Writes a row for each pair, bond or the like that a compute or fix reports on.',
  args: { values: many(either(reference('local value'), choice('value', { index: 'number of the row, from 1' }))) },
  shares: ['colname', 'format'],
  refuses: ['.bin'],
  modify: { label: text('word that headers use for the rows, in place of ENTRIES') },
  create({ values }, context) {
    const rowCount = (): number => {
      const [count, ...others] = sources.map((column) => column.values().length);
      const odd = others.findIndex((other) => other !== count);
      if (odd < 0) return count;
      const { name } = sources[odd + 1];
      throw new ScriptError(`${sources[0].name} has ${count} rows, but ${name} has ${others[odd]}.`, { word: name });
    };
    const index: DumpColumn = {
      name: 'index',
      kind: 'integer',
      values: () => new Float64Array(rowCount()).map((_, row) => row + 1),
    };
    const columns = values.flatMap((value) =>
      value === 'index'
        ? index
        : expandWildcard(value, 'local', context).map((source) => referenceColumn(source, 'local', context)),
    );
    const sources = columns.filter((column) => column !== index);
    if (sources.length === 0)
      throw new ScriptError('Dump style local needs a value from a compute or fix.', { word: 'index' });
    let label = 'ENTRIES';
    const format = (): string => `${columnFormats(columns, context).join(' ')} `;
    return {
      ...nativeWriter({ label: () => label, columns: () => columns, format }, context),
      columns,
      rowCount,
      modify: ({ value }) => void (label = value),
    };
  },
});
