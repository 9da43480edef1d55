import { Lanes } from '../lanes';
import { Bare, Debye, ForceShifted, Screened, Switched, Tapered, Uncharged } from './coulomb';
import { PairJob } from './job';
import { PairConstants, PairLoop } from './loop';
import { Switch, Taper } from './switching';
import { Wolf } from './wolf';

/** E = A / r^12 - B / r^6. */
@unmanaged
class LennardJones extends PairConstants {
  /** 12 A */
  repulsion: v128;
  /** 6 B */
  attraction: v128;

  @inline force(rsq: v128, _shared: usize): v128 {
    const inverse2 = Lanes.inverse(rsq);
    const inverse4 = f64x2.mul(inverse2, inverse2);
    const bracket = f64x2.sub(f64x2.mul(f64x2.mul(this.repulsion, inverse2), inverse4), this.attraction);
    return f64x2.mul(bracket, f64x2.mul(inverse4, inverse4));
  }

  @inline energy(rsq: v128, _shared: usize): v128 {
    const inverse2 = Lanes.inverse(rsq);
    const inverse4 = f64x2.mul(inverse2, inverse2);
    const repulsive = f64x2.mul(f64x2.mul(this.repulsion, inverse2), inverse4);
    const bracket = f64x2.sub(
      f64x2.mul(repulsive, f64x2.splat(1.0 / 12)),
      f64x2.mul(this.attraction, f64x2.splat(1.0 / 6)),
    );
    return f64x2.mul(bracket, f64x2.mul(inverse2, inverse4));
  }
}

/** The same constants, with the energy multiplied by the `Switch` that all pairs share. */
@unmanaged
class SwitchedLennardJones extends PairConstants {
  repulsion: v128;
  attraction: v128;

  @inline force(rsq: v128, shared: usize): v128 {
    const inverse2 = Lanes.inverse(rsq);
    const inverse6 = f64x2.mul(f64x2.mul(inverse2, inverse2), inverse2);
    const attraction = this.attraction;
    // r^8 times the plain force, and 12 r^6 times the plain energy.
    const force = f64x2.sub(f64x2.mul(this.repulsion, inverse6), attraction);
    const energy = f64x2.sub(force, attraction);
    return f64x2.mul(inverse6, changetype<Switch>(shared).switchedForce(rsq, f64x2.mul(force, inverse2), energy));
  }

  @inline energy(rsq: v128, shared: usize): v128 {
    return f64x2.mul(changetype<LennardJones>(this).energy(rsq, 0), changetype<Switch>(shared).value(rsq));
  }
}

/** With a `Taper` added. */
@unmanaged
class TaperedLennardJones extends PairConstants {
  repulsion: v128;
  attraction: v128;
  start: v128;
  square: v128;
  cube: v128;

  @inline force(rsq: v128, _shared: usize): v128 {
    return f64x2.add(
      changetype<LennardJones>(this).force(rsq, 0),
      Taper.force(rsq, this.start, this.square, this.cube),
    );
  }

  @inline energy(rsq: v128, _shared: usize): v128 {
    return f64x2.add(
      changetype<LennardJones>(this).energy(rsq, 0),
      Taper.energy(rsq, this.start, this.square, this.cube),
    );
  }
}

/** As a function of r - Δ. */
@unmanaged
class ExpandedLennardJones extends PairConstants {
  repulsion: v128;
  attraction: v128;
  delta: v128;

  @inline force(rsq: v128, _shared: usize): v128 {
    const r = f64x2.sqrt(rsq);
    const gap = f64x2.sub(r, this.delta);
    return f64x2.mul(changetype<LennardJones>(this).force(f64x2.mul(gap, gap), 0), f64x2.div(gap, r));
  }

  @inline energy(rsq: v128, _shared: usize): v128 {
    const gap = f64x2.sub(f64x2.sqrt(rsq), this.delta);
    return changetype<LennardJones>(this).energy(f64x2.mul(gap, gap), 0);
  }
}

/** E = A / r^9 - B / r^6. */
@unmanaged
class NineSix extends PairConstants {
  repulsion: v128;
  attraction: v128;

  @inline force(rsq: v128, _shared: usize): v128 {
    return f64x2.mul(this.terms(rsq, 9, 6), Lanes.inverse(rsq));
  }

  @inline energy(rsq: v128, _shared: usize): v128 {
    return this.terms(rsq, 1, 1);
  }

