// The terms of COMPASS and PCFF, which couple lengths and angles. Sun, J. Phys. Chem. B 102, 7338 (1998).
import { Quartic } from './bonds';
import { TermJob, TermLoop } from './loop';
import { LEAST_SINE, sineOf, Term } from './term';

@unmanaged
class Class2Angle extends Quartic {
  /** Bond-bond: M (r1 - bb1) (r2 - bb2). */
  m: f64;
  bb1: f64;
  bb2: f64;
  /** Bond-angle: (N1 (r1 - ba1) + N2 (r2 - ba2)) (θ - θ0). */
  n1: f64;
  n2: f64;
  ba1: f64;
  ba2: f64;

  @inline evaluate(term: Term, _job: TermJob): f64 {
    const first = term.distance(1, 0);
    const second = term.distance(1, 2);
    const cosine = term.cosine(0, 1, 2);
    const bend = Math.acos(cosine) - this.rest;
    const coupling = this.n1 * (first - this.ba1) + this.n2 * (second - this.ba2);
    term.bend(0, 1, 2, cosine, this.slope(bend) + coupling);
    term.stretch(1, 0, first, this.m * (second - this.bb2) + this.n1 * bend);
    term.stretch(1, 2, second, this.m * (first - this.bb1) + this.n2 * bend);
    return this.energy(bend) + this.m * (first - this.bb1) * (second - this.bb2) + coupling * bend;
  }
}

export function class2Angle(job: TermJob, part: i32, parts: i32): void {
  TermLoop.run<Class2Angle>(job, part, parts, 3);
}

/** (x - rest) (F1 cos φ + F2 cos 2φ + F3 cos 3φ), for a length or an angle x. */
@unmanaged
class Coupling {
  rest: f64;
  f1: f64;
  f2: f64;
  f3: f64;

  /** Given cos φ. */
  @inline waves(c: f64): f64 {
    return this.f1 * c + this.f2 * (2 * c * c - 1) + this.f3 * c * (4 * c * c - 3);
  }

  @inline byCosine(c: f64): f64 {
    return this.f1 + 4 * this.f2 * c + this.f3 * (12 * c * c - 3);
  }
}

/** The cross terms of a dihedral. Five couplings follow: of the three bonds in order, then of the two angles. */
@unmanaged
class Class2Dihedral {
  /** Angle-angle-torsion: M (θ1 - theta1) (θ2 - theta2) cos φ. */
  m: f64;
  theta1: f64;
  theta2: f64;
  /** Between the outer bonds: N (r1 - bb1) (r3 - bb3). */
  n: f64;
  bb1: f64;
  bb3: f64;

  @inline evaluate(term: Term, _job: TermJob): f64 {
    term.measureTorsion();
    const c = term.cos;
    const firstCosine = term.cosine(0, 1, 2);
    const secondCosine = term.cosine(1, 2, 3);
    const firstAngle = Math.acos(firstCosine);
    const secondAngle = Math.acos(secondCosine);
    const firstBend = firstAngle - this.theta1;
    const secondBend = secondAngle - this.theta2;
    const firstStretch = term.distance(0, 1) - this.bb1;
    const lastStretch = term.distance(2, 3) - this.bb3;
    let byCosine = this.m * firstBend * secondBend;
    let energy = byCosine * c + this.n * firstStretch * lastStretch;
    for (let k = 0; k < 5; k++) {
      const coupling = changetype<Coupling>(
        changetype<usize>(this) + offsetof<Class2Dihedral>() + k * offsetof<Coupling>(),
      );
      const value = k < 3 ? term.distance(k, k + 1) : k === 3 ? firstAngle : secondAngle;
      const slope = coupling.waves(c);
      energy += (value - coupling.rest) * slope;
      byCosine += (value - coupling.rest) * coupling.byCosine(c);
      if (k < 3) term.stretch(k, k + 1, value, slope + this.n * (k === 0 ? lastStretch : k === 2 ? firstStretch : 0));
      else if (k === 3) term.bend(0, 1, 2, firstCosine, slope + this.m * c * secondBend);
      else term.bend(1, 2, 3, secondCosine, slope + this.m * c * firstBend);
    }
    term.twist(-term.sin * byCosine);
    return energy;
  }
}

