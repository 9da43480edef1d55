/** The lists of values that computes and fixes reduce, average or store. Resolve them anew for each run. */
import { either, type Reference, reference } from '../language/grammar/index.ts';
import type { GroupContext } from './definitions.ts';
import { expandWildcard, resultsOf, tableColumn } from './references.ts';
import { attribute, attributeOf, attributeValues, expandAttribute } from './system/attributes.ts';

/** A reference, or the name of a per-atom attribute. */
export type TableInput = Reference | string;
export type TableKind = 'perAtom' | 'local';

export const tableInput = either(attribute(), reference('per-atom compute, fix or variable'));

export const wordOf = (input: TableInput): string => (typeof input === 'string' ? input : input.word);

/** Local data only if the source has nothing for each atom. */
export function tableKindOf(input: TableInput, context: GroupContext): TableKind {
  if (typeof input === 'string' || input.source === 'variable') return 'perAtom';
  const { perAtom, local } = resultsOf(input, context);
  return local && !perAtom ? 'local' : 'perAtom';
}

export function expandTableInputs(inputs: readonly TableInput[], kind: TableKind, context: GroupContext): TableInput[] {
  return inputs.flatMap((input): TableInput[] =>
    typeof input === 'string' ? expandAttribute(input, context.atoms) : expandWildcard(input, kind, context),
  );
}

/** Gives a value for each atom in storage order, or for each row of local data. */
export function resolveTableInput(input: TableInput, kind: TableKind, context: GroupContext): () => ArrayLike<number> {
  if (typeof input !== 'string') return tableColumn(input, kind, context.group, context);
  attributeOf(input, context.atoms);
  return () => attributeValues(input, context);
}
