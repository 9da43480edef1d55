// The passes over a row's measured couples that work out their forces and energies. A mask takes the place of the cutoff branch.
import { Lanes } from '../lanes';
import { Memory, Site } from '../layout';
import { Couple, COUPLE, Couples } from './couples';
import { Mode, PairJob, SUMS } from './job';

/** Each pass takes the entries [entry, end) of the site `home`, which must not be empty, and their couples from `at` on. */
export class Evaluation {
  /** Sets the couples' forces. With `uniform`, one set of constants serves all types. */
  @inline static applyFormula<Formula, Coulomb>(
    job: PairJob,
    work: usize,
    home: u32,
    entry: usize,
    end: usize,
    at: usize,
    mode: i32,
    uniform: bool,
    weighted: bool,
  ): void {
    const tallies = mode !== Mode.Forces;
    const sites = job.sites;
    const shared = job.shared;
    const size = offsetof<Formula>();
    const typeBytes: usize = uniform ? 0 : Evaluation.typeBytes<Formula, Coulomb>(job);
    const table = uniform ? job.table : job.table + typeBytes * job.typeStride * changetype<Site>(sites + home).type;
    const constants = uniform ? table : work + SUMS;
    const formula = changetype<Formula>(constants);
    let sum = f64x2.splat(0);
    do {
      const couple = changetype<Couple>(at);
      const rsq = couple.rsq;
      const ofA = uniform ? table : table + typeBytes * changetype<Site>(sites + Couples.site(entry, weighted)).type;
      const ofB = uniform
        ? table
        : table + typeBytes * changetype<Site>(sites + Couples.site(entry + 4, weighted)).type;
      if (!uniform) Evaluation.blend(constants, ofA, ofB, size, tallies);
      const inside = f64x2.lt(rsq, uniform ? v128.load(table) : Lanes.load(ofA, ofB));
      const force = v128.and(inside, formula.force(rsq, shared));
      couple.force = weighted ? f64x2.mul(force, Evaluation.weights(job.weights, entry)) : force;
      if (tallies) {
        let energy = v128.and(inside, f64x2.sub(formula.energy(rsq, shared), formula.offset));
        if (weighted) energy = f64x2.mul(energy, Evaluation.weights(job.weights, entry));
        if (mode === Mode.PerAtom) couple.energy = energy;
        sum = f64x2.add(sum, energy);
      }
      at += COUPLE;
    } while ((entry += 8) < end);
    if (tallies) Memory.add(work, sum);
  }

  @inline static addCoulomb<Formula, Coulomb>(
    job: PairJob,
    work: usize,
    home: u32,
    entry: usize,
    end: usize,
    at: usize,
    mode: i32,
    weighted: bool,
  ): void {
    const tallies = mode !== Mode.Forces;
    const coulomb = changetype<Coulomb>(job.coulomb);
    const sites = job.sites;
    const charges = job.charges;
    const size = offsetof<Formula>();
    const typeBytes = Evaluation.typeBytes<Formula, Coulomb>(job);
    const table = job.table + typeBytes * job.typeStride * changetype<Site>(sites + home).type;
    let cutoffSquared = f64x2.splat(0);
    if (isDefined(coulomb.cutoffSquared)) cutoffSquared = coulomb.cutoffSquared;
    const homeCharge = f64x2.splat(job.coulombConstant * load<f64>(charges + (home >> 2)));
    let sum = f64x2.splat(0);
    do {
      const couple = changetype<Couple>(at);
      const rsq = couple.rsq;
      const a = Couples.site(entry, weighted);
      const b = Couples.site(entry + 4, weighted);
      let limit = cutoffSquared;
      if (!isDefined(coulomb.cutoffSquared)) limit = Evaluation.ofTypes(table + size, typeBytes, sites + a, sites + b);
      const within = f64x2.lt(rsq, limit);
      let product = f64x2.mul(homeCharge, Lanes.load(charges + (a >> 2), charges + (b >> 2)));
      if (isDefined(changetype<Formula>(0).chargeScale)) {
        const scale = offsetof<Formula>('chargeScale');
        product = f64x2.mul(product, Evaluation.ofTypes(table + scale, typeBytes, sites + a, sites + b));
      }
      const weight = weighted ? Evaluation.weights(job.weights + 32, entry) : rsq;
      couple.force = f64x2.add(
        couple.force,
        v128.and(within, f64x2.mul(product, coulomb.force(rsq, weight, weighted))),
      );
      if (tallies) {
        const energy = v128.and(within, f64x2.mul(product, coulomb.energy(rsq, weight, weighted)));
        if (mode === Mode.PerAtom) couple.energy = f64x2.add(couple.energy, energy);
        sum = f64x2.add(sum, energy);
      }
      at += COUPLE;
    } while ((entry += 8) < end);
    if (tallies) Memory.add(work + 16, sum);
  }

  /** Bytes between the constants of one pair of types and the next. */
  @inline private static typeBytes<Formula, Coulomb>(job: PairJob): usize {
    return job.typeStride ? offsetof<Formula>() + (changetype<Coulomb>(0).present ? 16 : 0) : 0;
  }

  /** One constant of a home atom's `table`, for the types of two sites. */
  @inline private static ofTypes(table: usize, typeBytes: usize, a: usize, b: usize): v128 {
    return Lanes.load(table + typeBytes * changetype<Site>(a).type, table + typeBytes * changetype<Site>(b).type);
  }

  /** Builds at `into` the constants whose first lanes are a's and whose second lanes are b's. Literal offsets cost no sums. */
  @inline private static blend(into: usize, a: usize, b: usize, size: usize, tallies: bool): void {
    if (tallies) v128.store(into, v128.load64_lane(b, v128.load64_zero(a, 16), 1, 16), 16);
    if (size > 32) v128.store(into, v128.load64_lane(b, v128.load64_zero(a, 32), 1, 32), 32);
    if (size > 48) v128.store(into, v128.load64_lane(b, v128.load64_zero(a, 48), 1, 48), 48);
    if (size > 64) v128.store(into, v128.load64_lane(b, v128.load64_zero(a, 64), 1, 64), 64);
    if (size > 80) v128.store(into, v128.load64_lane(b, v128.load64_zero(a, 80), 1, 80), 80);
    if (size > 96) for (let at: usize = 96; at < size; at += 16) v128.store(into + at, Lanes.load(a + at, b + at));
  }

  @inline private static weights(table: usize, entry: usize): v128 {
    return Lanes.load(table + ((load<u32>(entry) & 3) << 3), table + ((load<u32>(entry, 4) & 3) << 3));
  }
}
