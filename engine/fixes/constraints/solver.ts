/**
 * The forces that hold distances. A constraint between atoms a and b, with r = xa - xb, pushes a by λ r and b by -λ r.
 * SHAKE: Ryckaert, Ciccotti and Berendsen, J. Comput. Phys. 23, 327 (1977).
 * RATTLE: Andersen, J. Comput. Phys. 52, 24 (1983).
 */
import { type Atoms, STRIDE } from '../../system/atoms.ts';
import type { Box } from '../../system/box.ts';
import type { Constraints } from './clusters.ts';

export interface Accuracy {
  /** The change in λ at which the iteration stops. */
  readonly tolerance: number;
  readonly iterations: number;
}

/** Beyond this, squaring a multiplier would overflow. */
const RUNAWAY = 1e150;

/** In place, for a 3 by 3 matrix row after row. A singular one is left with numbers that are not finite. */
function invert(m: Float64Array): void {
  // prettier-ignore
  const a = m[0], b = m[1], c = m[2], d = m[3], e = m[4], f = m[5], g = m[6], h = m[7], i = m[8];
  const scale = 1 / (a * (e * i - f * h) + b * (f * g - d * i) + c * (d * h - e * g));
  m[0] = scale * (e * i - f * h);
  m[1] = scale * (c * h - b * i);
  m[2] = scale * (b * f - c * e);
  m[3] = scale * (f * g - d * i);
  m[4] = scale * (a * i - c * g);
  m[5] = scale * (c * d - a * f);
  m[6] = scale * (d * h - e * g);
  m[7] = scale * (b * g - a * h);
  m[8] = scale * (a * e - b * d);
}

function dot(a: Float64Array, p: number, b: Float64Array, q: number): number {
  return a[3 * p] * b[3 * q] + a[3 * p + 1] * b[3 * q + 1] + a[3 * p + 2] * b[3 * q + 2];
}

/** Everything is allocated here, for one list of constraints, so that a step allocates nothing. */
export class Solver {
  /** Three numbers a constraint: r, as last measured. */
  readonly arms: Float64Array;
  /** The last solution, for each constraint. */
  readonly multipliers: Float64Array;
  /** The first cluster of the last solution that fell short of the tolerance, and the first that ran away, or -1. */
  inexact = -1;
  failed = -1;
  private readonly inverseMasses: Float64Array;
  /** Three numbers a constraint k: a multiplier λ of its cluster's constraint d changes r_k by `coupling` λ r_d. */
  private readonly coupling: Float64Array;
  /** Three numbers a constraint: the part of r, or of its rate, that the multipliers have to make good. */
  private readonly drift: Float64Array;
  private readonly matrix = new Float64Array(9);
  private readonly wanted = new Float64Array(3);

  constructor(
    readonly constraints: Constraints,
    readonly lengths: Float64Array,
    private readonly system: { readonly atoms: Atoms; readonly box: Box },
  ) {
    const { starts, from, to } = constraints;
    const massOf = system.atoms.masses();
    this.inverseMasses = Float64Array.from({ length: system.atoms.count }, (_, i) => 1 / massOf(i));
    this.arms = new Float64Array(3 * from.length);
    this.drift = new Float64Array(3 * from.length);
    this.multipliers = new Float64Array(from.length);
    this.coupling = new Float64Array(3 * from.length);
    const response = (i: number, d: number): number =>
      (i === from[d] ? 1 : i === to[d] ? -1 : 0) * this.inverseMasses[i];
    for (let c = 0; c + 1 < starts.length; c++) {
      for (let k = starts[c]; k < starts[c + 1]; k++) {
        for (let d = starts[c]; d < starts[c + 1]; d++)
          this.coupling[3 * k + d - starts[c]] = response(from[k], d) - response(to[k], d);
      }
    }
  }

  /** Sets `arms`, each to its nearest image. */
  measure(): void {
    const { arms } = this;
    const { from, to } = this.constraints;
    const { atoms, box } = this.system;
    const { x } = atoms;
    for (let k = 0; k < from.length; k++)
      for (let axis = 0; axis < 3; axis++) arms[3 * k + axis] = x[STRIDE * from[k] + axis] - x[STRIDE * to[k] + axis];
    for (let axis = 2; axis >= 0; axis--) {
      if (!box.isPeriodic(axis)) continue;
      const length = box.hi[axis] - box.lo[axis];
      for (let at = 0; at < arms.length; at += 3) {
        if (Math.abs(arms[at + axis]) <= 0.5 * length) continue;
        const crossings = Math.round(arms[at + axis] / length);
        arms[at + axis] -= crossings * length;
        // The tilts are xy, xz and yz.
        for (let lower = 0; lower < axis; lower++) arms[at + lower] -= crossings * box.tilt[lower + axis - 1];
      }
    }
  }

  /** Finds the multipliers that restore the lengths after atoms have moved by `byVelocity` v + `byForce` f / m. */
  solvePositions(byVelocity: number, byForce: number, accuracy: Accuracy): void {
    const { starts } = this.constraints;
    this.predict(1, byVelocity, byForce);
    for (let c = 0; c + 1 < starts.length; c++) {
      const size = starts[c + 1] - starts[c];
      const met = size === 1 ? this.solveBond(starts[c]) : this.iterate(starts[c], size, accuracy);
      this.review(c, met);
    }
  }

