/** The machinery of pair styles whose energy is a function of distance, with coefficients for each pair of types. */
import { ScriptError } from '../../../language/errors.ts';
import { type Arg, number, optional, type Rest, typeRange, type ValueOf } from '../../../language/grammar/index.ts';
import { type Context, type Definition, definePair } from '../../definitions.ts';
import { LEVEL, type Level, type Tally } from '../tally.ts';
import { type PairKernel, PairLoop } from './loop.ts';
import { type Mixer, MIXERS } from './mixing.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { Pair, PairOptions, PairRecord } from './pair.ts';

type Fields = Readonly<Record<string, Arg<number>>>;
type Coefficients<F extends Fields> = Record<keyof F | 'cutoff', number>;

export interface PotentialSpec<F extends Fields> {
  readonly name: string;
  readonly summary: string;
  readonly kernel: PairKernel;
  /** The arguments of `pair_coeff` between the two types and the optional cutoff. */
  readonly coeff: F;
  /** The kernel's own constants. */
  constants(coefficients: Coefficients<F>): number[];
  mix?(a: Coefficients<F>, b: Coefficients<F>, mixer: Mixer): Record<keyof F, number>;
  /** ∫ E r² dr and -∫ (dE/dr) r³ dr from the cutoff to infinity. */
  tail?(coefficients: Coefficients<F>): { energy: number; virial: number };
}

const STYLE = { cutoff: number('cutoff', { unit: 'distance', min: 0 }) };

function coeffGrammar(fields: Fields): {
  typeI: Arg<number[]>;
  typeJ: Arg<number[]>;
  values: Fields;
  cutoff: Arg<number | undefined>;
} {
  const cutoff = optional(number('cutoff for these types', { unit: 'distance', min: 0 }));
  return { typeI: typeRange(), typeJ: typeRange(), values: fields, cutoff };
}

class Potential<F extends Fields> implements Pair {
  readonly options: PairOptions = { mix: 'geometric', shift: false, tail: false, compute: true };
  /** By `first second`, with first <= second. */
  private readonly given = new Map<string, Coefficients<F>>();
  private readonly loop: PairLoop;
  /** Times the volume. */
  private tail = { energy: 0, virial: 0 };

  constructor(
    private readonly spec: PotentialSpec<F>,
    private style: ValueOf<typeof STYLE>,
    private readonly context: Context,
  ) {
    this.loop = new PairLoop(spec.kernel, context);
  }

  get name(): string {
    return this.spec.name;
  }

  get settings(): number[] {
    return [this.style.cutoff];
  }

  private get fieldNames(): string[] {
    return [...Object.keys(this.spec.coeff), 'cutoff'];
  }

  restyle(words: Rest): void {
    this.style = words.read(STYLE);
    for (const coefficients of this.given.values()) coefficients.cutoff = this.style.cutoff;
  }

  setCoefficients(words: Rest): void {
    const { typeI, typeJ, values, cutoff = this.style.cutoff } = words.read(coeffGrammar(this.spec.coeff));
    // Two plain types may come in either order. With a range, only the pairs with I <= J are meant.
    const plain = words.words.slice(0, 2).every((word) => !word.includes('*'));
    const pairs = plain
      ? [[...typeI, ...typeJ].sort((a, b) => a - b)]
      : typeI.flatMap((i) => typeJ.filter((j) => j >= i).map((j) => [i, j]));
    if (pairs.length === 0)
      throw new ScriptError('These ranges have no pair of types with I <= J.', {
        hint: 'Swap the two.',
        word: words.words[1],
      });
    for (const pair of pairs) this.given.set(pair.join(' '), { ...values, cutoff } as Coefficients<F>);
  }

  records(mixed: boolean): PairRecord[] {
    return this.typePairs()
      .filter((pair) => mixed || this.given.has(pair.join(' ')))
      .map(([first, second]) => ({
        first,
        second,
        values: this.fieldNames.map((name) => this.coefficients(first, second)[name]),
      }));
  }

  restore({ first, second, values }: PairRecord): void {
    this.given.set(
      `${first} ${second}`,
      Object.fromEntries(this.fieldNames.map((name, k) => [name, values[k]])) as Coefficients<F>,
    );
  }

  cutoff(first: number, second: number): number {
    return this.coefficients(first, second).cutoff;
  }

