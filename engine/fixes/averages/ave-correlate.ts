import { ScriptError } from '../../../language/errors.ts';
import { choice, integer, keywords, many, number, reference } from '../../../language/grammar/index.ts';
import { MAX_BINS } from '../../../language/limits.ts';
import { stepInterval } from '../../arguments.ts';
import { defineFix } from '../../definitions.ts';
import { expandWildcard, globalValue, type Resolved } from '../../references.ts';
import { numberedRows, Report, REPORT_KEYWORDS, spaced } from './report.ts';
import { refuseMissedStep, requireMultiple, startStep } from './sampling.ts';

/** Which pairs of an earlier input i and a later input j are correlated. */
const PAIRINGS = {
  auto: (i: number, j: number) => j === i,
  upper: (i: number, j: number) => j > i,
  lower: (i: number, j: number) => j < i,
  'auto/upper': (i: number, j: number) => j >= i,
  'auto/lower': (i: number, j: number) => j <= i,
  full: () => true,
  first: (i: number) => i === 0,
};

/** Sums of Vi(t) Vj(t + Δ), by the number of samples in Δ. */
class Correlator {
  readonly counts: Float64Array;
  readonly sums: Float64Array;
  /** The latest samples, in a ring. */
  private readonly ring: Float64Array;
  private taken = 0;

  constructor(
    private readonly lags: number,
    private readonly width: number,
    private readonly pairs: readonly (readonly [number, number])[],
  ) {
    this.counts = new Float64Array(lags);
    this.sums = new Float64Array(lags * pairs.length);
    this.ring = new Float64Array(lags * width);
  }

  add(sample: readonly number[]): void {
    const { lags, width, pairs, ring, sums, counts } = this;
    const newest = this.taken++ % lags;
    ring.set(sample, width * newest);
    const reach = Math.min(this.taken, lags);
    for (let lag = 0; lag < reach; lag++) counts[lag]++;
    pairs.forEach(([earlier, later], pair) => {
      for (let lag = 0; lag < reach; lag++) {
        const slot = newest >= lag ? newest - lag : newest - lag + lags;
        sums[lag * pairs.length + pair] += ring[width * slot + earlier] * sample[later];
      }
    });
  }

  reset(): void {
    this.counts.fill(0);
    this.sums.fill(0);
    this.forget();
  }

  /** The next sample does not follow on from the earlier ones. */
  forget(): void {
    this.taken = 0;
  }
}

export const aveCorrelate = defineFix({
  name: 'ave/correlate',
  summary:
    'Time correlation functions of global values, as for the Green-Kubo formulas. Each row of the array is a time ' +
    'lag: its steps, its number of samples, then the mean product for each pair of inputs.',
  args: {
    every: stepInterval('interval between samples'),
    lags: integer('number of time lags, counting 0', { min: 1, max: MAX_BINS }),
    frequency: stepInterval('interval between results'),
    given: many(reference('global value')),
    options: keywords({
      type: choice('set of pairs', {
        auto: 'Each input with itself.',
        upper: 'Each input with those after it.',
        lower: 'Each input with those before it.',
        'auto/upper': 'Each input with itself and those after it.',
        'auto/lower': 'Each input with those before it and itself.',
        full: 'Each input with every input.',
        first: 'The first input with every input.',
      }).default('auto'),
      ave: choice('kind of average', {
        one: 'Each result stands alone.',
        running: 'Each result takes in all earlier ones.',
      }).default('one'),
      start: startStep,
      prefactor: number('factor on the results').default(1),
      ...REPORT_KEYWORDS,
    }),
  },
  create({ every, lags, frequency, given, options }, context) {
    const { clock, files, id } = context;
    requireMultiple(frequency, every);
    if (options.ave === 'one' && (lags - 1) * every > frequency) {
      throw new ScriptError(`The longest lag, ${(lags - 1) * every} steps, does not fit in ${frequency} steps.`, {
        word: String(lags),
        hint: 'Take fewer lags, or add ave running.',
      });
    }
    const inputs = given.flatMap((input) => expandWildcard(input, 'vector', context));
    const resolve = (): Resolved<number>[] => inputs.map((input) => globalValue(input, context));
    let sources = resolve();
    const pairs = inputs.flatMap((_, i) =>
      inputs.flatMap((_, j) => (PAIRINGS[options.type](i, j) ? [[i, j] as const] : [])),
    );
    const correlator = new Correlator(lags, inputs.length, pairs);
    const columns = 2 + pairs.length;
    const tabulate = (): Float64Array =>
      new Float64Array(lags * columns).map((_, at) => {
        const [lag, column] = [Math.floor(at / columns), at % columns];
        const count = correlator.counts[lag];
        if (column < 2) return column === 0 ? lag * every : count;
        return count && (options.prefactor * correlator.sums[lag * pairs.length + column - 2]) / count;
      });
    let table = tabulate();
    const names = pairs.map((pair) => ` ${pair.map((k) => inputs[k].word).join('*')}`).join('');
    const titles = [
      `# Time-correlated data for fix ${id}`,
      '# Timestep Number-of-time-windows',
      `# Index TimeDelta Ncount${names}`,
    ];
    const report = new Report({ ...options, ave: { kind: options.ave } }, titles, files);
    const real = spaced('%g');
    const cell = (value: number, column: number, row: number): string =>
      column < 2 ? ` ${value}` : correlator.counts[row] ? real(value) : ' 0.0';

    const first = (): number => Math.ceil(Math.max(clock.step, options.start) / every) * every;
    let [due, seen] = [first(), clock.step];
    const endOfStep = (): void => {
      seen = clock.step;
      refuseMissedStep(due, clock);
      if (clock.step < due) return;
      due += every;
      const sample = sources.map((source) => source.value());
      correlator.add(sample);
      if (clock.step % frequency !== 0) return;
      table = tabulate();
      report.write(() => `${clock.step} ${lags}\n${numberedRows(table, columns, cell)}`);
      if (options.ave === 'running') return;
      correlator.reset();
      correlator.add(sample);
    };
    return {
      every: frequency,
      array: { extensive: false, rows: lags, columns, values: () => table },
      dispose: report.close,
      init() {
        sources = resolve();
        if (due >= clock.step && clock.step >= seen) return;
        correlator.forget();
        due = first();
      },
      setup: endOfStep,
      endOfStep,
    };
  },
});
