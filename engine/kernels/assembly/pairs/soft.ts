import { Uncharged } from './coulomb';
import { PairJob } from './job';
import { PairConstants, PairLoop } from './loop';

/** E = A (1 + cos k r), with k = π / cutoff. */
@unmanaged
class Soft extends PairConstants {
  amplitude: v128;
  wavenumber: v128;

  force(rsq: v128, _shared: usize): v128 {
    const angle = this.angle(rsq);
    const sine = f64x2(Math.sin(f64x2.extract_lane(angle, 0)), Math.sin(f64x2.extract_lane(angle, 1)));
    // Atoms in the very same place feel no force.
    const r = f64x2.pmax(f64x2.sqrt(rsq), f64x2.splat(f64.MIN_NORMAL_VALUE));
    return f64x2.div(f64x2.mul(f64x2.mul(this.amplitude, this.wavenumber), sine), r);
  }

  energy(rsq: v128, _shared: usize): v128 {
    const angle = this.angle(rsq);
    return f64x2.mul(
      this.amplitude,
      f64x2(1 + Math.cos(f64x2.extract_lane(angle, 0)), 1 + Math.cos(f64x2.extract_lane(angle, 1))),
    );
  }

  @inline private angle(rsq: v128): v128 {
    return f64x2.pmin(f64x2.mul(this.wavenumber, f64x2.sqrt(rsq)), f64x2.splat(Math.PI));
  }
}

export function soft(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<Soft, Uncharged>(job, part, parts);
}
