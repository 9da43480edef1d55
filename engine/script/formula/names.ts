/** What a name in a formula stands for: a constant, a thermo keyword, a property of atoms, or a reference. */
import { nearestName } from '../../../language/errors.ts';
import { CONSTANTS, FORMULA_ATTRIBUTES } from '../../../language/formula/names.ts';
import { isNumber, type Reference, spellingOfNumber } from '../../../language/grammar/index.ts';
import { globalValue, globalVector, resultsOf, tableColumn } from '../../references.ts';
import { attributeOf, isCustom } from '../../system/attributes.ts';
import { LAMMPS_RELEASE } from '../../version.ts';
import type { Site } from './site.ts';
import { byRow, column, type Evaluation, single, type Term, type Value } from './values.ts';

/** Given the numbers in its brackets. */
type Indexed = (indices: number[], evaluation: Evaluation) => Value;

/** As in LAMMPS, an atom that has been deleted or lost gives 0. */
function ofAtom(id: number, read: (i: number) => number, site: Site): number {
  const { atoms } = site.system;
  const i = atoms.indexOf(id);
  if (i < 0 && id > atoms.lastId) site.fail(`There is no atom ${id}`, `The highest ID is ${atoms.lastId}.`);
  return i < 0 ? 0 : read(i);
}

function refuseIndices(indices: readonly unknown[], most: number, name: string, site: Site): void {
  if (indices.length > most) site.fail(`${name} takes ${['no index', 'one index', 'two indices'][most]} here`);
}

function attribute(name: string, site: Site): Indexed {
  const columnIndices = /^[id]2_/.test(name) ? 1 : 0;
  return (indices, evaluation) => {
    refuseIndices(indices, columnIndices + 1, name, site);
    if (indices.length < columnIndices) site.fail(`${name} is an array`, `Name a column, as in ${name}[1].`);
    const world = site.system;
    if (name === 'mass') world.atoms.requireMasses();
    const word = columnIndices ? `${name}[${indices.at(-1)}]` : name;
    const { needs = '', component, reader } = attributeOf(word, world.atoms);
    if (indices.length > columnIndices) return ofAtom(indices[0], reader(world), site);
    site.requireAtoms(evaluation, `Use an atom-style variable, or name one atom by its ID, as in ${name}[1].`);
    const stored = world.atoms.columns.get(needs);
    return stored && component !== undefined ? column(stored.array, stored.stride, component) : byRow(reader(world));
  };
}

function variable(name: string, site: Site): Indexed {
  const { variables } = site.session;
  const id = name.slice(2);
  return (indices, evaluation) => {
    const { style, number, vector, perAtom } = variables.require(id, name);
    refuseIndices(indices, vector || perAtom ? 1 : 0, `The ${style}-style variable ${id}`, site);
    const index = indices.at(0);
    if (perAtom) {
      if (index !== undefined) return ofAtom(index, (i) => variables.perAtom(id, site.system.groups.all)[i], site);
      site.requireAtoms(evaluation, `Sum it with compute reduce, or name one atom by its ID, as in ${name}[1].`);
      return variables.inline(id, evaluation);
    }
    if (vector) {
      const values = variables.vector(id);
      if (index === undefined) return site.elements(values, evaluation);
      return values[index - 1] ?? site.fail(`${name} has ${values.length} elements, so there is no element ${index}`);
    }
    if (number) return variables.number(id);
    const text = variables.text(id).trim();
    return isNumber(text)
      ? Number(text)
      : site.fail(`${name} is "${text}", which is not a number`, spellingOfNumber(text));
  };
}

/**
 * A vector-style variable prefers a vector and an atom-style one a per-atom column; failing that, a reference is to one
 * number. `C_ID[I]` is the value of atom I, and so is `c_ID[I]`, the older spelling, where nothing global fits.
 */
function result(name: string, site: Site): Indexed {
  const source = /^c/i.test(name) ? 'compute' : 'fix';
  const capital = /^[CF]/.test(name);
  return (indices, evaluation) => {
    refuseIndices(indices, 2, name, site);
    const world = site.system;
    const reference: Reference = { source, id: name.slice(2), indices, word: site.text };
    const { scalar, vector, array, perAtom } = resultsOf(reference, world);
    const columnOf = (own: number[]): ArrayLike<number> =>
      tableColumn({ ...reference, indices: own }, 'perAtom', world.groups.all, world)();
    const columnIndices = perAtom?.columns ? 1 : 0;
    if (!capital) {
      if (evaluation.over === 'atoms' && perAtom && indices.length === columnIndices) return column(columnOf(indices));
      if (evaluation.over === 'elements' && [vector, array][indices.length])
        return site.elements(globalVector(reference, world).value(), evaluation);
      if ([scalar, vector, array][indices.length] || !perAtom || indices.length !== columnIndices + 1)
        return globalValue(reference, world).value();
    }
    if (indices.length === 0) site.fail(`${name} needs an atom's ID, as in ${name}[1]`);
    const values = columnOf(indices.slice(1));
    return ofAtom(indices[0], (i) => values[i], site);
  };
}

function plain(name: string, site: Site): Term {
  const { session } = site;
  const { catalog, variables } = session;
  const constant = name === 'version' ? LAMMPS_RELEASE.number : CONSTANTS.get(name);
  if (constant !== undefined) return () => constant;
  if (catalog.get('thermoKeyword', name)) return () => session.world.thermo.keywordValue(name);
  const known = [...catalog.all('thermoKeyword').map((keyword) => keyword.name), ...CONSTANTS.keys()];
  const nearest = variables.has(name) ? `v_${name}` : nearestName(name, [...known, ...FORMULA_ATTRIBUTES]);
  return site.fail(`${name} is not a thermo keyword or a constant`, nearest && `Did you mean ${nearest}?`);
}

function indexed(name: string, site: Site): Indexed | undefined {
  if (name.startsWith('v_')) return variable(name, site);
  if (/^[cf]_/i.test(name)) return result(name, site);
  return FORMULA_ATTRIBUTES.includes(name) || isCustom(name) ? attribute(name, site) : undefined;
}

export function nameTerm(name: string, indices: readonly Term[], site: Site): Term {
  const read = indexed(name, site);
  if (!read) {
    const term = plain(name, site);
    refuseIndices(indices, 0, name, site);
    return term;
  }
  const position = (index: Term): number => {
    const value = Math.trunc(single(index));
    return value >= 1 ? value : site.fail(`Indices count from 1, but ${site.text} has ${value}`);
  };
  return (evaluation) => read(indices.map(position), evaluation);
}
