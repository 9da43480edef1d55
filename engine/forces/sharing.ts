import type { Context } from '../definitions.ts';
import type { Block } from '../kernels/heap.ts';

/** A thread is worth waking for this many rows. */
const ROWS_PER_PART = 200;

/**
 * Each row of `all` is a key and some atoms' indices. Copies those whose key is `wanted` to `rows`, once for each part
 * that owns one of their atoms. Returns where each part's rows start, and one entry more.
 */
export function shareOut(
  all: Int32Array,
  width: number,
  { atoms, kernels }: Pick<Context, 'atoms' | 'kernels'>,
  rows: Block<Int32Array>,
  wanted?: readonly boolean[],
): number[] {
  let count = 0;
  for (let at = 0; at < all.length; at += width) if (!wanted || wanted[all[at]]) count++;
  const parts = Math.min(kernels.threads, Math.ceil(count / ROWS_PER_PART));
  // The inverse of the kernels' `shareStart`.
  const owner = (atom: number): number => Math.floor(((atom + 1) * parts - 1) / atoms.count);
  const cursors = new Int32Array(parts + 1);
  const deal = (into?: Int32Array): void => {
    const latest = new Int32Array(parts).fill(-1);
    for (let at = 0; at < all.length; at += width) {
      for (let k = 1; k < width && (!wanted || wanted[all[at]]); k++) {
        const part = owner(all[at + k]);
        if (latest[part] === at) continue;
        latest[part] = at;
        if (!into) cursors[part + 1]++;
        else for (let n = 0, to = width * cursors[part]++; n < width; n++) into[to + n] = all[at + n];
      }
    }
  };
  deal();
  for (let part = 0; part < parts; part++) cursors[part + 1] += cursors[part];
  const starts = [...cursors];
  deal(rows.renew(width * starts[parts]).array);
  return starts;
}
