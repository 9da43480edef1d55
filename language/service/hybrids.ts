/** Hybrid styles, whose arguments are other styles of their kind, each with its own arguments or coefficients. */
import { ScriptError } from '../errors.ts';
import {
  argOf,
  type Declaration,
  type GrammarPart,
  isInteger,
  leaf,
  many,
  type Pattern,
  Reader,
  Rest,
  rest,
  type StyleKind,
  typeRange,
  TYPE_KINDS,
} from '../grammar/index.ts';
import type { Vocabulary } from './vocabulary.ts';

/** It is declared by leaving all of its words to a style of its own kind. */
export function isHybrid({ kind, grammars: { args } }: Declaration): boolean {
  const shape = args && argOf(args).shape;
  return shape?.kind === 'rest' && shape.of === kind;
}

const nameOf = (of: StyleKind): Pattern => leaf({ role: 'style', of }, `${of} sub-style`, (word) => word);

function typesOf(kind: StyleKind): Record<string, Pattern> {
  const bonded = TYPE_KINDS.find((name) => name === kind);
  return bonded ? { type: typeRange(bonded) } : { typeI: typeRange(), typeJ: typeRange() };
}

/** For help and completion. A reader cannot tell where one sub-style's words end, so `readHybrid` does that. */
export function hybridGrammar(kind: StyleKind, part: GrammarPart): Pattern {
  const member = { style: nameOf(kind), args: rest(kind, part) };
  return part === 'args' ? many(member) : { ...typesOf(kind), ...member };
}

/** Reads some words as if they followed the sub-style's name, which the reader has just read, and leaves it after the last that was read. */
function readOnly(reader: Reader, indices: readonly number[], pattern: Pattern | undefined, title: string): void {
  if (!pattern) return;
  const own = new Reader(
    [reader.words[reader.position - 1], ...indices.map((index) => reader.words[index])],
    reader.scope,
  );
  try {
    new Rest(own, title).read(pattern);
  } finally {
    own.roles.forEach((role, k) => (reader.roles[indices[k - 1]] = role));
    reader.position = Math.max(reader.position, (indices[own.position - 2] ?? 0) + 1);
  }
}

const between = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, k) => from + k);

/** As in LAMMPS, a sub-style's arguments end at the next word that is the name of a style. */
function readMembers(reader: Reader, kind: StyleKind, vocabulary: Vocabulary): void {
  const { words } = reader;
  do {
    const name = String(argOf(nameOf(kind)).read(reader));
    const next = words.findIndex(({ text }, index) => index >= reader.position && vocabulary.isKnown(kind, text));
    const end = next < 0 ? words.length : next;
    const member = vocabulary.get(kind, name);
    if (member && !isHybrid(member)) readOnly(reader, between(reader.position, end), member.grammars.args, name);
    reader.position = end;
  } while (reader.position < words.length);
}

function readCoefficients(reader: Reader, kind: StyleKind, vocabulary: Vocabulary): void {
  const start = reader.position;
  argOf(typesOf(kind)).read(reader);
  const types = between(start, reader.position);
  if (reader.next === 'skip') return;
  const name = String(argOf(nameOf(kind)).read(reader));
  const after = reader.position;
  const read = (from: number): void =>
    readOnly(
      reader,
      [...types, ...between(from, reader.words.length)],
      vocabulary.get(kind, name)?.grammars.coeff,
      name,
    );
  try {
    read(after);
  } catch (error) {
    // A sub-style that is there several times is followed by its number.
    if (!(error instanceof ScriptError) || !isInteger(reader.words.at(after)?.text ?? '')) throw error;
    reader.position = after;
    read(after + 1);
  }
}

export function readHybrid(reader: Reader, kind: StyleKind, part: GrammarPart, vocabulary: Vocabulary): void {
  (part === 'args' ? readMembers : readCoefficients)(reader, kind, vocabulary);
}
