import { Lanes } from '../lanes';
import { Uncharged } from './coulomb';
import { PairJob } from './job';
import { PairConstants, PairLoop } from './loop';

/** Cubic pieces, evenly spaced in r². A piece is four coefficients of the force and four of the energy, highest first. */
@unmanaged
class Tabulated extends PairConstants {
  startSquared: v128;
  /** Pieces a unit of r². */
  density: v128;
  lastPiece: v128;
  address: v128;

  /** A distance below the table's start is left at `shared`. */
  @inline force(rsq: v128, shared: usize): v128 {
    const below = f64x2.lt(rsq, this.startSquared);
    if (v128.any_true(below))
      store<f64>(shared, i64x2.extract_lane(below, 0) ? f64x2.extract_lane(rsq, 0) : f64x2.extract_lane(rsq, 1));
    return this.lookUp(rsq, 0);
  }

  @inline energy(rsq: v128, _shared: usize): v128 {
    return this.lookUp(rsq, 32);
  }

  @inline private lookUp(rsq: v128, offset: usize): v128 {
    const position = f64x2.mul(f64x2.sub(rsq, this.startSquared), this.density);
    const piece = f64x2.pmin(this.lastPiece, f64x2.pmax(f64x2.splat(0), f64x2.floor(position)));
    const t = f64x2.sub(position, piece);
    const at = f64x2.add(this.address, Lanes.scaled(piece, 64));
    const a = (f64x2.extract_lane(at, 0) as usize) + offset;
    const b = (f64x2.extract_lane(at, 1) as usize) + offset;
    const upper = f64x2.add(f64x2.mul(Lanes.load(a, b), t), Lanes.load(a + 8, b + 8));
    return f64x2.add(
      f64x2.mul(f64x2.add(f64x2.mul(upper, t), Lanes.load(a + 16, b + 16)), t),
      Lanes.load(a + 24, b + 24),
    );
  }
}

export function table(job: PairJob, part: i32, parts: i32): void {
  PairLoop.run<Tabulated, Uncharged>(job, part, parts);
}
