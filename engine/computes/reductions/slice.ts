import { ScriptError } from '../../../language/errors.ts';
import { integer, many, reference } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import { expandWildcard, globalVector } from '../../references.ts';

export const slice = defineCompute({
  name: 'slice',
  summary:
    'Picks evenly spaced elements out of global vectors or columns: a vector for one input, an array for several.',
  stateless: true,
  args: {
    start: integer('first index', { min: 1 }),
    stop: integer('index before which to stop', { min: 2 }),
    skip: integer('spacing of the indices', { min: 1 }),
    given: many(reference('global vector')),
  },
  create({ start, stop, skip, given }, context) {
    if (stop <= start)
      throw new ScriptError(`The slice from ${start} to before ${stop} is empty.`, { word: String(stop) });
    const inputs = given.flatMap((input) => expandWildcard(input, 'array', context));
    const rows = Math.ceil((stop - start) / skip);
    const last = start + (rows - 1) * skip;
    const requireLength = (length: number | undefined, word: string): void => {
      if (last > (length ?? Infinity))
        throw new ScriptError(`${word} has ${length} elements, so there is no element ${last}.`, { word });
    };
    const sources = inputs.map((input) => globalVector(input, context));
    sources.forEach(({ length }, k) => requireLength(length, inputs[k].word));
    const values = (): Float64Array => {
      const columns = inputs.map((input) => globalVector(input, context).value());
      columns.forEach(({ length }, k) => requireLength(length, inputs[k].word));
      return new Float64Array(rows * inputs.length).map(
        (_, at) => columns[at % inputs.length][start - 1 + skip * Math.floor(at / inputs.length)],
      );
    };
    const [{ extensive, unit }] = sources;
    return inputs.length === 1
      ? { vector: { extensive, unit, length: rows, values } }
      : { array: { extensive: false, rows, columns: inputs.length, values } };
  },
});
