/** The per-atom columns that `dump custom` and its relatives take. */
import { ScriptError } from '../../../language/errors.ts';
import { type Arg, choice, either, many, type Reference, reference } from '../../../language/grammar/index.ts';
import type { GroupContext } from '../../definitions.ts';
import { expandWildcard, tableColumn } from '../../references.ts';
import { attribute, attributeOf, attributeValues, expandAttribute } from '../../system/attributes.ts';
import type { DumpColumn, DumpContext } from './writer.ts';

/** An attribute's name, `element`, `typelabel`, or a reference. */
export type ColumnSource = string | Reference;

const element = choice('per-atom property', {
  element: 'name that dump_modify element gives to the type',
  typelabel: 'label that labelmap gives to the type',
});

export const perAtomValue: Arg<ColumnSource> = either(attribute(), element, reference('per-atom value'));

export const perAtomValues = many(perAtomValue);

export function referenceColumn(source: Reference, kind: 'perAtom' | 'local', context: GroupContext): DumpColumn {
  const resolve = (): (() => ArrayLike<number>) => tableColumn(source, kind, context.group, context);
  resolve();
  return {
    name: source.word,
    kind: 'float',
    derived: true,
    check: resolve,
    values() {
      if (source.source === 'compute') context.forces.requireRun();
      return resolve()();
    },
  };
}

/** By type, from 1. `word` is what asked for them. */
export function allLabels(word: string, { atoms, labels }: GroupContext): string[] {
  const list = labels.list('atom', atoms.typeCount);
  if (!list.includes('', 1)) return list;
  throw new ScriptError(`Atom type ${list.indexOf('', 1)} has no label.`, { word, hint: 'Give it one with labelmap.' });
}

/** One column. It is an error if these atoms have no such value. */
export function perAtomColumn(source: ColumnSource, context: DumpContext): DumpColumn {
  if (typeof source !== 'string') return referenceColumn(source, 'perAtom', context);
  const { atoms, settings } = context;
  if (source === 'element' || source === 'typelabel') {
    const text = (type: number): string =>
      source === 'element' ? settings.element(type) : allLabels(source, context)[type];
    return { name: source, kind: 'element', text, values: () => atoms.type };
  }
  let values: Float64Array | undefined;
  return {
    name: source,
    kind: attributeOf(source, atoms).integer ? 'integer' : 'float',
    check: () => attributeOf(source, atoms),
    values: () => (values = attributeValues(source, context, values)),
  };
}

/** With any `*` in brackets written out. */
export function perAtomColumns(sources: readonly ColumnSource[], context: DumpContext): DumpColumn[] {
  return sources
    .flatMap<ColumnSource>((source) =>
      typeof source === 'string' ? expandAttribute(source, context.atoms) : expandWildcard(source, 'perAtom', context),
    )
    .map((source) => perAtomColumn(source, context));
}

/** Finds a column by its number from the left, its negative number from the right, or its name. Counts from 0. */
export function findColumn(word: string, keys: readonly string[]): number {
  const number = /^[+-]?\d+$/.test(word) ? Number(word) : undefined;
  const index = number === undefined ? keys.indexOf(word) : number < 0 ? keys.length + number : number - 1;
  if (index >= 0 && index < keys.length) return index;
  throw new ScriptError(`This dump has no column ${word}.`, { word, hint: `Its columns are: ${keys.join(' ')}` });
}
