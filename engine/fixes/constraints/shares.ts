/** The energy, virial and forces of constraints, worked out from the last solution when they are asked for. */
import { type Atoms, STRIDE } from '../../system/atoms.ts';
import { membersOf } from './clusters.ts';
import type { Solver } from './solver.ts';

/** The two axes of each virial component. */
const ROW = [0, 1, 2, 0, 0, 1];
const COLUMN = [0, 1, 2, 1, 2, 2];

/** Adds what constraint k contributes. */
type Part = (solver: Solver, k: number, into: Float64Array) => void;

export class Shares {
  /** What acts now, if anything does: its multipliers times `scale` are the forces. */
  solver?: Solver;
  scale = 0;
  /** If springs stand in for the constraints. */
  stiffness?: number;

  readonly energy = {
    included: true,
    total: (): number => this.total(1, this.energyOf)[0],
    perAtom: (): Float64Array => this.sharedOut(1, this.energyOf),
  };

  readonly virial = {
    included: true,
    total: (): number[] => this.total(6, this.virialOf),
    perAtom: (): Float64Array => this.sharedOut(6, this.virialOf),
  };

  constructor(private readonly atoms: Atoms) {}

  /** Three numbers an atom. */
  forces(): Float64Array {
    const forces = new Float64Array(STRIDE * this.atoms.count);
    this.solver?.apply(forces, this.scale, false);
    return forces.filter((_, at) => at % STRIDE < 3);
  }

  private readonly energyOf: Part = ({ arms, lengths }, k, into) => {
    const r = Math.hypot(arms[3 * k], arms[3 * k + 1], arms[3 * k + 2]);
    into[0] += (this.stiffness ?? 0) * (r - lengths[k]) ** 2;
  };

  private readonly virialOf: Part = ({ arms, multipliers }, k, into) => {
    const strength = this.scale * multipliers[k];
    for (let n = 0; n < 6; n++) into[n] += strength * arms[3 * k + ROW[n]] * arms[3 * k + COLUMN[n]];
  };

  private total(width: number, part: Part): number[] {
    const { solver } = this;
    const sums = new Float64Array(width);
    for (let k = 0; solver && k < solver.lengths.length; k++) part(solver, k, sums);
    return [...sums];
  }

  /** A spring's two atoms share its part equally; the atoms of a cluster share all of theirs. */
  private sharedOut(width: number, part: Part): Float64Array {
    const { solver } = this;
    const shares = new Float64Array(width * this.atoms.count);
    if (!solver) return shares;
    const { starts, from, to } = solver.constraints;
    const amounts = new Float64Array(width);
    for (let c = 0; c + 1 < starts.length; c++) {
      const members = membersOf(solver.constraints, c);
      for (let k = starts[c]; k < starts[c + 1]; k++) {
        const sharers = this.stiffness === undefined ? members : [from[k], to[k]];
        part(solver, k, amounts.fill(0));
        for (const i of sharers) for (let n = 0; n < width; n++) shares[width * i + n] += amounts[n] / sharers.length;
      }
    }
    return shares;
  }
}
