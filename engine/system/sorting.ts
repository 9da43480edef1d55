import { vector } from '../math/vector.ts';
import { type Atoms, STRIDE } from './atoms.ts';
import type { Box } from './box.ts';
import type { Group } from './groups.ts';

/**
 * Reorders atoms by bin, keeping their order within each, exactly as serial LAMMPS does. Styles that draw one random
 * number an atom depend on this order.
 */
export function sortAtoms(atoms: Atoms, box: Box, binSize: number): void {
  const { lo, hi } = box.bounds;
  const bins = vector((axis) =>
    axis < box.dimension ? Math.max(1, Math.trunc((hi[axis] - lo[axis]) * (1 / binSize))) : 1,
  );
  const scale = vector((axis) => bins[axis] / (hi[axis] - lo[axis]));
  const { x, count } = atoms;
  const keys = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    for (let axis = 2; axis >= 0; axis--) {
      const bin = Math.trunc((x[STRIDE * i + axis] - lo[axis]) * scale[axis]);
      keys[i] = keys[i] * bins[axis] + Math.min(Math.max(bin, 0), bins[axis] - 1);
    }
  }
  atoms.reorder(stableOrder(keys, bins[0] * bins[1] * bins[2]));
}

/** Swaps each member of the group with the first atom that is not one. */
export function storeFirst(atoms: Atoms, group: Group): void {
  const members = group.indices();
  if (members.length === 0 || members[members.length - 1] < members.length) return;
  const order = new Int32Array(atoms.count).map((_, i) => i);
  members.forEach((i, place) => ([order[place], order[i]] = [order[i], order[place]]));
  atoms.reorder(order);
}

/** Indices in the order of their keys, which are whole numbers below `limit`. */
export function stableOrder(keys: Float64Array, limit: number): Int32Array {
  const order = new Int32Array(keys.length);
  if (limit > 16 * keys.length) return order.map((_, i) => i).sort((a, b) => keys[a] - keys[b] || a - b);
  const next = new Int32Array(limit + 1);
  for (let i = 0; i < keys.length; i++) next[keys[i] + 1]++;
  for (let key = 0; key < limit; key++) next[key + 1] += next[key];
  for (let i = 0; i < keys.length; i++) order[next[keys[i]]++] = i;
  return order;
}