  init(): void {
    const { atoms, log } = this.context;
    const { shift, tail, mix } = this.options;
    if (shift && tail) throw new ScriptError('pair_modify shift and tail cannot both be on.');
    const load = (offset: (first: number, second: number) => number): void =>
      this.loop.load((first, second) => {
        const coefficients = this.coefficients(first, second);
        return [coefficients.cutoff ** 2, offset(first, second), ...this.spec.constants(coefficients)];
      });
    load(() => 0);
    if (shift) {
      const atCutoff = ([first, second]: number[]): number => {
        const cutoff = this.cutoff(first, second);
        return cutoff > 0 ? this.loop.single(first, second, cutoff ** 2).energy : 0;
      };
      const offsets = new Map(this.typePairs().map((pair) => [pair.join(' '), atCutoff(pair)]));
      load((first, second) => offsets.get(`${Math.min(first, second)} ${Math.max(first, second)}`) ?? 0);
    }
    this.tail = tail ? this.tailSums() : { energy: 0, virial: 0 };
    const unlike = (atoms.typeCount * (atoms.typeCount - 1)) / 2;
    const mixed = this.typePairs().length - this.given.size;
    if (this.spec.mix) log.write(`Generated ${mixed} of ${unlike} mixed pair_coeff terms from ${mix} mixing rule\n`);
  }

  compute(level: Level, tally: Tally): void {
    const { atoms, box } = this.context;
    if (this.options.compute) this.loop.compute(level, tally);
    else atoms.f.fill(0, 0, STRIDE * atoms.count);
    if (level === LEVEL.forces || !this.options.tail) return;
    tally.energy.tail = this.tail.energy / box.volume;
    tally.energy.vdwl += tally.energy.tail;
    for (let k = 0; k < 3; k++) tally.virial.pair[k] += this.tail.virial / box.volume;
  }

  single(first: number, second: number, distanceSquared: number): { energy: number; force: number } {
    const cutoff = this.cutoff(first, second);
    const offset = this.options.shift && cutoff > 0 ? this.loop.single(first, second, cutoff ** 2).energy : 0;
    const { energy, force } = this.loop.single(first, second, distanceSquared);
    return { energy: energy - offset, force };
  }

  dispose(): void {
    this.loop.release();
  }

  private typePairs(): [number, number][] {
    const types = Array.from({ length: this.context.atoms.typeCount }, (_, k) => k + 1);
    return types.flatMap((first) => types.slice(first - 1).map((second): [number, number] => [first, second]));
  }

  private coefficients(first: number, second: number): Coefficients<F> {
    const key = `${Math.min(first, second)} ${Math.max(first, second)}`;
    const given = this.given.get(key);
    if (given) return given;
    if (first === second || !this.spec.mix) {
      const hint = `Set them first: pair_coeff ${key} ${Object.keys(this.spec.coeff).join(' ')}`;
      throw new ScriptError(`The pair coefficients for types ${key.replace(' ', ' and ')} are not set.`, { hint });
    }
    const [a, b] = [this.coefficients(first, first), this.coefficients(second, second)];
    const mixer: Mixer = MIXERS[this.options.mix];
    return { ...this.spec.mix(a, b, mixer), cutoff: mixer.distance(a.cutoff, b.cutoff) };
  }

  /** E = 2π/V Σ Ni Nj ∫ E r² dr over ordered pairs of types, and likewise for each diagonal virial component. */
  private tailSums(): { energy: number; virial: number } {
    const { atoms, box, warn } = this.context;
    if (!this.spec.tail) throw new ScriptError(`pair_style ${this.name} has no tail correction.`);
    if (box.dimension === 2) throw new ScriptError('A tail correction needs three dimensions.');
    if (![0, 1, 2].every((axis) => box.isPeriodic(axis)))
      warn('The tail correction assumes a periodic box, and this one is not.');
    const counts = new Array<number>(atoms.typeCount + 1).fill(0);
    for (const type of atoms.type.subarray(0, atoms.count)) counts[type]++;
    const sums = { energy: 0, virial: 0 };
    for (const [first, second] of this.typePairs()) {
      const coefficients = this.coefficients(first, second);
      if (coefficients.cutoff === 0) continue;
      const { energy, virial } = this.spec.tail(coefficients);
      const weight = 2 * Math.PI * counts[first] * counts[second] * (first === second ? 1 : 2);
      sums.energy += weight * energy;
      sums.virial += (weight * virial) / 3;
    }
    return sums;
  }
}

export function definePairPotential<F extends Fields>(spec: PotentialSpec<F>): Definition<'pair'> {
  const { name, summary, coeff } = spec;
  return definePair({
    name,
    summary,
    args: STYLE,
    coeff: coeffGrammar(coeff),
    create: (style, context) => new Potential(spec, style, context),
  });
}
