// The neighbour loop of every style whose energy is a function of one distance. Two neighbours go through it at a
// time, one in each lane, and a mask takes the place of the cutoff branch.
import { Memory, Row, shareStart, Site, TALLY, VECTOR } from '../layout';

/**
 * The constants of one pair of types, each repeated in both lanes. A style extends this with its own, and with
 * `force(rsq)`, which is -dE/dr over r, and `energy(rsq)`.
 */
@unmanaged
export class PairConstants {
  cutoffSquared: v128;
  /** Subtracted from the energy, for `pair_modify shift`. */
  offset: v128;
}

const enum Mode {
  Forces = 0,
  Totals = 1,
  PerAtom = 2,
  /** No loop: evaluates the formula for the constants at `table` and the squared distance at `work`. */
  Single = 3,
}

@unmanaged
export class PairJob {
  mode: i32;
  count: i32;
  rows: usize;
  sites: usize;
  /** Part p adds to layer p % layers; parts that share a layer touch no common site. */
  forces: usize;
  tallies: usize;
  layers: i32;
  layerSites: usize;
  /** Constants by type, in a square table of side `typeStride`. If that is 0, one set serves all pairs. */
  table: usize;
  typeStride: usize;
  /** Four weights: for padding, then for atoms 1, 2 and 3 bonds apart. */
  weights: usize;
  /** `workStride` bytes a part: two lanes each of energy and six virial components, then room for constants. */
  work: usize;
  workStride: usize;
}

const SUMS: usize = 7 * 16;

class Lanes {
  @inline static load(a: usize, b: usize): v128 {
    return v128.load64_lane(b, v128.load64_zero(a), 1);
  }

  @inline static firsts(a: v128, b: v128): v128 {
    return v128.shuffle<f64>(a, b, 0, 2);
  }

  @inline static seconds(a: v128, b: v128): v128 {
    return v128.shuffle<f64>(a, b, 1, 3);
  }

  /** Builds at `into` the constants whose first lanes are a's and whose second lanes are b's. */
  @inline static blend(into: usize, a: usize, b: usize, from: usize, size: usize): void {
    if (from < size) v128.store(into + from, Lanes.load(a + from, b + from));
  }
}

/** Gives half of a quantity to each end of the two pairs. */
function shareOut(quantity: v128, home: usize, a: usize, b: usize): void {
  const first = 0.5 * f64x2.extract_lane(quantity, 0);
  const second = 0.5 * f64x2.extract_lane(quantity, 1);
  store<f64>(home, load<f64>(home) + first + second);
  store<f64>(a, load<f64>(a) + first);
  store<f64>(b, load<f64>(b) + second);
}

export class PairLoop {
  /** The flags below are literals at each call, so each case compiles to a loop of its own. */
  @inline static run<Formula>(job: PairJob, part: i32, parts: i32): void {
    if (job.mode === Mode.Single) {
      const formula = changetype<Formula>(job.table);
      const rsq = v128.load64_splat(job.work);
      v128.store(job.work, Lanes.firsts(formula.force(rsq), formula.energy(rsq)));
    } else if (job.mode === Mode.PerAtom) PairLoop.rows<Formula>(job, part, parts, Mode.PerAtom, false);
    else if (job.mode === Mode.Totals) {
      if (job.typeStride) PairLoop.rows<Formula>(job, part, parts, Mode.Totals, false);
      else PairLoop.rows<Formula>(job, part, parts, Mode.Totals, true);
    } else if (job.typeStride) PairLoop.rows<Formula>(job, part, parts, Mode.Forces, false);
    else PairLoop.rows<Formula>(job, part, parts, Mode.Forces, true);
  }

