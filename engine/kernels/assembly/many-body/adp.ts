// The angular-dependent potential. An atom's energy depends on its own neighbours alone, so one pass over a full list does.
import { Memory, shareStart } from '../layout';
import { Mode, PairJob } from '../pairs/job';
import { Bench, Near, NEAR } from './near';

/** Bytes of a cubic piece: four coefficients, highest first, each with the value in one lane and the slope in the other. */
const PIECE: usize = 64;

/** The pieces of each element's embedding energy follow, and then a table of `Radial` for each ordered pair of elements. */
@unmanaged
class Tables {
  perDensity: f64;
  densityPieces: f64;
  perDistance: f64;
  distancePieces: f64;
}

/** Where the four functions of distance are within one piece of their table. `Pair` is r φ. */
const enum Radial {
  Density = 0,
  Pair = 64,
  Dipole = 128,
  Quadrupole = 192,
  Size = 256,
}

class Cubic {
  @inline static at(piece: usize, t: f64): v128 {
    const both = f64x2.splat(t);
    const linear = f64x2.add(f64x2.mul(v128.load(piece), both), v128.load(piece, 16));
    return f64x2.add(f64x2.mul(f64x2.add(f64x2.mul(linear, both), v128.load(piece, 32)), both), v128.load(piece, 48));
  }

  @inline static value(piece: usize, t: f64): f64 {
    return f64x2.extract_lane(Cubic.at(piece, t), 0);
  }

  /** Beyond either end, or for what is not a number, the piece at an end. */
  @inline static index(position: f64, pieces: f64): i32 {
    return position > 0 ? (min(position, pieces - 1) as i32) : 0;
  }
}

/** An energy of the middle atom alone. */
function tallyOwn(bench: Bench, energy: f64): void {
  Memory.addReal(bench.sums, energy);
  if (bench.job.mode === Mode.PerAtom) Memory.addReal(bench.tallies + 2 * bench.home, energy);
}

/** Half to the middle atom, and half to the neighbour. */
function tallyShared(bench: Bench, near: Near, slot: i32, amount: f64): void {
  Memory.addReal(bench.tallies + 8 * slot + 2 * bench.home, amount / 2);
  Memory.addReal(bench.tallies + 8 * slot + 2 * near.site, amount / 2);
}

export function adp(job: PairJob, part: i32, parts: i32): void {
  const bench = Bench.of(job, part);
  const tables = changetype<Tables>(job.shared);
  const embeddings = job.shared + offsetof<Tables>();
  const embeddingSize = PIECE * (tables.densityPieces as usize);
  const radialSize = (Radial.Size as usize) * (tables.distancePieces as usize);
  for (
    let index = shareStart(job.count, part, parts), last = shareStart(job.count, part + 1, parts);
    index < last;
    index++
  ) {
    bench.gather(index);
    if (bench.element < 0) continue;
    const radials = embeddings + job.elements * (embeddingSize + radialSize * bench.element);
    let rho: f64 = 0;
    let mx: f64 = 0;
    let my: f64 = 0;
    let mz: f64 = 0;
    let xx: f64 = 0;
    let yy: f64 = 0;
    let zz: f64 = 0;
    let xy: f64 = 0;
    let xz: f64 = 0;
    let yz: f64 = 0;
    for (let at = bench.begin; at < bench.end; at += NEAR) {
      const near = changetype<Near>(at);
      const position = near.r * tables.perDistance;
      const k = Cubic.index(position, tables.distancePieces);
      const piece = radials + radialSize * near.element + Radial.Size * k;
      const t = min(position - k, 1);
      const u = Cubic.value(piece + Radial.Dipole, t);
      const w = Cubic.value(piece + Radial.Quadrupole, t);
      rho += Cubic.value(piece + Radial.Density, t);
      mx += u * near.dx;
      my += u * near.dy;
      mz += u * near.dz;
      xx += w * near.dx * near.dx;
      yy += w * near.dy * near.dy;
      zz += w * near.dz * near.dz;
      xy += w * near.dx * near.dy;
      xz += w * near.dx * near.dz;
      yz += w * near.dy * near.dz;
    }
    // Without its trace, λ has the energy ½ |λ|².
    const mean = (xx + yy + zz) / 3;
    xx -= mean;
    yy -= mean;
    zz -= mean;
    const level = rho * tables.perDensity;
    const step = Cubic.index(level, tables.densityPieces);
    const embedding = Cubic.at(embeddings + embeddingSize * bench.element + PIECE * step, min(level - step, 1));
    if (job.mode !== Mode.Forces) {
      const squares = mx * mx + my * my + mz * mz + xx * xx + yy * yy + zz * zz;
      tallyOwn(bench, f64x2.extract_lane(embedding, 0) + squares / 2 + xy * xy + xz * xz + yz * yz);
    }

    for (let at = bench.begin; at < bench.end; at += NEAR) {
      const near = changetype<Near>(at);
      const dx = near.dx;
      const dy = near.dy;
      const dz = near.dz;
      const inverse = 1 / near.r;
      const position = near.r * tables.perDistance;
      const k = Cubic.index(position, tables.distancePieces);
      const piece = radials + radialSize * near.element + Radial.Size * k;
      const t = min(position - k, 1);
      const pair = Cubic.at(piece + Radial.Pair, t);
      const dipole = Cubic.at(piece + Radial.Dipole, t);
      const quadrupole = Cubic.at(piece + Radial.Quadrupole, t);
      const phi = f64x2.extract_lane(pair, 0) * inverse;
      const lx = xx * dx + xy * dy + xz * dz;
      const ly = xy * dx + yy * dy + yz * dz;
      const lz = xz * dx + yz * dy + zz * dz;
      const slope =
        f64x2.extract_lane(embedding, 1) * f64x2.extract_lane(Cubic.at(piece + Radial.Density, t), 1) +
        0.5 * (f64x2.extract_lane(pair, 1) - phi) * inverse +
        f64x2.extract_lane(dipole, 1) * (mx * dx + my * dy + mz * dz) +
        f64x2.extract_lane(quadrupole, 1) * (lx * dx + ly * dy + lz * dz);
      const u = f64x2.extract_lane(dipole, 0);
      const w = 2 * f64x2.extract_lane(quadrupole, 0);
      // The gradient of the middle atom's energy with respect to the neighbour's position.
      const gx = slope * inverse * dx + u * mx + w * lx;
      const gy = slope * inverse * dy + u * my + w * ly;
      const gz = slope * inverse * dz + u * mz + w * lz;
      bench.push(bench.home, f64x2(gx, gy), gz);
      Memory.take(bench.forces + near.site, f64x2(gx, gy), gz);
      if (job.mode === Mode.Forces) continue;
      Memory.addReal(bench.sums, phi / 2);
      if (job.mode !== Mode.PerAtom) continue;
      tallyShared(bench, near, 0, phi / 2);
      tallyShared(bench, near, 1, -dx * gx);
      tallyShared(bench, near, 2, -dy * gy);
      tallyShared(bench, near, 3, -dz * gz);
      tallyShared(bench, near, 4, -dx * gy);
      tallyShared(bench, near, 5, -dx * gz);
      tallyShared(bench, near, 6, -dy * gz);
    }
  }
}
