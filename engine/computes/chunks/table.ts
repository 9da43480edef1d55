import { id } from '../../../language/grammar/index.ts';
import type { GroupContext } from '../../definitions.ts';
import type { Compute } from '../compute.ts';
import { chunkerOf, type Chunks } from './chunker.ts';

export const chunkCompute = id('compute', { description: 'chunk/atom compute' });

/** A row for each chunk. With 0 columns it is a vector. */
export function chunkTable(
  chunkId: string,
  columns: number,
  context: GroupContext,
  tabulate: (chunks: Chunks) => ArrayLike<number>,
): Compute {
  chunkerOf(chunkId, context);
  const values = (): ArrayLike<number> => tabulate(chunkerOf(chunkId, context).current());
  return {
    holdRows: (fixId, until) => chunkerOf(chunkId, context).hold(fixId, until),
    ...(columns === 0 ? { vector: { extensive: false, values } } : { array: { extensive: false, columns, values } }),
  };
}

export function byChunk({ count }: Chunks, columns: number, row: (chunk: number) => readonly number[]): Float64Array {
  const table = new Float64Array(columns * count);
  for (let chunk = 0; chunk < count; chunk++) table.set(row(chunk), columns * chunk);
  return table;
}
