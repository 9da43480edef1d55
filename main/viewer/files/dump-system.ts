/** One frame of a dump file. */
import type { Snapshot } from '../../../engine/formats/trajectory/snapshot.ts';
import { AXES } from '../../../engine/math/vector.ts';
import type { Cell, Triple } from '../../protocol/viewer.ts';
import { speciesOf } from '../species.ts';
import { cellOf, placed, tabulated, type System } from '../system.ts';

const MAY_HAVE_WORDS = ['type', 'element', 'typelabel'];

/** Gives each new word the next negative number. */
class Words extends Map<string, number> {
  override get(word: string): number {
    if (!this.has(word)) this.set(word, -1 - this.size);
    return super.get(word) ?? NaN;
  }
}

/** A value may have blown up while the positions are still worth a look. */
const NOT_FINITE = new Map(
  ['nan', '-nan', 'NaN', 'inf', '-inf'].map((word) => [word, Number(word.replace('inf', 'Infinity'))]),
);

const isCoordinate = (label: string): boolean => /^[xyz]s?u?$/.test(label);

function cellIn({ cell, generalCell, faces = 'pp pp pp' }: Snapshot): Cell | undefined {
  const [a, b, c] = faces.split(' ').map((pair) => pair === 'pp');
  if (generalCell) return { ...generalCell, periodic: [a, b, c] };
  return cell && cellOf(cell.lo, cell.hi, cell.tilt ?? [0, 0, 0], [a, b, c]);
}

/** Three numbers an atom. Wrapped coordinates are preferred, and a missing z is 0. */
function positionsOf({ file, count, labels }: Snapshot, columns: Map<string, Float64Array>, cell?: Cell): Float64Array {
  const suffix = ['', 's', 'u', 'su'].find((form) => columns.has(`x${form}`) && columns.has(`y${form}`));
  if (suffix === undefined) {
    throw new Error(`${file} has no positions: its columns are ${labels.join(' ')}. Add x y z to its dump command.`);
  }
  const given = AXES.map((axis) => columns.get(`${'xyz'[axis]}${suffix}`));
  const x = new Float64Array(3 * count);
  for (const axis of given[2] ? AXES : [0, 1]) {
    if (!cell || !suffix.startsWith('s')) given[axis]?.forEach((value, i) => (x[3 * i + axis] = value));
    else {
      for (let i = 0; i < count; i++) x[3 * i + axis] = cell.origin[axis];
      for (const edge of AXES) given[edge]?.forEach((share, i) => (x[3 * i + axis] += share * cell.edges[edge][axis]));
    }
  }
  return x;
}

/** Rounding may leave scaled coordinates a little off the plane. */
export function dimensionOf(x: ArrayLike<number>, stride: number, count: number, cell?: Cell): number {
  const slack = 1e-6 * (cell?.edges[2][2] ?? 0);
  for (let i = 0; i < count; i++) if (Math.abs(x[stride * i + 2]) > slack) return 3;
  return count > 3 && cell ? 2 : 3;
}

/**
 * `numbers` has the type that each name was given in earlier frames of the file, and gets any new ones. So an atom
 * keeps its colour whatever the order of the rows.
 */
export function dumpSystem(snapshot: Snapshot, numbers: Map<string, number>, hasStep: boolean): System {
  const { count, labels } = snapshot;
  const words = new Words();
  const read = snapshot.read(
    labels.map((label, index) => ({
      index,
      whole: label === 'id' || label === 'type',
      names: MAY_HAVE_WORDS.includes(label) ? words : label === 'id' || isCoordinate(label) ? undefined : NOT_FINITE,
    })),
  );
  const columns = new Map(labels.map((label, k) => [label, read[k]]));
  const cell = cellIn(snapshot);
  const x = positionsOf(snapshot, columns, cell);

  const spelled = [...words.keys()];
  const [typed, ...others] = MAY_HAVE_WORDS.map((label) => columns.get(label)).filter((column) => column !== undefined);
  const naming = others.at(0) ?? typed;
  const names = new Map<number, string | undefined>();
  const types = new Int32Array(count).map((_, i) => {
    let type = typed?.[i] ?? 1;
    if (type < 0 && -type <= spelled.length) {
      const word = spelled[-1 - type];
      numbers.set(word, (type = numbers.get(word) ?? numbers.size + 1));
    }
    if (!names.has(type)) names.set(type, spelled[-1 - naming?.[i]]);
    return type;
  });
  for (const label of MAY_HAVE_WORDS) columns.delete(label);

  const [ids, radii, diameters] = ['id', 'radius', 'diameter'].map((label) => columns.get(label));
  const offset: Triple = cell?.origin ?? (count > 0 ? [x[0], x[1], x[2]] : [0, 0, 0]);
  const structure = {
    step: hasStep ? snapshot.step : undefined,
    dimension: dimensionOf(x, 3, count, cell),
    cell,
    ...placed(x, 3, count, offset),
    ids: ids ? new Int32Array(ids) : types.map((_, i) => i + 1),
    isDump: true,
    lacksIds: !ids,
    types,
    radii: radii ? new Float32Array(radii) : diameters && new Float32Array(diameters).map((size) => size / 2),
    groups: [],
    species: speciesOf([...names].map(([type, label]) => ({ type, label })).sort((a, b) => a.type - b.type)),
  };
  return tabulated(structure, columns);
}
