/** Drives the kernels of one kind of term. */
import type { Context } from '../../definitions.ts';
import type { Block } from '../../kernels/heap.ts';
import { STRIDE } from '../../system/atoms.ts';
import { cellFields } from '../../system/job-fields.ts';
import type { Terms } from '../../system/topology.ts';
import { shareOut } from '../sharing.ts';
import { LEVEL, type Level, SINGLE, type Tally, TALLY_STRIDE } from '../tally.ts';
import type { Formula, TermJob, TermKernel } from './formula.ts';
import { TermLocator } from './term-rows.ts';

/** Doubles of a part's work area, and where things are in it; see engine/kernels/assembly/bonded/loop.ts. */
const WORK = { length: 64, electric: 7, faulty: 8, positions: 16, forces: 32 } as const;

/** The terms that go through one kernel. */
interface Batch {
  readonly kernel: TermKernel;
  /** By type, from 1. */
  formulas: (Formula | undefined)[];
  countsAsPair: boolean;
  parts: number;
  readonly constants: Block;
  /** The address of those for all types. */
  shared: number;
  readonly records: Block<Int32Array>;
  readonly rows: Block<Int32Array>;
  readonly starts: Block<Int32Array>;
}

export class TermLoop {
  private readonly batches = new Map<TermKernel, Batch>();
  private readonly locator: TermLocator;
  private readonly work: Block;
  private readonly tallies: Block;
  /** For one term alone: the starts 0 and 1, then its row. */
  private readonly lone: Block<Int32Array>;
  /** The kernels of each type. */
  private assignment = '';
  /** What the batches' rows were made for. */
  private known = { order: -1, revision: -1, threads: 0 };

  constructor(
    private readonly terms: Terms,
    private readonly context: Pick<Context, 'atoms' | 'box' | 'clock' | 'kernels' | 'thermo' | 'warn'>,
  ) {
    const { heap } = context.kernels;
    this.locator = new TermLocator(terms, context);
    [this.work, this.tallies, this.lone] = [heap.block(Float64Array), heap.block(Float64Array), heap.block(Int32Array)];
  }

  /** Takes the formulas of each type, in order. No type has two with the same kernel. */
  load(byType: readonly (readonly Formula[])[]): void {
    const assignment = byType.map((formulas) => formulas.map(({ kernel }) => kernel)).join(' ');
    if (assignment !== this.assignment) this.dropBatches();
    this.assignment = assignment;
    for (const first of byType.flat().filter(({ kernel }, k, all) => all.findIndex((f) => f.kernel === kernel) === k)) {
      const batch = this.batchFor(first.kernel);
      batch.countsAsPair = first.countsAsPair ?? false;
      batch.formulas = [undefined, ...byType.map((formulas) => formulas.find(({ kernel }) => kernel === first.kernel))];
      const records = [...batch.formulas.map((formula) => formula?.constants ?? []), first.shared?.() ?? []];
      const { array, pointer } = batch.constants.renew(records.reduce((sum, { length }) => sum + length, 0));
      let end = 0;
      const addresses = records.map((record) => {
        array.set(record, end);
        return pointer + 8 * ((end += record.length) - record.length);
      });
      batch.records.assign(addresses);
      batch.shared = addresses[addresses.length - 1];
    }
  }

  run(level: Level, tally: Tally): void {
    const { atoms, kernels } = this.context;
    this.refresh();
    for (const batch of this.batches.values()) {
      if (batch.parts === 0) continue;
      const length = TALLY_STRIDE * atoms.count;
      if (level === LEVEL.perAtom) this.tallies.renew(length).array.fill(0);
      kernels.run(batch.kernel, this.job(batch, level, batch.starts.pointer, batch.rows.pointer), batch.parts);
      const kind = batch.countsAsPair ? 'pair' : this.terms.kind;
      const { array } = this.work;
      let faulty = false;
      for (let at = 0; at < WORK.length * batch.parts; at += WORK.length) {
        faulty ||= array[at + WORK.faulty] !== 0;
        if (level === LEVEL.forces) continue;
        tally.energy[kind === 'pair' ? 'vdwl' : kind] += array[at];
        tally.energy.coul += array[at + WORK.electric];
        for (let k = 0; k < 6; k++) tally.virial[kind][k] += array[at + 1 + k];
      }
      if (level === LEVEL.perAtom) tally.addPerAtom(kind, this.tallies.array.subarray(0, length));
      if (faulty) this.check(batch);
    }
  }

