import { ScriptError } from '../../../language/errors.ts';
import { choice, integer, keywords, many, number, type ValueOf } from '../../../language/grammar/index.ts';
import { shortest } from '../../../language/printf.ts';
import { MAX_BINS } from '../../../language/limits.ts';
import { NO_MINIMUM } from '../../computes/reductions/reduce.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import {
  expandTableInputs,
  resolveTableInput,
  tableInput,
  type TableInput,
  type TableKind,
  tableKindOf,
  wordOf,
} from '../../inputs.ts';
import { expandWildcard, globalValue, globalVector, resultsOf } from '../../references.ts';
import type { Fix } from '../fix.ts';
import { numberedRows, Report, REPORT_KEYWORDS, spaced } from './report.ts';
import { combination, History, sampled, SAMPLING, startStep } from './sampling.ts';

const ARGS = {
  sampling: SAMPLING,
  lo: number('lower end of the histogram'),
  hi: number('upper end of the histogram'),
  bins: integer('number of bins', { min: 1, max: MAX_BINS }),
  given: many(tableInput),
  options: keywords({
    mode: choice('mode', {
      scalar: 'Each global input is one number.',
      vector: 'Each input is a vector or a column.',
    }).default('scalar'),
    kind: choice('kind of input, for a source that has several', ['global', 'peratom', 'local']),
    beyond: choice('treatment of values outside the ends', {
      ignore: 'They are counted as missing.',
      end: 'They go to the first and last bin.',
      extra: 'They go to two more bins.',
    }).default('ignore'),
    ave: combination,
    start: startStep,
    ...REPORT_KEYWORDS,
  }),
};
type Args = ValueOf<typeof ARGS>;

function kindOf({ given: [input], options: { kind } }: Args, context: GroupContext): TableKind | 'global' {
  if (kind) return kind === 'peratom' ? 'perAtom' : kind;
  if (typeof input === 'string') return 'perAtom';
  if (input.source === 'variable')
    return context.variables.require(input.id, input.word).perAtom ? 'perAtom' : 'global';
  const { scalar, vector, array, perAtom, local } = resultsOf(input, context);
  const offered = [scalar ?? vector ?? array, perAtom, local].filter(Boolean);
  if (offered.length > 1) {
    throw new ScriptError(`${input.word} has several kinds of value.`, {
      word: input.word,
      hint: 'Choose one with the keyword kind.',
    });
  }
  return (perAtom ?? local) ? tableKindOf(input, context) : 'global';
}

/** For each input, a function that gives the values to count. */
function sourcesOf(args: Args, context: GroupContext): (() => ArrayLike<number>)[] {
  const kind = kindOf(args, context);
  const scalar = args.options.mode === 'scalar';
  if (kind !== 'global') {
    return expandTableInputs(args.given, kind, context).map((input) => {
      const read = resolveTableInput(input, kind, context);
      if (kind === 'local') return read;
      return () => {
        const values = read();
        return Float64Array.from(context.group.indices(), (i) => values[i]);
      };
    });
  }
  return args.given.flatMap((input: TableInput) => {
    if (typeof input === 'string')
      throw new ScriptError(`${wordOf(input)} is not a global value, as the other inputs are.`, { word: input });
    return expandWildcard(input, scalar ? 'vector' : 'array', context).map((one) => {
      const { value } = scalar ? globalValue(one, context) : globalVector(one, context);
      return () => {
        const found = value();
        return typeof found === 'number' ? [found] : found;
      };
    });
  });
}

