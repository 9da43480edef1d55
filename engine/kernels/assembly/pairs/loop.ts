// The neighbour loop of every style whose energy is a function of one distance. Two neighbours go through it at a
// time, one in each lane, and a mask takes the place of the cutoff branch.
import { Lanes } from '../lanes';
import { Memory, Row, shareStart, Site, TALLY, VECTOR } from '../layout';
import { Mode, PairJob, SUMS } from './job';
import { Pruning } from './pruning';

/**
 * The constants of one pair of types, each repeated in both lanes. A style extends this with its own, and with
 * `force(rsq, shared)`, which is -dE/dr over r, and `energy(rsq, shared)`. With a Coulomb part, its squared cutoff
 * follows them.
 */
@unmanaged
export class PairConstants {
  cutoffSquared: v128;
  /** Subtracted from the energy, for `pair_modify shift`. */
  offset: v128;
}

/** Rows a call. Between calls, V8 can swap a loop that it compiled in haste for its optimised form. */
const BATCH = 256;

/** Gives half of a quantity to each end of the two pairs. */
function shareOut(quantity: v128, slot: usize, home: usize, a: usize, b: usize): void {
  const first = 0.5 * f64x2.extract_lane(quantity, 0);
  const second = 0.5 * f64x2.extract_lane(quantity, 1);
  Memory.addReal(home + 8 * slot, first + second);
  Memory.addReal(a + 8 * slot, first);
  Memory.addReal(b + 8 * slot, second);
}

export class PairLoop {
  @inline static run<Formula, Coulomb>(job: PairJob, part: i32, parts: i32): void {
    const coulomb = changetype<Coulomb>(job.coulomb);
    const uniform = !coulomb.present && job.typeStride === 0;
    const mode = job.mode;
    if (mode === Mode.Single) {
      const formula = changetype<Formula>(job.table);
      const rsq = v128.load64_splat(job.work);
      const one = f64x2.splat(1);
      v128.store(job.work, Lanes.firsts(formula.force(rsq, job.shared), formula.energy(rsq, job.shared)));
      v128.store(job.work, Lanes.firsts(coulomb.force(rsq, one, true), coulomb.energy(rsq, one, true)), 16);
      return;
    }
    const end = shareStart(job.count, part + 1, parts);
    for (let from = shareStart(job.count, part, parts); from < end; from += BATCH) {
      const to = min(from + BATCH, end);
      if (mode === Mode.PerAtom) PairLoop.perAtom<Formula, Coulomb>(job, part, from, to);
      else if (mode === Mode.Totals && uniform) PairLoop.uniformTotals<Formula, Coulomb>(job, part, from, to);
      else if (mode === Mode.Totals) PairLoop.totals<Formula, Coulomb>(job, part, from, to);
      else if (uniform) PairLoop.uniformForces<Formula, Coulomb>(job, part, from, to);
      else PairLoop.forces<Formula, Coulomb>(job, part, from, to);
    }
  }

  // Each of these passes literals, and so compiles to a loop of its own. V8 compiles only those that a run calls.

  private static uniformForces<Formula, Coulomb>(job: PairJob, part: i32, from: i32, to: i32): void {
    PairLoop.rows<Formula, Coulomb>(job, part, from, to, Mode.Forces, true);
  }

  private static forces<Formula, Coulomb>(job: PairJob, part: i32, from: i32, to: i32): void {
    PairLoop.rows<Formula, Coulomb>(job, part, from, to, Mode.Forces, false);
  }

  private static uniformTotals<Formula, Coulomb>(job: PairJob, part: i32, from: i32, to: i32): void {
    PairLoop.rows<Formula, Coulomb>(job, part, from, to, Mode.Totals, true);
  }

  private static totals<Formula, Coulomb>(job: PairJob, part: i32, from: i32, to: i32): void {
    PairLoop.rows<Formula, Coulomb>(job, part, from, to, Mode.Totals, false);
  }

  private static perAtom<Formula, Coulomb>(job: PairJob, part: i32, from: i32, to: i32): void {
    PairLoop.rows<Formula, Coulomb>(job, part, from, to, Mode.PerAtom, false);
  }

  /** Weighted pairs are few, and share one loop. */
  private static weighted<Formula, Coulomb>(job: PairJob, part: i32, layer: usize, row: Row, again: bool): void {
    PairLoop.stretch<Formula, Coulomb>(job, part, layer, row, job.mode, false, true, again);
  }

