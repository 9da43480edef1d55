// The neighbour loop of every style whose energy is a function of one distance. Two neighbours go through it at a
// time, one in each lane. A row is measured, evaluated and applied in passes of their own, since the processor overlaps
// the turns of a short loop but not those of a long one.
import { Lanes } from '../lanes';
import { Row, shareStart, TALLY, VECTOR } from '../layout';
import { Couples } from './couples';
import { Evaluation } from './evaluation';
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

  /** One loop for what is rare: weighted pairs, those too near for a Coulomb table, and the atoms' own energies. */
  private static general<Formula, Coulomb>(
    job: PairJob,
    layer: usize,
    work: usize,
    home: u32,
    begin: usize,
    end: usize,
    couples: usize,
  ): void {
    Couples.measure(job.sites, home, begin, end, couples, true);
    PairLoop.stretch<Formula, Coulomb>(job, layer, work, home, begin, end, couples, job.mode, false, true);
    if (job.mode === Mode.PerAtom) Couples.shareOut(job.tallies + layer * TALLY, home, begin, end, couples);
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
    // After the sums come the constants of one couple, then the pruned row if there is one, then the couples.
    const work = job.work + job.workStride * part;
    const scratch = work + SUMS + offsetof<Formula>();
    const coulomb = changetype<Coulomb>(job.coulomb);
    const prunes = coulomb.present;
    const last = job.rows + to * offsetof<Row>();
    let at = job.rows + from * offsetof<Row>();
    do {
      const row = changetype<Row>(at);
      const begin = prunes ? scratch : row.begin;
      const end = prunes ? PairLoop.pruned(job, part, row, scratch) : row.special;
      const couples = prunes ? (end + 15) & ~15 : scratch;
      const home = row.site;
      if (begin < end) {
        let isUsual = mode !== Mode.PerAtom;
        if (isUsual) {
          const least = Couples.measure(job.sites, home, begin, end, couples, false);
          if (isDefined(coulomb.tableStartSquared))
            isUsual = !v128.any_true(f64x2.le(least, coulomb.tableStartSquared));
        }
        if (isUsual)
          PairLoop.stretch<Formula, Coulomb>(job, layer, work, home, begin, end, couples, mode, uniform, false);
        else PairLoop.general<Formula, Coulomb>(job, layer, work, home, begin, end, couples);
      }
      if (row.special < row.end)
        PairLoop.general<Formula, Coulomb>(job, layer, work, home, row.special, row.end, scratch);
    } while ((at += offsetof<Row>()) < last);
  }

  /** Copies a row's ordinary neighbours without those in the skin, and returns the end of the copy. */
  private static pruned(job: PairJob, part: i32, row: Row, into: usize): usize {
    return Pruning.prune(job, part, row.site, row.begin, row.special, into);
  }

  /** Evaluates and applies couples that have been measured. Only `weighted` ones may have a level, or be too near for a table. */
  @inline private static stretch<Formula, Coulomb>(
    job: PairJob,
    layer: usize,
    work: usize,
    home: u32,
    begin: usize,
    end: usize,
    couples: usize,
    mode: i32,
    uniform: bool,
    weighted: bool,
  ): void {
    Evaluation.applyFormula<Formula, Coulomb>(job, work, home, begin, end, couples, mode, uniform, weighted);
    if (changetype<Coulomb>(0).present)
      Evaluation.addCoulomb<Formula, Coulomb>(job, work, home, begin, end, couples, mode, weighted);
    Couples.push(job.forces + layer * VECTOR, home, begin, end, couples, weighted);
  }
}
