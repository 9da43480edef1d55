/**
 * Follows words through a grammar's shape, keeping every reading that is still possible. A `Reader` says whether a
 * finished command is right; this says what each word is called and what may come next in an unfinished one.
 */
import { type Declaration, describe, isNumber, type Leaf, type Shape, usage } from '../grammar/index.ts';

export type RestShape = Extract<Shape, { kind: 'rest' }>;

/** One argument in a usage line. */
export interface Part {
  readonly name: string;
  readonly label: string;
  readonly shape: Shape;
}

/** A command, style or keyword with the arguments that belong to it. */
export interface Owner {
  readonly title: string;
  readonly summary: string;
  readonly parts: readonly Part[];
  /** The command or style; for a keyword, the one that has it. */
  readonly declaration: Declaration;
}

interface Position {
  readonly owner: Owner;
  /** Which of the owner's parts. */
  readonly part: number;
  readonly name: string;
  readonly fallback?: unknown;
}

/** A place for one word. */
export interface Slot extends Position {
  readonly leaf: Leaf;
  /** If the word is a keyword or selects a case: what follows each. */
  readonly cases?: Readonly<Record<string, Shape>>;
}

interface Todo extends Position {
  readonly shape: Shape;
  readonly next?: Todo;
}

interface Trail {
  readonly slot: Slot;
  readonly before?: Trail;
}

interface Reading {
  readonly todo?: Todo;
  readonly trail?: Trail;
}

interface Frontier {
  readonly steps: { readonly slot: Slot; readonly next?: Todo; readonly trail?: Trail }[];
  /** A reading that may end here. */
  complete?: Reading;
  /** A reading whose remaining grammar is not known. */
  free?: Reading;
}

export interface Match {
  /** By the index of the word, as far as the words fit. The command's name has none. */
  readonly slots: readonly (Slot | undefined)[];
  /** What may stand after the last word, or in place of the one at `failedAt`. */
  readonly expected: readonly Slot[];
  readonly failedAt?: number;
  /** Whether the words may end here. */
  readonly complete: boolean;
}

export interface Guide {
  /** The owner of the remaining words, if it is known. */
  rest(shape: RestShape, slots: readonly (Slot | undefined)[]): Owner | undefined;
  /** Whether a word stands in for a value that is not known. */
  isStandIn(index: number): boolean;
  /** What the reader took each word for. */
  readonly roles: readonly (Leaf | undefined)[];
}

/** Grammars with several open-ended lists have ever more readings; the first ones are the reader's. */
const MAX_READINGS = 24;

/** Grammars name their arguments as code does. */
const readable = (names: string): string => names.replace(/^id$/, 'ID').replace(/(?<=[a-z])Id\b/g, '-ID');

export function partsOf(shape: Shape, name = 'value'): Part[] {
  if (shape.kind === 'described') return partsOf(shape.item, name);
  if (shape.kind === 'sequence') return Object.entries(shape.items).flatMap(([key, item]) => partsOf(item, key));
  return [{ name: readable(name), shape, label: readable(usage(shape, name)) }];
}

/** A keyword's value is required once the keyword is there; its default is for when it is not. */
export function caseOf(shape: Shape): { readonly shape: Shape; readonly fallback?: unknown } {
  return shape.kind === 'optional' && shape.fallback !== undefined
    ? { shape: shape.item, fallback: shape.fallback }
    : { shape };
}

export function caseOwner({ owner, cases = {} }: Slot, word: string): Owner {
  const { shape } = caseOf(cases[word]);
  return { title: word, summary: describe(shape), parts: partsOf(shape), declaration: owner.declaration };
}

function enter(owner: Owner, next?: Todo, fallback?: unknown): Todo | undefined {
  return owner.parts.reduceRight<Todo | undefined>(
    (after, { name, shape }, part) => ({ owner, part, name, shape, next: after, fallback }),
    next,
  );
}

function slotsOf(trail: Trail | undefined): (Slot | undefined)[] {
  const slots: (Slot | undefined)[] = [];
  for (let link = trail; link; link = link.before) slots.push(link.slot);
  return [undefined, ...slots.reverse()];
}