  @inline private static rows<Formula, Coulomb>(
    job: PairJob,
    part: i32,
    from: i32,
    to: i32,
    mode: i32,
    uniform: bool,
  ): void {
    const layer = job.layerOf(part);
    const end = job.rows + to * offsetof<Row>();
    let at = job.rows + from * offsetof<Row>();
    do {
      const row = changetype<Row>(at);
      const own = changetype<Coulomb>(0).present ? PairLoop.pruned(job, part, row, offsetof<Formula>()) : row;
      const again = PairLoop.stretch<Formula, Coulomb>(job, part, layer, own, mode, uniform, false, false);
      if (again) PairLoop.weighted<Formula, Coulomb>(job, part, layer, row, true);
      if (row.special < row.end) PairLoop.weighted<Formula, Coulomb>(job, part, layer, row, false);
    } while ((at += offsetof<Row>()) < end);
  }

  /**
   * Goes over a row's ordinary neighbours, or its `weighted` ones. The ordinary loop leaves out the Coulomb part of pairs
   * that are too near for a table, since code for them would crowd its registers, and returns whether there were any.
   * The weighted loop then adds just those, `again`.
   */
  @inline private static stretch<Formula, Coulomb>(
    job: PairJob,
    part: i32,
    layer: usize,
    row: Row,
    mode: i32,
    uniform: bool,
    weighted: bool,
    again: bool,
  ): bool {
    const tallies = mode !== Mode.Forces;
    const sites = job.sites;
    const forces = job.forces + layer * VECTOR;
    const work = job.work + job.workStride * part;
    const shared = job.shared;
    const coulomb = changetype<Coulomb>(job.coulomb);
    const charges = job.charges;
    const size = offsetof<Formula>();
    const typeBytes: usize = !uniform && job.typeStride ? size + (coulomb.present ? 16 : 0) : 0;
    const home = sites + row.site;
    const table = uniform ? job.table : job.table + typeBytes * job.typeStride * changetype<Site>(home).type;
    const homeXY = v128.load(home);
    const homeZ = v128.load64_splat(home, 16);
    const homeCharge = f64x2.splat(coulomb.present ? job.coulombConstant * load<f64>(charges + (row.site >> 2)) : 0);
    let sumXY = f64x2.splat(0);
    let sumZ = f64x2.splat(0);
    let sumEnergy = f64x2.splat(0);
    let sumElectric = f64x2.splat(0);
    let anyNear = f64x2.splat(0);
    const everyPair = i64x2.splat(again ? 0 : -1);

    let entry = weighted && !again ? row.special : row.begin;
    const end = weighted && !again ? row.end : row.special;
    // With the test at the bottom, V8 moves what is constant out of the loop.
    if (entry < end)
      do {
        const a = (weighted ? load<u32>(entry) & ~3 : load<u32>(entry)) as usize;
        const b = (weighted ? load<u32>(entry, 4) & ~3 : load<u32>(entry, 4)) as usize;
        // da and db hold (dx, dy) of one neighbour each; dz holds both neighbours.
        const da = f64x2.sub(homeXY, v128.load(sites + a));
        const db = f64x2.sub(homeXY, v128.load(sites + b));
        const dz = f64x2.sub(homeZ, Lanes.firsts(v128.load(sites + a, 16), v128.load(sites + b, 16)));
        const rsq = Lanes.squaredLengths(da, db, dz);

        const ofA = uniform ? table : table + typeBytes * changetype<Site>(sites + a).type;
        const ofB = uniform ? table : table + typeBytes * changetype<Site>(sites + b).type;
        const constants = uniform ? table : work + SUMS;
        if (!uniform) {
          if (tallies) PairLoop.blend(constants, ofA, ofB, 16, size);
          PairLoop.blend(constants, ofA, ofB, 32, size);
          PairLoop.blend(constants, ofA, ofB, 48, size);
          PairLoop.blend(constants, ofA, ofB, 64, size);
          PairLoop.blend(constants, ofA, ofB, 80, size);
          if (size > 96) for (let at: usize = 96; at < size; at += 16) PairLoop.blend(constants, ofA, ofB, at, size);
        }
        const formula = changetype<Formula>(constants);
        const inside = f64x2.lt(rsq, uniform ? v128.load(table) : Lanes.load(ofA, ofB));
        let force = v128.and(inside, formula.force(rsq, shared));
        let energy = f64x2.splat(0);
        if (tallies) energy = v128.and(inside, f64x2.sub(formula.energy(rsq, shared), formula.offset));
        if (weighted) {
          const weight = v128.and(everyPair, PairLoop.weights(job.weights, entry));
          force = f64x2.mul(force, weight);
          energy = f64x2.mul(energy, weight);
        }
        let electric = f64x2.splat(0);
        if (coulomb.present) {
          let within = f64x2.lt(rsq, Lanes.load(ofA + size, ofB + size));
          if (isDefined(coulomb.tableStartSquared)) {
            const near = f64x2.le(rsq, coulomb.tableStartSquared);
            within = weighted ? v128.and(within, v128.or(near, everyPair)) : v128.andnot(within, near);
            if (!weighted) anyNear = v128.or(anyNear, near);
          }
          let product = f64x2.mul(homeCharge, Lanes.load(charges + (a >> 2), charges + (b >> 2)));
          if (isDefined(formula.chargeScale)) product = f64x2.mul(product, formula.chargeScale);
          const weight = weighted ? PairLoop.weights(job.weights + 32, entry) : rsq;
          force = f64x2.add(force, v128.and(within, f64x2.mul(product, coulomb.force(rsq, weight, weighted))));
          if (tallies) electric = v128.and(within, f64x2.mul(product, coulomb.energy(rsq, weight, weighted)));
        }

        const onA = f64x2.mul(da, Lanes.firsts(force, force));
        const onB = f64x2.mul(db, Lanes.seconds(force, force));
        const onZ = f64x2.mul(dz, force);
        sumXY = f64x2.add(sumXY, f64x2.add(onA, onB));
        sumZ = f64x2.add(sumZ, onZ);
        Memory.take(forces + a, onA, f64x2.extract_lane(onZ, 0));
        Memory.take(forces + b, onB, f64x2.extract_lane(onZ, 1));

        if (tallies) sumEnergy = f64x2.add(sumEnergy, energy);
        if (tallies && coulomb.present) sumElectric = f64x2.add(sumElectric, electric);
        if (mode === Mode.PerAtom) {
          const dx = Lanes.firsts(da, db);
          const dy = Lanes.seconds(da, db);
          const onY = f64x2.mul(dy, force);
          const sums = job.tallies + layer * TALLY;
          const atHome = sums + 2 * row.site;
          const atA = sums + 2 * a;
          const atB = sums + 2 * b;
          shareOut(f64x2.add(energy, electric), 0, atHome, atA, atB);
          shareOut(f64x2.mul(dx, f64x2.mul(dx, force)), 1, atHome, atA, atB);
          shareOut(f64x2.mul(dy, onY), 2, atHome, atA, atB);
          shareOut(f64x2.mul(dz, onZ), 3, atHome, atA, atB);
          shareOut(f64x2.mul(dx, onY), 4, atHome, atA, atB);
          shareOut(f64x2.mul(dx, onZ), 5, atHome, atA, atB);
          shareOut(f64x2.mul(dy, onZ), 6, atHome, atA, atB);
        }
      } while ((entry += 8) < end);

    const onHome = forces + row.site;
    Memory.add(onHome, sumXY);
    store<f64>(onHome, load<f64>(onHome, 16) + f64x2.extract_lane(sumZ, 0) + f64x2.extract_lane(sumZ, 1), 16);
    if (tallies) Memory.add(work, sumEnergy);
    if (tallies && coulomb.present) Memory.add(work + 16, sumElectric);
    return isDefined(coulomb.tableStartSquared) && v128.any_true(anyNear);
  }

  /** A copy of a row's ordinary neighbours without those in the skin. */
  private static pruned(job: PairJob, part: i32, row: Row, constants: usize): Row {
    const copy = changetype<Row>(job.work + job.workStride * part + SUMS + constants);
    const begin = changetype<usize>(copy) + offsetof<Row>();
    copy.site = row.site;
    copy.begin = begin;
    copy.special = Pruning.prune(job, part, row.site, row.begin, row.special, begin);
    return copy;
  }

  /** Builds at `into` the constant whose first lane is a's and whose second lane is b's. */
  @inline private static blend(into: usize, a: usize, b: usize, from: usize, size: usize): void {
    if (from < size) v128.store(into + from, Lanes.load(a + from, b + from));
  }

  @inline private static weights(table: usize, entry: usize): v128 {
    return Lanes.load(table + ((load<u32>(entry) & 3) << 3), table + ((load<u32>(entry, 4) & 3) << 3));
  }
}
