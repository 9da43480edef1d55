// The embedded-atom method: densities, then each atom's embedding energy, then forces.
import { BIAS, Lanes } from '../lanes';
import { Memory, Row, shareStart, Site, VECTOR } from '../layout';
import { Mode, PairJob } from '../pairs/job';
import { Pruning } from '../pairs/pruning';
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

/** Two neighbours, measured. */
@unmanaged
class Measured {
  /** (dx, dy) of each, and both dz. */
  da: v128;
  db: v128;
  dz: v128;
  /** Beyond the cutoff, `weight` is 0. Inside, it is all ones for densities, and 1 / r for forces. */
  weight: v128;
  /** Where they are within their pieces, and the addresses of those. */
  t: v128;
  ofA: usize;
  ofB: usize;
  a: usize;
  b: usize;
}

class Piece {
  @inline static cubic(at: usize, t: v128): v128 {
    return f64x2.add(f64x2.mul(Piece.quadratic(at, t), t), v128.load(at, 48));
  }

  @inline static quadratic(at: usize, t: v128): v128 {
    return f64x2.add(f64x2.mul(f64x2.add(f64x2.mul(v128.load(at), t), v128.load(at, 16)), t), v128.load(at, 32));
  }

  /**
   * Runs either pass, two neighbours at a time. The density of a site is summed where its x force would be. A row is
   * measured in a loop of its own, since the processor overlaps the turns of two short loops but not of one long one.
   */
  @inline static loop(job: PairJob, part: i32, parts: i32, sumsDensity: bool, tallies: bool): void {
    const bench = Bench.of(job, part);
    const splines = changetype<Splines>(job.shared);
    const density = f64x2.splat(splines.density);
    const end = f64x2.splat(splines.pieces);
    const lastMiddle = f64x2.splat(splines.pieces - 0.5);
    const limit = f64x2.splat(job.cutoffSquared);
    const size: usize = sumsDensity ? 64 : 112;
    const stride = size * splines.pieces;
    const sites = job.sites;
    const elements = job.table;
    const forces = bench.forces;
    const embedding = job.charges;
    const kept = bench.begin + NEAR;
    for (
      let index = shareStart(job.count, part, parts), last = shareStart(job.count, part + 1, parts);
      index < last;
      index++
    ) {
      const row = changetype<Row>(job.rows + index * offsetof<Row>());
      const stop = Pruning.prune(job, part, row.site, row.begin, row.end, kept);
      if (stop === kept) continue;
      const home = (bench.home = row.site);
      const element = Memory.int(elements, changetype<Site>(sites + home).type);
      const tables = (sumsDensity ? splines.densities : splines.forces) + stride * job.elements * element;
      const homeXY = v128.load(sites + home);
      const homeZ = v128.load64_splat(sites + home, 16);
      const own = f64x2.splat(sumsDensity ? 0 : load<f64>(embedding + (home >> 2)));
      let entry = kept;
      let at = (stop + 15) & ~15;
      const measured = at;
      do {
        const a = load<u32>(entry) as usize;
        const b = load<u32>(entry, 4) as usize;
        const da = f64x2.sub(v128.load(sites + a), homeXY);
        const db = f64x2.sub(v128.load(sites + b), homeXY);
        const dz = f64x2.sub(Lanes.firsts(v128.load(sites + a, 16), v128.load(sites + b, 16)), homeZ);
        const rsq = Lanes.squaredLengths(da, db, dz);
        const inside = f64x2.lt(rsq, limit);
        const r = f64x2.sqrt(rsq);
        // In this order of arguments, a distance that is not a number gets the last piece.
        const position = f64x2.pmin(end, f64x2.mul(r, density));
        const rounded = Lanes.biasedFloor(f64x2.pmin(position, lastMiddle));
        const pair = changetype<Measured>(at);
        if (!sumsDensity) {
          pair.da = da;
          pair.db = db;
          pair.dz = dz;
        }
        pair.weight = sumsDensity ? inside : v128.and(inside, Lanes.inverse(r));
        pair.t = f64x2.sub(position, f64x2.sub(rounded, f64x2.splat(BIAS)));
        const elementA = Memory.int(elements, changetype<Site>(sites + a).type);
        const elementB = Memory.int(elements, changetype<Site>(sites + b).type);
        pair.ofA = tables + stride * elementA + size * i32x4.extract_lane(rounded, 0);
        pair.ofB = tables + stride * elementB + size * i32x4.extract_lane(rounded, 2);
        pair.a = a;
        pair.b = b;
        at += offsetof<Measured>();
      } while ((entry += 8) < stop);

      const past = at;
      let sumXY = f64x2.splat(0);
      let sumZ = f64x2.splat(0);
      at = measured;
      do {
        const pair = changetype<Measured>(at);
        const a = pair.a;
        const b = pair.b;
        const ofA = pair.ofA;
        const ofB = pair.ofB;
        const tA = v128.load64_splat(at, offsetof<Measured>('t'));
        const tB = v128.load64_splat(at + 8, offsetof<Measured>('t'));
        if (sumsDensity) {
          const bothA = Piece.cubic(ofA, tA);
          const bothB = Piece.cubic(ofB, tB);
          const given = v128.and(pair.weight, Lanes.seconds(bothA, bothB));
          sumZ = f64x2.add(sumZ, v128.and(pair.weight, Lanes.firsts(bothA, bothB)));
          Memory.addReal(forces + a, f64x2.extract_lane(given, 0));
          Memory.addReal(forces + b, f64x2.extract_lane(given, 1));
          continue;
        }
        const slopesA = Piece.quadratic(ofA, tA);
        const slopesB = Piece.quadratic(ofB, tB);
        const pairA = Piece.cubic(ofA + 48, tA);
        const pairB = Piece.cubic(ofB + 48, tB);
        const inverse = pair.weight;
        const energy = f64x2.mul(Lanes.firsts(pairA, pairB), inverse);
        const theirs = f64x2.mul(
          Lanes.load(embedding + (a >> 2), embedding + (b >> 2)),
          Lanes.seconds(slopesA, slopesB),
        );
        const embedded = f64x2.add(f64x2.mul(own, Lanes.firsts(slopesA, slopesB)), theirs);
        const paired = f64x2.mul(f64x2.sub(Lanes.seconds(pairA, pairB), energy), inverse);
        const slope = f64x2.mul(f64x2.add(embedded, paired), inverse);
        const onA = f64x2.mul(pair.da, Lanes.firsts(slope, slope));
        const onB = f64x2.mul(pair.db, Lanes.seconds(slope, slope));
        const onZ = f64x2.mul(pair.dz, slope);
        sumXY = f64x2.add(sumXY, f64x2.add(onA, onB));
        sumZ = f64x2.add(sumZ, onZ);
        Memory.take(forces + a, onA, f64x2.extract_lane(onZ, 0));
        Memory.take(forces + b, onB, f64x2.extract_lane(onZ, 1));
        if (!tallies) continue;
        Memory.add(bench.sums, energy);
        if (job.mode !== Mode.PerAtom) continue;
        shareOut(bench, a, pair.da, Lanes.firsts(pair.dz, energy), f64x2.extract_lane(slope, 0));
        shareOut(bench, b, pair.db, Lanes.seconds(pair.dz, energy), f64x2.extract_lane(slope, 1));
      } while ((at += offsetof<Measured>()) < past);
      const sum = f64x2.extract_lane(sumZ, 0) + f64x2.extract_lane(sumZ, 1);
      if (sumsDensity) Memory.addReal(forces + home, sum);
      else bench.push(home, sumXY, sum);
    }
  }
}

