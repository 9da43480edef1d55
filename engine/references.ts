/** Finds what `c_ID[2]`, `f_ID` or `v_name` stands for. Resolve in `init` or later: a script may redefine IDs between runs. */
import { ScriptError } from '../language/errors.ts';
import type { Reference } from '../language/grammar/index.ts';
import type { Quantity } from '../language/quantities.ts';
import type { Context } from './definitions.ts';
import type { Results } from './results.ts';
import type { Group } from './system/groups.ts';

type Sources = Pick<Context, 'computes' | 'fixes' | 'variables' | 'clock' | 'atoms'>;

export interface Resolved<T> {
  readonly extensive: boolean;
  readonly unit?: Quantity;
  value(): T;
}

function fail({ word }: Reference, problem: string, hint?: string): never {
  throw new ScriptError(`${word} ${problem}.`, { word, hint });
}

export function resultsOf({ source, id, word }: Reference, { computes, fixes }: Sources): Results {
  return source === 'compute' ? computes.require(id, word).compute : fixes.require(id, word).fix;
}

function describe({ scalar, vector, array, perAtom, local }: Results): string {
  const table = (kind: string, columns: number): string =>
    columns ? `a ${kind} array of ${columns} columns` : `a ${kind} vector`;
  const offered = [
    scalar && 'a scalar',
    vector && `a vector${vector.length === undefined ? '' : ` of length ${vector.length}`}`,
    array && table('global', array.columns),
    perAtom && table('per-atom', perAtom.columns),
    local && table('local', local.columns),
  ];
  return offered.filter(Boolean).join(' and ') || 'no values';
}

function mismatch(reference: Reference, wanted: string, sources: Sources): never {
  const { source, id } = reference;
  const has =
    source === 'variable'
      ? `has style ${sources.variables.get(id)?.style}`
      : `gives ${describe(resultsOf(reference, sources))}`;
  fail(reference, `is not ${wanted}`, `The ${source} ${id} ${has}.`);
}

function plainIndices(reference: Reference): number[] {
  return reference.indices.map((index) =>
    typeof index === 'number' ? index : fail(reference, 'cannot have a * here'),
  );
}

/** Refuses a fix's value on a step for which it has none. */
function timely<T>(reference: Reference, { every = 1 }: Results, { clock }: Sources, value: () => T): () => T {
  return () => {
    if (clock.running && clock.step % every !== 0) {
      fail(
        reference,
        `is needed on step ${clock.step}, but has a value only every ${every} steps`,
        `Use an interval that is a multiple of ${every}.`,
      );
    }
    return value();
  };
}

function column(
  values: ArrayLike<number>,
  columns: number,
  index: number,
  rows = values.length / columns,
): Float64Array {
  const picked = new Float64Array(rows);
  for (let row = 0; row < rows; row++) picked[row] = values[row * columns + index - 1];
  return picked;
}

/** One number: a scalar, or an element of a vector or array. With `latest`, a fix's last value serves on any step. */
export function globalValue(reference: Reference, sources: Sources, latest = false): Resolved<number> {
  const indices = plainIndices(reference);
  const [row, col] = indices;
  const { variables } = sources;
  const { id } = reference;
  if (reference.source === 'variable' && indices.length < 2) {
    variables.requireForm(id, indices.length === 0 ? 'number' : 'vector');
    return {
      extensive: false,
      value: indices.length === 0 ? () => variables.number(id) : () => variables.vector(id)[row - 1] ?? 0,
    };
  }
  const results = reference.source === 'variable' ? {} : resultsOf(reference, sources);
  const { scalar, vector, array } = results;
  const resolved = (extensive: boolean, unit: Quantity | undefined, value: () => number): Resolved<number> => ({
    extensive,
    unit,
    value: latest ? value : timely(reference, results, sources, value),
  });
  if (indices.length === 0 && scalar) return resolved(scalar.extensive, scalar.unit, () => scalar.value());
  if (indices.length === 1 && vector && row <= (vector.length ?? Infinity)) {
    const extensive = typeof vector.extensive === 'boolean' ? vector.extensive : vector.extensive[row - 1];
    return resolved(extensive, vector.unit, () => vector.values()[row - 1] ?? 0);
  }
  if (indices.length === 2 && array && row <= (array.rows ?? Infinity) && col <= array.columns) {
    return resolved(array.extensive, array.unit, () => array.values()[(row - 1) * array.columns + col - 1] ?? 0);
  }
  return mismatch(reference, 'a single global value', sources);
}

/** A whole vector, or a column of an array. `length` is absent if it can change. */
export function globalVector(
  reference: Reference,
  sources: Sources,
): Resolved<ArrayLike<number>> & { readonly length?: number } {
  const indices = plainIndices(reference);
  if (reference.source === 'variable' && indices.length === 0) {
    sources.variables.requireForm(reference.id, 'vector');
    return { extensive: false, value: () => sources.variables.vector(reference.id) };
  }
  const results = reference.source === 'variable' ? {} : resultsOf(reference, sources);
  const { vector, array } = results;
  if (indices.length === 0 && vector) {
    const value = timely(reference, results, sources, () => vector.values());
    return { extensive: vector.extensive === true, unit: vector.unit, length: vector.length, value };
  }
  if (indices.length === 1 && array && indices[0] <= array.columns) {
    const value = timely(reference, results, sources, () => column(array.values(), array.columns, indices[0]));
    return { extensive: array.extensive, unit: array.unit, length: array.rows, value };
  }
  return mismatch(reference, 'a global vector', sources);
}

/** A value for each atom in storage order, or for each row of local data. A variable is evaluated for `group`. */
export function tableColumn(
  reference: Reference,
  kind: 'perAtom' | 'local',
  group: Group,
  sources: Sources,
): () => ArrayLike<number> {
  const indices = plainIndices(reference);
  if (reference.source === 'variable' && indices.length === 0 && kind === 'perAtom') {
    sources.variables.requireForm(reference.id, 'perAtom');
    return () => sources.variables.perAtom(reference.id, group);
  }
  const results = reference.source === 'variable' ? {} : resultsOf(reference, sources);
  const table = results[kind];
  if (table?.columns === 0 && indices.length === 0) return timely(reference, results, sources, () => table.values());
  if (table && indices.length === 1 && indices[0] <= table.columns) {
    const rows = (): number | undefined => (kind === 'perAtom' ? sources.atoms.count : undefined);
    return timely(reference, results, sources, () => column(table.values(), table.columns, indices[0], rows()));
  }
  return mismatch(reference, kind === 'perAtom' ? 'one value for each atom' : 'a column of local data', sources);
}

/** Writes out a `*` in the brackets, over the elements of a vector or over the columns of an array. */
export function expandWildcard(
  reference: Reference,
  over: 'vector' | 'array' | 'perAtom' | 'local',
  sources: Sources,
): Reference[] {
  const wildcard = reference.indices.at(0);
  if (reference.indices.length !== 1 || typeof wildcard !== 'object') return [reference];
  let extent: number | undefined;
  if (reference.source === 'variable') extent = sources.variables.vector(reference.id).length;
  else
    extent =
      over === 'vector' ? resultsOf(reference, sources).vector?.length : resultsOf(reference, sources)[over]?.columns;
  const { first, last = extent ?? 0 } = wildcard;
  if (!extent || last > extent || first > last) mismatch(reference, 'a range that can be written out here', sources);
  const name = reference.word.slice(0, reference.word.indexOf('['));
  return Array.from({ length: last - first + 1 }, (_, k) => ({
    ...reference,
    indices: [first + k],
    word: `${name}[${first + k}]`,
  }));
}
