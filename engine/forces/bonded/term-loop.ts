import { ScriptError } from '../../../language/errors.ts';
import type { Context } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { Terms } from '../../system/topology.ts';
import { LEVEL, type Level, type Tally, TALLY_STRIDE } from '../tally.ts';

/** One bond, angle, dihedral or improper while it is evaluated. The same object serves all, so a step allocates nothing. */
export class Term {
  /** Its atoms' indices. */
  readonly atoms = new Int32Array(4);
  /** Three numbers an atom: positions, of the images that hang together, measured from the first. */
  readonly r = new Float64Array(12);
  /** Three numbers an atom, for the style to set. */
  readonly f = new Float64Array(12);
  /** For a style with a pair interaction of its own between its first and last atom: what counts as pair energy. */
  readonly pair = new Float64Array(3);
}

/** Indices into `Term.pair`. The force is over the distance, and is not part of `Term.f`. */
export const PAIR_PART = { vdwl: 0, coul: 1, force: 2 } as const;

/** Sets the term's forces and returns its energy. */
export type Evaluate = (term: Term) => number;

export const NO_FORCE: Evaluate = (term) => {
  term.f.fill(0);
  return 0;
};

/** The two axes of each virial component. */
const ROW = [0, 1, 2, 0, 0, 1];
const COLUMN = [0, 1, 2, 1, 2, 2];

export class TermLoop {
  private readonly term = new Term();
  /** For each term that is turned on: its type less one, then its atoms' indices. */
  private indices = new Int32Array();
  private warnedOfLoss = false;
  private known = { order: -1, revision: -1 };
  /** lx, ly, lz, xy, xz, yz, then the inverse lengths, which are 0 where the box is not periodic. */
  private readonly cell = new Float64Array(9);

  constructor(
    private readonly terms: Terms,
    private readonly context: Pick<Context, 'atoms' | 'box' | 'clock' | 'thermo' | 'warn'>,
  ) {}

  run(byType: readonly Evaluate[], level: Level, tally: Tally): void {
    this.refresh();
    const { term, indices } = this;
    const { size, kind } = this.terms;
    const { x, f } = this.context.atoms;
    for (let row = 0; row < indices.length; row += size + 1) {
      for (let k = 0; k < size; k++) term.atoms[k] = indices[row + 1 + k];
      this.gather(x);
      const energy = byType[indices[row]](term);
      for (let k = 0; k < size; k++) {
        const at = STRIDE * term.atoms[k];
        f[at] += term.f[3 * k];
        f[at + 1] += term.f[3 * k + 1];
        f[at + 2] += term.f[3 * k + 2];
      }
      if (level !== LEVEL.forces) {
        tally.energy[kind] += energy;
        this.book(energy, kind, 1, level, tally);
      }
      if (term.pair[PAIR_PART.force] !== 0) this.addPairPart(f, level, tally);
    }
  }

  single(byType: readonly Evaluate[], index: number): { energy: number; forces: Float64Array } {
    const { term, terms } = this;
    this.refresh();
    const indices = this.locate(index);
    if (!indices) return { energy: 0, forces: new Float64Array(3 * terms.size) };
    term.atoms.set(indices);
    this.gather(this.context.atoms.x);
    const energy = byType[Math.abs(terms.type(index)) - 1](term);
    return { energy, forces: term.f.slice(0, 3 * terms.size) };
  }

  /** Takes each atom's image nearest to the one before it. */
  private gather(x: Float64Array): void {
    const { atoms, r, pair } = this.term;
    const { cell } = this;
    pair[PAIR_PART.force] = 0;
    for (let k = 1; k < this.terms.size; k++) {
      const to = STRIDE * atoms[k];
      const from = STRIDE * atoms[k - 1];
      const c = Math.floor((x[to + 2] - x[from + 2]) * cell[8] + 0.5);
      const dy = x[to + 1] - x[from + 1] - c * cell[5];
      const b = Math.floor(dy * cell[7] + 0.5);
      const dx = x[to] - x[from] - c * cell[4] - b * cell[3];
      r[3 * k] = r[3 * k - 3] + (dx - Math.floor(dx * cell[6] + 0.5) * cell[0]);
      r[3 * k + 1] = r[3 * k - 2] + (dy - b * cell[1]);
      r[3 * k + 2] = r[3 * k - 1] + (x[to + 2] - x[from + 2] - c * cell[2]);
    }
  }

