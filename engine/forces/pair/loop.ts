import type { Context } from '../../definitions.ts';
import type { Block } from '../../kernels/heap.ts';
import type { Jobs, KernelName } from '../../kernels/kernels.ts';
import { STRIDE } from '../../system/atoms.ts';
import { LEVEL, type Level, type Tally, TALLY_STRIDE } from '../tally.ts';

type PairJob = Jobs['ljCut'];
export type PairKernel = { [Name in KernelName]: Jobs[Name] extends PairJob ? Name : never }[KernelName];

/** The kernel's mode for one evaluation of the formula. */
const SINGLE = 3;
/** Energy and six virial components, two lanes each. */
const SUMS = 14;

/** Drives a kernel that is built on engine/kernels/assembly/pairs/loop.ts. */
export class PairLoop {
  private readonly table: Block;
  private readonly weights: Block;
  private readonly work: Block;
  private readonly siteForces: Block;
  private readonly siteTallies: Block;
  private readonly atomTallies: Block;
  /** Numbers in the constants of one pair of types. */
  private recordLength = 0;
  private uniform = true;

  constructor(
    private readonly kernel: PairKernel,
    private readonly context: Pick<Context, 'kernels' | 'atoms' | 'neighbors'>,
  ) {
    const blocks = Array.from({ length: 6 }, () => context.kernels.heap.block(Float64Array));
    [this.table, this.weights, this.work, this.siteForces, this.siteTallies, this.atomTallies] = blocks;
    this.weights.assign([0, 1, 1, 1]);
  }

  /** Sets each pair of types' squared cutoff, energy offset and own constants, in the order of the kernel's class. */
  load(constants: (first: number, second: number) => readonly number[]): void {
    const side = this.context.atoms.typeCount + 1;
    const reference = constants(1, 1);
    this.recordLength = 2 * reference.length;
    this.uniform = true;
    const { array } = this.table.renew(side * side * this.recordLength);
    array.fill(0);
    // A run that blew up can leave not-a-number on the padding sites.
    for (const sums of [this.siteForces, this.siteTallies]) sums.array.fill(0);
    for (let first = 1; first < side; first++) {
      for (let second = 1; second < side; second++) {
        const start = (first * side + second) * this.recordLength;
        constants(first, second).forEach((value, k) => {
          array.fill(value, start + 2 * k, start + 2 * k + 2);
          this.uniform &&= value === reference[k];
        });
      }
    }
  }

  single(first: number, second: number, distanceSquared: number): { energy: number; force: number } {
    this.work.assign([distanceSquared, 0]);
    this.context.kernels.run(this.kernel, { ...this.job(SINGLE), table: this.recordOf(first, second) }, 1);
    return { force: this.work.array[0], energy: this.work.array[1] };
  }

  compute(level: Level, tally: Tally): void {
    const { kernels, atoms, neighbors } = this.context;
    const { sites, layers } = neighbors.list;
    // The sums over sites are left zeroed by `collect`, and start so when they grow.
    this.siteForces.renew(STRIDE * layers * sites.paddedCount);
    if (level === LEVEL.perAtom) this.siteTallies.renew(TALLY_STRIDE * layers * sites.paddedCount);
    this.work.renew(this.workLength * kernels.threads).array.fill(0);
    kernels.run(this.kernel, this.job(level));
    sites.collect('collectForces', this.siteForces, layers, atoms.pointer('f'));
    if (level === LEVEL.forces) return;
    for (let start = 0; start < this.workLength * kernels.threads; start += this.workLength) {
      const sum = (k: number): number => this.work.array[start + 2 * k] + this.work.array[start + 2 * k + 1];
      tally.energy.vdwl += sum(0);
      for (let k = 0; k < 6; k++) tally.virial.pair[k] += sum(k + 1);
    }
    if (level === LEVEL.totals) return;
    sites.collect(
      'collectTallies',
      this.siteTallies,
      layers,
      this.atomTallies.renew(TALLY_STRIDE * atoms.count).pointer,
    );
    tally.perAtom.pair = this.atomTallies.array.slice(0, TALLY_STRIDE * atoms.count);
  }

  release(): void {
    for (const block of [this.table, this.weights, this.work, this.siteForces, this.siteTallies, this.atomTallies])
      block.release();
  }

  /** A whole number of cache lines, so that threads share none. */
  private get workLength(): number {
    return 16 * Math.ceil((SUMS + this.recordLength) / 16);
  }

  private recordOf(first: number, second: number): number {
    return this.table.pointer + 8 * this.recordLength * (first * (this.context.atoms.typeCount + 1) + second);
  }

  private job(mode: number): PairJob {
    const { atoms, neighbors } = this.context;
    const { sites, rows, layers } = neighbors.list;
    return {
      mode,
      count: atoms.count,
      rows: rows.pointer,
      sites: sites.records.pointer,
      forces: this.siteForces.pointer,
      tallies: this.siteTallies.pointer,
      layers,
      layerSites: sites.paddedCount,
      table: this.uniform ? this.recordOf(1, 1) : this.table.pointer,
      typeStride: this.uniform ? 0 : atoms.typeCount + 1,
      weights: this.weights.pointer,
      work: this.work.pointer,
      workStride: 8 * this.workLength,
    };
  }
}
