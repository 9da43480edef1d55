/** What the faces of the box do to atoms, and atoms to the faces. */
import type { Kernels } from '../kernels/kernels.ts';
import { AXES } from '../math/vector.ts';
import { type Atoms, STRIDE } from './atoms.ts';
import type { Box } from './box.ts';

export interface AtomsInBox {
  readonly atoms: Atoms;
  readonly box: Box;
}

/** Gives atom i's coordinate along an edge of the box, from 0 to 1 inside it. */
export function fractionAlong({ atoms: { x }, box }: AtomsInBox, axis: number): (i: number) => number {
  const [gx, gy, gz] = box.gradients[axis];
  const [ox, oy, oz] = box.lo;
  return (i) => gx * (x[STRIDE * i] - ox) + gy * (x[STRIDE * i + 1] - oy) + gz * (x[STRIDE * i + 2] - oz);
}

/** Atom i's coordinate along an axis, with the range that is inside: fractional if the box is tilted. */
function gauge(system: AtomsInBox, axis: number): { at(i: number): number; low: number; high: number } {
  const { atoms, box } = system;
  if (box.triclinic) return { at: fractionAlong(system, axis), low: 0, high: 1 };
  const { x } = atoms;
  return { at: (i) => x[STRIDE * i + axis], low: box.lo[axis], high: box.hi[axis] };
}

/** The indices of the atoms that are outside the box, or whose position is not a number. */
export function outsiders({ atoms, box, kernels }: AtomsInBox & { readonly kernels: Kernels }): number[] {
  const { count } = atoms;
  const { triclinic, lo, hi, gradients } = box;
  const face = (axis: number): number[] =>
    triclinic ? [...gradients[axis], 0, 1] : [...AXES.map((other) => Number(other === axis)), lo[axis], hi[axis]];
  const faces = [...(triclinic ? lo : [0, 0, 0]), ...face(0), ...face(1), ...face(2)];
  const { array, pointer } = kernels.scratch.renew(faces.length + Math.ceil(count / 2)).assign(faces);
  const found = new Int32Array(array.buffer, pointer + 8 * faces.length, count);
  kernels.run('findOutside', { count, x: atoms.pointer('x'), faces: pointer, found: found.byteOffset });
  const indices: number[] = [];
  for (let part = 0; part < kernels.threads; part++) {
    const end = Math.floor((count * (part + 1)) / kernels.threads);
    for (let k = Math.floor((count * part) / kernels.threads); k < end && found[k] >= 0; k++) indices.push(found[k]);
  }
  return indices;
}

/**
 * Brings the atoms from an index on, or those in a list, back through periodic faces and counts the crossings in their
 * image flags. An atom that would need more than `most` crossings stays outside: a blow-up has thrown that one out.
 */
export function wrapAtoms(system: AtomsInBox, most = Infinity, which: number | readonly number[] = 0): void {
  const { atoms, box } = system;
  const { x, image } = atoms;
  const count = typeof which === 'number' ? atoms.count - which : which.length;
  for (const axis of AXES) {
    if (!box.isPeriodic(axis)) continue;
    const { at, low, high } = gauge(system, axis);
    const edge = box.edges[axis];
    for (let n = 0; n < count; n++) {
      const i = typeof which === 'number' ? which + n : which[n];
      const coordinate = at(i);
      if (coordinate >= low && coordinate < high) continue;
      const crossings = Math.floor((coordinate - low) / (high - low));
      if (!(Math.abs(crossings) <= most)) continue;
      const k = STRIDE * i;
      for (let along = 0; along <= axis; along++) x[k + along] -= crossings * edge[along];
      image[k + axis] += crossings;
      if (box.triclinic) continue;
      // Rounding can leave an atom that was a hair below one face exactly on the other.
      if (x[k + axis] >= high) image[k + axis]++;
      if (x[k + axis] >= high || x[k + axis] < low) x[k + axis] = low;
    }
  }
}

/** Atoms can have left the box since the list was built. `work` sees them wrapped, and a run goes on undisturbed. */
export function whileWrapped(system: AtomsInBox, work: () => void): void {
  const { atoms } = system;
  const x = atoms.x.slice(0, STRIDE * atoms.count);
  const image = atoms.image.slice(0, STRIDE * atoms.count);
  try {
    wrapAtoms(system);
    work();
  } finally {
    atoms.x.set(x);
    atoms.image.set(image);
  }
}

/** Positions with the periodic crossings undone, `STRIDE` numbers an atom. */
export function unwrappedPositions(
  { atoms, box }: AtomsInBox,
  into: Float64Array = new Float64Array(STRIDE * atoms.count),
): Float64Array {
  const { x, image } = atoms;
  const [lx, ly, lz] = box.lengths;
  const [xy, xz, yz] = box.tilt;
  for (let k = 0; k < STRIDE * atoms.count; k += STRIDE) {
    into[k] = x[k] + lx * image[k] + xy * image[k + 1] + xz * image[k + 2];
    into[k + 1] = x[k + 1] + ly * image[k + 1] + yz * image[k + 2];
    into[k + 2] = x[k + 2] + lz * image[k + 2];
  }
  return into;
}

/** Moves the faces of kinds `s` and `m` up to the atoms. As in LAMMPS, the tilts stay as they are. */
export function shrinkWrap(system: AtomsInBox): void {
  const { atoms, box } = system;
  if (!box.shrinkWraps || atoms.count === 0) return;
  fitOnce(system);
  // In a tilted box, moving the z faces shifts those of y and x, and moving the y faces those of x.
  for (const axis of [1, 0])
    if (box.triclinic && !box.isPeriodic(axis) && straysAlong(system, axis).size > 0) fitOnce(system);
}

function fitOnce(system: AtomsInBox): void {
  const { atoms, box } = system;
  const before = box.lengths;
  const extents = AXES.map((axis) => {
    const { at } = gauge(system, axis);
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0; i < atoms.count && !box.isPeriodic(axis); i++) {
      const coordinate = at(i);
      if (coordinate < low) low = coordinate;
      if (coordinate > high) high = coordinate;
    }
    return [low, high].map((end) => (box.triclinic ? end * before[axis] + box.lo[axis] : end));
  });
  for (const axis of AXES) {
    const [lower, upper] = box.faces[axis];
    const [low, high] = [extents[axis][0] - box.gap[axis], extents[axis][1] + box.gap[axis]];
    if (lower === 's' || lower === 'm') box.lo[axis] = lower === 's' ? low : Math.min(low, box.least.lo[axis]);
    if (upper === 's' || upper === 'm') box.hi[axis] = upper === 's' ? high : Math.max(high, box.least.hi[axis]);
  }
}

/** An atom outside the box. `side` is 0 for the lower face and 1 for the upper. */
export interface Stray {
  readonly id: number;
  readonly axis: number;
  readonly side: number;
  readonly coordinate: number;
}

/** The atoms that are outside along an axis, or whose coordinate is not a number, by index. */
export function straysAlong(system: AtomsInBox, axis: number): Map<number, Stray> {
  const { id, x, count } = system.atoms;
  const { at, low, high } = gauge(system, axis);
  // A wrapped atom's fractional coordinate can round to just outside.
  const slack = system.box.triclinic && system.box.isPeriodic(axis) ? 1e-9 : 0;
  const strays = new Map<number, Stray>();
  for (let i = 0; i < count; i++) {
    const coordinate = at(i);
    if (coordinate >= low - slack && coordinate < high + slack) continue;
    strays.set(i, { id: id[i], axis, side: coordinate < low ? 0 : 1, coordinate: x[STRIDE * i + axis] });
  }
  return strays;
}
