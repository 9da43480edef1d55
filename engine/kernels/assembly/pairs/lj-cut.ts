import { PairConstants, PairJob, PairLoop } from './loop';

/** E = A / r^12 - B / r^6. */
@unmanaged
class LennardJones extends PairConstants {
  /** 12 A */
  repulsion: v128;
  /** 6 B */
  attraction: v128;

  @inline force(rsq: v128): v128 {
    const inverse2 = f64x2.div(f64x2.splat(1), rsq);
    const inverse4 = f64x2.mul(inverse2, inverse2);
    const bracket = f64x2.sub(f64x2.mul(f64x2.mul(this.repulsion, inverse2), inverse4), this.attraction);
    return f64x2.mul(bracket, f64x2.mul(inverse4, inverse4));
  }

  @inline energy(rsq: v128): v128 {
    const inverse2 = f64x2.div(f64x2.splat(1), rsq);
    const inverse4 = f64x2.mul(inverse2, inverse2);
    const repulsive = f64x2.mul(f64x2.mul(this.repulsion, inverse2), inverse4);
    const bracket = f64x2.sub(
      f64x2.mul(repulsive, f64x2.splat(1.0 / 12)),
      f64x2.mul(this.attraction, f64x2.splat(1.0 / 6)),
    );
    return f64x2.mul(bracket, f64x2.mul(inverse2, inverse4));
  }
}

export function ljCut(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<LennardJones>(job, part, parts);
}