  single(term: number): { energy: number; forces: Float64Array } {
    const result = { energy: 0, forces: new Float64Array(3 * this.terms.size) };
    for (const batch of this.batches.values()) {
      if (batch.countsAsPair || !this.evaluateAlone(batch, term)) continue;
      const { array } = this.work;
      result.energy += array[0];
      for (let k = 0; k < result.forces.length; k++)
        result.forces[k] += array[WORK.forces + STRIDE * Math.floor(k / 3) + (k % 3)];
      if (array[WORK.faulty]) this.checkAlone(batch, term);
    }
    return result;
  }

  release(): void {
    this.dropBatches();
    for (const block of [this.work, this.tallies, this.lone]) block.release();
  }

  /** Leaves the results in the first work area. Returns false if the batch has nothing to do with the term. */
  private evaluateAlone(batch: Batch, term: number): boolean {
    const { array, pointer } = this.lone.assign([0, 1, 0, 0, 0, 0, 0]);
    if (!batch.formulas[Math.abs(this.terms.type(term))] || !this.locator.locate(term, array, 2)) return false;
    this.context.kernels.run(batch.kernel, this.job(batch, SINGLE, pointer, pointer + 8), 1);
    return true;
  }

  private check(batch: Batch): void {
    for (let term = 0; term < this.terms.count; term++) {
      const faulty = this.terms.type(term) > 0 && this.evaluateAlone(batch, term) && this.work.array[WORK.faulty];
      if (faulty) this.checkAlone(batch, term);
    }
  }

  private checkAlone({ formulas }: Batch, term: number): void {
    const second = WORK.positions + STRIDE;
    const length = Math.hypot(...this.work.array.subarray(second, second + 3));
    formulas[Math.abs(this.terms.type(term))]?.check?.(length, this.terms.atoms(term));
  }

  private job({ records, shared }: Batch, mode: number, starts: number, rows: number): TermJob {
    const { atoms, box, kernels } = this.context;
    return {
      mode,
      count: atoms.count,
      x: atoms.pointer('x'),
      f: atoms.pointer('f'),
      type: atoms.pointer('type'),
      charges: atoms.pointer('q'),
      rows,
      starts,
      records: records.pointer,
      shared,
      tallies: this.tallies.pointer,
      work: this.work.renew(WORK.length * kernels.threads).pointer,
      ...cellFields(box),
    };
  }

  private batchFor(kernel: TermKernel): Batch {
    const { heap } = this.context.kernels;
    const batch = this.batches.get(kernel) ?? {
      kernel,
      formulas: [],
      countsAsPair: false,
      parts: 0,
      constants: heap.block(Float64Array),
      shared: 0,
      records: heap.block(Int32Array),
      rows: heap.block(Int32Array),
      starts: heap.block(Int32Array),
    };
    this.batches.set(kernel, batch);
    return batch;
  }

  private dropBatches(): void {
    for (const { constants, records, rows, starts } of this.batches.values())
      for (const block of [constants, records, rows, starts]) block.release();
    this.batches.clear();
    this.known.order = -1;
  }

  private refresh(): void {
    const { terms, known } = this;
    const { order } = this.context.atoms;
    const { threads } = this.context.kernels;
    if (known.order === order && known.revision === terms.revision && known.threads === threads) return;
    const all = this.locator.all();
    for (const batch of this.batches.values()) {
      const starts = shareOut(all, terms.size + 1, this.context, batch.rows, batch.formulas.map(Boolean));
      batch.starts.assign(starts);
      batch.parts = starts.length - 1;
    }
    this.known = { order, revision: terms.revision, threads };
  }
}
