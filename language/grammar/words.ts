/** Arguments of one word. A description is a noun phrase without an article: `damping time`. */
import { suggest } from '../errors.ts';
import type { Word as Token } from '../lexer.ts';
import type { Quantity } from '../quantities.ts';
import { codePointName, DECIMAL_POINT, LOOKALIKES } from '../typography.ts';
import { Arg } from './arg.ts';
import type { Reader } from './reader.ts';
import type { Leaf, Role } from './shape.ts';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;
const INTEGER = /^[+-]?\d+$/;

export const isNumber = (word: string): boolean => NUMBER.test(word);
export const isInteger = (word: string): boolean => INTEGER.test(word);

export function leaf<T>(
  role: Role,
  description: string,
  convert: (word: string, reader: Reader) => T,
  accepts: (word: string) => boolean = () => true,
): Arg<T> {
  const shape: Leaf = { kind: 'word', description, ...role };
  const leaders = role.role === 'choice' ? Object.keys(role.choices) : [];
  return new Arg(shape, (reader) => convert(reader.take(shape), reader), accepts, leaders);
}

export interface NumberOptions {
  readonly unit?: Quantity;
  readonly min?: number;
  readonly max?: number;
  /** Exclusive bounds. */
  readonly above?: number;
  readonly below?: number;
}

/** For a word that should be a number, and came by a way that leaves its characters as they are. */
export function spellingOfNumber(word: string): string | undefined {
  if (word.includes(',') && isNumber(word.replace(',', '.'))) return DECIMAL_POINT;
  const lookalike = LOOKALIKES.get(word[0]);
  return lookalike && `It has a typographic ${lookalike.name} (${codePointName(word[0])}).`;
}

function numberHint(word: string): string | undefined {
  const spelling = spellingOfNumber(word);
  if (spelling) return spelling;
  if (/^v_\w+$/.test(word)) return `A variable cannot be referred to here; write \${${word.slice(2)}} for its value.`;
  if (word.startsWith('$')) return 'Inside quotes, $ is not substituted.';
  return /^[\d.(].*[-+*/^]/.test(word) ? `To have it calculated, write $(${word}).` : undefined;
}

function bounded(word: string, description: string, options: NumberOptions, reader: Reader): number {
  const value = Number(word);
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = options;
  const fail = (rule: string): never => reader.fail(`The ${description} must be ${rule}, but it is ${word}.`);
  if (!Number.isFinite(value)) fail('smaller than 1.8e308 in size');
  if (value < min) fail(`at least ${min}`);
  if (value > max) fail(`at most ${max}`);
  if (value <= above) fail(`greater than ${above}`);
  if (value >= below) fail(`less than ${below}`);
  return value;
}

export function number(description: string, options: NumberOptions = {}): Arg<number> {
  const convert = (word: string, reader: Reader): number => {
    if (!isNumber(word)) reader.fail(`The ${description} must be a number, but it is ${word}.`, numberHint(word));
    return bounded(word, description, options, reader);
  };
  return leaf({ role: 'number', unit: options.unit }, description, convert, isNumber);
}

export function integer(description: string, options: NumberOptions = {}): Arg<number> {
  const convert = (word: string, reader: Reader): number => {
    if (!isInteger(word)) {
      const plain = /^[1-9]\d{0,2}(,\d{3})+$/.test(word) ? word.replaceAll(',', '') : word;
      const hint =
        isNumber(plain) && Number.isSafeInteger(Number(plain)) ? `Write ${Number(plain)}.` : numberHint(word);
      reader.fail(`The ${description} must be a whole number, but it is ${word}.`, hint);
    }
    return bounded(
      word,
      description,
      { min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER, ...options },
      reader,
    );
  };
  return leaf({ role: 'integer', unit: options.unit }, description, convert, isNumber);
}

/** Any word. The role tells the editor when it is a formula, a printf format or a whole command. */
export function text(description: string, role: 'text' | 'formula' | 'format' | 'command' = 'text'): Arg<string> {
  return leaf({ role }, description, (word) => word);
}

/** A command that is an argument of another, with its position, so that its errors can be placed. `ends` are no commands. */
export function nestedCommand(...ends: string[]): Arg<Token> {
  const accepts = (word: string): boolean => !ends.includes(word);
  const convert = (word: string, reader: Reader): Token =>
    accepts(word) ? reader.words[reader.position - 1] : reader.fail(`There must be a command before ${word}.`);
  return leaf({ role: 'command' }, 'command, in quotes', convert, accepts);
}

export function file(description: string, access: 'read' | 'write'): Arg<string> {
  return leaf({ role: 'file', access }, description, (word) => word);
}

/** One of some fixed words, given as a list or with a description of each. */
export function choice<const Word extends string>(
  description: string,
  options: readonly Word[] | Readonly<Record<Word, string>>,
): Arg<Word> {
  const choices = (
    Array.isArray(options) ? Object.fromEntries(options.map((word: Word) => [word, ''])) : options
  ) as Record<Word, string>;
  const accepts = (word: string): word is Word => Object.hasOwn(choices, word);
  const convert = (word: string, reader: Reader): Word =>
    accepts(word)
      ? word
      : reader.fail(`${reader.subject.name} has no ${description} ${word}.`, suggest(word, Object.keys(choices)));
  return leaf({ role: 'choice', choices }, description, convert, accepts);
}

const TRUTH = new Map([
  ...['yes', 'on', 'true', '1'].map((word) => [word, true] as const),
  ...['no', 'off', 'false', '0'].map((word) => [word, false] as const),
]);

/** The description completes "whether ...". LAMMPS also takes on, off, true, false, 1 and 0. */
export function yesNo(description: string): Arg<boolean> {
  const convert = (word: string, reader: Reader): boolean =>
    TRUTH.get(word) ?? reader.fail(`${reader.subject.name} takes yes or no here, not ${word}.`);
  return leaf({ role: 'choice', choices: { yes: '', no: '' } }, `whether ${description}`, convert, (word) =>
    TRUTH.has(word),
  );
}

/** The word NULL, read as null. The description says what it stands for. */
export function nullWord(description: string): Arg<null> {
  return choice('value', { NULL: description }).map(() => null);
}

/** x, y or z, read as 0, 1 or 2. */
export function axis(description = 'axis'): Arg<number> {
  return choice(description, ['x', 'y', 'z']).map((word) => 'xyz'.indexOf(word));
}
