/** Views of the atoms that are taken on every step, and so keep their buffers. */
import type { GroupContext } from '../definitions.ts';
import { STRIDE } from './atoms.ts';
import { unwrappedPositions } from './boundaries.ts';

/** Gives the members of the group that are in a region now, or all of them if none is named. Valid until the next call. */
export function membersWithin({ atoms, group, regions }: GroupContext, regionId?: string): () => Int32Array {
  let inside = new Int32Array();
  return () => {
    const members = group.indices();
    if (regionId === undefined) return members;
    const region = regions.require(regionId);
    const { x } = atoms;
    if (inside.length < members.length) inside = new Int32Array(members.length);
    let count = 0;
    for (let member = 0; member < members.length; member++) {
      const k = STRIDE * members[member];
      if (region.contains(x[k], x[k + 1], x[k + 2])) inside[count++] = members[member];
    }
    return inside.subarray(0, count);
  };
}

/** Gives the unwrapped positions as they are now. Valid until the next call. */
export function unwrapper(system: Pick<GroupContext, 'atoms' | 'box'>): () => Float64Array {
  let buffer = new Float64Array();
  return () => {
    if (buffer.length < STRIDE * system.atoms.count) buffer = new Float64Array(system.atoms.x.length);
    return unwrappedPositions(system, buffer);
  };
}