function fits(leaf: Leaf, word: string): boolean {
  switch (leaf.role) {
    case 'number':
    case 'integer':
      return isNumber(word);
    case 'choice':
      return Object.hasOwn(leaf.choices, word) || ('yes' in leaf.choices && /^(on|off|true|false|[01])$/.test(word));
    case 'style':
      return !isNumber(word);
    case 'reference':
      return /^[a-zA-Z]2?_/.test(word);
    default:
      return true;
  }
}

/** Adds the words that a reading can take next. `lists` has those entered since the last word, which may be empty. */
function spread(reading: Reading, guide: Guide, frontier: Frontier, lists: readonly Shape[] = []): void {
  const { todo, trail } = reading;
  if (!todo) return void (frontier.complete ??= reading);
  const { shape, next, owner, part, name, fallback } = todo;
  const go = (to: Todo | undefined, entered = lists): void => spread({ todo: to, trail }, guide, frontier, entered);
  const position = { owner, part, name, fallback };
  switch (shape.kind) {
    case 'word':
      return void frontier.steps.push({ slot: { ...position, leaf: shape }, next, trail });
    case 'sequence':
      return go(
        Object.entries(shape.items).reduceRight<Todo | undefined>(
          (after, [key, item]) => ({ ...todo, name: key, shape: item, next: after }),
          next,
        ),
      );
    case 'described':
      return go({ ...todo, shape: shape.item });
    case 'optional':
      go({ ...todo, shape: shape.item, fallback: shape.fallback });
      return go(next);
    case 'many': {
      const again = shape.min > 0 ? { ...todo, shape: { ...shape, min: shape.min - 1 } } : todo;
      if (!lists.includes(shape.item)) go({ ...todo, shape: shape.item, next: again }, [...lists, shape.item]);
      return shape.min > 0 ? undefined : go(next);
    }
    case 'either':
      return shape.options.forEach((option) => go({ ...todo, shape: option }));
    case 'variant':
    case 'keywords': {
      const { cases } = shape;
      const repeats = shape.kind === 'keywords';
      const choices = Object.fromEntries(Object.entries(cases).map(([word, item]) => [word, describe(item)]));
      const leaf: Leaf = { kind: 'word', role: 'choice', choices, description: repeats ? 'keyword' : name };
      frontier.steps.push({ slot: { ...position, leaf, cases }, next: repeats ? todo : next, trail });
      return repeats ? go(next) : undefined;
    }
    case 'rest': {
      const inner = guide.rest(shape, slotsOf(trail));
      return inner ? go(enter(inner, next)) : void (frontier.free ??= reading);
    }
    case 'unsupported':
      frontier.free ??= reading;
  }
}

export function match(command: Owner, words: readonly string[], guide: Guide): Match {
  let readings: Reading[] = [{ todo: enter(command) }];
  for (let index = 1; ; index++) {
    const frontier: Frontier = { steps: [] };
    for (const reading of readings) spread(reading, guide, frontier);
    const { steps, complete, free } = frontier;
    const result = (reading: Reading, failedAt?: number): Match => ({
      slots: slotsOf(reading.trail),
      expected: steps.map(({ slot }) => slot),
      failedAt,
      complete: (complete ?? free) !== undefined,
    });
    if (index >= words.length) return result(complete ?? readings[0]);
    const word = words[index];
    const standIn = guide.isStandIn(index);
    const fitting = steps.filter(({ slot }) => standIn || slot.leaf === guide.roles[index] || fits(slot.leaf, word));
    // As in the reader, a keyword ends a list that could also have taken it.
    const rank = ({ slot: { leaf } }: Frontier['steps'][number]): number =>
      standIn ? Number(leaf.role === 'choice') : leaf === guide.roles[index] ? 0 : leaf.role === 'choice' ? 1 : 2;
    fitting.sort((a, b) => rank(a) - rank(b));
    if (free && fitting.length === 0) return { ...result(free), expected: [] };
    if (fitting.length === 0) return result(readings[0], index);
    readings = fitting.slice(0, MAX_READINGS).flatMap(({ slot, next, trail: before }): Reading[] => {
      const trail = { slot, before };
      const { cases } = slot;
      if (!cases) return [{ todo: next, trail }];
      return (standIn ? Object.keys(cases) : [word])
        .filter((key) => Object.hasOwn(cases, key))
        .map((key) => ({ todo: enter(caseOwner(slot, key), next, caseOf(cases[key]).fallback), trail }));
    });
    if (readings.length === 0) return result({ trail: fitting[0].trail }, index);
  }
}
