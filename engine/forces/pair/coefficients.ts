import { ScriptError } from '../../../language/errors.ts';
import { type Arg, optional, type Pattern, type Rest, typeRange } from '../../../language/grammar/index.ts';
import type { Atoms } from '../../system/atoms.ts';
import type { Mixer } from './mixing.ts';
import type { PairRecord } from './pair.ts';

export type Fields = Readonly<Record<string, Arg<number>>>;
export type Numbers = Record<string, number>;

export interface CoefficientSpec {
  /** The arguments of `pair_coeff` after the two types. */
  readonly coeff: Fields;
  /** Those that may follow. One that is left out takes the value of the same name in `pair_style`, or its fallback. */
  readonly extras?: Fields;
  /** For an extra: the argument that it copies, if that was given. */
  readonly fallbacks?: Readonly<Record<string, string>>;
  /** Cutoffs need not be mixed here. */
  mix?(a: Numbers, b: Numbers, mixer: Mixer): Numbers;
}

export function coeffGrammar({ coeff, extras = {} }: CoefficientSpec): {
  typeI: Arg<number[]>;
  typeJ: Arg<number[]>;
  values: Pattern;
} {
  const optionals = Object.entries(extras).map(([name, arg]) => [name, optional(arg)] as const);
  return { typeI: typeRange(), typeJ: typeRange(), values: { ...coeff, ...Object.fromEntries(optionals) } };
}

/** The pairs of types that the first two words of `pair_coeff` name, each with the lower type first. */
export function namedPairs(typeI: readonly number[], typeJ: readonly number[], { words }: Rest): number[][] {
  // Two plain types may come in either order. With a range, only the pairs with I <= J are meant.
  if (words.slice(0, 2).every((word) => !/^\d*\*\d*$/.test(word))) return [[...typeI, ...typeJ].sort((a, b) => a - b)];
  const pairs = typeI.flatMap((i) => typeJ.filter((j) => j >= i).map((j) => [i, j]));
  if (pairs.length > 0) return pairs;
  throw new ScriptError('These ranges have no pair of types with I <= J.', { hint: 'Swap the two.', word: words[1] });
}

/** The same for either order, and as `pair_coeff` takes them: `1 2`. */
export function pairKey(first: number, second: number): string {
  return `${Math.min(first, second)} ${Math.max(first, second)}`;
}

/** With first <= second. */
export function typePairs({ typeCount }: Atoms): [number, number][] {
  const types = Array.from({ length: typeCount }, (_, k) => k + 1);
  return types.flatMap((first) => types.slice(first - 1).map((second): [number, number] => [first, second]));
}

/** A pair style's coefficients for each pair of types, given or mixed. */
export class Coefficients {
  readonly fields: readonly string[];
  /** By `pairKey`. */
  private readonly given = new Map<string, Numbers>();

  constructor(
    private readonly spec: CoefficientSpec,
    private readonly atoms: Atoms,
  ) {
    this.fields = Object.keys({ ...spec.coeff, ...spec.extras });
  }

  has(first: number, second: number): boolean {
    return this.given.has(pairKey(first, second));
  }

  read(words: Rest, style: Numbers): void {
    const { typeI, typeJ, values } = words.read(coeffGrammar(this.spec));
    const typed = values as Partial<Numbers>;
    const complete = this.fields.map(
      (name) => typed[name] ?? typed[this.spec.fallbacks?.[name] ?? name] ?? style[name],
    );
    for (const [first, second] of namedPairs(typeI, typeJ, words)) this.restore({ first, second, values: complete });
  }

  /** A new `pair_style` command overrides the cutoffs that pairs of types have of their own. */
  restyle(style: Numbers): void {
    for (const values of this.given.values())
      for (const name of this.fields) values[name] = style[name] ?? values[name];
  }

  clear(): void {
    this.given.clear();
  }

  restore({ first, second, values }: PairRecord): void {
    this.given.set(pairKey(first, second), Object.fromEntries(this.fields.map((name, k) => [name, values[k]])));
  }

  records(mixer?: Mixer): PairRecord[] {
    return typePairs(this.atoms).flatMap(([first, second]) => {
      const values = mixer ? this.of(first, second, mixer) : this.given.get(pairKey(first, second));
      return values ? [{ first, second, values: this.fields.map((name) => values[name]) }] : [];
    });
  }

  of(first: number, second: number, mixer: Mixer): Numbers {
    const key = pairKey(first, second);
    const given = this.given.get(key);
    if (given) return given;
    if (first === second || !this.spec.mix) {
      const hint = `Set them first: pair_coeff ${key} ${Object.keys(this.spec.coeff).join(' ')}`;
      throw new ScriptError(`The pair coefficients for types ${key.replace(' ', ' and ')} are not set.`, { hint });
    }
    const [a, b] = [this.of(first, first, mixer), this.of(second, second, mixer)];
    const cutoffs = this.fields
      .filter((name) => /cutoff$/i.test(name))
      .map((name) => [name, mixer.distance(a[name], b[name])] as const);
    return { ...Object.fromEntries(cutoffs), ...this.spec.mix(a, b, mixer) };
  }
}
