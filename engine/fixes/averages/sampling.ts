/** When the ave fixes take samples, and how they combine the results of successive windows. */
import { ScriptError } from '../../../language/errors.ts';
import { type CaseOf, described, integer, type ValueOf, variant } from '../../../language/grammar/index.ts';
import { stepInterval } from '../../arguments.ts';
import type { Clock } from '../../dynamics/clock.ts';
import type { Fix } from '../fix.ts';

export const SAMPLING = {
  every: stepInterval('interval between samples'),
  repeat: integer('number of samples in an average', { min: 1 }),
  frequency: stepInterval('interval between averages'),
};
export type Sampling = ValueOf<typeof SAMPLING>;

export const startStep = integer('step before which nothing is put out', { unit: 'steps' }).default(0);

export interface Sampler {
  /** Before each run. */
  init?(): void;
  /** `index` counts from 0 within the window. */
  sample(index: number): void;
  /** After the last sample of a window. */
  finish(): void;
}

export function requireMultiple(frequency: number, every: number): void {
  if (frequency % every === 0) return;
  throw new ScriptError(
    `The interval between results, ${frequency}, must be a multiple of that between samples, ${every}.`,
    {
      word: String(frequency),
    },
  );
}

/** As can happen in `rerun`. */
export function refuseMissedStep(due: number, { step }: Clock): void {
  if (step <= due) return;
  throw new ScriptError(`A sample was due on step ${due}, but the run went past it to step ${step}.`, {
    hint: 'Sample only on steps that the run visits.',
  });
}

/** Takes `repeat` samples, `every` steps apart, that end on each multiple of `frequency`. */
export function sampled({ every, repeat, frequency }: Sampling, start: number, clock: Clock, sampler: Sampler): Fix {
  requireMultiple(frequency, every);
  if (repeat * every > frequency) {
    throw new ScriptError(`${repeat} samples ${every} steps apart do not fit in ${frequency} steps.`, {
      word: String(repeat),
      hint: `Take at most ${frequency / every}, or average less often.`,
    });
  }
  const span = (repeat - 1) * every;
  const first = (): number => {
    const { step } = clock;
    const end = Math.max(Math.floor(step / frequency) + 1, Math.ceil(start / frequency)) * frequency;
    if (repeat === 1 && end - frequency === step && step >= start) return step;
    return end - span + (end - span < step ? frequency : 0);
  };
  let [due, taken, seen] = [first(), 0, clock.step];
  const endOfStep = (): void => {
    seen = clock.step;
    refuseMissedStep(due, clock);
    if (clock.step < due) return;
    sampler.sample(taken);
    taken = (taken + 1) % repeat;
    due += taken > 0 ? every : frequency - span;
    if (taken === 0) sampler.finish();
  };
  return {
    every: frequency,
    init() {
      sampler.init?.();
      // A minimisation or reset_timestep has moved the step.
      if (due < clock.step || clock.step < seen) [due, taken] = [first(), 0];
    },
    setup: endOfStep,
    endOfStep,
  };
}

const COMBINATIONS = {
  one: described('Each result stands alone.', {}),
  running: described('Each result takes in all earlier ones.', {}),
  window: described('Each result takes in the last few.', integer('number of results', { min: 1 })),
};

export const combination = variant('kind of average', COMBINATIONS).default({ kind: 'one', value: {} });

/** At the first sample of a window: the step up to which the number of rows of an input must not change. */
export function lastHeldStep(
  { every, repeat }: Sampling,
  { kind }: CaseOf<typeof COMBINATIONS>,
  { step }: Clock,
): number {
  return kind === 'one' ? step + (repeat - 1) * every : Infinity;
}

/** The sum of the results that the `ave` keyword keeps. */
export class History {
  sum: Float64Array = new Float64Array();
  count = 0;
  private readonly kept: Float64Array[] = [];

  constructor(private readonly rule: CaseOf<typeof COMBINATIONS>) {}

  /** Takes over `result`. */
  add(result: Float64Array): void {
    const { rule, kept } = this;
    if (rule.kind === 'one' || this.count === 0) [this.sum, this.count] = [new Float64Array(result.length), 0];
    const dropped = rule.kind === 'window' && kept.push(result) > rule.value ? kept.shift() : undefined;
    for (let k = 0; k < result.length; k++) this.sum[k] = this.sum[k] + result[k] - (dropped ? dropped[k] : 0);
    if (!dropped) this.count++;
  }

  mean(): Float64Array {
    return this.sum.map((sum) => sum / this.count);
  }
}
