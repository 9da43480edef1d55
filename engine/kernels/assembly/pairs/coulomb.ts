// The Coulomb part of a pair style, for unit charges. `force` is -dE/dr over r. The weight of special_bonds is
// applied only if `weighted`.
import { Lanes } from '../lanes';
import { Switch, Taper } from './switching';

@unmanaged
export class Uncharged {
  @inline get present(): bool {
    return false;
  }

  @inline force(_rsq: v128, _weight: v128, _weighted: bool): v128 {
    return f64x2.splat(0);
  }

  @inline energy(_rsq: v128, _weight: v128, _weighted: bool): v128 {
    return f64x2.splat(0);
  }
}

/** E = 1 / r. */
@unmanaged
export class Bare {
  @inline get present(): bool {
    return true;
  }

  @inline force(rsq: v128, weight: v128, weighted: bool): v128 {
    return f64x2.mul(this.energy(rsq, weight, weighted), Lanes.inverse(rsq));
  }

  @inline energy(rsq: v128, weight: v128, weighted: bool): v128 {
    const energy = f64x2.sqrt(Lanes.inverse(rsq));
    return weighted ? f64x2.mul(energy, weight) : energy;
  }
}

/** E = S(r) / r, and F = S(r) / r². As in LAMMPS, where S falls the force is not the derivative of the energy. */
@unmanaged
export class Switched extends Switch {
  @inline get present(): bool {
    return true;
  }

  @inline force(rsq: v128, weight: v128, weighted: bool): v128 {
    return f64x2.mul(this.energy(rsq, weight, weighted), Lanes.inverse(rsq));
  }

  @inline energy(rsq: v128, weight: v128, weighted: bool): v128 {
    return f64x2.mul(changetype<Bare>(0).energy(rsq, weight, weighted), this.value(rsq));
  }
}

/** E = 1 / r - offset, with a `Taper` added. */
@unmanaged
export class Tapered {
  start: v128;
  square: v128;
  cube: v128;
  offset: v128;

  @inline get present(): bool {
    return true;
  }

  @inline force(rsq: v128, weight: v128, weighted: bool): v128 {
    const bare = changetype<Bare>(0).force(rsq, weight, false);
    const force = f64x2.add(bare, Taper.force(rsq, this.start, this.square, this.cube));
    return weighted ? f64x2.mul(force, weight) : force;
  }

  @inline energy(rsq: v128, weight: v128, weighted: bool): v128 {
    const shifted = f64x2.sub(changetype<Bare>(0).energy(rsq, weight, false), this.offset);
    const energy = f64x2.add(shifted, Taper.energy(rsq, this.start, this.square, this.cube));
    return weighted ? f64x2.mul(energy, weight) : energy;
  }
}

/** E = exp(-κ r) / r. */
@unmanaged
export class Debye {
  kappa: v128;

  @inline get present(): bool {
    return true;
  }

  @inline force(rsq: v128, weight: v128, weighted: bool): v128 {
    const growth = Lanes.horner(this.kappa, f64x2.sqrt(rsq), 1);
    return f64x2.mul(f64x2.mul(this.energy(rsq, weight, weighted), growth), Lanes.inverse(rsq));
  }

  @inline energy(rsq: v128, weight: v128, weighted: bool): v128 {
    const decay = Lanes.exp(f64x2.neg(f64x2.mul(this.kappa, f64x2.sqrt(rsq))));
    return f64x2.mul(changetype<Bare>(0).energy(rsq, weight, weighted), decay);
  }
}

class Gaussian {
  /** erfc x + c x exp(-x²), with Abramowitz and Stegun's formula 7.1.26. */
  @inline static screening(x: v128, c: f64): v128 {
    const t = Lanes.inverse(Lanes.horner(f64x2.splat(0.3275911), x, 1));
    const cubic = Lanes.horner(Lanes.horner(f64x2.splat(1.061405429), t, -1.453152027), t, 1.421413741);
    const factor = f64x2.mul(t, Lanes.horner(Lanes.horner(cubic, t, -0.284496736), t, 0.254829592));
    return f64x2.mul(f64x2.add(factor, Lanes.scaled(x, c)), Lanes.exp(f64x2.neg(f64x2.mul(x, x))));
  }
}

