/** From the sections of a molecule file, in either syntax, to a checked template. */
import { ScriptError } from '../../../language/errors.ts';
import { isInteger, isNumber, isTypeLabel, type TypeKind } from '../../../language/grammar/index.ts';
import { type ReadonlyVector, vector } from '../../math/vector.ts';
import { type BondedKind, TERM_SIZES } from '../../system/topology.ts';
import { sectionOf } from '../data/data-file.ts';
import { shown, spellingHint } from '../rows.ts';

/** Its atoms count from 1. */
export interface TemplateTerm {
  /** As for a `Row`. */
  readonly where: string;
  readonly type: number;
  readonly atoms: readonly number[];
}

/** One molecule. A list by atom is absent if the file has no such section. */
export interface MoleculeTemplate {
  readonly title: string;
  /** How many atoms it has. */
  readonly size: number;
  readonly positions?: readonly ReadonlyVector[];
  readonly types?: readonly number[];
  /** For messages: its file's name, and where each atom's type is given. */
  readonly file: string;
  readonly typePlaces?: readonly string[];
  readonly moleculeIds?: readonly number[];
  readonly charges?: readonly number[];
  readonly radii?: readonly number[];
  readonly masses?: readonly number[];
  readonly terms: Readonly<Record<BondedKind, readonly TemplateTerm[]>>;
  /** Named sets of its atoms. */
  readonly fragments: ReadonlyMap<string, readonly number[]>;
  /** For each atom, the partners that the file lists as 1, 2 and 3 bonds away. */
  readonly special?: readonly (readonly number[][])[];
  /** For rigid bodies, if the file gives them: the total mass, its centre, and Ixx Iyy Izz Ixy Ixz Iyz. */
  readonly mass?: number;
  readonly center?: readonly number[];
  readonly inertia?: readonly number[];
}

/** One line of a section. */
export interface Row {
  readonly words: readonly string[];
  /** For messages, such as `water.mol line 12`. */
  readonly where: string;
}

export interface MoleculeFile extends Pick<
  MoleculeTemplate,
  'file' | 'title' | 'size' | 'mass' | 'center' | 'inertia'
> {
  readonly sections: ReadonlyMap<string, readonly Row[]>;
}

export interface TemplateOptions {
  /** Added to types that are written as numbers. */
  readonly offsets: Readonly<Record<TypeKind, number>>;
  readonly scale: number;
  labels(kind: TypeKind): ReadonlyMap<string, number>;
}

export function fault(where: string, problem: string, hint?: string): never {
  throw new ScriptError(`${where} ${problem}.`, { hint });
}

export function numberIn({ words, where }: Row, column: number): number {
  const word = words[column];
  if (isNumber(word) && Number.isFinite(Number(word))) return Number(word);
  return fault(where, `has ${shown(word)} where a number belongs`, spellingHint(word));
}

export function wholeIn({ words, where }: Row, column: number, what: string, least: number, most = 2 ** 31): number {
  const value = Number(words[column]);
  if (isInteger(words[column]) && value >= least && value <= most) return value;
  const range = most === 2 ** 31 ? `of at least ${least}` : `from ${least} to ${most}`;
  return fault(where, `has ${shown(words[column])} as ${what}, which must be a whole number ${range}`);
}

function expectColumns({ words, where }: Row, section: string, count: number): void {
  if (words.length !== count) fault(where, `has ${words.length} columns, but ${section} takes ${count}`);
}

function positiveIn(row: Row, what: string, zeroAllowed: boolean): number {
  const value = numberIn(row, 1);
  return value > 0 || (zeroAllowed && value === 0) ? value : fault(row.where, `has the ${what} ${value}`);
}

export function buildTemplate(file: MoleculeFile, options: TemplateOptions): MoleculeTemplate {
  const { title, size, sections } = file;
  const { scale } = options;
  const atomIn = (row: Row, column: number): number => wholeIn(row, column, 'an atom', 1, size);
  const atomsIn = (row: Row, from: number): number[] => row.words.slice(from).map((_, k) => atomIn(row, from + k));

  const typeIn = (row: Row, kind: TypeKind): number => {
    const word = row.words[1];
    if (isTypeLabel(word)) {
      const hint = 'Define it with labelmap before the molecule command.';
      return options.labels(kind).get(word) ?? fault(row.where, `has the unknown ${kind} type label ${word}`, hint);
    }
    return wholeIn(row, 1, `the ${kind} type`, 1 - options.offsets[kind]) + options.offsets[kind];
  };

  /** Rows may come in any order: the first column says whose they are. */
  const byAtom = <T>(
    section: string,
    columns: number | undefined,
    read: (row: Row, k: number) => T,
  ): T[] | undefined => {
    const rows = sections.get(section);
    if (!rows) return undefined;
    const values = new Array<T>(size);
    for (const row of rows) {
      if (columns) expectColumns(row, section, columns);
      const k = atomIn(row, 0) - 1;
      if (k in values) fault(row.where, `gives atom ${k + 1} a second time`);
      values[k] = read(row, k);
    }
    return values;
  };

  const termsOf = (kind: BondedKind): TemplateTerm[] => {
    const [section, members] = [sectionOf(kind), TERM_SIZES[kind]];
    return (sections.get(section) ?? []).map((row) => {
      expectColumns(row, section, 2 + members);
      const atoms = atomsIn(row, 2);
      if (new Set(atoms).size < members) fault(row.where, `has the same atom twice in one ${kind}`);
      return { type: typeIn(row, kind), atoms, where: row.where };
    });
  };

  const counts = byAtom('Special Bond Counts', 4, (row) => [1, 2, 3].map((k) => wholeIn(row, k, 'a count', 0)));
  const special = byAtom('Special Bonds', undefined, (row, k) => {
    const [a, b, c] = counts?.[k] ?? fault(row.where, 'needs a Special Bond Counts section');
    expectColumns(row, `atom ${k + 1}, by its Special Bond Counts,`, 1 + a + b + c);
    const partners = atomsIn(row, 1);
    return [partners.slice(0, a), partners.slice(a, a + b), partners.slice(a + b)];
  });

  return {
    file: file.file,
    title,
    size,
    positions: byAtom('Coords', 4, (row) => vector((axis) => numberIn(row, 1 + axis) * scale)),
    types: byAtom('Types', 2, (row) => typeIn(row, 'atom')),
    typePlaces: byAtom('Types', 2, ({ where }) => where),
    moleculeIds: byAtom('Molecules', 2, (row) => wholeIn(row, 1, 'the molecule ID', 0)),
    charges: byAtom('Charges', 2, (row) => numberIn(row, 1)),
    radii: byAtom('Diameters', 2, (row) => 0.5 * scale * positiveIn(row, 'diameter', true)),
    masses: byAtom('Masses', 2, (row) => positiveIn(row, 'mass', false) * (scale * scale * scale)),
    terms: {
      bond: termsOf('bond'),
      angle: termsOf('angle'),
      dihedral: termsOf('dihedral'),
      improper: termsOf('improper'),
    },
    fragments: new Map(sections.get('Fragments')?.map((row) => [row.words[0], atomsIn(row, 1)])),
    special,
    mass: file.mass && file.mass * scale ** 3,
    center: file.center?.map((value) => value * scale),
    inertia: file.inertia?.map((value) => value * scale ** 5),
  };
}