export function class2Dihedral(job: TermJob, part: i32, parts: i32): void {
  TermLoop.run<Class2Dihedral>(job, part, parts, 4);
}

/** The derivative of the angle of a bond to the plane of two others by the triple product of their directions. */
function tiltSlope(volume: f64, cosine: f64): f64 {
  return 1 / sqrt(max(sineOf(cosine) * sineOf(cosine) - volume * volume, LEAST_SINE ** 4));
}

function tilt(volume: f64, cosine: f64): f64 {
  return Math.asin(max(-1.0, min(1.0, volume / sineOf(cosine))));
}

/** Adds the force on `end` of a derivative by the triple product of the three bonds at atom 1, taken as they are. */
function lift(term: Term, end: i32, next: i32, last: i32, byProduct: f64, product: f64): void {
  const xy = f64x2(term.cross(0, 1, next, 1, last), term.cross(1, 1, next, 1, last));
  const scale = f64x2.splat(-byProduct);
  term.push(end, 1, f64x2.mul(scale, xy), f64x2.mul(scale, f64x2(term.cross(2, 1, next, 1, last), 0)));
  term.pull(1, end, (-byProduct * product) / term.squaredDistance(1, end));
}

/** K (χ - χ0)², where χ is the mean of the three out-of-plane angles at atom 1, and products of two bends. */
@unmanaged
class Class2Improper {
  k: f64;
  rest: f64;
  m1: f64;
  m2: f64;
  m3: f64;
  /** Of the angles 0-1-2, 0-1-3 and 2-1-3. */
  theta1: f64;
  theta2: f64;
  theta3: f64;

  @inline evaluate(term: Term, _job: TermJob): f64 {
    const cosA = term.cosine(0, 1, 2);
    const cosB = term.cosine(0, 1, 3);
    const cosC = term.cosine(2, 1, 3);
    let product = 0.0;
    for (let axis = 0; axis < 3; axis++) product += term.along(axis, 1, 0) * term.cross(axis, 1, 2, 1, 3);
    const lengths = term.distance(1, 0) * term.distance(1, 2) * term.distance(1, 3);
    const volume = product / lengths;
    const excess = (tilt(volume, cosA) + tilt(volume, cosB) + tilt(volume, cosC)) / 3 - this.rest;
    const byTilt = (2 * this.k * excess) / 3;
    const byA = byTilt * tiltSlope(volume, cosA);
    const byB = byTilt * tiltSlope(volume, cosB);
    const byC = byTilt * tiltSlope(volume, cosC);
    const a = Math.acos(cosA) - this.theta1;
    const b = Math.acos(cosB) - this.theta2;
    const c = Math.acos(cosC) - this.theta3;
    term.bend(0, 1, 2, cosA, this.m1 * c + this.m2 * b - (byA * volume * cosA) / sineOf(cosA));
    term.bend(0, 1, 3, cosB, this.m2 * a + this.m3 * c - (byB * volume * cosB) / sineOf(cosB));
    term.bend(2, 1, 3, cosC, this.m1 * a + this.m3 * b - (byC * volume * cosC) / sineOf(cosC));
    const byProduct = (byA + byB + byC) / lengths;
    lift(term, 0, 2, 3, byProduct, product);
    lift(term, 2, 3, 0, byProduct, product);
    lift(term, 3, 0, 2, byProduct, product);
    return this.k * excess * excess + this.m1 * a * c + this.m2 * a * b + this.m3 * b * c;
  }
}

export function class2Improper(job: TermJob, part: i32, parts: i32): void {
  TermLoop.run<Class2Improper>(job, part, parts, 4);
}
