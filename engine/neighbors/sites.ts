import type { Block } from '../kernels/heap.ts';
import type { Kernels } from '../kernels/kernels.ts';
import { type Atoms, STRIDE } from '../system/atoms.ts';
import type { Box } from '../system/box.ts';
import { layGrid, type Grid } from './grid.ts';

/** Bytes of a site: x, y, z, then its type and the index of its atom as 32-bit integers. */
export const SITE_BYTES = 32;
/** Where the sites that pad neighbour rows lie: beyond any cutoff, yet with no overflow in a formula. */
const FAR_AWAY = 1e15;

export interface SiteSystem {
  readonly atoms: Atoms;
  readonly box: Box;
  readonly kernels: Kernels;
}

/**
 * The atoms and those of their periodic images (ghosts) that lie within a cutoff of the box, copied in the order of a
 * grid of bins. Force loops read only this copy, so they run through memory in order however the atoms are stored.
 */
export class Sites {
  /** Without the padding sites, which follow. */
  count = 0;
  readonly records: Block;
  readonly binStart: Block<Int32Array>;
  readonly homes: Block<Int32Array>;
  readonly coarse: Block<Float32Array>;
  private readonly axes: Block;
  private readonly atomStart: Block<Int32Array>;
  private readonly atomSites: Block<Int32Array>;
  private readonly shifts: Block<Int32Array>;
  private readonly counts: Block<Int32Array>;

  constructor(private readonly system: SiteSystem) {
    const { heap } = system.kernels;
    this.records = heap.block(Float64Array);
    this.axes = heap.block(Float64Array);
    this.coarse = heap.block(Float32Array);
    [this.binStart, this.homes, this.atomStart, this.atomSites, this.shifts, this.counts] = Array.from(
      { length: 6 },
      () => heap.block(Int32Array),
    );
  }

  /** With the padding sites: two for each part of a list, a cache line apart. */
  get paddedCount(): number {
    return this.count + 2 * this.system.kernels.listParts;
  }

  /** Bytes between the x, y and z arrays of `coarse`. A search reads up to three numbers past the end. */
  get coarseStride(): number {
    return 4 * (this.count + 4);
  }

  /** Bins the atoms and makes their images. A half search looks only upwards, and needs fewer of them. */
  place(cutoff: number, full: boolean): Grid {
    const { atoms, box, kernels } = this.system;
    const grid = layGrid(box, cutoff, atoms.count, full);
    this.axes.assign(
      grid.axes.flatMap((axis) => [...axis.gradient, axis.low, axis.high, +axis.periodic, axis.bins, axis.reach]),
    );
    this.binStart.renew(grid.binCount + 1);
    this.atomStart.renew(atoms.count + 1);
    this.homes.renew(2 * atoms.count);
    const [originX, originY, originZ] = box.lo;
    const [width, depth, height] = grid.axes.map(({ bins, reach }) => bins + 2 * reach);
    // Two numbers a row, and a whole number of cache lines a thread.
    const countLength = 16 * Math.ceil((depth * height + 1) / 8);
    this.counts.renew(countLength * (kernels.threads + 1));
    const run = (kernel: 'countSites' | 'sumSites' | 'dealSites' | 'orderSites', parts = kernels.threads): void => {
      const job = {
        count: atoms.count,
        x: atoms.pointer('x'),
        type: atoms.pointer('type'),
        axes: this.axes.pointer,
        originX,
        originY,
        originZ,
        width,
        depth,
        height,
        counts: this.counts.pointer,
        countStride: 4 * countLength,
        threads: kernels.threads,
        binStart: this.binStart.pointer,
        atomStart: this.atomStart.pointer,
        atomSites: this.atomSites.pointer,
        sites: this.records.pointer,
        shifts: this.shifts.pointer,
        homes: this.homes.pointer,
      };
      kernels.run(kernel, job, parts);
    };
    // Reserving for the expected number first turns a hopeless size into a refusal before any counting.
    this.records.renew(Math.floor(STRIDE * atoms.count * grid.sitesPerAtom));
    run('countSites');
    run('sumSites', 1);
    this.count = this.atomStart.array[atoms.count];
    this.records.renew(STRIDE * this.paddedCount);
    this.atomSites.renew(this.count);
    this.shifts.renew(2 * this.count);
    this.coarse.renew((3 * this.coarseStride) / 4);
    run('dealSites');
    run('orderSites');
    for (let site = this.count; site < this.paddedCount; site++)
      this.records.array.set([FAR_AWAY, FAR_AWAY, FAR_AWAY, 0], STRIDE * site);
    this.follow(1 / cutoff);
    return grid;
  }

  /** Takes the atoms' present positions. With a scale, also fills `coarse`, measured from the middle of the box. */
  follow(scale = 0): void {
    const { atoms, box, kernels } = this.system;
    const { lo, hi, tilt } = box;
    kernels.run('updateSites', {
      count: this.count,
      x: atoms.pointer('x'),
      sites: this.records.pointer,
      shifts: this.shifts.pointer,
      lx: hi[0] - lo[0],
      ly: hi[1] - lo[1],
      lz: hi[2] - lo[2],
      xy: tilt[0],
      xz: tilt[1],
      yz: tilt[2],
      coarse: scale ? this.coarse.pointer : 0,
      coarseStride: this.coarseStride,
      centreX: 0.5 * (lo[0] + hi[0]),
      centreY: 0.5 * (lo[1] + hi[1]),
      centreZ: 0.5 * (lo[2] + hi[2]),
      scale,
    });
  }

  /** Gives each site its atom's value in an array of doubles. */
  copy(source: number, target: Block): void {
    const { kernels } = this.system;
    const { pointer } = target.renew(this.paddedCount);
    kernels.run('copyToSites', {
      count: this.count,
      sites: this.records.pointer,
      source,
      target: pointer,
    });
  }

  /** Of forces on the sites that have not been collected yet. */
  virial(forces: Block, layers: number): number[] {
    const { count, records } = this;
    const layerStride = this.paddedCount * SITE_BYTES;
    const job = { count, sites: records.pointer, forces: forces.pointer, layers, layerStride };
    return this.system.kernels.sum('siteVirial', job, 6);
  }

  /** Sums each atom's records over its sites and over the layers, into `target` or onto it, and zeroes them. */
  collect(
    kernel: 'collectForces' | 'collectTallies',
    source: Block,
    layers: number,
    target: number,
    adds = false,
  ): void {
    const { atoms, kernels } = this.system;
    kernels.run(kernel, {
      count: atoms.count,
      atomStart: this.atomStart.pointer,
      atomSites: this.atomSites.pointer,
      source: source.pointer,
      layers,
      layerStride: this.paddedCount * SITE_BYTES * (kernel === 'collectForces' ? 1 : 2),
      target,
      adds: adds ? 1 : 0,
    });
  }

  release(): void {
    const { records, binStart, homes, coarse, axes, atomStart, atomSites, shifts, counts } = this;
    for (const block of [records, binStart, homes, coarse, axes, atomStart, atomSites, shifts, counts]) block.release();
  }
}
