/** The positions, velocities or forces of atoms. Arithmetic on those of a group runs in the kernels. */
import type { Kernels } from '../kernels/kernels.ts';
import { vector, type Vector } from '../math/vector.ts';
import { type Atoms, STRIDE } from './atoms.ts';
import type { Box } from './box.ts';
import type { Group } from './groups.ts';
import { groupFields } from './job-fields.ts';

interface Members {
  readonly atoms: Atoms;
  readonly kernels: Kernels;
  readonly group: Group;
}

type Vectors = 'x' | 'v' | 'f';

export function vectorAt(values: ArrayLike<number>, i: number): Vector {
  return vector((axis) => values[STRIDE * i + axis]);
}

/** From atom `from` to the nearest image of atom `to`. */
export function separation({ atoms: { x }, box }: { atoms: Atoms; box: Box }, from: number, to: number): Vector {
  return box.minimumImage(vector((axis) => x[STRIDE * to + axis] - x[STRIDE * from + axis]));
}

/** Each member's vector becomes `own` times itself, plus `other` times its vector at the address `source`. */
export function blendVectors(members: Members, name: Vectors, own: number, other = 0, source?: number): void {
  const { atoms, kernels, group } = members;
  const target = atoms.pointer(name);
  kernels.run('blendVectors', { target, own, source: source ?? target, other, ...groupFields(atoms, group) });
}

/** r becomes `second` `first` (r - `from`) + `to`. The matrices are upper triangular: xx, yy, zz, yz, xz, xy. */
export interface AffineMap {
  readonly from?: readonly number[];
  readonly first: readonly number[];
  readonly second: readonly number[];
  readonly to?: readonly number[];
}

const ORIGIN = [0, 0, 0];

export function mapVectors({ atoms, kernels, group }: Members, name: Vectors, map: AffineMap): void {
  const { from = ORIGIN, first, second, to = ORIGIN } = map;
  const { pointer } = kernels.scratch.assign([...from, ...first, ...second, ...to]);
  kernels.run('mapVectors', { vectors: atoms.pointer(name), map: pointer, ...groupFields(atoms, group) });
}
