/** Ways to combine arguments. A plain object of them is a sequence. */
import { UnsupportedError } from '../errors.ts';
import { Arg, argOf, continues, Optional, type Pattern, type ValueOf, withStops } from './arg.ts';
import type { Reader } from './reader.ts';
import { describe, type Shape } from './shape.ts';
import { choice } from './words.ts';

export function optional<P extends Pattern>(pattern: P): Optional<ValueOf<P> | undefined> {
  return new Optional<ValueOf<P> | undefined>(argOf(pattern), undefined);
}

/** A list that ends with the command, or at a keyword of what follows. */
export function many<P extends Pattern>(pattern: P, min = 1): Arg<ValueOf<P>[]> {
  const item = argOf(pattern);
  const read = (reader: Reader): ValueOf<P>[] => {
    const values: ValueOf<P>[] = [];
    while (values.length < min || continues(item, reader)) values.push(item.read(reader));
    return values;
  };
  return new Arg({ kind: 'many', item: item.shape, min }, read, item.accepts, item.leaders);
}

/** The first alternative that can begin with the next word. If none can, the first one reports the fault. */
export function either<const Options extends readonly Pattern[]>(...patterns: Options): Arg<ValueOf<Options[number]>> {
  const options = patterns.map((pattern: Options[number]) => argOf(pattern));
  // A fixed word goes to the alternative that has it, even where an earlier one could take it as a type label.
  const chosen = (word: string): (typeof options)[number] =>
    options.find(({ leaders }) => leaders.includes(word)) ?? options.find(({ accepts }) => accepts(word)) ?? options[0];
  return new Arg(
    { kind: 'either', options: options.map(({ shape }) => shape) },
    (reader) => chosen(reader.next ?? '').read(reader),
    (word) => options.some(({ accepts }) => accepts(word)),
    options.flatMap(({ leaders }) => leaders),
  );
}

/** One argument for each of x, y and z. */
export function triple<T>(component: (axis: 'x' | 'y' | 'z') => Arg<T>): Arg<[T, T, T]> {
  return argOf({ x: component('x'), y: component('y'), z: component('z') }).map(({ x, y, z }) => [x, y, z]);
}

/** Gives a case or keyword a description of its own, as a sentence. */
export function described<P extends Pattern>(description: string, pattern: P): Arg<ValueOf<P>> {
  const { shape, read, accepts, leaders } = argOf(pattern);
  return new Arg({ kind: 'described', description, item: shape }, read, accepts, leaders);
}

/** A keyword with no value. */
export function flag(description: string): Arg<true> {
  return described(description, {}).map(() => true);
}

/** A case or keyword that LAMMPS has and this engine refuses by name. */
export function unsupported(description: string): Arg<never> {
  const read = (reader: Reader): never => {
    throw new UnsupportedError(reader.subject.name, reader.blame());
  };
  return new Arg({ kind: 'unsupported', description }, read, () => true);
}

type Cases = Readonly<Record<string, Pattern>>;

export type CaseOf<C extends Cases> = { [Kind in keyof C & string]: { kind: Kind; value: ValueOf<C[Kind]> } }[keyof C &
  string];

/** A word that selects the grammar of what follows it. `noun` is what messages call that word. */
export function variant<C extends Cases>(noun: string, cases: C): Arg<CaseOf<C>> {
  const args = new Map(Object.entries(cases).map(([kind, pattern]) => [kind, argOf(pattern)]));
  const shapes = Object.fromEntries([...args].map(([kind, { shape }]) => [kind, shape]));
  const selector = choice(noun, Object.fromEntries([...args].map(([kind, { shape }]) => [kind, describe(shape)])));
  const read = (reader: Reader): CaseOf<C> => {
    const kind = selector.read(reader);
    const outer = reader.subject;
    reader.subject = { name: `${outer.name} ${kind}`, shape: shapes[kind] };
    const value = args.get(kind)?.read(reader);
    reader.subject = outer;
    return { kind, value } as CaseOf<C>;
  };
  return new Arg({ kind: 'variant', cases: shapes }, read, selector.accepts, selector.leaders);
}

/** Keywords with their values, as a list in the order written. For `*_modify`, where each one changes a setting. */
export function settings<C extends Cases>(cases: C, min = 1): Arg<CaseOf<C>[]> {
  const one = variant('keyword', cases);
  const read = (reader: Reader): CaseOf<C>[] => {
    const values: CaseOf<C>[] = [];
    while (values.length < min || continues(one, reader))
      values.push(withStops(reader, one.leaders, () => one.read(reader)));
    return values;
  };
  return new Arg({ ...one.shape, kind: 'keywords' } as Shape, read, one.accepts, one.leaders);
}

/** Marks a keyword that may be given several times. */
export class Repeated<T> extends Arg<T> {
  readonly repeated = true;
}

export function repeated<P extends Pattern>(pattern: P): Repeated<ValueOf<P>> {
  const { shape, read, accepts, leaders } = argOf(pattern);
  return new Repeated(shape, read, accepts, leaders);
}

export type KeywordValues<C extends Cases> = {
  -readonly [Key in keyof C]: C[Key] extends Repeated<infer T>
    ? T[]
    : C[Key] extends Optional<infer T>
      ? T
      : ValueOf<C[Key]> | undefined;
};

/**
 * Optional keywords in any order, as an object. One that is absent has its `.default()`, or is undefined; of one
 * given twice the last counts, unless it is `repeated`.
 */
export function keywords<C extends Cases>(cases: C): Arg<KeywordValues<C>> {
  const entries = Object.entries(cases);
  // A keyword's value is required once the keyword is there, default or not.
  const required = entries.map(([key, pattern]): [string, Pattern] => [
    key,
    pattern instanceof Optional ? pattern.item : pattern,
  ]);
  const given = settings(Object.fromEntries(required), 0);
  const lists = entries.filter(([, pattern]) => pattern instanceof Repeated).map(([key]) => key);
  const absent = Object.fromEntries(
    entries.map(([key, pattern]): [string, unknown] => [
      key,
      pattern instanceof Optional ? pattern.fallback : undefined,
    ]),
  );
  const read = (reader: Reader): KeywordValues<C> => {
    const found = given.read(reader);
    const values: Record<string, unknown> = { ...absent };
    for (const key of lists) values[key] = found.filter(({ kind }) => kind === key).map(({ value }) => value);
    for (const { kind, value } of found) if (!lists.includes(kind)) values[kind] = value;
    return values as KeywordValues<C>;
  };
  const shapes = Object.fromEntries(entries.map(([key, pattern]) => [key, argOf(pattern).shape]));
  return new Arg({ kind: 'keywords', cases: shapes }, read, given.accepts, given.leaders);
}