  @inline private terms(rsq: v128, first: f64, second: f64): v128 {
    const inverse3 = f64x2.mul(Lanes.inverse(rsq), f64x2.sqrt(Lanes.inverse(rsq)));
    const bracket = f64x2.sub(
      f64x2.mul(Lanes.scaled(this.repulsion, first), inverse3),
      Lanes.scaled(this.attraction, second),
    );
    return f64x2.mul(bracket, f64x2.mul(inverse3, inverse3));
  }
}

/** With c r added. */
@unmanaged
class TiltedLennardJones extends PairConstants {
  repulsion: v128;
  attraction: v128;
  slope: v128;

  @inline force(rsq: v128, _shared: usize): v128 {
    return f64x2.sub(changetype<LennardJones>(this).force(rsq, 0), f64x2.div(this.slope, f64x2.sqrt(rsq)));
  }

  @inline energy(rsq: v128, _shared: usize): v128 {
    return f64x2.add(changetype<LennardJones>(this).energy(rsq, 0), f64x2.mul(this.slope, f64x2.sqrt(rsq)));
  }
}

/** E = A / r^m - B / r^n. */
@unmanaged
class Mie extends PairConstants {
  repulsion: v128;
  attraction: v128;
  m: v128;
  n: v128;

  @inline force(rsq: v128, _shared: usize): v128 {
    return f64x2.div(this.terms(rsq, this.m, this.n), rsq);
  }

  @inline energy(rsq: v128, _shared: usize): v128 {
    return this.terms(rsq, f64x2.splat(1), f64x2.splat(1));
  }

  private terms(rsq: v128, first: v128, second: v128): v128 {
    const log = Lanes.scaled(f64x2(Math.log(f64x2.extract_lane(rsq, 0)), Math.log(f64x2.extract_lane(rsq, 1))), -0.5);
    return f64x2.sub(
      f64x2.mul(f64x2.mul(this.repulsion, first), Lanes.exp(f64x2.mul(this.m, log))),
      f64x2.mul(f64x2.mul(this.attraction, second), Lanes.exp(f64x2.mul(this.n, log))),
    );
  }
}

/** For styles that have only a Coulomb part. */
@unmanaged
class Nothing extends PairConstants {
  /** A factor on the product of the charges. */
  chargeScale: v128;

  @inline force(_rsq: v128, _shared: usize): v128 {
    return f64x2.splat(0);
  }

  @inline energy(_rsq: v128, _shared: usize): v128 {
    return f64x2.splat(0);
  }
}

export function ljCut(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<LennardJones, Uncharged>(job, part, parts);
}

export function ljCutCoulCut(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<LennardJones, Bare>(job, part, parts);
}

export function ljCutCoulLong(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<LennardJones, Screened>(job, part, parts);
}

export function ljCharmmCoulCharmm(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<SwitchedLennardJones, Switched>(job, part, parts);
}

export function ljCharmmCoulLong(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<SwitchedLennardJones, Screened>(job, part, parts);
}

export function coulCut(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<Nothing, Bare>(job, part, parts);
}

export function coulLong(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<Nothing, Screened>(job, part, parts);
}

export function ljCutCoulDebye(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<LennardJones, Debye>(job, part, parts);
}

export function ljCutCoulDsf(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<LennardJones, ForceShifted>(job, part, parts);
}

export function ljGromacs(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<TaperedLennardJones, Uncharged>(job, part, parts);
}

export function ljGromacsCoulGromacs(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<TaperedLennardJones, Tapered>(job, part, parts);
}

export function ljExpand(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<ExpandedLennardJones, Uncharged>(job, part, parts);
}

export function ljClass2(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<NineSix, Uncharged>(job, part, parts);
}

export function ljClass2CoulCut(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<NineSix, Bare>(job, part, parts);
}

export function ljClass2CoulLong(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<NineSix, Screened>(job, part, parts);
}

export function ljSmoothLinear(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<TiltedLennardJones, Uncharged>(job, part, parts);
}

export function mie(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<Mie, Uncharged>(job, part, parts);
}

export function ljCutCoulWolf(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<LennardJones, Wolf>(job, part, parts);
}

export function coulDebye(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<Nothing, Debye>(job, part, parts);
}

export function coulDsf(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<Nothing, ForceShifted>(job, part, parts);
}

export function coulWolf(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<Nothing, Wolf>(job, part, parts);
}
