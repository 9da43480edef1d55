// SHAKE and RATTLE for clusters of up to three constraints; see engine/fixes/constraints/solver.ts. No atom is in two
// clusters, so parts take whole clusters and never meet.
import { CellJob } from './cell';
import { Memory, shareStart, VECTOR } from './layout';

/** Beyond this, squaring a multiplier would overflow. */
const RUNAWAY = 1e150;

@unmanaged
class Constraint {
  /** r = xa - xb, as last measured, and a spare 0. */
  x: f64;
  y: f64;
  z: f64;
  spare: f64;
  /** The part of r, or of its rate, that the multipliers have to make good. */
  driftX: f64;
  driftY: f64;
  driftZ: f64;
  multiplier: f64;
  /** A multiplier λ of the cluster's constraint d changes r by λ r_d times the dth of these. */
  coupling0: f64;
  coupling1: f64;
  coupling2: f64;
  length: f64;
  inverseMassA: f64;
  inverseMassB: f64;
  a: f64;
  b: f64;

  @inline get atA(): usize {
    return VECTOR * load<i32>(changetype<usize>(this), offsetof<Constraint>('a'));
  }

  @inline get atB(): usize {
    return VECTOR * load<i32>(changetype<usize>(this), offsetof<Constraint>('b'));
  }

  @inline dot(other: Constraint): f64 {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }

  @inline driftAlong(other: Constraint): f64 {
    return this.driftX * other.x + this.driftY * other.y + this.driftZ * other.z;
  }

  /** L² - s², where s is the drift. */
  @inline get shortfall(): f64 {
    return (
      this.length * this.length - (this.driftX * this.driftX + this.driftY * this.driftY + this.driftZ * this.driftZ)
    );
  }

  /** The product of an arm with the direction in which this constraint's equation measures change. */
  @inline sees(other: Constraint, velocities: bool): f64 {
    return velocities ? this.dot(other) : this.driftAlong(other);
  }

  /** u², where u is what the multipliers add to r. */
  @inline bulge(p: Constraint, q: Constraint, r: Constraint): f64 {
    const a = this.coupling0 * p.multiplier;
    const b = this.coupling1 * q.multiplier;
    const c = this.coupling2 * r.multiplier;
    const x = a * p.x + b * q.x + c * r.x;
    const y = a * p.y + b * q.y + c * r.y;
    const z = a * p.z + b * q.z + c * r.z;
    return x * x + y * y + z * z;
  }
}

@unmanaged
class ConstraintJob extends CellJob {
  clusters: i32;
  /** Each cluster's first constraint, and one entry more. */
  starts: usize;
  constraints: usize;
  /** A record of zeros for each part, to stand in for a cluster's missing third. */
  blanks: usize;
  x: usize;
  v: usize;
  f: usize;
  /** The drift is `byArm` r + `byVelocity` Δv + `byForce` Δ(f / m). With `byArm` 0, velocities are solved for. */
  byArm: f64;
  byVelocity: f64;
  byForce: f64;
  tolerance: f64;
  /** 0 only measures. */
  iterations: i32;
  /** Eight doubles a part: its first cluster that fell short of the tolerance, and its first that ran away, or -1. */
  outcomes: usize;
}

class Solution {
  @inline static at(constraints: usize, index: i32): Constraint {
    return changetype<Constraint>(constraints + offsetof<Constraint>() * index);
  }

  @inline static drift(job: ConstraintJob, k: Constraint, axis: usize): f64 {
    const a = k.atA + 8 * axis;
    const b = k.atB + 8 * axis;
    const acceleration = load<f64>(job.f + a) * k.inverseMassA - load<f64>(job.f + b) * k.inverseMassB;
    const arm = load<f64>(changetype<usize>(k) + 8 * axis);
    return (
      job.byArm * arm + job.byVelocity * (load<f64>(job.v + a) - load<f64>(job.v + b)) + job.byForce * acceleration
    );
  }
}

/** |s + μ λ r|² = L² is a quadratic; the smaller root is the one. With none, the nearest miss is taken. */
function solveBond(k: Constraint, velocities: bool): bool {
  const along = k.driftAlong(k);
  const square = k.dot(k);
  const discriminant = velocities ? 0 : along * along + square * k.shortfall;
  const root = sqrt(max(discriminant, 0));
  k.multiplier = ((along < 0 ? -root : root) - along) / (k.coupling0 * square);
  return discriminant >= 0;
}

/**
 * For positions, |s + u|² = L², where u is linear in the multipliers: 2 s·u = L² - s² - u², with the last u on the
 * right. For velocities, r·u = -r·s. A singular matrix gives numbers that are not finite.
 */
