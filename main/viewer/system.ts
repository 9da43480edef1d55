/** What every source of the 3D view is turned into, and how a frame is cut from it. */
import { explain } from '../explain.ts';
import { MAGNITUDES, type Cell, type Frame, type Structure, type Triple, type Wish } from '../protocol/viewer.ts';
import { nearBonds } from './near-bonds.ts';

export interface System {
  readonly structure: Structure;
  /** Besides `id`, `type`, `x`, `y` and `z`, which the structure gives. */
  readonly names: readonly string[];
  /** Throws if they cannot be had now. */
  values(name: string): ArrayLike<number>;
}

export type Columns = ReadonlyMap<string, ArrayLike<number>>;

const BASIC = ['id', 'type', 'x', 'y', 'z'];

export function tabulated(structure: Structure, columns: Columns): System {
  return { structure, names: [...columns.keys()], values: (name) => columns.get(name) ?? [] };
}

/** `tilt` is xy, xz and yz. */
export function cellOf(lo: readonly number[], hi: readonly number[], tilt: Triple, periodic: readonly boolean[]): Cell {
  const [lx, ly, lz] = hi.map((end, axis) => end - lo[axis]);
  return {
    origin: [lo[0], lo[1], lo[2]],
    edges: [
      [lx, 0, 0],
      [tilt[0], ly, 0],
      [tilt[1], tilt[2], lz],
    ],
    periodic: [periodic[0], periodic[1], periodic[2]],
  };
}

/** From `stride` numbers an atom, of which the first three are its position. */
export function placed(
  x: ArrayLike<number>,
  stride: number,
  count: number,
  offset: Triple,
): Pick<Structure, 'offset' | 'positions'> {
  const positions = new Float32Array(3 * count);
  for (let i = 0; i < count; i++) {
    for (let axis = 0; axis < 3; axis++) positions[3 * i + axis] = x[stride * i + axis] - offset[axis];
  }
  return { offset, positions };
}

function namesOf({ names }: System): string[] {
  const magnitudes = [...MAGNITUDES].filter(([, parts]) => parts.every((part) => names.includes(part)));
  return [...new Set([...BASIC, ...magnitudes.map(([name]) => name), ...names])];
}

/** Gives the value of atom i. */
function readerOf(system: System, name: string): (i: number) => number {
  const { ids, types, positions, offset } = system.structure;
  const axis = ['x', 'y', 'z'].indexOf(name);
  if (!system.names.includes(name)) {
    if (axis >= 0) return (i) => offset[axis] + positions[3 * i + axis];
    if (name === 'id' || name === 'type') return (i) => (name === 'id' ? ids : types)[i];
    if (!namesOf(system).includes(name)) throw new Error(`These atoms have no ${name}.`);
    const [a, b, c] = (MAGNITUDES.get(name) ?? []).map((part) => system.values(part));
    return (i) => Math.sqrt(a[i] ** 2 + b[i] ** 2 + c[i] ** 2);
  }
  const values = system.values(name);
  return (i) => values[i];
}

function valueOf(system: System, name: string): Frame['value'] {
  try {
    const read = readerOf(system, name);
    return { name, values: new Float32Array(system.structure.ids.length).map((_, i) => read(i)) };
  } catch (error) {
    return { name, problem: explain(error) };
  }
}

/** Values that cannot be had now are left out. */
function atomOf(system: System, id: number): Frame['atom'] {
  const i = system.structure.ids.indexOf(id);
  if (i < 0) return undefined;
  const properties = namesOf(system).flatMap((name) => {
    try {
      return [[name, readerOf(system, name)(i)] as const];
    } catch {
      return [];
    }
  });
  return { id, properties };
}

function bondsWithin(structure: Structure, cutoff: number): Pick<Frame, 'bonds' | 'bondProblem'> {
  try {
    return { bonds: nearBonds(structure, cutoff) };
  } catch (error) {
    return { bonds: new Int32Array(), bondProblem: explain(error) };
  }
}

export function frameOf(system: System, { value, atom, bondCutoff }: Wish): Frame {
  const { structure } = system;
  return {
    ...structure,
    ...(bondCutoff === undefined ? {} : bondsWithin(structure, bondCutoff)),
    names: namesOf(system),
    value: value === undefined ? undefined : valueOf(system, value),
    atom: atom === undefined ? undefined : atomOf(system, atom),
  };
}
