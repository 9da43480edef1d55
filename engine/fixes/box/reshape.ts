/** Changes of the box in a run. Its six parts are in Voigt order: x, y, z, yz, xz, xy. */
import { ScriptError } from '../../../language/errors.ts';
import type { GroupContext } from '../../definitions.ts';
import type { Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { Box } from '../../system/box.ts';
import type { Group } from '../../system/groups.ts';
import { mapVectors } from '../../system/vectors.ts';

export const BOX_PARTS = ['x', 'y', 'z', 'yz', 'xz', 'xy'] as const;
export type BoxPart = (typeof BOX_PARTS)[number];

/** For each part: the axis along which it is measured, and the edge that it belongs to. */
export const PART_AXIS = [0, 1, 2, 1, 0, 0] as const;
export const PART_EDGE = [0, 1, 2, 2, 2, 1] as const;

/** The matrix h whose columns are the edges. */
export function cellParts({ lengths, tilt }: Box): number[] {
  return [...lengths, tilt[2], tilt[1], tilt[0]];
}

/** The inverse of h. */
export function inverseParts({ gradients }: Box): number[] {
  return BOX_PARTS.map((_, part) => gradients[PART_AXIS[part]][PART_EDGE[part]]);
}

/** Changes the box, and moves a group's atoms and all rigid bodies so that they keep their fractional coordinates. */
export function reshape({ atoms, box, fixes, kernels }: GroupContext, group: Group, change: () => void): void {
  const centers = [...fixes.values()].flatMap(({ fix }) => fix.centers?.() ?? []);
  const fractions = centers.map((center) => box.toFractional(center));
  const [first, from] = [inverseParts(box), [...box.lo]];
  change();
  centers.forEach((center, k) => Object.assign(center, box.fromFractional(fractions[k])));
  mapVectors({ atoms, kernels, group }, 'x', { from, first, second: cellParts(box), to: box.lo });
}

/** How many edges to add to xy, xz and yz so that none leans by more than `limit` of a length, and the tilts then. */
export function flipsNeeded(box: Box, limit: number): { flips: Vector; tilt: Vector } | undefined {
  const { lengths } = box;
  const flipOf = (tilt: number, axis: number): number =>
    box.isPeriodic(axis) && Math.abs(tilt * (1 / lengths[axis])) > limit ? -Math.sign(tilt) : 0;
  const [xy, xz, yz] = box.tilt;
  const p = flipOf(yz, 1);
  const [m, n] = [flipOf(xy, 0), flipOf(xz + p * xy, 0)];
  if (m === 0 && n === 0 && p === 0) return undefined;
  return { flips: [m, n, p], tilt: [xy + m * lengths[0], xz + p * xy + n * lengths[0], yz + p * lengths[1]] };
}

/** Goes over to an equivalent cell that leans less. Unwrapped positions stay as they are. Atoms are then to be wrapped. */
export function flipCell({ atoms, box }: GroupContext, limit: number): boolean {
  const needed = flipsNeeded(box, limit);
  if (!needed) return false;
  const [m, n, p] = needed.flips;
  const { image } = atoms;
  box.tilt = needed.tilt;
  for (let k = 0; k < STRIDE * atoms.count; k += STRIDE) {
    image[k + 1] -= p * image[k + 2];
    image[k] -= m * image[k + 1] + n * image[k + 2];
  }
  return true;
}

export function refuseSharedParts({ fixes, id }: GroupContext, parts: readonly BoxPart[]): void {
  for (const other of fixes.values()) {
    const shared = other.id !== id && parts.find((part) => other.fix.boxParts?.includes(part));
    if (!shared) continue;
    throw new ScriptError(`Both fix ${id} and fix ${other.id} change the box's ${shared}.`, {
      hint: 'Leave it to one of them, or remove one with unfix.',
    });
  }
}

export function requireTilted(box: Box, word: string): void {
  if (box.triclinic) return;
  throw new ScriptError(`The box is orthogonal, so its ${word} cannot change.`, {
    word,
    hint: 'First: change_box all triclinic',
  });
}
