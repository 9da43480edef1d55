import type { Context } from '../../definitions.ts';
import type { Block } from '../../kernels/heap.ts';
import type { Jobs, KernelName } from '../../kernels/kernels.ts';
import type { NeighborList } from '../../neighbors/list.ts';
import type { Interactions } from '../../neighbors/neighbors.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { SpecialBonds } from '../../system/topology.ts';
import { type Level, LEVEL, SINGLE, type Tally, TALLY_STRIDE } from '../tally.ts';
import { inBothLanes } from './lanes.ts';
import type { Pair } from './pair.ts';

type PairJob = Jobs['ljCut'];
export type PairKernel = { [Name in KernelName]: Jobs[Name] extends PairJob ? Name : never }[KernelName];

/** `force` is -dE/dr over r. */
export interface PairValue {
  readonly energy: number;
  readonly force: number;
  /** For grains: the values `p1` to `p10` of `compute pair/local`. */
  readonly extras?: readonly number[];
}

type Weights = Pick<SpecialBonds, 'lj' | 'coul'>;

export function weightsOf(
  { options }: Pick<Pair, 'options'>,
  { topology: { special } }: Pick<Context, 'topology'>,
): Weights {
  return { lj: options.lj ?? special.lj, coul: options.coul ?? special.coul };
}

/** A pair whose weights are 0 is left out of the list, unless it must be kept. */
export function bondedTreatment({ lj, coul }: Weights, keepsExcluded: boolean): Interactions['bonded'] {
  return lj.map((weight, k) =>
    weight !== coul[k] ? 'weighted' : weight === 1 ? 'ordinary' : weight === 0 && !keepsExcluded ? 'drop' : 'weighted',
  );
}

/** Energy and Coulomb energy, two lanes each. */
const SUMS = 4;
/** Doubles of scratch that a many-body kernel takes for each neighbour. */
const NEAR = 16;
/** Those that any other takes for two neighbours: their entries in a pruned row, and a `Couple`. */
const COUPLE = 1 + 12;

const BLOCKS = [
  'table',
  'shared',
  'coulomb',
  'weights',
  'work',
  'charges',
  'rough',
  'siteForces',
  'siteTallies',
  'atomTallies',
] as const;

/** Drives a kernel that takes the job of engine/kernels/assembly/pairs/job.ts. */
export class PairLoop {
  /** The style fills `shared` and `coulomb`. */
  readonly blocks: Readonly<Record<(typeof BLOCKS)[number], Block>>;
  /** Numbers in the constants of one pair of types. */
  private recordLength = 0;
  private uniform = false;
  private elements = 0;
  private cutoff = 0;

  constructor(
    private readonly kernel: PairKernel,
    private readonly style: Interactions & Pick<Pair, 'options'>,
    private readonly context: Pick<Context, 'kernels' | 'atoms' | 'neighbors' | 'topology' | 'forces'>,
  ) {
    this.blocks = Object.fromEntries(
      BLOCKS.map((name) => [name, context.kernels.heap.block(Float64Array)]),
    ) as PairLoop['blocks'];
  }

  private get list(): NeighborList | undefined {
    return this.context.neighbors.listOf(this.style);
  }

  /** Sets each pair of types' squared cutoff, energy offset and own constants, in the order of the kernel's class. */
  load(constants: (first: number, second: number) => readonly number[]): void {
    const side = this.context.atoms.typeCount + 1;
    const reference = constants(1, 1);
    this.recordLength = 2 * reference.length;
    this.uniform = true;
    this.cutoff = 0;
    const table = this.reset(side * side * this.recordLength);
    for (let first = 1; first < side; first++) {
      for (let second = 1; second < side; second++) {
        const values = constants(first, second);
        table.array.set(inBothLanes(values), (first * side + second) * this.recordLength);
        this.cutoff = Math.max(this.cutoff, this.style.cutoff(first, second));
        this.uniform &&= values.every((value, k) => value === reference[k]);
      }
    }
  }

  /** For a many-body kernel: each type's element from 0, or -1. The sites that pad rows, of type 0, get the first. */
  loadElements(byType: readonly number[], elements: number, cutoff: number): void {
    const { array, pointer } = this.reset(byType.length + 1);
    new Int32Array(array.buffer, pointer, byType.length + 1).set([0, ...byType]);
    this.elements = elements;
    this.cutoff = cutoff;
  }

  /** Without cutoff or offset. The Coulomb part is for unit charges and a Coulomb constant of 1. */
  single(first: number, second: number, distanceSquared: number): { formula: PairValue; coulomb: PairValue } {
    const { array } = this.blocks.work.assign([distanceSquared, 0, 0, 0]);
    this.context.kernels.run(this.kernel, { ...this.job(SINGLE), table: this.recordOf(first, second) }, 1);
    return { formula: { force: array[0], energy: array[1] }, coulomb: { force: array[2], energy: array[3] } };
  }