function histogram(args: Args, weighted: boolean, context: GroupContext): Fix {
  const { clock, files, id } = context;
  const { sampling, lo, hi, options } = args;
  if (lo >= hi) throw new ScriptError(`The lower end, ${lo}, must be below the upper end, ${hi}.`);
  let sources = sourcesOf(args, context);
  if (weighted && sources.length !== 2)
    throw new ScriptError('fix ave/histo/weight takes two inputs: the values and their weights.');
  const extra = options.beyond === 'extra' ? 1 : 0;
  const bins = args.bins + 2 * extra;
  const width = (hi - lo) / args.bins;
  const perWidth = 1 / width;
  const [COUNTED, MISSED] = [bins, bins + 1];
  const history = new History(options.ave);
  /** The least and greatest value of each window that counts, the present one last. */
  let ranges: [number, number][] = [];
  let counts = new Float64Array();
  let [statistics, table] = [[0, 0, 0, 0], new Float64Array(3 * bins)];

  const count = (values: ArrayLike<number>, weights?: ArrayLike<number>): void => {
    if (weights && weights.length !== values.length)
      throw new ScriptError(`There are ${values.length} values but ${weights.length} weights.`);
    const range = ranges[ranges.length - 1];
    for (let k = 0; k < values.length; k++) {
      const [value, weight] = [values[k], weights ? weights[k] : 1];
      if (value < range[0]) range[0] = value;
      if (value > range[1]) range[1] = value;
      const missed = Number.isNaN(value) || (options.beyond === 'ignore' && (value < lo || value > hi));
      counts[missed ? MISSED : COUNTED] += weight;
      if (!missed)
        counts[
          value < lo ? 0 : value > hi ? bins - 1 : Math.min(Math.floor((value - lo) * perWidth) + extra, bins - 1)
        ] += weight;
    }
  };
  const tabulate = (): void => {
    for (let bin = 0; bin < bins; bin++) {
      const found = history.sum[bin] ?? 0;
      const center = Math.min(Math.max(lo + (bin - extra + 0.5) * width, lo), hi);
      table.set([center, found, statistics[0] ? found / statistics[0] : 0], 3 * bin);
    }
  };
  tabulate();

  const hooks = sampled(sampling, options.start, clock, {
    init() {
      sources = sourcesOf(args, context);
    },
    sample(index) {
      if (index === 0) {
        const { kind, value } = options.ave;
        counts = new Float64Array(bins + 2);
        if (kind !== 'running' || ranges.length === 0)
          ranges = [...ranges, [NO_MINIMUM, -NO_MINIMUM] as [number, number]].slice(kind === 'window' ? -value : -1);
      }
      if (weighted) count(sources[0](), sources[1]());
      else for (const source of sources) count(source());
    },
    finish() {
      history.add(counts);
      statistics = [
        history.sum[COUNTED],
        history.sum[MISSED],
        Math.min(...ranges.map(([least]) => least)),
        Math.max(...ranges.map(([, most]) => most)),
      ];
      table = new Float64Array(3 * bins);
      tabulate();
      report.write(
        () => `${[clock.step, bins, ...statistics].map(shortest).join(' ')}\n${numberedRows(table, 3, spaced('%g'))}`,
      );
    },
  });
  const titles = [
    `# Histogrammed data for fix ${id}`,
    '# TimeStep Number-of-bins Total-counts Missing-counts Min-value Max-value',
    '# Bin Coord Count Count/Total',
  ];
  const report = new Report(options, titles, files);
  return {
    ...hooks,
    dispose: report.close,
    vector: { extensive: false, length: 4, values: () => statistics },
    array: { extensive: false, rows: bins, columns: 3, values: () => table },
  };
}

const RESULTS =
  "The array has each bin's centre, count and share; the vector has the total count, the missing count, the least value and the greatest.";

export const aveHisto = defineFix({
  name: 'ave/histo',
  summary: `Counts global, per-atom or local values into one histogram over time. ${RESULTS}`,
  args: ARGS,
  create: (args, context) => histogram(args, false, context),
});

export const aveHistoWeight = defineFix({
  name: 'ave/histo/weight',
  summary: `A histogram of the first input, in which each value counts as much as the second input says. ${RESULTS}`,
  args: ARGS,
  create: (args, context) => histogram(args, true, context),
});
