import type { Random } from './random.ts';

/**
 * Exactly `wanted` of the items, at random, in their old order. Each pass flips items with the chance that would make
 * up the shortfall or the excess, and the next pass looks only at the items of this one. LAMMPS draws the same way.
 */
export function randomSubset(items: Int32Array, wanted: number, random: Random): Int32Array {
  const chosen = new Uint8Array(items.length);
  let pool: Int32Array = items.map((_, k) => k);
  for (let missing = wanted; missing !== 0;) {
    const from = missing > 0 ? 0 : 1;
    pool = pool.filter((k) => chosen[k] === from);
    const chance = Math.min(Math.max(Math.abs(missing) / pool.length, 0.01), 0.99);
    for (const k of pool) {
      if (random.uniform() >= chance) continue;
      chosen[k] = 1 - from;
      missing += from ? 1 : -1;
    }
  }
  return items.filter((_, k) => chosen[k] === 1);
}
