import { ScriptError } from '../../../language/errors.ts';
import { integer, keywords, many, reference } from '../../../language/grammar/index.ts';
import { stepInterval } from '../../arguments.ts';
import { defineFix } from '../../definitions.ts';
import { expandWildcard, globalValue, type Resolved } from '../../references.ts';

/** The latest numbers of a sequence, side by side in memory. Adding one takes constant time on average. */
class Tail {
  private buffer = new Float64Array(64);
  private start = 0;
  private end = 0;

  constructor(private readonly limit: number) {}

  get values(): Float64Array {
    return this.buffer.subarray(this.start, this.end);
  }

  push(value: number): void {
    if (this.end === this.buffer.length) {
      const { values } = this;
      this.buffer = new Float64Array(2 * values.length + 64);
      this.buffer.set(values);
      [this.start, this.end] = [0, values.length];
    }
    this.buffer[this.end++] = value;
    if (this.end - this.start > this.limit) this.start++;
  }
}

export const vectorFix = defineFix({
  name: 'vector',
  summary:
    'Stores global values as the run goes: a growing vector for one input, or an array with a column for each. ' +
    'The functions trap and slope integrate and fit it.',
  args: {
    every: stepInterval('interval between samples'),
    given: many(reference('global value')),
    options: keywords({ nmax: integer('number of samples to keep; the oldest goes first', { min: 1 }) }),
  },
  create({ every, given, options: { nmax = Infinity } }, context) {
    const { clock } = context;
    const inputs = given.flatMap((input) => expandWildcard(input, 'vector', context));
    const resolve = (): Resolved<number>[] => inputs.map((input) => globalValue(input, context));
    let sources = resolve();
    const [{ extensive, unit }] = sources;
    const odd = inputs.find((_, k) => sources[k].extensive !== extensive);
    if (odd) {
      throw new ScriptError(
        `One of ${inputs[0].word} and ${odd.word} grows with the number of atoms and the other does not.`,
        {
          word: odd.word,
          hint: 'An array cannot mix the two kinds. Use two fixes, or pass the values through equal-style variables.',
        },
      );
    }
    const tail = new Tail(nmax * inputs.length);
    const values = (): Float64Array => tail.values;
    let sampledOn: number | undefined;
    const endOfStep = (): void => {
      if (clock.step % every !== 0 || clock.step === sampledOn) return;
      sampledOn = clock.step;
      for (const value of sources.map((source) => source.value())) tail.push(value);
    };
    return {
      every,
      ...(inputs.length === 1
        ? { vector: { extensive, unit, values } }
        : { array: { extensive, columns: inputs.length, values } }),
      init() {
        sources = resolve();
      },
      setup: endOfStep,
      endOfStep,
    };
  },
});