  @inline private static rows<Formula>(job: PairJob, part: i32, parts: i32, mode: i32, uniform: bool): void {
    for (let index = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts); index < end;) {
      const row = changetype<Row>(job.rows + index++ * offsetof<Row>());
      PairLoop.stretch<Formula>(job, part, row, mode, uniform, false);
      if (row.special < row.end) PairLoop.stretch<Formula>(job, part, row, mode, uniform, true);
    }
  }

  @inline private static stretch<Formula>(
    job: PairJob,
    part: i32,
    row: Row,
    mode: i32,
    uniform: bool,
    weighted: bool,
  ): void {
    const sites = job.sites;
    const layer = ((part % job.layers) as usize) * job.layerSites;
    const forces = job.forces + layer * VECTOR;
    const work = job.work + job.workStride * part;
    const size = offsetof<Formula>();
    const home = sites + row.site;
    const table = job.table + size * job.typeStride * changetype<Site>(home).type;
    const typeBytes: usize = job.typeStride ? size : 0;
    const homeXY = v128.load(home);
    const homeZ = v128.load64_splat(home, 16);
    let sumXY = f64x2.splat(0);
    let sumZ = f64x2.splat(0);

    for (
      let entry = weighted ? row.special : row.begin, end = weighted ? row.end : row.special;
      entry < end;
      entry += 8
    ) {
      const a = (weighted ? load<u32>(entry) & ~3 : load<u32>(entry)) as usize;
      const b = (weighted ? load<u32>(entry, 4) & ~3 : load<u32>(entry, 4)) as usize;
      // da and db hold (dx, dy) of one neighbour each; dz holds both neighbours.
      const da = f64x2.sub(homeXY, v128.load(sites + a));
      const db = f64x2.sub(homeXY, v128.load(sites + b));
      const dz = f64x2.sub(homeZ, Lanes.firsts(v128.load(sites + a, 16), v128.load(sites + b, 16)));
      const squareA = f64x2.mul(da, da);
      const squareB = f64x2.mul(db, db);
      const rsq = f64x2.add(
        f64x2.add(Lanes.firsts(squareA, squareB), Lanes.seconds(squareA, squareB)),
        f64x2.mul(dz, dz),
      );

      const constants = uniform ? table : work + SUMS;
      if (!uniform) {
        const ofA = table + typeBytes * changetype<Site>(sites + a).type;
        const ofB = table + typeBytes * changetype<Site>(sites + b).type;
        Lanes.blend(constants, ofA, ofB, 0, size);
        if (mode !== Mode.Forces) Lanes.blend(constants, ofA, ofB, 16, size);
        Lanes.blend(constants, ofA, ofB, 32, size);
        Lanes.blend(constants, ofA, ofB, 48, size);
        if (size > 64) for (let at: usize = 64; at < size; at += 16) Lanes.blend(constants, ofA, ofB, at, size);
      }
      const formula = changetype<Formula>(constants);
      const inside = f64x2.lt(rsq, formula.cutoffSquared);
      let weight = f64x2.splat(1);
      let force = v128.and(inside, formula.force(rsq));
      if (weighted) {
        weight = Lanes.load(
          job.weights + ((load<u32>(entry) & 3) << 3),
          job.weights + ((load<u32>(entry, 4) & 3) << 3),
        );
        force = f64x2.mul(force, weight);
      }
      let energy = f64x2.splat(0);
      if (mode !== Mode.Forces) energy = v128.and(inside, f64x2.sub(formula.energy(rsq), formula.offset));

      const onA = f64x2.mul(da, Lanes.firsts(force, force));
      const onB = f64x2.mul(db, Lanes.seconds(force, force));
      const onZ = f64x2.mul(dz, force);
      sumXY = f64x2.add(sumXY, f64x2.add(onA, onB));
      sumZ = f64x2.add(sumZ, onZ);
      v128.store(forces + a, f64x2.sub(v128.load(forces + a), onA));
      v128.store(forces + b, f64x2.sub(v128.load(forces + b), onB));
      store<f64>(forces + a, load<f64>(forces + a, 16) - f64x2.extract_lane(onZ, 0), 16);
      store<f64>(forces + b, load<f64>(forces + b, 16) - f64x2.extract_lane(onZ, 1), 16);

      if (mode !== Mode.Forces) {
        const dx = Lanes.firsts(da, db);
        const dy = Lanes.seconds(da, db);
        const onY = f64x2.mul(dy, force);
        const tallies = job.tallies + layer * TALLY;
        const atHome = tallies + 2 * row.site;
        const atA = tallies + 2 * a;
        const atB = tallies + 2 * b;
        PairLoop.tally(0, weighted ? f64x2.mul(energy, weight) : energy, mode, work, atHome, atA, atB);
        PairLoop.tally(1, f64x2.mul(dx, f64x2.mul(dx, force)), mode, work, atHome, atA, atB);
        PairLoop.tally(2, f64x2.mul(dy, onY), mode, work, atHome, atA, atB);
        PairLoop.tally(3, f64x2.mul(dz, onZ), mode, work, atHome, atA, atB);
        PairLoop.tally(4, f64x2.mul(dx, onY), mode, work, atHome, atA, atB);
        PairLoop.tally(5, f64x2.mul(dx, onZ), mode, work, atHome, atA, atB);
        PairLoop.tally(6, f64x2.mul(dy, onZ), mode, work, atHome, atA, atB);
      }
    }

    const onHome = forces + row.site;
    Memory.add(onHome, sumXY);
    store<f64>(onHome, load<f64>(onHome, 16) + f64x2.extract_lane(sumZ, 0) + f64x2.extract_lane(sumZ, 1), 16);
  }

  @inline private static tally(
    slot: usize,
    amount: v128,
    mode: i32,
    work: usize,
    home: usize,
    a: usize,
    b: usize,
  ): void {
    Memory.add(work + 16 * slot, amount);
    if (mode === Mode.PerAtom) shareOut(amount, home + 8 * slot, a + 8 * slot, b + 8 * slot);
  }
}
