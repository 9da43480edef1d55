/** The atoms, bonds and groups of a restart file. */
import { basename } from 'node:path';
import type { SavedAtoms } from '../../../engine/formats/restart/atoms.ts';
import { readRestartFile, type Stored } from '../../../engine/formats/restart/restart-file.ts';
import { speciesOf } from '../species.ts';
import { cellOf, placed, tabulated, type System } from '../system.ts';
import { filesAround } from './format.ts';

/** For each of the engine's columns, what a dump calls its components. */
const NAMES = {
  v: ['vx', 'vy', 'vz'],
  molecule: ['mol'],
  q: ['q'],
  radius: ['radius'],
  rmass: ['mass'],
  omega: ['omegax', 'omegay', 'omegaz'],
  image: ['ix', 'iy', 'iz'],
};

function columnOf({ columns, count }: SavedAtoms, name: string, k = 0): Float64Array | undefined {
  const column = columns.get(name);
  return column && new Float64Array(count).map((_, i) => column.array[column.stride * i + k]);
}

function bondsOf({ terms: { bond } }: SavedAtoms, ids: Int32Array): Int32Array | undefined {
  if (!bond) return undefined;
  const indices = new Map(Array.from(ids, (id, i) => [id, i]));
  const pairs: number[] = [];
  for (let at = 0; at < 3 * bond.starts[ids.length]; at += 3) {
    const [i, j] = [indices.get(bond.rows[at + 1]), indices.get(bond.rows[at + 2])];
    if (i !== undefined && j !== undefined && bond.rows[at] !== 0) pairs.push(i, j);
  }
  return Int32Array.from(pairs);
}

/** A file with `base` in its name may be the head of a set, whose pieces have numbers in that place. */
export function restartSystem(path: string): System {
  const [files, own] = [filesAround(path), basename(path)];
  const stored = (name: string): Stored => ({ name, bytes: files.readBytes(name) });
  const pieceName = (index: number): string => own.replace('base', String(index));
  const isSet = own.includes('base') && files.exists(pieceName(0));
  const restart = readRestartFile(stored(own), isSet ? (index) => stored(pieceName(index)) : undefined);
  const { header, atoms, groups, masses, labels } = restart;

  const columns = new Map<string, Float64Array>();
  for (const [name, components] of Object.entries(NAMES)) {
    components.forEach((label, k) => {
      const values = columnOf(atoms, name, k);
      if (values) columns.set(label, values);
    });
  }
  const [ids, types, masks] = ['id', 'type', 'mask'].map((name) => new Int32Array(columnOf(atoms, name) ?? []));
  const periodic = [0, 2, 4].map((side) => header.faces[side] === 0);
  const cell = cellOf(header.lo, header.hi, header.triclinic ? [header.xy, header.xz, header.yz] : [0, 0, 0], periodic);
  const { array: x = [], stride = 3 } = atoms.columns.get('x') ?? {};
  const radii = columns.get('radius');
  const facts = Array.from({ length: header.atomTypes }, (_, k) => ({
    type: k + 1,
    label: labels?.atom[k],
    mass: masses?.[k],
  }));
  const structure = {
    step: header.step,
    dimension: header.dimension,
    units: header.units,
    cell,
    ...placed(x, stride, atoms.count, cell.origin),
    ids,
    types,
    radii: radii && new Float32Array(radii),
    masks,
    groups: groups.flatMap((name, slot) => (name ? [{ name, bit: 1 << slot }] : [])),
    bonds: bondsOf(atoms, ids),
    species: speciesOf(facts, header.units),
  };
  return tabulated(structure, columns);
}
