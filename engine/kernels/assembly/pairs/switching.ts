import { Lanes } from '../lanes';

/** CHARMM's switch S(r), which falls smoothly from 1 at an inner distance to 0 at an outer one. */
@unmanaged
export class Switch {
  innerSquared: v128;
  /** outer² - inner², and 1 over its cube. */
  width: v128;
  scale: v128;

  @inline value(rsq: v128): v128 {
    const gone = this.gone(rsq);
    const width = this.width;
    const left = f64x2.sub(width, gone);
    return f64x2.mul(f64x2.mul(f64x2.mul(left, left), this.scale), f64x2.add(width, f64x2.add(gone, gone)));
  }

  /** -d(E S)/dr over r, given -dE/dr over r and 12 E. */
  @inline switchedForce(rsq: v128, plainForce: v128, twelveEnergies: v128): v128 {
    const gone = this.gone(rsq);
    const width = this.width;
    const left = f64x2.sub(width, gone);
    const faded = f64x2.mul(plainForce, f64x2.mul(left, f64x2.add(width, f64x2.add(gone, gone))));
    return f64x2.mul(f64x2.mul(left, this.scale), f64x2.add(faded, f64x2.mul(twelveEnergies, gone)));
  }

  @inline private gone(rsq: v128): v128 {
    const inner = this.innerSquared;
    return f64x2.sub(f64x2.pmax(rsq, inner), inner);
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
