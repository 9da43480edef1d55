/** Arguments that name something: IDs, types, styles and `c_`, `f_` and `v_` references. */
import { suggest } from '../errors.ts';
import { Arg, Rest } from './arg.ts';
import type { Reader } from './reader.ts';
import type { GrammarPart, IdKind, StyleKind, TypeKind } from './shape.ts';
import { either } from './structure.ts';
import { isInteger, isNumber, leaf, number, type NumberOptions } from './words.ts';

const idNoun = (kind: IdKind): string => (kind === 'variable' || kind === 'label' ? `${kind} name` : `${kind} ID`);

/** The ID that a command defines. */
export function newId(of: IdKind): Arg<string> {
  // LAMMPS puts no rule on the IDs of groups, regions and dumps, and scripts in use rely on that.
  const checked = of === 'fix' || of === 'compute' || of === 'variable' || of === 'molecule';
  return leaf({ role: 'id', of, use: 'define' }, idNoun(of), (word, reader) => {
    if (checked && !/^\w+$/.test(word)) reader.fail(`A ${idNoun(of)} may have only letters, digits and underscores.`);
    return word;
  });
}

export function unknownId(of: IdKind, word: string, known: readonly string[]): [message: string, hint?: string] {
  return [`There is no ${of} ${word}.`, suggest(word, known)];
}

export interface IdOptions {
  readonly description?: string;
  /** The command removes it. */
  readonly deletes?: boolean;
  /** It need not exist until it is used. */
  readonly late?: boolean;
}

/** The ID of something defined earlier. */
export function id(of: IdKind, { description = idNoun(of), deletes, late }: IdOptions = {}): Arg<string> {
  return leaf({ role: 'id', of, use: deletes ? 'delete' : 'refer' }, description, (word, reader) => {
    const known = late || reader.scope.has?.(of, word) ? undefined : reader.scope.ids(of);
    if (known && !known.includes(word)) reader.fail(...unknownId(of, word, known));
    return word;
  });
}

