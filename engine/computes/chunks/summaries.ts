import { ScriptError } from '../../../language/errors.ts';
import { choice, many, reference } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import { expandTableInputs, resolveTableInput } from '../../inputs.ts';
import { expandWildcard, globalVector } from '../../references.ts';
import { perAtomTable } from '../per-atom.ts';
import { NO_MINIMUM } from '../reductions/reduce.ts';
import { chunkerOf, type Chunks, sumByChunk } from './chunker.ts';
import { byChunk, chunkCompute, chunkTable } from './table.ts';

const columnsFor = ({ length }: readonly unknown[]): number => (length > 1 ? length : 0);

export const propertyChunk = defineCompute({
  name: 'property/chunk',
  summary: 'Facts about each chunk: a vector for one, an array for several.',
  args: {
    chunkId: chunkCompute,
    names: many(
      choice('property', {
        count: 'The number of atoms.',
        id: 'The number that it had before compression.',
        coord1: "The first coordinate of the bin's centre.",
        coord2: "The second coordinate of the bin's centre.",
        coord3: "The third coordinate of the bin's centre.",
      }),
    ),
  },
  create({ chunkId, names }, context) {
    const { dimensions } = chunkerOf(chunkId, context).rules;
    const lacking = names.find((name) => Number(name.slice('coord'.length)) > dimensions);
    if (lacking)
      throw new ScriptError(`The chunks of compute ${chunkId} have ${dimensions} coordinates.`, { word: lacking });
    return chunkTable(chunkId, columnsFor(names), context, (chunks) => {
      const chunker = chunkerOf(chunkId, context);
      const counts = sumByChunk(chunks, context, 1, (_, sums, at) => sums[at]++);
      return byChunk(chunks, names.length, (chunk) => {
        const [coord1, coord2, coord3] = chunker.centerOf(chunk + 1);
        const facts = { count: counts[chunk], id: chunker.originalOf(chunk + 1), coord1, coord2, coord3 };
        return names.map((name) => facts[name]);
      });
    });
  },
});

export const reduceChunk = defineCompute({
  name: 'reduce/chunk',
  summary: 'The sum, least or greatest of per-atom values in each chunk: a vector for one input, an array for several.',
  args: {
    chunkId: chunkCompute,
    mode: choice('mode', ['sum', 'min', 'max']),
    given: many(reference('per-atom value')),
  },
  create({ chunkId, mode, given }, context) {
    const inputs = expandTableInputs(given, 'perAtom', context);
    const resolve = (): (() => ArrayLike<number>)[] =>
      inputs.map((input) => resolveTableInput(input, 'perAtom', context));
    resolve();
    const combine = mode === 'sum' ? (a: number, b: number): number => a + b : Math[mode];
    const tabulate = (chunks: Chunks): Float64Array => {
      const columns = resolve().map((read) => read());
      const table = new Float64Array(chunks.count * inputs.length).fill(
        { sum: 0, min: NO_MINIMUM, max: -NO_MINIMUM }[mode],
      );
      sumByChunk(chunks, context, 0, (i, _sums, _at, chunk) => {
        for (let k = 0, at = chunk * columns.length; k < columns.length; k++, at++)
          table[at] = combine(table[at], columns[k][i]);
      });
      return table;
    };
    return chunkTable(chunkId, columnsFor(inputs), context, tabulate);
  },
});

export const chunkSpreadAtom = defineCompute({
  name: 'chunk/spread/atom',
  summary: 'Gives each atom the values of its chunk, from vectors or columns with a row for each chunk.',
  args: { chunkId: chunkCompute, given: many(reference('vector with a value for each chunk')) },
  create({ chunkId, given }, context) {
    const inputs = given.flatMap((input) => expandWildcard(input, 'array', context));
    chunkerOf(chunkId, context);
    for (const input of inputs) globalVector(input, context);
    return {
      perAtom: perAtomTable(context, columnsFor(inputs), (values) => {
        const columns = inputs.map((input) => globalVector(input, context).value());
        sumByChunk(chunkerOf(chunkId, context).current(), context, 0, (i, _sums, _at, chunk) => {
          for (let k = 0; k < columns.length; k++) values[i * columns.length + k] = columns[k][chunk] ?? 0;
        });
      }),
    };
  },
});
