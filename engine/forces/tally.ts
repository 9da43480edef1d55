/** Energies and virials, which are summed only on steps that ask for them. */

export const TERM_KINDS = ['pair', 'bond', 'angle', 'dihedral', 'improper', 'kspace'] as const;
export type TermKind = (typeof TERM_KINDS)[number];

/** How much a force evaluation works out besides the forces. The kernels use the same numbers. */
export const LEVEL = { forces: 0, totals: 1, perAtom: 2 } as const;
export type Level = (typeof LEVEL)[keyof typeof LEVEL];

/** The mode in which a kernel evaluates its formula once, for analysis. */
export const SINGLE = 3;

/** Numbers an atom in a per-atom tally: energy, six virial components and a spare. */
export const TALLY_STRIDE = 8;

const noVirial = (): number[] => [0, 0, 0, 0, 0, 0];

/** Virials are Σ r f, in the order xx, yy, zz, xy, xz, yz. */
export class Tally {
  /** `vdwl` includes `tail`. */
  readonly energy = { vdwl: 0, coul: 0, tail: 0, bond: 0, angle: 0, dihedral: 0, improper: 0, kspace: 0 };
  readonly virial: Record<TermKind, number[]> = {
    pair: noVirial(),
    bond: noVirial(),
    angle: noVirial(),
    dihedral: noVirial(),
    improper: noVirial(),
    kspace: noVirial(),
  };
  readonly perAtom: Partial<Record<TermKind, Float64Array>> = {};

  add(other: Tally, factor = 1): void {
    for (const part of Object.keys(this.energy) as (keyof Tally['energy'])[])
      this.energy[part] += factor * other.energy[part];
    for (const kind of TERM_KINDS) {
      other.virial[kind].forEach((value, k) => (this.virial[kind][k] += factor * value));
      const shares = other.perAtom[kind];
      if (shares) this.addPerAtom(kind, shares, factor);
    }
  }

  addPerAtom(kind: TermKind, shares: Float64Array, factor = 1): void {
    const sums = (this.perAtom[kind] ??= new Float64Array(shares.length));
    for (let k = 0; k < shares.length; k++) sums[k] += factor * shares[k];
  }

  energyOf(kind: TermKind): number {
    return kind === 'pair' ? this.energy.vdwl + this.energy.coul : this.energy[kind];
  }
}

/** Guesses from past requests on which steps a tally will be wanted, so that styles need not say. */
export class Demand {
  /** The intervals seen lately between requests, and the step of the last one. */
  private intervals: number[] = [];
  private last?: number;

  note(step: number): void {
    if (this.last !== undefined && step > this.last) this.intervals = [step - this.last, ...this.intervals.slice(0, 3)];
    this.last = step;
  }

  expects(step: number): boolean {
    // A barostat asks both before and after the forces of a step.
    return this.last !== undefined && (step === this.last || this.intervals.includes(step - this.last));
  }
}