export const isTypeLabel = (word: string): boolean => /^[^\d*#\s]\S*$/.test(word) && !isNumber(word);

/** For choosing between alternatives, where comparisons and references are not to be taken for labels. */
const looksLikeLabel = (word: string): boolean => isTypeLabel(word) && !/^([<>=!]|[cfv]_)/.test(word);

function labelledType(label: string, of: TypeKind, reader: Reader): number {
  const known = reader.scope.typeLabels?.(of);
  if (!known) return 1;
  const hint = known.size > 0 ? suggest(label, known.keys()) : 'Give its number, or define labels with labelmap.';
  return known.get(label) ?? reader.fail(`There is no ${of} type with the label ${label}.`, hint);
}

function checkedType(word: string, of: TypeKind, reader: Reader): number {
  if (isTypeLabel(word)) return labelledType(word, of, reader);
  const count = reader.scope.typeCount(of);
  if (!isInteger(word)) reader.fail(`The ${of} type must be a whole number, but it is ${word}.`);
  const type = Number(word);
  if (type < 1 || type > (count ?? Infinity)) {
    reader.fail(
      `There is no ${of} type ${word}.`,
      count === undefined ? undefined : `The ${of} types are 1 to ${count}.`,
    );
  }
  return type;
}

export function type(of: TypeKind = 'atom', description = `${of} type`): Arg<number> {
  return leaf(
    { role: 'type', of, range: false },
    description,
    (word, reader) => checkedType(word, of, reader),
    (word) => isInteger(word) || looksLikeLabel(word),
  );
}

/** `2`, a label, `*`, `2*`, `*3` or `2*3`, read as the list of types. */
export function typeRange(of: TypeKind = 'atom', description = `${of} type, or a range such as 1*3`): Arg<number[]> {
  const convert = (word: string, reader: Reader): number[] => {
    const ends = /^(\d*)\*(\d*)$/.exec(word);
    if (!ends) return [checkedType(word, of, reader)];
    const first = ends[1] ? checkedType(ends[1], of, reader) : 1;
    const last = ends[2] ? checkedType(ends[2], of, reader) : (reader.scope.typeCount(of) ?? first);
    if (last < first) reader.fail(`The range ${word} has no types in it.`);
    return Array.from({ length: last - first + 1 }, (_, k) => first + k);
  };
  return leaf(
    { role: 'type', of, range: true },
    description,
    convert,
    (word) => /^[\d*]/.test(word) || looksLikeLabel(word),
  );
}

export interface VariableReference {
  readonly variable: string;
}

/** `v_name`. As in LAMMPS, the variable need not exist until it is used. */
export function variableReference(description: string): Arg<VariableReference> {
  const accepts = (word: string): boolean => /^v_\w+$/.test(word);
  const convert = (word: string, reader: Reader): VariableReference =>
    accepts(word)
      ? { variable: word.slice(2) }
      : reader.fail(`The ${description} must be written v_name, but it is ${word}.`);
  return leaf({ role: 'reference', prefixes: 'v' }, description, convert, accepts);
}

export function numberOrVariable(description: string, options?: NumberOptions): Arg<number | VariableReference> {
  return either(number(description, options), variableReference(description));
}

/** `*`, `2*`, `*3` or `2*3` in brackets. */
export interface Wildcard {
  readonly first: number;
  readonly last?: number;
}

/** `c_ID`, `f_ID[2]`, `c_ID[*]`, `v_name[3]`, `c_ID[1][2]`. */
export interface Reference {
  readonly source: 'compute' | 'fix' | 'variable';
  readonly id: string;
  readonly indices: readonly (number | Wildcard)[];
  /** As written. */
  readonly word: string;
}

export const REFERENCE_SOURCES = { c: 'compute', f: 'fix', v: 'variable' } as const;

export function reference(description: string): Arg<Reference> {
  const convert = (word: string, reader: Reader): Reference => {
    const match = /^([cfv])_(\w+)((?:\[(?:\d+|\d*\*\d*)\]){0,2})$/.exec(word);
    if (!match) reader.fail(`The ${description} must look like c_ID, f_ID[1] or v_name, but it is ${word}.`);
    const indices = [...match[3].matchAll(/\[(\d*)(\*?)(\d*)\]/g)].map(([, first, star, last]) => {
      if (first && Number(first) < 1) reader.fail(`Indices count from 1, but ${word} has ${first}.`);
      return star ? { first: Number(first || 1), last: last ? Number(last) : undefined } : Number(first);
    });
    return { source: REFERENCE_SOURCES[match[1] as 'c' | 'f' | 'v'], id: match[2], indices, word };
  };
  return leaf({ role: 'reference', prefixes: 'cfv' }, description, convert, (word) => /^[cfv]_/.test(word));
}

/** The remaining words, to be read with a grammar of the style in force or of the one that an earlier ID names. */
export function rest(of: StyleKind, part: GrammarPart): Arg<Rest> {
  const read = (reader: Reader): Rest => {
    const remaining = new Rest(reader, reader.subject.name);
    reader.handedOn = { of, part, position: reader.position };
    reader.position = reader.words.length;
    return remaining;
  };
  return new Arg({ kind: 'rest', of, part }, read, () => true);
}

export interface StyleCall {
  readonly name: string;
  readonly rest: Rest;
}

/** A style's name and the remaining words, which that style's declaration reads. */
export function style(of: StyleKind, part: GrammarPart = 'args'): Arg<StyleCall> {
  const name = leaf({ role: 'style', of }, `${of} style`, (word) => word);
  const args = rest(of, part);
  const read = (reader: Reader): StyleCall => {
    const word = name.read(reader);
    reader.subject = { name: `${reader.words[0].text} ${word}` };
    return { name: word, rest: args.read(reader) };
  };
  return new Arg({ kind: 'sequence', items: { style: name.shape, args: args.shape } }, read, () => true);
}
