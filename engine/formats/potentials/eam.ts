/** The DYNAMO formats for embedded-atom potentials: funcfl for one element, setfl for alloys, and its Finnis-Sinclair and angular forms. */
import { type Rows, shown } from '../rows.ts';
import { numberAt, readValues, requireLine, warnOfSurplus } from './values.ts';

export interface EamGrid {
  readonly densityCount: number;
  readonly densityStep: number;
  readonly distanceCount: number;
  readonly distanceStep: number;
  readonly cutoff: number;
}

export interface Funcfl extends EamGrid {
  readonly mass: number;
  readonly embedding: Float64Array;
  /** The effective charge Z(r). */
  readonly charge: Float64Array;
  readonly density: Float64Array;
}

export interface SetflElement {
  readonly name: string;
  readonly mass: number;
  readonly embedding: Float64Array;
  /** The density that it gives at each element, or one for all. */
  readonly densities: readonly Float64Array[];
}

/** A function of distance for each pair of elements, as [i][j] for j <= i. */
export type PairTables = readonly (readonly Float64Array[])[];

export interface Setfl extends EamGrid {
  readonly elements: readonly SetflElement[];
  /** r φ(r) */
  readonly pairs: PairTables;
  /** u(r) and w(r), which only a file for `adp` has. */
  readonly angular: readonly PairTables[];
}

function readGrid(rows: Rows): EamGrid {
  requireLine(rows, 5, 'Nrho, drho, Nr, dr and the cutoff');
  const [densityCount, densityStep, distanceCount, distanceStep, cutoff] = ['Nrho', 'drho', 'Nr', 'dr', 'cutoff'].map(
    (name, k) => {
      const value = numberAt(rows, k, name, name.startsWith('N'));
      return value >= (name.startsWith('N') ? 6 : Number.MIN_VALUE)
        ? value
        : rows.fail(`: ${name} is too small: ${value}.`);
    },
  );
  return { densityCount, densityStep, distanceCount, distanceStep, cutoff };
}

function readMass(rows: Rows): number {
  requireLine(rows, 2, 'an atomic number and a mass');
  if (!Number.isInteger(numberAt(rows, 0, 'atomic number')) || (rows.count > 4 && Number.isFinite(rows.real(3)))) {
    rows.fail(
      `should have an atomic number, a mass and a lattice, but it is: ${shown(rows.words.join(' '))}`,
      'The table before it is longer than Nrho and Nr say, or the file is meant for another of the eam styles.',
    );
  }
  const mass = numberAt(rows, 1, 'mass');
  return mass > 0 ? mass : rows.fail(`: the mass must be above 0, but it is ${mass}.`);
}

/** The first line has been read. */
export function readFuncfl(rows: Rows): Funcfl {
  const mass = readMass(rows);
  const grid = readGrid(rows);
  const embedding = readValues(rows, grid.densityCount, 'embedding energy');
  const charge = readValues(rows, grid.distanceCount, 'effective charge');
  const density = readValues(rows, grid.distanceCount, 'density');
  warnOfSurplus(rows);
  return { ...grid, mass, embedding, charge, density };
}

/** The first line has been read. */
export function readSetfl(rows: Rows, style: string): Setfl {
  rows.title();
  rows.title();
  requireLine(rows, 2, 'the number of elements and their names');
  const [count, ...names] = rows.words;
  if (Number(count) !== names.length) {
    rows.fail(
      `should give the number of elements and then as many names, but it is: ${shown(rows.words.join(' '))}`,
      'A file for one element, ending in .eam, needs pair_style eam.',
    );
  }
  const grid = readGrid(rows);
  const elements = names.map((name) => ({
    name,
    mass: readMass(rows),
    embedding: readValues(rows, grid.densityCount, `embedding energy of ${name}`),
    densities: (style === 'eam/fs' ? names : [name]).map(() =>
      readValues(rows, grid.distanceCount, `density of ${name}`),
    ),
  }));
  const readPairs = (what: string): PairTables =>
    names.map((first, i) =>
      names.slice(0, i + 1).map((second) => readValues(rows, grid.distanceCount, `${what} of ${first} and ${second}`)),
    );
  const pairs = readPairs('pair energy');
  const angular = style === 'adp' ? ['dipole function', 'quadrupole function'].map(readPairs) : [];
  warnOfSurplus(rows);
  return { ...grid, elements, pairs, angular };
}
