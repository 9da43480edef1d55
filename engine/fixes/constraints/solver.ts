/**
 * The forces that hold distances. A constraint between atoms a and b, with r = xa - xb, pushes a by λ r and b by -λ r.
 * SHAKE: Ryckaert, Ciccotti and Berendsen, J. Comput. Phys. 23, 327 (1977).
 * RATTLE: Andersen, J. Comput. Phys. 52, 24 (1983).
 */
import type { Context } from '../../definitions.ts';
import type { Block } from '../../kernels/heap.ts';
import { cellFields } from '../../system/job-fields.ts';
import type { Constraints } from './clusters.ts';

export interface Accuracy {
  /** The change in λ at which the iteration stops. */
  readonly tolerance: number;
  readonly iterations: number;
}

/** Doubles of a constraint, and where things are in it; see engine/kernels/assembly/constraints.ts. */
const RECORD = { size: 16, multiplier: 7, coupling: 8, length: 11, inverseMasses: 12, atoms: 14 } as const;
const OUTCOME = 8;

/** For one list of constraints. */
export class Solver {
  /** The first cluster of the last solution that fell short of the tolerance, and the first that ran away, or -1. */
  inexact = -1;
  failed = -1;
  private readonly records: Block;
  private readonly starts: Block<Int32Array>;
  private readonly blanks: Block;
  private readonly outcomes: Block;

  constructor(
    readonly constraints: Constraints,
    readonly lengths: Float64Array,
    private readonly context: Pick<Context, 'atoms' | 'box' | 'kernels'>,
  ) {
    const { starts, from, to } = constraints;
    const { heap } = context.kernels;
    this.records = heap.block(Float64Array, RECORD.size * from.length);
    this.starts = heap.block(Int32Array).assign(starts);
    [this.blanks, this.outcomes] = [heap.block(Float64Array), heap.block(Float64Array)];
    const { array, pointer } = this.records;
    const words = new Int32Array(array.buffer, pointer, 2 * array.length);
    const massOf = context.atoms.masses();
    const response = (i: number, d: number): number => (i === from[d] ? 1 : i === to[d] ? -1 : 0) / massOf(i);
    for (let c = 0; c + 1 < starts.length; c++) {
      for (let k = starts[c], at = RECORD.size * k; k < starts[c + 1]; k++, at += RECORD.size) {
        for (let d = starts[c]; d < starts[c + 1]; d++)
          array[at + RECORD.coupling + d - starts[c]] = response(from[k], d) - response(to[k], d);
        array[at + RECORD.length] = lengths[k];
        array[at + RECORD.inverseMasses] = 1 / massOf(from[k]);
        array[at + RECORD.inverseMasses + 1] = 1 / massOf(to[k]);
        words[2 * (at + RECORD.atoms)] = from[k];
        words[2 * (at + RECORD.atoms + 1)] = to[k];
      }
    }
  }

  /** A component of constraint k's r, as last measured. */
  arm(k: number, axis: number): number {
    return this.records.array[RECORD.size * k + axis];
  }

  distance(k: number): number {
    return Math.sqrt(this.arm(k, 0) ** 2 + this.arm(k, 1) ** 2 + this.arm(k, 2) ** 2);
  }

  /** Of the last solution. */
  multiplier(k: number): number {
    return this.records.array[RECORD.size * k + RECORD.multiplier];
  }

  setMultiplier(k: number, value: number): void {
    this.records.array[RECORD.size * k + RECORD.multiplier] = value;
  }

  /** Sets the arms, each to its nearest image. */
  measure(): void {
    this.solve(1, 0, 0, { tolerance: 0, iterations: 0 });
  }

  /** Finds the multipliers that restore the lengths after atoms have moved by `byVelocity` v + `byForce` f / m. */
  solvePositions(byVelocity: number, byForce: number, accuracy: Accuracy): void {
    this.solve(1, byVelocity, byForce, accuracy);
  }

  /** Finds the multipliers that leave v + `byForce` f / m with no part along any constraint. */
  solveVelocities(byForce: number): void {
    this.solve(0, 1, byForce, { tolerance: 0, iterations: 1 });
  }

  /** Adds `scale` λ r, over the mass if `byMass`, to the vectors at an address. Returns the virial of those forces. */
  apply(target: number, scale: number, byMass: boolean): number[] {
    const job = {
      clusters: this.constraints.starts.length - 1,
      starts: this.starts.pointer,
      constraints: this.records.pointer,
      target,
      scale,
      byMass: Number(byMass),
    };
    return this.context.kernels.sum('exertConstraints', job, 6);
  }

  release(): void {
    for (const block of [this.records, this.starts, this.blanks, this.outcomes]) block.release();
  }

  private solve(byArm: number, byVelocity: number, byForce: number, { tolerance, iterations }: Accuracy): void {
    const { atoms, box, kernels } = this.context;
    kernels.run('solveConstraints', {
      clusters: this.constraints.starts.length - 1,
      starts: this.starts.pointer,
      constraints: this.records.pointer,
      blanks: this.blanks.renew(RECORD.size * kernels.threads).pointer,
      x: atoms.pointer('x'),
      v: atoms.pointer('v'),
      f: atoms.pointer('f'),
      byArm,
      byVelocity,
      byForce,
      tolerance,
      iterations,
      outcomes: this.outcomes.renew(OUTCOME * kernels.threads).pointer,
      ...cellFields(box),
    });
    const { array } = this.outcomes;
    this.inexact = this.failed = -1;
    for (let at = OUTCOME * (kernels.threads - 1); at >= 0; at -= OUTCOME) {
      if (array[at] >= 0) this.inexact = array[at];
      if (array[at + 1] >= 0) this.failed = array[at + 1];
    }
  }
}
