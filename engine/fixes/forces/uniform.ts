/** The same change to the force on every member of a group, in the kernels. */
import type { GroupContext } from '../../definitions.ts';
import { dot, type ReadonlyVector, type Vector } from '../../math/vector.ts';
import { groupFields } from '../../system/job-fields.ts';

export interface UniformChange {
  /** The per-atom vector that changes, if not `f`. */
  readonly column?: string;
  /** The axes along which it is first set to 0. */
  readonly dropped?: readonly number[];
  readonly added?: ReadonlyVector;
  /** What `added` is multiplied by, if not 1. */
  readonly weight?: 'mass' | 'q';
  /** Which positions the energy is for, if it is wanted. */
  readonly positions?: 'wrapped' | 'unwrapped';
}

export interface UniformSums {
  /** Of the vectors as they were. */
  readonly before: Vector;
  readonly weight: number;
  /** -Σ F·r of the added forces. */
  readonly energy: number;
}

const NOTHING: ReadonlyVector = [0, 0, 0];

export function changeUniformly({ atoms, box, group, kernels }: GroupContext, change: UniformChange): UniformSums {
  const { column = 'f', dropped = [], added = NOTHING, weight, positions } = change;
  const edges = positions === 'unwrapped' ? box.edges : undefined;
  const { count, mask, groupBit, type, mass, massByAtom } = groupFields(atoms, group);
  const job = {
    count,
    mask,
    groupBit,
    type,
    mass,
    massByAtom,
    vectors: atoms.pointer(column),
    dropped: dropped.reduce((bits, axis) => bits | (1 << axis), 0),
    addX: added[0],
    addY: added[1],
    addZ: added[2],
    byMass: weight === 'mass' ? 1 : 0,
    weights: weight === 'q' ? atoms.pointer('q') : 0,
    x: positions ? atoms.pointer('x') : 0,
    image: edges ? atoms.pointer('image') : 0,
    crossingA: edges ? dot(added, edges[0]) : 0,
    crossingB: edges ? dot(added, edges[1]) : 0,
    crossingC: edges ? dot(added, edges[2]) : 0,
  };
  const sums = kernels.sum('changeUniformly', job, 5);
  return { before: [sums[0], sums[1], sums[2]], weight: sums[3], energy: sums[4] };
}
