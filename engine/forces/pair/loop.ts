import type { Context } from '../../definitions.ts';
import type { Block } from '../../kernels/heap.ts';
import type { Jobs, KernelName } from '../../kernels/kernels.ts';
import { STRIDE } from '../../system/atoms.ts';
import { LEVEL, type Level, type Tally, TALLY_STRIDE } from '../tally.ts';
import { inBothLanes } from './coulomb.ts';

type PairJob = Jobs['ljCut'];
export type PairKernel = { [Name in KernelName]: Jobs[Name] extends PairJob ? Name : never }[KernelName];

/** `force` is -dE/dr over r. */
export interface PairValue {
  readonly energy: number;
  readonly force: number;
}

/** The kernel's mode for one evaluation of the formula. */
const SINGLE = 3;
/** Energy, six virial components and Coulomb energy, two lanes each. */
const SUMS = 16;

const BLOCKS = [
  'table',
  'shared',
  'coulomb',
  'weights',
  'work',
  'charges',
  'siteForces',
  'siteTallies',
  'atomTallies',
] as const;

/** Drives a kernel that is built on engine/kernels/assembly/pairs/loop.ts. */
export class PairLoop {
  /** The style fills `shared` and `coulomb`. */
  readonly blocks: Readonly<Record<(typeof BLOCKS)[number], Block>>;
  /** Numbers in the constants of one pair of types. */
  private recordLength = 0;
  private uniform = true;

  constructor(
    private readonly kernel: PairKernel,
    private readonly charged: boolean,
    private readonly context: Pick<Context, 'kernels' | 'atoms' | 'neighbors' | 'topology' | 'forces'>,
  ) {
    this.blocks = Object.fromEntries(
      BLOCKS.map((name) => [name, context.kernels.heap.block(Float64Array)]),
    ) as PairLoop['blocks'];
  }

  /** Sets each pair of types' squared cutoff, energy offset and own constants, in the order of the kernel's class. */
  load(constants: (first: number, second: number) => readonly number[]): void {
    const { atoms, topology } = this.context;
    const { table, weights, siteForces, siteTallies } = this.blocks;
    const side = atoms.typeCount + 1;
    const reference = constants(1, 1);
    this.recordLength = 2 * reference.length;
    this.uniform = true;
    table.renew(side * side * this.recordLength);
    // A run that blew up can leave not-a-number on the padding sites.
    for (const { array } of [table, siteForces, siteTallies]) array.fill(0);
    for (let first = 1; first < side; first++) {
      for (let second = 1; second < side; second++) {
        const values = constants(first, second);
        table.array.set(inBothLanes(values), (first * side + second) * this.recordLength);
        this.uniform &&= values.every((value, k) => value === reference[k]);
      }
    }
    weights.assign([0, ...topology.special.lj, 0, ...topology.special.coul]);
  }

  /** Without cutoff or offset. The Coulomb part is for unit charges and a Coulomb constant of 1. */
  single(first: number, second: number, distanceSquared: number): { formula: PairValue; coulomb: PairValue } {
    const { array } = this.blocks.work.assign([distanceSquared, 0, 0, 0]);
    this.context.kernels.run(this.kernel, { ...this.job(SINGLE), table: this.recordOf(first, second) }, 1);
    return { formula: { force: array[0], energy: array[1] }, coulomb: { force: array[2], energy: array[3] } };
  }

  compute(level: Level, tally: Tally): void {
    const { kernels, atoms, neighbors } = this.context;
    const { sites, layers } = neighbors.list;
    const { siteForces, siteTallies, atomTallies, work, charges } = this.blocks;
    // The sums over sites are left zeroed by `collect`, and start so when they grow.
    siteForces.renew(STRIDE * layers * sites.paddedCount);
    if (level === LEVEL.perAtom) siteTallies.renew(TALLY_STRIDE * layers * sites.paddedCount);
    if (this.charged) sites.copy('q', charges);
    work.renew(this.workLength * kernels.threads).array.fill(0);
    kernels.run(this.kernel, this.job(level));
    sites.collect('collectForces', siteForces, layers, atoms.pointer('f'));
    if (level === LEVEL.forces) return;
    for (let start = 0; start < this.workLength * kernels.threads; start += this.workLength) {
      const sum = (k: number): number => work.array[start + 2 * k] + work.array[start + 2 * k + 1];
      tally.energy.vdwl += sum(0);
      tally.energy.coul += sum(7);
      for (let k = 0; k < 6; k++) tally.virial.pair[k] += sum(k + 1);
    }
    if (level === LEVEL.totals) return;
    sites.collect('collectTallies', siteTallies, layers, atomTallies.renew(TALLY_STRIDE * atoms.count).pointer);
    tally.perAtom.pair = atomTallies.array.slice(0, TALLY_STRIDE * atoms.count);
  }

  release(): void {
    for (const block of Object.values(this.blocks)) block.release();
  }

  /** A whole number of cache lines, so that threads share none. */
  private get workLength(): number {
    return 16 * Math.ceil((SUMS + this.recordLength) / 16);
  }

  private recordOf(first: number, second: number): number {
    return this.blocks.table.pointer + 8 * this.recordLength * (first * (this.context.atoms.typeCount + 1) + second);
  }

  private job(mode: number): PairJob {
    const { atoms, forces, neighbors } = this.context;
    const { sites, rows, layers } = neighbors.list;
    const { blocks } = this;
    return {
      mode,
      count: atoms.count,
      rows: rows.pointer,
      sites: sites.records.pointer,
      forces: blocks.siteForces.pointer,
      tallies: blocks.siteTallies.pointer,
      layers,
      layerSites: sites.paddedCount,
      table: this.uniform ? this.recordOf(1, 1) : blocks.table.pointer,
      typeStride: this.uniform ? 0 : atoms.typeCount + 1,
      shared: blocks.shared.pointer,
      coulomb: blocks.coulomb.pointer,
      charges: blocks.charges.pointer,
      coulombConstant: forces.coulombConstant,
      weights: blocks.weights.pointer,
      work: blocks.work.pointer,
      workStride: 8 * this.workLength,
    };
  }
}
