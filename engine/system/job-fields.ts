/** The fields that the jobs of many kernels begin with. */
import type { Atoms } from './atoms.ts';
import type { Box } from './box.ts';
import type { Group } from './groups.ts';

/** For a job that extends `CellJob`. */
export function cellFields(box: Box): Record<'halfX' | 'halfY' | 'halfZ' | 'xy' | 'xz' | 'yz', number> {
  const { lo, hi, tilt } = box;
  const half = (axis: number): number => (box.isPeriodic(axis) ? (hi[axis] - lo[axis]) / 2 : Infinity);
  return { halfX: half(0), halfY: half(1), halfZ: half(2), xy: tilt[0], xz: tilt[1], yz: tilt[2] };
}

/** For a job that extends `GroupJob`. */
export function groupFields(
  atoms: Atoms,
  group: Group,
): Record<'count' | 'mask' | 'groupBit' | 'type' | 'mass' | 'massByAtom', number> {
  const ownMasses = atoms.pointer('rmass');
  return {
    count: atoms.count,
    mask: atoms.pointer('mask'),
    groupBit: group.bit,
    type: atoms.pointer('type'),
    mass: ownMasses || atoms.massByType.pointer,
    massByAtom: ownMasses ? 1 : 0,
  };
}
