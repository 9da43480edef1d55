/** The atoms and bonds of a data file. */
import { basename } from 'node:path';
import type { DataFile, Table } from '../../../engine/formats/data/data-file.ts';
import { readDataFile } from '../../../engine/formats/data/read.ts';
import { faultAt, type Rows, shown } from '../../../engine/formats/rows.ts';
import type { Cell } from '../../protocol/viewer.ts';
import { speciesOf, type TypeFacts } from '../species.ts';
import { cellOf, placed, tabulated, type System } from '../system.ts';
import { fieldsOf, findLayout, FIX_HEADERS } from './data-layout.ts';
import { dimensionOf } from './dump-system.ts';
import { withStream } from './format.ts';

type Warn = (message: string) => void;

const SHORT_NAMES: Readonly<Record<string, string>> = { molecule: 'mol' };

function withRows<T>(path: string, warn: Warn, use: (rows: Rows) => T): T {
  return withStream(path, (stream) => use(stream.asRows(basename(path), warn)));
}

function columnOf({ values, width }: Table, k: number): Float64Array {
  return new Float64Array(values.length / width).map((_, row) => values[width * row + k]);
}

function typesOf({ typeCounts, listings }: DataFile, used: Int32Array, byLabel: Map<string, number>): TypeFacts[] {
  const masses = new Map(
    listings.get('Masses')?.rows.map(({ words }) => [byLabel.get(words[0]) ?? Number(words[0]), Number(words[1])]),
  );
  const labels = new Map([...byLabel].map(([label, type]) => [type, label]));
  return [...new Set(used)]
    .filter((type) => type <= typeCounts.atom)
    .sort((a, b) => a - b)
    .map((type) => ({ type, label: labels.get(type), mass: masses.get(type) }));
}

function systemOf(file: DataFile, row: readonly string[]): System {
  const { name, tables, listings, typeCounts, units } = file;
  const atoms: Table = tables.get('Atoms') ?? {
    width: 1,
    values: new Float64Array(),
    labels: [],
    lines: new Int32Array(),
  };
  const columns = new Map(row.map((field, k) => [SHORT_NAMES[field] ?? field, columnOf(atoms, k)]));
  const ids = new Int32Array(columnOf(atoms, 0));
  const byLabel = new Map(listings.get('Atom Type Labels')?.rows.map(({ words }) => [words[1], Number(words[0])]));
  const types = new Int32Array(columnOf(atoms, row.indexOf('type'))).map((code, i) => {
    const type = code > 0 ? code : byLabel.get(atoms.labels[-1 - code]);
    if (type !== undefined && type <= typeCounts.atom) return type;
    const word = code > 0 ? String(code) : shown(atoms.labels[-1 - code]);
    throw faultAt(name, atoms.lines[i], `has the atom type ${word}, which is not among the file's ${typeCounts.atom}.`);
  });
  columns.delete('type');

  const indices = new Map<number, number>();
  ids.forEach((id, i) => {
    if (id !== 0 && indices.has(id)) throw faultAt(name, atoms.lines[i], `has the atom ID ${id} a second time.`);
    indices.set(id, i);
  });
  const indexAt = ({ values, width, lines }: Table, at: number, k: number): number => {
    const index = indices.get(values[width * at + k]);
    if (index !== undefined) return index;
    throw faultAt(name, lines[at], `names the atom ${values[width * at + k]}, which the Atoms section lacks.`);
  };
  const [velocities, bonds] = [tables.get('Velocities'), tables.get('Bonds')];
  for (const [k, label] of velocities ? ['vx', 'vy', 'vz'].entries() : []) {
    const column = new Float64Array(ids.length);
    if (velocities) columnOf(velocities, k + 1).forEach((value, at) => (column[indexAt(velocities, at, 0)] = value));
    columns.set(label, column);
  }

  // The file does not say which faces are periodic. LAMMPS's default is all.
  const periodic = [true, true, true] as const;
  const given = file.cell;
  const cell: Cell =
    'edges' in given ? { ...given, periodic } : cellOf(given.lo, given.hi, given.tilt ?? [0, 0, 0], periodic);
  const x = atoms.values.subarray(row.indexOf('x'));
  const diameters = columns.get('diameter');
  const structure = {
    dimension: dimensionOf(x, atoms.width, ids.length, cell),
    units,
    cell,
    ...placed(x, atoms.width, ids.length, cell.origin),
    ids,
    types,
    radii: diameters && new Float32Array(diameters).map((size) => size / 2),
    groups: [],
    bonds: bonds && new Int32Array(2 * file.counts.bond).map((_, k) => indexAt(bonds, k >> 1, 2 + (k & 1))),
    species: speciesOf(typesOf(file, types, byLabel), units),
  };
  return tabulated(structure, columns);
}

export function dataSystem(path: string, warn: Warn): System {
  const ignore = (): void => undefined;
  const layout = withRows(path, ignore, (rows) => findLayout(rows, warn));
  const viewing = { atomFields: fieldsOf(layout), fixHeaders: FIX_HEADERS };
  const options = { atomStyle: layout.style, dimension: 3, fixSections: [], viewing };
  return systemOf(
    withRows(path, warn, (rows) => readDataFile(rows, options)),
    layout.columns,
  );
}
