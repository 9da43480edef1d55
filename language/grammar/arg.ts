import { Reader, UNKNOWN_SCOPE } from './reader.ts';
import type { Shape } from './shape.ts';

/** A piece of grammar that reads a `T` from some words. */
export class Arg<T> {
  constructor(
    readonly shape: Shape,
    readonly read: (reader: Reader) => T,
    /** Whether it could begin with this word. This chooses between alternatives; it is not validation. */
    readonly accepts: (word: string) => boolean,
    /** The fixed words that it can begin with. */
    readonly leaders: readonly string[] = [],
  ) {}

  /** Converts or checks the value. `reader.fail` blames the last word read. */
  map<U>(convert: (value: T, reader: Reader) => U): Arg<U> {
    return new Arg(this.shape, (reader) => convert(this.read(reader), reader), this.accepts, this.leaders);
  }

  /** Makes it optional, in a sequence or as a keyword. */
  default(fallback: T): Optional<T> {
    return new Optional(this, fallback);
  }
}

export class Optional<T> extends Arg<T> {
  constructor(
    readonly item: Arg<T>,
    readonly fallback: T,
  ) {
    const shape: Shape = { kind: 'optional', item: item.shape, fallback };
    super(shape, (reader) => (continues(item, reader) ? item.read(reader) : fallback), item.accepts, item.leaders);
  }
}

/**
 * Whether an optional or repeated item goes on. With keywords to follow, a word that does not fit is left to them;
 * with none, the item is the one to say what is wrong with it.
 */
export function continues(item: Arg<unknown>, reader: Reader): boolean {
  const word = reader.next;
  if (word === undefined) return false;
  return item.leaders.includes(word) || (reader.hasMore && (reader.stops.length === 0 || item.accepts(word)));
}

/** A grammar: one argument, or an object of them, which are read in the order written. */
export type Pattern = Arg<unknown> | { readonly [name: string]: Pattern };

export type ValueOf<P> = P extends Arg<infer T> ? T : { -readonly [Name in keyof P]: ValueOf<P[Name]> };

export function withStops<T>(reader: Reader, stops: readonly string[], read: () => T): T {
  const outer = reader.stops;
  if (stops.length > 0) reader.stops = outer.length > 0 ? outer.concat(stops) : stops;
  const value = read();
  reader.stops = outer;
  return value;
}

const sequences = new WeakMap<object, Arg<unknown>>();

function sequence(pattern: Readonly<Record<string, Pattern>>): Arg<unknown> {
  const items = Object.entries(pattern).map(([name, item]) => [name, argOf(item)] as const);
  const following = items.map((_, i) => items.slice(i + 1).flatMap(([, item]) => item.leaders));
  const first = items.at(0)?.[1];
  return new Arg(
    { kind: 'sequence', items: Object.fromEntries(items.map(([name, item]) => [name, item.shape])) },
    (reader) => {
      const values: Record<string, unknown> = {};
      for (let i = 0; i < items.length; i++) {
        const [name, item] = items[i];
        values[name] =
          following[i].length > 0 ? withStops(reader, following[i], () => item.read(reader)) : item.read(reader);
      }
      return values;
    },
    (word) => first?.accepts(word) ?? false,
    first?.leaders,
  );
}

export function argOf<P extends Pattern>(pattern: P): Arg<ValueOf<P>> {
  let arg = pattern instanceof Arg ? pattern : sequences.get(pattern);
  if (!arg) sequences.set(pattern, (arg = sequence(pattern as Record<string, Pattern>)));
  return arg as Arg<ValueOf<P>>;
}

/** The words of a command that are still to be read. */
export class Rest {
  private readonly position: number;

  constructor(
    private readonly reader: Reader,
    /** What messages call the owner of these words, such as `fix nve`. */
    private readonly name: string,
  ) {
    this.position = reader.position;
  }

  get words(): string[] {
    return this.reader.words.slice(this.position).map(({ text }) => text);
  }

  /** Some of the words, by their indices here, for a style within a style. */
  select(indices: readonly number[], name: string): Rest {
    const { words, scope } = this.reader;
    return new Rest(new Reader([words[0], ...indices.map((index) => words[this.position + index])], scope), name);
  }

  /** Reads all of the words. It may be called again, for example after a wildcard's extent has become known. */
  read<P extends Pattern>(pattern: P): ValueOf<P> {
    const { reader } = this;
    const arg = argOf(pattern);
    reader.position = this.position;
    reader.stops = [];
    reader.subject = { name: this.name, shape: arg.shape };
    const value = arg.read(reader);
    reader.expectEnd();
    return value;
  }
}

/** For making a style that takes no arguments. */
export const NO_WORDS = new Rest(new Reader([{ text: '', start: 0, end: 0 }], UNKNOWN_SCOPE), '');
