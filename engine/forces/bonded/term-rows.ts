/** The terms of a system by their atoms' indices. */
import { ScriptError } from '../../../language/errors.ts';
import type { Context } from '../../definitions.ts';
import { DANGLING_HINT } from '../../system/renumbering.ts';
import { stableOrder } from '../../system/sorting.ts';
import type { Terms } from '../../system/topology.ts';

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
    const hint = `It was lost or deleted. ${DANGLING_HINT}`;
    if (thermo.settings.lostBond === 'error') throw new ScriptError(message, { hint });
    if (thermo.settings.lostBond === 'warn' && !this.warnedOfLoss) warn(message, { hint });
    this.warnedOfLoss = true;
  }
}