  /** Finds the multipliers that leave v + `byForce` f / m with no part along any constraint. */
  solveVelocities(byForce: number): void {
    const { arms, drift, wanted } = this;
    const { starts } = this.constraints;
    this.predict(0, 1, byForce);
    for (let c = 0; c + 1 < starts.length; c++) {
      const first = starts[c];
      const size = starts[c + 1] - first;
      this.invertCoupling(first, size, arms);
      for (let k = 0; k < size; k++) wanted[k] = -dot(drift, first + k, arms, first + k);
      this.update(first, size);
      this.review(c, true);
    }
  }

  /** Adds `scale` λ r to one atom of each constraint and takes it from the other, over their masses if `byMass`. */
  apply(target: Float64Array, scale: number, byMass: boolean): void {
    const { arms, multipliers, inverseMasses } = this;
    const { from, to } = this.constraints;
    for (let k = 0; k < from.length; k++) {
      const push = scale * multipliers[k] * (byMass ? inverseMasses[from[k]] : 1);
      const pull = scale * multipliers[k] * (byMass ? inverseMasses[to[k]] : 1);
      for (let axis = 0; axis < 3; axis++) {
        target[STRIDE * from[k] + axis] += push * arms[3 * k + axis];
        target[STRIDE * to[k] + axis] -= pull * arms[3 * k + axis];
      }
    }
  }

  private predict(byArm: number, byVelocity: number, byForce: number): void {
    const { arms, drift, inverseMasses } = this;
    const { from, to } = this.constraints;
    const { v, f } = this.system.atoms;
    this.measure();
    this.inexact = this.failed = -1;
    for (let k = 0; k < from.length; k++) {
      const a = STRIDE * from[k];
      const b = STRIDE * to[k];
      for (let axis = 0; axis < 3; axis++) {
        const acceleration = f[a + axis] * inverseMasses[from[k]] - f[b + axis] * inverseMasses[to[k]];
        drift[3 * k + axis] =
          byArm * arms[3 * k + axis] + byVelocity * (v[a + axis] - v[b + axis]) + byForce * acceleration;
      }
    }
  }

  /** |s + μ λ r|² = L² is a quadratic; the smaller root is the one. With none, the nearest miss is taken. */
  private solveBond(k: number): boolean {
    const { arms, drift } = this;
    const along = dot(drift, k, arms, k);
    const square = dot(arms, k, arms, k);
    const discriminant = along * along - square * (dot(drift, k, drift, k) - this.lengths[k] ** 2);
    const root = Math.sqrt(Math.max(discriminant, 0));
    this.multipliers[k] = ((along < 0 ? -root : root) - along) / (this.coupling[3 * k] * square);
    return discriminant >= 0;
  }

  /** |s + u|² = L², where u is linear in the multipliers: 2 s·u = L² - s² - u², with the last u on the right. */
  private iterate(first: number, size: number, { tolerance, iterations }: Accuracy): boolean {
    const { arms, drift, coupling, multipliers, lengths, wanted } = this;
    this.invertCoupling(first, size, drift);
    for (let k = 0; k < size; k++) multipliers[first + k] = 0;
    for (let round = 0; round < iterations; round++) {
      for (let k = first; k < first + size; k++) {
        let ux = 0;
        let uy = 0;
        let uz = 0;
        for (let d = first; d < first + size; d++) {
          const weight = coupling[3 * k + d - first] * multipliers[d];
          ux += weight * arms[3 * d];
          uy += weight * arms[3 * d + 1];
          uz += weight * arms[3 * d + 2];
        }
        wanted[k - first] = 0.5 * (lengths[k] * lengths[k] - dot(drift, k, drift, k) - (ux * ux + uy * uy + uz * uz));
      }
      const change = this.update(first, size);
      if (change <= tolerance) return true;
      if (!(change < RUNAWAY)) break;
    }
    return false;
  }

  /** Makes `matrix` the inverse of that which takes multipliers to the changes of r along each of `directions`. */
  private invertCoupling(first: number, size: number, directions: Float64Array): void {
    const { arms, coupling, matrix } = this;
    for (let k = 0; k < 3; k++) {
      for (let d = 0; d < 3; d++) {
        const inside = k < size && d < size;
        matrix[3 * k + d] = inside
          ? coupling[3 * (first + k) + d] * dot(directions, first + k, arms, first + d)
          : Number(k === d);
      }
    }
    invert(matrix);
  }

  /** Sets the multipliers from `matrix` and `wanted`, and returns the largest change. */
  private update(first: number, size: number): number {
    const { matrix, multipliers, wanted } = this;
    let change = 0;
    for (let k = 0; k < size; k++) {
      let value = 0;
      for (let d = 0; d < size; d++) value += matrix[3 * k + d] * wanted[d];
      change = Math.max(change, Math.abs(value - multipliers[first + k]));
      multipliers[first + k] = value;
    }
    return change;
  }

  private review(cluster: number, met: boolean): void {
    const { starts } = this.constraints;
    if (!met && this.inexact < 0) this.inexact = cluster;
    for (let k = starts[cluster]; k < starts[cluster + 1]; k++)
      if (!(Math.abs(this.multipliers[k]) < RUNAWAY) && this.failed < 0) this.failed = cluster;
  }
}
