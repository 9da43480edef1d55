/** The terms of a system by their atoms' indices, shared out among threads. */
import { ScriptError } from '../../../language/errors.ts';
import type { Context } from '../../definitions.ts';
import type { Block } from '../../kernels/heap.ts';
import { stableOrder } from '../../system/sorting.ts';
import type { Terms } from '../../system/topology.ts';

/** Finds the atoms of terms, and deals with those that have lost one. */
export class TermLocator {
  private warnedOfLoss = false;

  constructor(
    private readonly terms: Terms,
    private readonly context: Pick<Context, 'atoms' | 'clock' | 'thermo' | 'warn'>,
  ) {}

  /** A row for each term that is turned on, in the order of their first atoms: its type, then its atoms' indices. */
  all(): Int32Array {
    const { count, size } = this.terms;
    const width = size + 1;
    const found = new Int32Array(width * count);
    const keys = new Float64Array(count);
    let rows = 0;
    for (let term = 0; term < count; term++) {
      if (this.terms.type(term) > 0 && this.locate(term, found, width * rows)) keys[rows] = found[width * rows++ + 1];
    }
    const order = stableOrder(keys.subarray(0, rows), this.context.atoms.count);
    const sorted = new Int32Array(width * rows);
    for (let row = 0; row < rows; row++) {
      for (let k = 0; k < width; k++) sorted[width * row + k] = found[width * order[row] + k];
    }
    return sorted;
  }

  /** Writes a term's row. Returns false if an atom is missing and `thermo_modify lost/bond` lets that pass. */
  locate(term: number, into: Int32Array, at = 0): boolean {
    const { terms } = this;
    into[at] = Math.abs(terms.type(term));
    for (let k = 0; k < terms.size; k++) {
      into[at + 1 + k] = this.context.atoms.indexOf(terms.atom(term, k));
      if (into[at + 1 + k] >= 0) continue;
      this.reportLoss(term, k);
      return false;
    }
    return true;
  }

  private reportLoss(term: number, missing: number): void {
    const { clock, thermo, warn } = this.context;
    const ids = this.terms.atoms(term);
    const message = `On step ${clock.step}, atom ${ids[missing]} of the ${this.terms.kind} ${ids.join('-')} is missing.`;
    const hint = 'It was lost or deleted. When deleting atoms of molecules, add bond yes or mol yes to delete_atoms.';
    if (thermo.settings.lostBond === 'error') throw new ScriptError(message, { hint });
    if (thermo.settings.lostBond === 'warn' && !this.warnedOfLoss) warn(message, { hint });
    this.warnedOfLoss = true;
  }
}

/** A thread is worth waking for this many terms. */
const TERMS_PER_PART = 200;

/**
 * Copies the rows whose type is `wanted` to `rows`, once for each part that owns one of their atoms. Returns where each
 * part's rows start, and one entry more.
 */
export function shareOut(
  all: Int32Array,
  width: number,
  wanted: readonly boolean[],
  { atoms, kernels }: Pick<Context, 'atoms' | 'kernels'>,
  rows: Block<Int32Array>,
): number[] {
  let count = 0;
  for (let at = 0; at < all.length; at += width) if (wanted[all[at]]) count++;
  const parts = Math.min(kernels.threads, Math.ceil(count / TERMS_PER_PART));
  // The inverse of the kernels' `shareStart`.
  const owner = (atom: number): number => Math.floor(((atom + 1) * parts - 1) / atoms.count);
  const cursors = new Int32Array(parts + 1);
  const deal = (into?: Int32Array): void => {
    const latest = new Int32Array(parts).fill(-1);
    for (let at = 0; at < all.length; at += width) {
      for (let k = 1; k < width && wanted[all[at]]; k++) {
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