/** E = erfc(α r) / r - e - f r - (1 - weight) / r, with e and f such that it meets zero smoothly at the cutoff. */
@unmanaged
export class ForceShifted {
  alpha: v128;
  energyShift: v128;
  forceShift: v128;

  @inline get present(): bool {
    return true;
  }

  @inline force(rsq: v128, weight: v128, weighted: bool): v128 {
    const screened = f64x2.div(this.screened(rsq, 1.1283791670955126, weight, weighted), rsq);
    return f64x2.div(f64x2.add(screened, this.forceShift), f64x2.sqrt(rsq));
  }

  @inline energy(rsq: v128, weight: v128, weighted: bool): v128 {
    const r = f64x2.sqrt(rsq);
    return f64x2.sub(
      f64x2.div(this.screened(rsq, 0, weight, weighted), r),
      f64x2.add(this.energyShift, f64x2.mul(this.forceShift, r)),
    );
  }

  @inline private screened(rsq: v128, c: f64, weight: v128, weighted: bool): v128 {
    const value = Gaussian.screening(f64x2.mul(this.alpha, f64x2.sqrt(rsq)), c);
    return weighted ? f64x2.sub(value, f64x2.sub(f64x2.splat(1), weight)) : value;
  }
}

/**
 * E = erfc(g r) / r - (1 - weight) / r: the real-space part of an Ewald sum. Like LAMMPS it interpolates in tables
 * indexed by the leading bits of r² in single precision, except very near, which
 * only the weighted form covers.
 */
@unmanaged
export class Screened {
  splitting: v128;
  tableStartSquared: v128;
  /** The same for all types. */
  cutoffSquared: v128;
  /** Three tables of (intercept, slope) in r²: of r times the force, of the energy, and of 1 / r. */
  forces: usize;
  energies: usize;
  inverses: usize;
  /** A table's byte offset is (bits >> shift) & mask. The mask is there twice, to serve both lanes in one word. */
  shift: u32;
  mask: u64;

  @inline get present(): bool {
    return true;
  }

  @inline force(rsq: v128, weight: v128, weighted: bool): v128 {
    return f64x2.mul(this.screened(this.forces, true, rsq, weight, weighted), Lanes.inverse(rsq));
  }

  @inline energy(rsq: v128, weight: v128, weighted: bool): v128 {
    return this.screened(this.energies, false, rsq, weight, weighted);
  }

  @inline private screened(table: usize, isForce: bool, rsq: v128, weight: v128, weighted: bool): v128 {
    const coarse = f32x4.demote_f64x2_zero(rsq);
    const offsets = ((i64x2.extract_lane(coarse, 0) as u64) >> this.shift) & this.mask;
    const a = offsets as usize;
    const b = (offsets >> 32) as usize;
    const at = f64x2.promote_low_f32x4(coarse);
    let value = Screened.interpolate(table, a, b, at);
    let bare = weighted ? Screened.interpolate(this.inverses, a, b, at) : value;
    const near = f64x2.le(rsq, this.tableStartSquared);
    if (weighted && v128.any_true(near)) {
      const r = f64x2.sqrt(rsq);
      const exact = f64x2.div(Gaussian.screening(f64x2.mul(this.splitting, r), isForce ? 1.12837917 : 0), r);
      value = v128.bitselect(exact, value, near);
      bare = v128.bitselect(Lanes.inverse(r), bare, near);
    }
    return weighted ? f64x2.sub(value, f64x2.mul(f64x2.sub(f64x2.splat(1), weight), bare)) : value;
  }

  @inline private static interpolate(table: usize, a: usize, b: usize, at: v128): v128 {
    const first = v128.load(table + a);
    const second = v128.load(table + b);
    return f64x2.add(Lanes.firsts(first, second), f64x2.mul(Lanes.seconds(first, second), at));
  }
}
