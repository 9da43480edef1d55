import { Lanes } from '../lanes';
import { Uncharged } from './coulomb';
import { PairJob } from './job';
import { PairConstants, PairLoop } from './loop';

/** (-1)^n / (2n + 1)!, from n = 10 down to 1. */
const SERIES = memory.data<f64>([
  1 / 51090942171709440000.0,
  -1 / 121645100408832000.0,
  1 / 355687428096000.0,
  -1 / 1307674368000.0,
  1 / 6227020800.0,
  -1 / 39916800.0,
  1 / 362880.0,
  -1 / 5040.0,
  1 / 120.0,
  -1 / 6.0,
]);

/** By Taylor's series, which is exact to rounding between 0 and π/2. */
function sineOf(angle: v128): v128 {
  const square = f64x2.mul(angle, angle);
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < 80; at += 8) sum = f64x2.mul(f64x2.add(sum, v128.load64_splat(SERIES + at)), square);
  return f64x2.add(angle, f64x2.mul(angle, sum));
}

/** E = A (1 + cos k r), with k = π / cutoff. */
@unmanaged
class Soft extends PairConstants {
  amplitude: v128;
  wavenumber: v128;

  @inline force(rsq: v128, _shared: usize): v128 {
    const angle = this.angle(rsq);
    const sine = sineOf(f64x2.pmin(angle, f64x2.sub(f64x2.splat(Math.PI), angle)));
    // Atoms in the very same place feel no force.
    const r = f64x2.pmax(f64x2.sqrt(rsq), f64x2.splat(f64.MIN_NORMAL_VALUE));
    return f64x2.div(f64x2.mul(f64x2.mul(this.amplitude, this.wavenumber), sine), r);
  }

  /** 1 + cos x = 2 sin²((π - x) / 2). */
  energy(rsq: v128, _shared: usize): v128 {
    const sine = sineOf(Lanes.scaled(f64x2.sub(f64x2.splat(Math.PI), this.angle(rsq)), 0.5));
    return f64x2.mul(Lanes.scaled(this.amplitude, 2), f64x2.mul(sine, sine));
  }

  @inline private angle(rsq: v128): v128 {
    return f64x2.pmin(f64x2.mul(this.wavenumber, f64x2.sqrt(rsq)), f64x2.splat(Math.PI));
  }
}

export function soft(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<Soft, Uncharged>(job, part, parts);
}
