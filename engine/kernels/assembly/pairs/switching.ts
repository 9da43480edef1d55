import { Lanes } from '../lanes';

/** CHARMM's switch S(r), which falls smoothly from 1 at an inner distance to 0 at an outer one. */
@unmanaged
export class Switch {
  innerSquared: v128;
  outerSquared: v128;
  /** 1 / (outer² - inner²)³ */
  scale: v128;

  @inline value(rsq: v128): v128 {
    const clamped = f64x2.pmax(rsq, this.innerSquared);
    const left = f64x2.sub(this.outerSquared, clamped);
    const gone = f64x2.sub(clamped, this.innerSquared);
    return f64x2.mul(
      f64x2.mul(f64x2.mul(left, left), this.scale),
      f64x2.add(f64x2.add(left, gone), f64x2.add(gone, gone)),
    );
  }

  /** -dS/dr over r. */
  @inline slope(rsq: v128): v128 {
    const clamped = f64x2.pmax(rsq, this.innerSquared);
    const product = f64x2.mul(f64x2.sub(this.outerSquared, clamped), f64x2.sub(clamped, this.innerSquared));
    return f64x2.mul(product, f64x2.mul(this.scale, f64x2.splat(12)));
  }
}

/** GROMACS's taper: beyond a distance, with t measured from there, it adds A t² + B t³ to dE/dr. */
export class Taper {
  @inline static force(rsq: v128, start: v128, a: v128, b: v128): v128 {
    const r = f64x2.sqrt(rsq);
    const t = f64x2.pmax(f64x2.sub(r, start), f64x2.splat(0));
    return f64x2.neg(f64x2.div(f64x2.mul(f64x2.mul(t, t), f64x2.add(a, f64x2.mul(b, t))), r));
  }

  @inline static energy(rsq: v128, start: v128, a: v128, b: v128): v128 {
    const t = f64x2.pmax(f64x2.sub(f64x2.sqrt(rsq), start), f64x2.splat(0));
    return f64x2.mul(
      f64x2.mul(f64x2.mul(t, t), t),
      f64x2.add(Lanes.scaled(a, 1.0 / 3), f64x2.mul(Lanes.scaled(b, 0.25), t)),
    );
  }
}
