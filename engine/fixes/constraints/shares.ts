/** The energy, virial and forces of constraints, worked out from the last solution when they are asked for. */
import type { Context } from '../../definitions.ts';
import { FIRST_AXIS, SECOND_AXIS } from '../../math/tensor.ts';
import { STRIDE } from '../../system/atoms.ts';
import { membersOf } from './clusters.ts';
import type { Solver } from './solver.ts';

/** Adds what constraint k contributes. */
type Part = (solver: Solver, k: number, into: Float64Array) => void;

export class Shares {
  /** What acts now, if anything does: its multipliers times `scale` are the forces. */
  solver?: Solver;
  scale = 0;
  totalVirial = [0, 0, 0, 0, 0, 0];
  /** If springs stand in for the constraints. */
  stiffness?: number;

  readonly energy = {
    included: true,
    total: (): number => (this.stiffness === undefined ? 0 : this.totalEnergy()),
    perAtom: (): Float64Array => this.sharedOut(1, this.energyOf),
  };

  readonly virial = {
    included: true,
    total: (): number[] => [...this.totalVirial],
    perAtom: (): Float64Array => this.sharedOut(6, this.virialOf),
  };

  constructor(private readonly context: Pick<Context, 'atoms' | 'kernels'>) {}

  /** Three numbers an atom. */
  forces(): Float64Array {
    const { atoms, kernels } = this.context;
    const { array, pointer } = kernels.scratch.renew(STRIDE * atoms.count);
    const forces = array.subarray(0, STRIDE * atoms.count).fill(0);
    this.solver?.apply(pointer, this.scale, false);
    return forces.filter((_, at) => at % STRIDE < 3);
  }

  private readonly energyOf: Part = (solver, k, into) => {
    into[0] += (this.stiffness ?? 0) * (solver.distance(k) - solver.lengths[k]) ** 2;
  };

  private readonly virialOf: Part = (solver, k, into) => {
    const strength = this.scale * solver.multiplier(k);
    for (let n = 0; n < 6; n++) into[n] += strength * solver.arm(k, FIRST_AXIS[n]) * solver.arm(k, SECOND_AXIS[n]);
  };

  private totalEnergy(): number {
    const { solver } = this;
    const sum = new Float64Array(1);
    for (let k = 0; solver && k < solver.lengths.length; k++) this.energyOf(solver, k, sum);
    return sum[0];
  }

  /** A spring's two atoms share its part equally; the atoms of a cluster share all of theirs. */
  private sharedOut(width: number, part: Part): Float64Array {
    const { solver } = this;
    const shares = new Float64Array(width * this.context.atoms.count);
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
