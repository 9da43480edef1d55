// The loop over terms of every bonded style. A part owns a stretch of the atoms and has the terms that touch them, so
// a term that spans two parts is worked out by both, and no sum needs merging.
import { CellJob } from '../cell';
import { Memory, shareStart, TALLY, VECTOR } from '../layout';
import { Mode } from '../pairs/job';
import { Term, TERM_VECTORS } from './term';

@unmanaged
export class TermJob extends CellJob {
  mode: i32;
  count: i32;
  x: usize;
  f: usize;
  type: usize;
  charges: usize;
  /** A row a term: its type, then its atoms' indices. Part p has those from `starts[p]` to `starts[p + 1]`. */
  rows: usize;
  starts: usize;
  /** By type, the address of the formula's constants. */
  records: usize;
  /** Constants for all types. */
  shared: usize;
  /** One record an atom. */
  tallies: usize;
  /** `WORK` bytes a part: energy, six virial components, Coulomb energy, whether a term was faulty, then scratch. */
  work: usize;
}

const WORK: usize = 512;
const SCRATCH: usize = 128;

/** Adds the term's energy and virial to a record. */
function book(term: Term, size: i32, energy: f64, share: f64, record: usize): void {
  Memory.addReal(record, share * energy);
  for (let k = 1; k < size; k++) {
    const r = term.position(k);
    const fx = share * load<f64>(term.force(k));
    const fy = share * load<f64>(term.force(k), 8);
    const fz = share * load<f64>(term.force(k), 16);
    Memory.addReal(record + 8, load<f64>(r) * fx);
    Memory.addReal(record + 16, load<f64>(r, 8) * fy);
    Memory.addReal(record + 24, load<f64>(r, 16) * fz);
    Memory.addReal(record + 32, load<f64>(r) * fy);
    Memory.addReal(record + 40, load<f64>(r) * fz);
    Memory.addReal(record + 48, load<f64>(r, 8) * fz);
  }
}

export class TermLoop {
  /**
   * A `Formula` holds one type's constants, and has `evaluate(term, job)`, which adds the forces and returns the energy.
   * Every `step`th of the term's `size` atoms gets an equal share of its energy and virial.
   */
  @inline static run<Formula>(job: TermJob, part: i32, parts: i32, size: i32, step: i32 = 1): void {
    const sums = job.work + WORK * part;
    const term = changetype<Term>(sums + SCRATCH + TERM_VECTORS);
    const first = shareStart(job.count, part, parts);
    const owned = (shareStart(job.count, part + 1, parts) - first) as u32;
    const width = ((size + 1) as usize) << 2;
    const mode = job.mode;
    memory.fill(sums, 0, WORK);
    term.wantsEnergy = mode !== Mode.Forces ? 1 : 0;
    const end = job.rows + width * Memory.int(job.starts, part + 1);
    for (let row = job.rows + width * Memory.int(job.starts, part); row < end; row += width) {
      term.row = row;
      TermLoop.clear(term, 0);
      TermLoop.gather(job, term, 1);
      if (size > 2) TermLoop.gather(job, term, 2);
      if (size > 3) TermLoop.gather(job, term, 3);
      const energy = changetype<Formula>(Memory.int(job.records, load<i32>(row)) as usize).evaluate(term, job);
      if (mode !== Mode.Forces && ((term.index(0) - first) as u32) < owned) {
        book(term, size, energy, 1, sums);
        Memory.addReal(sums + 56, term.electric);
      }
      if (mode === Mode.Single) continue;
      TermLoop.scatter(job, term, 0, first, owned);
      if (step === 1) TermLoop.scatter(job, term, 1, first, owned);
      if (step === 1 && size > 2) TermLoop.scatter(job, term, 2, first, owned);
      if (size > 3) TermLoop.scatter(job, term, 3, first, owned);
      for (let k = 0; k < size && mode === Mode.PerAtom; k += step) {
        if (((term.index(k) - first) as u32) >= owned) continue;
        book(term, size, energy + term.electric, 1.0 / ((size + step - 1) / step), job.tallies + TALLY * term.index(k));
      }
    }
    store<f64>(sums, term.faulty, 64);
  }

  /** Takes the image of an atom that is nearest to the one before it. */
  @inline private static gather(job: TermJob, term: Term, k: i32): void {
    const at = term.position(k);
    job.separate(job.x + VECTOR * term.index(k - 1), job.x + VECTOR * term.index(k), at);
    if (k > 1) {
      Memory.add(at, v128.load(term.position(k - 1)));
      Memory.add(at + 16, v128.load(term.position(k - 1), 16));
    }
    TermLoop.clear(term, k);
  }

  @inline private static scatter(job: TermJob, term: Term, k: i32, first: i32, owned: u32): void {
    const atom = term.index(k);
    if (((atom - first) as u32) >= owned) return;
    const force = job.f + VECTOR * atom;
    Memory.add(force, v128.load(term.force(k)));
    Memory.add(force + 16, v128.load(term.force(k), 16));
  }

  @inline private static clear(term: Term, k: i32): void {
    v128.store(term.force(k), f64x2.splat(0));
    v128.store(term.force(k), f64x2.splat(0), 16);
  }
}
