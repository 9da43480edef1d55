// The embedded-atom method: densities, then each atom's embedding energy, then forces.
import { BIAS, Lanes } from '../lanes';
import { Memory, shareStart, VECTOR } from '../layout';
import { Mode, PairJob } from '../pairs/job';
import { Bench, Near, NEAR } from './near';

/**
 * Cubic pieces in r, for each ordered pair of elements; coefficients come highest first, and each is two lanes. In
 * `densities`, the lanes are what the neighbour gives the middle atom, and the reverse. In `forces`, three coefficients
 * give the slopes of those two, and four give r φ and its slope.
 */
@unmanaged
class Splines {
  /** Pieces a unit of distance. */
  density: f64;
  pieces: i32;
  densities: usize;
  forces: usize;
}

class Piece {
  @inline static cubic(at: usize, t: v128): v128 {
    return f64x2.add(f64x2.mul(Piece.quadratic(at, t), t), v128.load(at, 48));
  }

  @inline static quadratic(at: usize, t: v128): v128 {
    return f64x2.add(f64x2.mul(f64x2.add(f64x2.mul(v128.load(at), t), v128.load(at, 16)), t), v128.load(at, 32));
  }

  /** Runs both passes. The density of a site is summed where its x force would be. */
  @inline static loop(job: PairJob, part: i32, parts: i32, sumsDensity: bool): void {
    const bench = Bench.of(job, part);
    const splines = changetype<Splines>(job.shared);
    const density = f64x2.splat(splines.density);
    const pieces = splines.pieces;
    const end = f64x2.splat(pieces);
    const lastMiddle = f64x2.splat(pieces - 0.5);
    const size: usize = sumsDensity ? 64 : 112;
    const tables = sumsDensity ? splines.densities : splines.forces;
    const forces = bench.forces;
    const embedding = job.charges;
    const tallies = job.mode !== Mode.Forces;
    for (
      let index = shareStart(job.count, part, parts), last = shareStart(job.count, part + 1, parts);
      index < last;
      index++
    ) {
      bench.gather(index);
      const first = bench.element * job.elements;
      const own = sumsDensity ? 0 : load<f64>(embedding + (bench.home >> 2));
      let sumXY = f64x2.splat(0);
      let sumZ = 0.0;
      let at = bench.begin;
      const stop = bench.end;
      if (at === stop) continue;
      do {
        const near = changetype<Near>(at);
        const position = f64x2.pmin(f64x2.mul(v128.load64_splat(at, offsetof<Near>('r')), density), end);
        const rounded = Lanes.biasedFloor(f64x2.pmin(position, lastMiddle));
        const piece = i32x4.extract_lane(rounded, 0);
        const t = f64x2.sub(position, f64x2.sub(rounded, f64x2.splat(BIAS)));
        const record = tables + size * ((first + near.element) * pieces + piece);
        if (sumsDensity) {
          const both = Piece.cubic(record, t);
          sumXY = f64x2.add(sumXY, both);
          Memory.addReal(forces + near.site, f64x2.extract_lane(both, 1));
          continue;
        }
        const slopes = Piece.quadratic(record, t);
        const pair = Piece.cubic(record + 48, t);
        const inverse = 1 / near.r;
        const energy = f64x2.extract_lane(pair, 0) * inverse;
        const embedded =
          own * f64x2.extract_lane(slopes, 0) + load<f64>(embedding + (near.site >> 2)) * f64x2.extract_lane(slopes, 1);
        const slope = (embedded + (f64x2.extract_lane(pair, 1) - energy) * inverse) * inverse;
        const xy = f64x2.mul(v128.load(at), f64x2.splat(slope));
        sumXY = f64x2.add(sumXY, xy);
        sumZ += near.dz * slope;
        v128.store(forces + near.site, f64x2.sub(v128.load(forces + near.site), xy));
        Memory.addReal(forces + near.site + 16, -near.dz * slope);
        if (tallies) bench.tally(energy, near, -slope, 0, near, 0, 0);
      } while ((at += NEAR) < stop);
      bench.push(bench.home, sumXY, sumZ);
    }
  }
}

export function eamDensity(job: PairJob, part: i32, parts: i32): void {
  Piece.loop(job, part, parts, true);
}

/** `charges` holds the slope of each site's embedding energy. */
export function eam(job: PairJob, part: i32, parts: i32): void {
  Piece.loop(job, part, parts, false);
}

@unmanaged
class EmbedJob {
  count: i32;
  type: usize;
  /** Each type's element, or -1. */
  elements: usize;
  /** One vector an atom, with the density first. */
  densities: usize;
  /** For each element, `pieces` cubic pieces in the density: the energy in one lane and its slope in the other. */
  splines: usize;
  pieces: i32;
  density: f64;
  /** Beyond this density the energy goes on as a straight line. */
  limit: f64;
  /** One double an atom. */
  energies: usize;
  slopes: usize;
}

export function eamEmbed(job: EmbedJob, part: i32, parts: i32): void {
  for (let i = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts); i < end; i++) {
    const element = Memory.int(job.elements, Memory.int(job.type, i));
    const rho = load<f64>(job.densities + (i as usize) * VECTOR);
    const position = rho * job.density;
    const piece = max(0, min(position as i32, job.pieces - 1));
    const record = job.splines + 64 * (element * job.pieces + piece);
    const value = element < 0 ? f64x2.splat(0) : Piece.cubic(record, f64x2.splat(min(position - piece, 1)));
    const slope = f64x2.extract_lane(value, 1);
    store<f64>(job.slopes + ((i as usize) << 3), slope);
    store<f64>(job.energies + ((i as usize) << 3), f64x2.extract_lane(value, 0) + slope * max(0, rho - job.limit));
  }
}