  /** Hands the kernel one double an atom, such as its charge. */
  copyToSites(source: number): void {
    this.list?.sites.copy(source, this.blocks.charges);
  }

  /** Readies the sites, as they are now, for a kernel that prunes its rows. */
  roughen(): void {
    const sites = this.list?.sites;
    if (!sites) return;
    const rough = this.blocks.rough.renew(sites.paddedCount + 4).pointer;
    const job = { count: sites.count, sites: sites.records.pointer, rough, cutoff: this.cutoff };
    this.context.kernels.run('roughenSites', job);
  }

  /** Runs a kernel that sums a vector for each site, and gathers those by atom. Returns false if there is no list. */
  sum(kernel: PairKernel, target: number): boolean {
    const { list } = this;
    if (!list) return false;
    this.traverse(list, kernel, LEVEL.forces);
    list.sites.collect('collectForces', this.blocks.siteForces, list.layers, target);
    return true;
  }

  compute(level: Level, tally: Tally, adds: boolean): boolean {
    const { list } = this;
    if (!list) return false;
    const { atoms } = this.context;
    const { siteForces, siteTallies, atomTallies } = this.blocks;
    this.traverse(list, this.kernel, level);
    if (level !== LEVEL.forces) this.addTotals(list, tally);
    list.sites.collect('collectForces', siteForces, list.layers, atoms.pointer('f'), adds);
    if (level !== LEVEL.perAtom) return true;
    const { pointer } = atomTallies.renew(TALLY_STRIDE * atoms.count);
    list.sites.collect('collectTallies', siteTallies, list.layers, pointer);
    tally.addPerAtom('pair', atomTallies.array.subarray(0, TALLY_STRIDE * atoms.count));
    return true;
  }

  release(): void {
    for (const block of Object.values(this.blocks)) block.release();
  }

  private traverse(list: NeighborList, kernel: PairKernel, level: Level): void {
    const { siteForces, siteTallies, work } = this.blocks;
    // The sums over sites are left zeroed by `collect`, and start so when they grow.
    siteForces.renew(STRIDE * list.layers * list.sites.paddedCount);
    if (level === LEVEL.perAtom) siteTallies.renew(TALLY_STRIDE * list.layers * list.sites.paddedCount);
    work.renew(this.workLength * list.parts);
    for (let part = 0; part < list.parts && level !== LEVEL.forces; part++)
      work.array.fill(0, part * this.workLength, part * this.workLength + SUMS);
    this.context.kernels.run(kernel, this.job(level), list.parts, list.waves);
  }

  private addTotals(list: NeighborList, { energy, virial }: Tally): void {
    const { siteForces, work } = this.blocks;
    for (let part = 0; part < list.parts; part++) {
      const start = part * this.workLength;
      energy.vdwl += work.array[start] + work.array[start + 1];
      energy.coul += work.array[start + 2] + work.array[start + 3];
    }
    list.sites.virial(siteForces, list.layers).forEach((value, k) => (virial.pair[k] += value));
  }

  private reset(tableLength: number): Block {
    const { table, weights, siteForces, siteTallies } = this.blocks;
    const { lj, coul } = weightsOf(this.style, this.context);
    weights.assign([1, ...lj, 1, ...coul]);
    // A run that blew up can leave not-a-number on the padding sites.
    for (const { array } of [table.renew(tableLength), siteForces, siteTallies]) array.fill(0);
    return table;
  }

  /** A whole number of cache lines, so that threads share none. */
  private get workLength(): number {
    const row = this.list?.longestRow ?? 0;
    const scratch = this.elements > 0 ? NEAR * (row + 2) : this.recordLength + COUPLE * (row / 2 + 2);
    return 16 * Math.ceil((SUMS + scratch) / 16);
  }

  private recordOf(first: number, second: number): number {
    return this.blocks.table.pointer + 8 * this.recordLength * (first * (this.context.atoms.typeCount + 1) + second);
  }

  private job(mode: number): PairJob {
    const { atoms, forces } = this.context;
    const { blocks, list } = this;
    return {
      mode,
      count: atoms.count,
      rows: list?.rows.pointer ?? 0,
      sites: list?.sites.records.pointer ?? 0,
      padding: list?.sites.count ?? 0,
      rough: blocks.rough.pointer,
      forces: blocks.siteForces.pointer,
      tallies: blocks.siteTallies.pointer,
      layers: list?.layers ?? 1,
      waves: list?.waves ?? 1,
      layerSites: list?.sites.paddedCount ?? 0,
      table: this.uniform ? this.recordOf(1, 1) : blocks.table.pointer,
      typeStride: this.uniform ? 0 : atoms.typeCount + 1,
      shared: blocks.shared.pointer,
      coulomb: blocks.coulomb.pointer,
      charges: blocks.charges.pointer,
      coulombConstant: forces.coulombConstant,
      cutoffSquared: this.cutoff ** 2,
      elements: this.elements,
      weights: blocks.weights.pointer,
      work: blocks.work.pointer,
      workStride: 8 * this.workLength,
    };
  }
}
