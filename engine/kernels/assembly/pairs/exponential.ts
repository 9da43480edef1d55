// Potentials that decay exponentially.
import { Lanes } from '../lanes';
import { Bare, Debye, Screened, Uncharged } from './coulomb';
import { PairJob } from './job';
import { PairConstants, PairLoop } from './loop';
import { Taper } from './switching';
import { Wolf } from './wolf';

/** E = A exp(-k r) - C / r^6 + D / r^8. */
@unmanaged
class BornMayer extends PairConstants {
  amplitude: v128;
  decay: v128;
  sixth: v128;
  eighth: v128;

  @inline force(rsq: v128, _shared: usize): v128 {
    const repulsion = f64x2.mul(this.repulsion(rsq), f64x2.mul(this.decay, f64x2.sqrt(rsq)));
    return f64x2.mul(f64x2.add(repulsion, this.dispersion(rsq, 6, 8)), Lanes.inverse(rsq));
  }

  @inline energy(rsq: v128, _shared: usize): v128 {
    return f64x2.add(this.repulsion(rsq), this.dispersion(rsq, 1, 1));
  }

  @inline private repulsion(rsq: v128): v128 {
    return f64x2.mul(this.amplitude, Lanes.exp(f64x2.neg(f64x2.mul(this.decay, f64x2.sqrt(rsq)))));
  }

  @inline private dispersion(rsq: v128, first: f64, second: f64): v128 {
    const inverse2 = Lanes.inverse(rsq);
    const bracket = f64x2.sub(f64x2.mul(Lanes.scaled(this.eighth, second), inverse2), Lanes.scaled(this.sixth, first));
    return f64x2.mul(bracket, f64x2.mul(inverse2, f64x2.mul(inverse2, inverse2)));
  }
}

/** E = D (u² - 2 u), with u = exp(-α (r - r0)). */
@unmanaged
class Morse extends PairConstants {
  depth: v128;
  alpha: v128;
  rest: v128;

  @inline force(rsq: v128, _shared: usize): v128 {
    const u = this.decay(rsq);
    const scale = f64x2.mul(this.depth, f64x2.add(this.alpha, this.alpha));
    return f64x2.div(f64x2.mul(scale, f64x2.sub(f64x2.mul(u, u), u)), f64x2.sqrt(rsq));
  }

  @inline energy(rsq: v128, _shared: usize): v128 {
    const u = this.decay(rsq);
    return f64x2.mul(this.depth, f64x2.mul(u, f64x2.sub(u, f64x2.splat(2))));
  }

  @inline private decay(rsq: v128): v128 {
    return Lanes.exp(f64x2.mul(this.alpha, f64x2.sub(this.rest, f64x2.sqrt(rsq))));
  }
}

/** E = A exp(-κ r) / r, with one κ for all. */
@unmanaged
class Yukawa extends PairConstants {
  amplitude: v128;

  @inline force(rsq: v128, shared: usize): v128 {
    return f64x2.mul(this.amplitude, changetype<Debye>(shared).force(rsq, rsq, false));
  }

  @inline energy(rsq: v128, shared: usize): v128 {
    return f64x2.mul(this.amplitude, changetype<Debye>(shared).energy(rsq, rsq, false));
  }
}

/** E = (A / r) Σ c exp(-d r / a) with a `Taper`. The four pairs of c and d are shared. */
@unmanaged
class ScreenedNuclei extends PairConstants {
  amplitude: v128;
  /** 1 / a */
  scale: v128;
  start: v128;
  square: v128;
  cube: v128;

  @inline force(rsq: v128, shared: usize): v128 {
    return f64x2.add(f64x2.div(this.sum(rsq, shared, 1), rsq), Taper.force(rsq, this.start, this.square, this.cube));
  }

  @inline energy(rsq: v128, shared: usize): v128 {
    return f64x2.add(this.sum(rsq, shared, 0), Taper.energy(rsq, this.start, this.square, this.cube));
  }

  /** Each term is multiplied by 1 + slope d r / a. */
  private sum(rsq: v128, shared: usize, slope: f64): v128 {
    const r = f64x2.sqrt(rsq);
    let sum = f64x2.splat(0);
    for (let term = shared; term < shared + 64; term += 16) {
      const x = f64x2.mul(v128.load64_splat(term, 8), f64x2.mul(this.scale, r));
      sum = f64x2.add(
        sum,
        f64x2.mul(f64x2.mul(v128.load64_splat(term), Lanes.exp(f64x2.neg(x))), Lanes.horner(f64x2.splat(slope), x, 1)),
      );
    }
    return f64x2.div(f64x2.mul(this.amplitude, sum), r);
  }
}

export function born(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<BornMayer, Uncharged>(job, part, parts);
}

export function bornCoulLong(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<BornMayer, Screened>(job, part, parts);
}

export function morse(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<Morse, Uncharged>(job, part, parts);
}

export function yukawa(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<Yukawa, Uncharged>(job, part, parts);
}

export function zbl(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<ScreenedNuclei, Uncharged>(job, part, parts);
}

export function bornCoulCut(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<BornMayer, Bare>(job, part, parts);
}

export function bornCoulWolf(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<BornMayer, Wolf>(job, part, parts);
}