function solveCluster(job: ConstraintJob, p: Constraint, q: Constraint, r: Constraint, velocities: bool): bool {
  const a = p.coupling0 * p.sees(p, velocities);
  const b = p.coupling1 * p.sees(q, velocities);
  const c = p.coupling2 * p.sees(r, velocities);
  const d = q.coupling0 * q.sees(p, velocities);
  const e = q.coupling1 * q.sees(q, velocities);
  const f = q.coupling2 * q.sees(r, velocities);
  const g = r.coupling0 * r.sees(p, velocities);
  const h = r.coupling1 * r.sees(q, velocities);
  const i = r.coupling2 === 0 ? 1 : r.coupling2 * r.sees(r, velocities);
  const scale = 1 / (a * (e * i - f * h) + b * (f * g - d * i) + c * (d * h - e * g));
  p.multiplier = q.multiplier = r.multiplier = 0;
  for (let round = 0; round < job.iterations; round++) {
    const u = scale * (velocities ? -p.driftAlong(p) : 0.5 * (p.shortfall - p.bulge(p, q, r)));
    const v = scale * (velocities ? -q.driftAlong(q) : 0.5 * (q.shortfall - q.bulge(p, q, r)));
    const w = scale * (velocities ? -r.driftAlong(r) : 0.5 * (r.shortfall - r.bulge(p, q, r)));
    const first = (e * i - f * h) * u + (c * h - b * i) * v + (b * f - c * e) * w;
    const second = (f * g - d * i) * u + (a * i - c * g) * v + (c * d - a * f) * w;
    const third = (d * h - e * g) * u + (b * g - a * h) * v + (a * e - b * d) * w;
    const changes = f64x2.abs(f64x2(first - p.multiplier, second - q.multiplier));
    const lastChange = abs(third - r.multiplier);
    p.multiplier = first;
    q.multiplier = second;
    r.multiplier = third;
    if (velocities || (i64x2.all_true(f64x2.le(changes, f64x2.splat(job.tolerance))) && lastChange <= job.tolerance)) {
      return true;
    }
    if (!(abs(first) + abs(second) + abs(third) < RUNAWAY)) break;
  }
  return false;
}

export function solveConstraints(job: ConstraintJob, part: i32, parts: i32): void {
  const outcome = job.outcomes + 64 * part;
  const velocities = job.byArm === 0;
  v128.store(outcome, f64x2.splat(-1));
  const last = shareStart(job.clusters, part + 1, parts);
  for (let cluster = shareStart(job.clusters, part, parts); cluster < last; cluster++) {
    const first = Memory.int(job.starts, cluster);
    const size = Memory.int(job.starts, cluster + 1) - first;
    for (let n = 0; n < size; n++) {
      const k = Solution.at(job.constraints, first + n);
      job.separate(job.x + k.atB, job.x + k.atA, changetype<usize>(k));
      k.driftX = Solution.drift(job, k, 0);
      k.driftY = Solution.drift(job, k, 1);
      k.driftZ = Solution.drift(job, k, 2);
    }
    if (job.iterations === 0) continue;
    const p = Solution.at(job.constraints, first);
    const q = size > 1 ? Solution.at(job.constraints, first + 1) : p;
    const r = size > 2 ? Solution.at(job.constraints, first + 2) : Solution.at(job.blanks, part);
    const met = size === 1 ? solveBond(p, velocities) : solveCluster(job, p, q, r, velocities);
    if (!met && load<f64>(outcome) < 0) store<f64>(outcome, cluster);
    const ranAway = !(abs(p.multiplier) + abs(q.multiplier) + (size > 2 ? abs(r.multiplier) : 0) < RUNAWAY);
    if (ranAway && load<f64>(outcome, 8) < 0) store<f64>(outcome, cluster, 8);
  }
}

@unmanaged
class ExertJob {
  clusters: i32;
  starts: usize;
  constraints: usize;
  /** A vector an atom, to which `scale` λ r is added, divided by the mass if `byMass`. */
  target: usize;
  scale: f64;
  byMass: i32;
  /** Eight doubles a part, the first six for Σ `scale` λ r r. */
  sums: usize;
}

export function exertConstraints(job: ExertJob, part: i32, parts: i32): void {
  let squares = f64x2.splat(0);
  let mixed = f64x2.splat(0);
  let withZ = f64x2.splat(0);
  const end = Memory.int(job.starts, shareStart(job.clusters, part + 1, parts));
  for (let index = Memory.int(job.starts, shareStart(job.clusters, part, parts)); index < end; index++) {
    const k = Solution.at(job.constraints, index);
    const strength = job.scale * k.multiplier;
    const push = f64x2.splat(job.byMass ? strength * k.inverseMassA : strength);
    const pull = f64x2.splat(job.byMass ? -strength * k.inverseMassB : -strength);
    const xy = v128.load(changetype<usize>(k));
    const z = v128.load(changetype<usize>(k), 16);
    Memory.add(job.target + k.atA, f64x2.mul(push, xy));
    Memory.add(job.target + k.atA + 16, f64x2.mul(push, z));
    Memory.add(job.target + k.atB, f64x2.mul(pull, xy));
    Memory.add(job.target + k.atB + 16, f64x2.mul(pull, z));
    const force = f64x2.mul(f64x2.splat(strength), xy);
    squares = f64x2.add(squares, f64x2.mul(force, xy));
    mixed = f64x2.add(mixed, f64x2(strength * k.z * k.z, strength * k.x * k.y));
    withZ = f64x2.add(withZ, f64x2.mul(force, f64x2.splat(k.z)));
  }
  Memory.putTensor(job.sums + 64 * part, squares, mixed, withZ);
}