  private addPairPart(f: Float64Array, level: Level, tally: Tally): void {
    const { term } = this;
    const last = this.terms.size - 1;
    term.f.fill(0);
    for (let axis = 0; axis < 3; axis++) {
      const force = (term.f[3 * last + axis] = term.pair[PAIR_PART.force] * term.r[3 * last + axis]);
      f[STRIDE * term.atoms[last] + axis] += force;
      f[STRIDE * term.atoms[0] + axis] -= force;
    }
    if (level === LEVEL.forces) return;
    tally.energy.vdwl += term.pair[PAIR_PART.vdwl];
    tally.energy.coul += term.pair[PAIR_PART.coul];
    this.book(term.pair[PAIR_PART.vdwl] + term.pair[PAIR_PART.coul], 'pair', last, level, tally);
  }

  /** Adds the term's virial and, atom by atom, equal shares of it and of the energy to every `step`th of its atoms. */
  private book(energy: number, kind: Terms['kind'] | 'pair', step: number, level: Level, tally: Tally): void {
    const { atoms, r, f } = this.term;
    const { size } = this.terms;
    const perAtom =
      level === LEVEL.perAtom
        ? (tally.perAtom[kind] ??= new Float64Array(TALLY_STRIDE * this.context.atoms.count))
        : undefined;
    const sharers = Math.ceil(size / step);
    for (let slot = 0; slot < 7; slot++) {
      let amount = slot === 0 ? energy : 0;
      if (slot > 0) {
        for (let k = 1; k < size; k++) amount += r[3 * k + ROW[slot - 1]] * f[3 * k + COLUMN[slot - 1]];
        tally.virial[kind][slot - 1] += amount;
      }
      if (perAtom) for (let k = 0; k < size; k += step) perAtom[TALLY_STRIDE * atoms[k] + slot] += amount / sharers;
    }
  }

  /** Undefined if an atom is missing and `thermo_modify lost/bond` lets that pass. */
  private locate(term: number): number[] | undefined {
    const { atoms, clock, thermo, warn } = this.context;
    const ids = this.terms.atoms(term);
    const indices = ids.map((id) => atoms.indexOf(id));
    if (!indices.includes(-1)) return indices;
    const { kind } = this.terms;
    const message = `On step ${clock.step}, atom ${ids[indices.indexOf(-1)]} of the ${kind} ${ids.join('-')} is missing.`;
    const hint = 'It was lost or deleted. When deleting atoms of molecules, add bond yes or mol yes to delete_atoms.';
    if (thermo.settings.lostBond === 'error') throw new ScriptError(message, { hint });
    if (thermo.settings.lostBond === 'warn' && !this.warnedOfLoss) warn(message, { hint });
    this.warnedOfLoss = true;
    return undefined;
  }

  private refresh(): void {
    const { terms, cell } = this;
    const { atoms, box } = this.context;
    for (let axis = 0; axis < 3; axis++) {
      cell[axis] = box.hi[axis] - box.lo[axis];
      cell[3 + axis] = box.tilt[axis];
      cell[6 + axis] = box.isPeriodic(axis) ? 1 / cell[axis] : 0;
    }
    if (this.known.order === atoms.order && this.known.revision === terms.revision) return;
    const rows: number[] = [];
    for (let term = 0; term < terms.count; term++) {
      const indices = terms.type(term) > 0 && this.locate(term);
      if (indices) rows.push(terms.type(term) - 1, ...indices);
    }
    this.indices = Int32Array.from(rows);
    this.known = { order: atoms.order, revision: terms.revision };
  }
}
