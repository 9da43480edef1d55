import { choice, either, keywords, many } from '../../../language/grammar/index.ts';
import { chunkerOf, sumByChunk } from '../../computes/chunks/chunker.ts';
import { chunkCompute } from '../../computes/chunks/table.ts';
import { CHUNK_TEMPERATURE_KEYWORDS } from '../../computes/chunks/temp-chunk.ts';
import { flowOf, twiceKinetic } from '../../computes/temperature/thermal-motion.ts';
import { defineFix } from '../../definitions.ts';
import { expandTableInputs, resolveTableInput, tableInput, type TableInput, wordOf } from '../../inputs.ts';
import { numberedRows, Report, REPORT_KEYWORDS, spaced, valueFormat } from './report.ts';
import { combination, History, lastHeldStep, sampled, SAMPLING } from './sampling.ts';

const DERIVED = {
  'density/number': 'Atoms per volume.',
  'density/mass': 'Mass per volume.',
  temp: 'The temperature.',
};

export const aveChunk = defineFix({
  name: 'ave/chunk',
  summary:
    'Averages per-atom values over the atoms of each chunk and over time, as for a profile of density or velocity. ' +
    'Each row of the array has the number before compression if any, the coordinates of a bin, the count of atoms, then the values.',
  args: {
    sampling: SAMPLING,
    chunkId: chunkCompute,
    given: many(either(tableInput, choice('value', DERIVED))),
    options: keywords({
      norm: choice('normalisation', {
        all: 'The sum over all samples, over the count of atoms in all samples.',
        sample: "The mean of each sample's mean.",
        none: "The mean of each sample's sum.",
      }).default('all'),
      ave: combination,
      ...CHUNK_TEMPERATURE_KEYWORDS,
      format: valueFormat,
      ...REPORT_KEYWORDS,
    }),
  },
  create({ sampling, chunkId, given, options }, context) {
    const { atoms, box, clock, files, id, units } = context;
    const { norm, ave, adof = box.dimension, cdof } = options;
    const inputs = expandTableInputs(given, 'perAtom', context);
    const resolve = (input: TableInput): (() => (i: number) => number) => {
      if (input === 'density/number') return () => () => 1;
      if (input === 'density/mass') return () => atoms.masses();
      if (input === 'temp') return () => twiceKinetic(context, flowOf(options.bias, context));
      const read = resolveTableInput(input, 'perAtom', context);
      return () => {
        const values = read();
        return (i) => values[i];
      };
    };
    let sources = inputs.map(resolve);
    /** The count of atoms, then the inputs. */
    const width = 1 + inputs.length;

    /** From sums over some samples to what one sample stands for. */
    const normalized = (sums: Float64Array, samples: number): Float64Array => {
      const chunker = chunkerOf(chunkId, context);
      return sums.map((sum, at) => {
        const [chunk, column] = [Math.floor(at / width), at % width];
        const [count, input] = [sums[chunk * width], inputs[column - 1]];
        if (count === 0 || column === 0) return sum / samples;
        if (input === 'temp') return (units.mvv2e * sum) / ((samples * cdof + adof * count) * units.boltzmann);
        if (input === 'density/number') return sum / chunker.volumeOf(chunk + 1) / samples;
        if (input === 'density/mass') return (units.mv2d * sum) / chunker.volumeOf(chunk + 1) / samples;
        return sum / (norm === 'none' ? samples : count);
      });
    };

    const { compress, dimensions } = chunkerOf(chunkId, context).rules;
    const labels = [
      ...(compress ? ['OrigID'] : []),
      ...Array.from({ length: dimensions }, (_, k) => `Coord${k + 1}`),
      'Ncount',
    ];
    const columns = labels.length + inputs.length;
    const [plain, chosen] = [spaced('%g'), spaced(options.format)];
    const cell = (value: number, column: number): string =>
      compress && column === 0 ? ` ${value}` : (column < labels.length ? plain : chosen)(value);
    const history = new History(ave);
    let [window, table]: Float64Array[] = [new Float64Array(), new Float64Array()];

    const hooks = sampled(sampling, 0, clock, {
      init() {
        sources = inputs.map(resolve);
      },
      sample(index) {
        const chunker = chunkerOf(chunkId, context);
        if (index === 0) chunker.hold(id, lastHeldStep(sampling, ave, clock));
        const readers = sources.map((source) => source());
        const sums = sumByChunk(chunker.current(), context, width, (i, into, at) => {
          into[at]++;
          for (let k = 0; k < readers.length; k++) into[at + 1 + k] += readers[k](i);
        });
        const sample = norm === 'all' ? sums : normalized(sums, 1);
        window = index === 0 ? sample : window.map((sum, at) => sum + sample[at]);
      },
      finish() {
        const chunker = chunkerOf(chunkId, context);
        history.add(norm === 'all' ? normalized(window, sampling.repeat) : window.map((sum) => sum / sampling.repeat));
        const mean = history.mean();
        const count = mean.length / width;
        let total = 0;
        table = new Float64Array(count * columns);
        for (let chunk = 0; chunk < count; chunk++) {
          const values = mean.subarray(chunk * width, (chunk + 1) * width);
          table.set(
            [...(compress ? [chunker.originalOf(chunk + 1)] : []), ...chunker.centerOf(chunk + 1), ...values],
            chunk * columns,
          );
          total += history.sum[chunk * width];
        }
        report.write(() => `${clock.step} ${count} ${total}\n${numberedRows(table, columns, cell, '  ')}`);
      },
    });
    const titles = [
      `# Chunk-averaged data for fix ${id} and group ${context.group.name}`,
      '# Timestep Number-of-chunks Total-count',
      `# Chunk ${[...labels, ...inputs.map(wordOf)].join(' ')}`,
    ];
    const report = new Report(options, titles, files);
    return { ...hooks, dispose: report.close, array: { extensive: false, columns, values: () => table } };
  },
});
