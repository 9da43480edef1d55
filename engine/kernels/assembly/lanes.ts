/** 1.5 × 2^52: a sum with it is rounded to a whole number, which its low 32 bits then hold. */
export const BIAS: f64 = 6755399441055744;

/** Operations on two doubles at a time. */
export class Lanes {
  @inline static load(a: usize, b: usize): v128 {
    return v128.load64_lane(b, v128.load64_zero(a), 1);
  }

  @inline static firsts(a: v128, b: v128): v128 {
    return v128.shuffle<f64>(a, b, 0, 2);
  }

  @inline static seconds(a: v128, b: v128): v128 {
    return v128.shuffle<f64>(a, b, 1, 3);
  }

  /** Of two vectors, given (dx, dy) of each and the two dz. */
  @inline static squaredLengths(a: v128, b: v128, dz: v128): v128 {
    const squareA = f64x2.mul(a, a);
    const squareB = f64x2.mul(b, b);
    return f64x2.add(f64x2.add(Lanes.firsts(squareA, squareB), Lanes.seconds(squareA, squareB)), f64x2.mul(dz, dz));
  }

  @inline static dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
    return f64x2.add(f64x2.add(f64x2.mul(ax, bx), f64x2.mul(ay, by)), f64x2.mul(az, bz));
  }

  /** a x + b y. */
  @inline static blend(a: v128, x: v128, b: v128, y: v128): v128 {
    return f64x2.add(f64x2.mul(a, x), f64x2.mul(b, y));
  }

  /** a - b c. */
  @inline static less(a: v128, b: v128, c: v128): v128 {
    return f64x2.sub(a, f64x2.mul(b, c));
  }

  @inline static inverse(x: v128): v128 {
    return f64x2.div(f64x2.splat(1), x);
  }

  @inline static scaled(x: v128, factor: f64): v128 {
    return f64x2.mul(x, f64x2.splat(factor));
  }

  /** BIAS plus the floor; for a whole number, possibly one less. A conversion to an integer takes several times as long. */
  @inline static biasedFloor(x: v128): v128 {
    return f64x2.add(f64x2.sub(x, f64x2.splat(0.5)), f64x2.splat(BIAS));
  }

  /** One step of Horner's rule: p x + c. */
  @inline static horner(p: v128, x: v128, c: f64): v128 {
    return f64x2.add(f64x2.mul(p, x), f64x2.splat(c));
  }

  /** e^x = 2^n e^r, with e^r as the (6, 6) Padé quotient, which is good to rounding for |r| < ½ ln 2. */
  @inline static exp(argument: v128): v128 {
    const x = f64x2.pmin(f64x2.pmax(argument, f64x2.splat(-700)), f64x2.splat(700));
    const n = f64x2.nearest(f64x2.mul(x, f64x2.splat(Math.LOG2E)));
    const coarse = f64x2.sub(x, f64x2.mul(n, f64x2.splat(0.693145751953125)));
    const r = f64x2.sub(coarse, f64x2.mul(n, f64x2.splat(1.4286068203094173e-6)));
    const square = f64x2.mul(r, r);
    const even = Lanes.horner(Lanes.horner(f64x2.add(square, f64x2.splat(840)), square, 75600), square, 665280);
    const odd = f64x2.mul(r, Lanes.horner(Lanes.horner(f64x2.splat(42), square, 10080), square, 332640));
    // Adding 2^52 leaves the biased exponent in the low bits.
    const power = i64x2.shl(f64x2.add(n, f64x2.splat(4503599627370496 + 1023)), 52);
    return f64x2.mul(f64x2.div(f64x2.add(even, odd), f64x2.sub(even, odd)), power);
  }
}
