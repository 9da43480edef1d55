import { Memory } from '../layout';
import { TermJob, TermLoop } from './loop';
import { Term } from './term';

/** E = K2 x² + K3 x³ + K4 x⁴, where x is how far a length or angle is from `rest`. */
@unmanaged
export class Quartic {
  rest: f64;
  k2: f64;
  k3: f64;
  k4: f64;

  @inline energy(x: f64): f64 {
    return x * x * (this.k2 + x * (this.k3 + this.k4 * x));
  }

  @inline slope(x: f64): f64 {
    return x * (2 * this.k2 + x * (3 * this.k3 + 4 * this.k4 * x));
  }
}

@unmanaged
class QuarticBond extends Quartic {
  @inline evaluate(term: Term, _job: TermJob): f64 {
    const r = term.distance(0, 1);
    term.stretch(0, 1, r, this.slope(r - this.rest));
    return this.energy(r - this.rest);
  }
}

export function quarticBond(job: TermJob, part: i32, parts: i32): void {
  TermLoop.run<QuarticBond>(job, part, parts, 2);
}

/** E = D (1 - exp(-α (r - r0)))². */
@unmanaged
class MorseBond {
  depth: f64;
  alpha: f64;
  rest: f64;

  @inline evaluate(term: Term, _job: TermJob): f64 {
    const r = term.distance(0, 1);
    const decay = Math.exp(-this.alpha * (r - this.rest));
    term.stretch(0, 1, r, 2 * this.depth * this.alpha * (1 - decay) * decay);
    return this.depth * (1 - decay) * (1 - decay);
  }
}

export function morseBond(job: TermJob, part: i32, parts: i32): void {
  TermLoop.run<MorseBond>(job, part, parts, 2);
}

/** E = -½ K R0² ln(1 - r² / R0²) + 4 ε ((σ/r)¹² - (σ/r)⁶) + ε, the second part only up to its minimum. */
@unmanaged
class FeneBond {
  k: f64;
  inverseLimitSquared: f64;
  epsilon: f64;
  sigmaSquared: f64;
  /** 1 - r² / R0² is held at this, and a bond with less is faulty. */
  leastSlack: f64;

  @inline evaluate(term: Term, _job: TermJob): f64 {
    const rsq = term.squaredDistance(0, 1);
    let slack = 1 - rsq * this.inverseLimitSquared;
    if (slack < this.leastSlack) {
      slack = this.leastSlack;
      term.faulty = 1;
    }
    const inverses = f64x2.div(f64x2.splat(1), f64x2(rsq, slack));
    const inverse = f64x2.extract_lane(inverses, 0);
    const second = this.sigmaSquared * inverse;
    const sixth = f64x2.extract_lane(f64x2.pmax(f64x2.splat(second * second * second), f64x2.splat(0.5)), 0);
    term.pull(0, 1, this.k * f64x2.extract_lane(inverses, 1) - 48 * this.epsilon * sixth * (sixth - 0.5) * inverse);
    if (!term.wantsEnergy) return 0;
    return (-0.5 * this.k * Math.log(slack)) / this.inverseLimitSquared + this.epsilon * (4 * sixth * (sixth - 1) + 1);
  }
}

export function feneBond(job: TermJob, part: i32, parts: i32): void {
  TermLoop.run<FeneBond>(job, part, parts, 2);
}

/** Cubic pieces of equal length follow: for each, four coefficients of the energy and four of the force, highest first. */
@unmanaged
export class TableBond {
  inner: f64;
  outer: f64;
  pieces: f64;

  @inline evaluate(term: Term, _job: TermJob): f64 {
    const r = term.distance(0, 1);
    if (!(r >= this.inner && r <= this.outer)) {
      term.faulty = 1;
      return 0;
    }
    term.stretch(0, 1, r, -this.at(r, 32));
    return this.at(r, 0);
  }

  /** The energy at offset 0, and the force at offset 32. */
  @inline at(r: f64, offset: usize): f64 {
    const position = ((r - this.inner) * this.pieces) / (this.outer - this.inner);
    const piece = min(floor(position), this.pieces - 1);
    const record = changetype<usize>(this) + offsetof<TableBond>() + 64 * (piece as usize);
    return cubic(record + offset, position - piece);
  }
}

function cubic(at: usize, t: f64): f64 {
  return ((Memory.real(at, 0) * t + Memory.real(at, 1)) * t + Memory.real(at, 2)) * t + Memory.real(at, 3);
}

export function tableBond(job: TermJob, part: i32, parts: i32): void {
  TermLoop.run<TableBond>(job, part, parts, 2);
}