/** `rest` holds dz and the energy. */
function shareOut(bench: Bench, site: usize, xy: v128, rest: v128, slope: f64): void {
  const near = changetype<Near>(bench.begin);
  v128.store(bench.begin, xy);
  near.dz = f64x2.extract_lane(rest, 0);
  near.site = site as u32;
  bench.shareOut(f64x2.extract_lane(rest, 1), near, -slope, 0, near, 0, 0);
}

export function eamDensity(job: PairJob, part: i32, parts: i32): void {
  Piece.loop(job, part, parts, true, false);
}

/** `charges` holds the slope of each site's embedding energy. */
export function eam(job: PairJob, part: i32, parts: i32): void {
  if (job.mode === Mode.Forces) Piece.loop(job, part, parts, false, false);
  else Piece.loop(job, part, parts, false, true);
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
  const past = f64x2.splat(job.pieces);
  const lastMiddle = f64x2.splat(job.pieces - 0.5);
  for (let i = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts); i < end; i++) {
    const element = Memory.int(job.elements, Memory.int(job.type, i));
    const rho = load<f64>(job.densities + (i as usize) * VECTOR);
    const position = f64x2.pmin(past, f64x2.splat(rho * job.density));
    const rounded = Lanes.biasedFloor(f64x2.pmax(f64x2.pmin(position, lastMiddle), f64x2.splat(0.5)));
    const record = job.splines + 64 * (element * job.pieces + i32x4.extract_lane(rounded, 0));
    const value =
      element < 0 ? f64x2.splat(0) : Piece.cubic(record, f64x2.sub(position, f64x2.sub(rounded, f64x2.splat(BIAS))));
    const slope = f64x2.extract_lane(value, 1);
    store<f64>(job.slopes + ((i as usize) << 3), slope);
    store<f64>(
      job.energies + ((i as usize) << 3),
      f64x2.extract_lane(value, 0) + (rho > job.limit ? slope * (rho - job.limit) : 0),
    );
  }
}
