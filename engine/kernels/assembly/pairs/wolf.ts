import { Lanes } from '../lanes';

/** How many Chebyshev coefficients follow the constants. */
const TERMS: usize = 32;

/**
 * A Coulomb part: E = erfc(α r) / r - e - (1 - weight) / r. As in LAMMPS, the force is shifted to zero at the cutoff too.
 * erfc is a Chebyshev series over the distances from 0 to the cutoff.
 */
@unmanaged
export class Wolf {
  alpha: v128;
  energyShift: v128;
  forceShift: v128;
  /** 2 / cutoff */
  stretch: v128;

  @inline get present(): bool {
    return true;
  }

  @inline force(rsq: v128, weight: v128, weighted: bool): v128 {
    const r = f64x2.sqrt(rsq);
    const x = f64x2.mul(this.alpha, r);
    const bell = f64x2.mul(Lanes.scaled(x, 1.1283791670955126), Lanes.exp(f64x2.neg(f64x2.mul(x, x))));
    const screened = f64x2.div(f64x2.add(this.screening(r, weight, weighted), bell), rsq);
    return f64x2.div(f64x2.add(screened, this.forceShift), r);
  }

  @inline energy(rsq: v128, weight: v128, weighted: bool): v128 {
    const r = f64x2.sqrt(rsq);
    return f64x2.sub(f64x2.div(this.screening(r, weight, weighted), r), this.energyShift);
  }

  /** By Clenshaw's recurrence. The first coefficient is stored halved. */
  private screening(r: v128, weight: v128, weighted: bool): v128 {
    const first = changetype<usize>(this) + offsetof<Wolf>();
    const t = f64x2.pmin(Lanes.horner(this.stretch, r, -1), f64x2.splat(1));
    const twice = f64x2.add(t, t);
    let near = f64x2.splat(0);
    let far = near;
    for (let at = first + 8 * (TERMS - 1); at > first; at -= 8) {
      const next = f64x2.add(f64x2.mul(twice, near), f64x2.sub(v128.load64_splat(at), far));
      far = near;
      near = next;
    }
    const value = f64x2.add(f64x2.mul(t, near), f64x2.sub(v128.load64_splat(first), far));
    return weighted ? f64x2.sub(value, f64x2.sub(f64x2.splat(1), weight)) : value;
  }
}
