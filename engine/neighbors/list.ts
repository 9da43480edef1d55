import type { Block } from '../kernels/heap.ts';
import { AXES } from '../math/vector.ts';
import { STRIDE } from '../system/atoms.ts';
import { likelyRowLength, refuseHugeList } from './capacity.ts';
import type { Grid } from './grid.ts';
import { SITE_BYTES, Sites, type SiteSystem } from './sites.ts';

/** Pairs to leave out: between two groups, within a group by molecule, or with an atom outside a group. The values are group bits. */
export interface Exclusion {
  readonly kind: (typeof EXCLUSIONS)[number];
  readonly first: number;
  readonly second: number;
}

const EXCLUSIONS = ['groups', 'same molecule', 'other molecule', 'outside'] as const;
const TREATMENTS = ['drop', 'ordinary', 'weighted'] as const;

export interface ListRequest {
  /** The longest distance listed. */
  readonly cutoff: number;
  /** The distance for two types, if shorter for some. Negative leaves their pairs out. */
  readonly cutoffFor?: (first: number, second: number) => number;
  /** Whether each pair is listed under both of its atoms. */
  readonly full?: boolean;
  readonly exclusions?: readonly Exclusion[];
  /**
   * What to do with atoms 1, 2 and 3 bonds apart. It applies if the atoms have a `special` column: three running
   * counts of such partners, then their IDs.
   */
  readonly bonded?: readonly (typeof TREATMENTS)[number][];
}

/** (dx, dy, dz) points from the neighbour's image to atom i. `level` is how many bonds apart a weighted pair is. */
export type PairVisitor = (i: number, j: number, dx: number, dy: number, dz: number, level: number) => void;

/** Words of a row and of a part's outcome; see engine/kernels/assembly. */
const ROW = 4;
const OUTCOME = 5;

/** The pairs of atoms within a distance, periodic images included. */
export class NeighborList {
  readonly sites: Sites;
  readonly rows: Block<Uint32Array>;
  pairCount = 0;
  longestRow = 0;
  /** How many copies of the per-site sums the threads need, so that no two of them add to the same one. */
  layers = 1;
  /** With several parts a thread, the even ones run before the odd ones. That halves the layers. */
  waves = 1;
  /** Jobs on the list must be cut as it was. */
  parts = 1;
  private rowCount = 0;
  /** Entries a part. */
  private capacity = 0;
  private readonly entries: Block<Int32Array>;
  private readonly outcomes: Block<Int32Array>;
  private readonly stencil: Block<Int32Array>;
  private readonly exclusions: Block<Int32Array>;
  private readonly limits: Block;

  constructor(private readonly system: SiteSystem) {
    const { heap } = system.kernels;
    this.sites = new Sites(system);
    this.rows = heap.block(Uint32Array);
    this.limits = heap.block(Float64Array);
    [this.entries, this.outcomes, this.stencil, this.exclusions] = Array.from({ length: 4 }, () =>
      heap.block(Int32Array),
    );
  }

  build(request: ListRequest): void {
    const { atoms, kernels } = this.system;
    refuseHugeList(this.system, request);
    const grid = this.sites.place(request.cutoff, request.full ?? false);
    const parts = kernels.listParts;
    if (parts !== this.parts) this.capacity = 0;
    this.parts = parts;
    this.waves = parts > kernels.threads ? 2 : 1;
    this.rowCount = atoms.count;
    this.rows.renew(ROW * atoms.count);
    this.outcomes.renew(OUTCOME * parts);
    const share = (part: number): number =>
      Math.floor((atoms.count * (part + 1)) / parts) - Math.floor((atoms.count * part) / parts);
    this.capacity ||= likelyRowLength(this.system, request) * share(0) + 4096;
    for (;;) {
      this.search(request, grid);
      const outcomes = Array.from({ length: parts }, (_, part) => this.outcomes.array.subarray(OUTCOME * part));
      const done = Math.min(...outcomes.map(([rows], part) => (rows === share(part) ? 1 : rows / share(part))));
      if (done === 1) {
        this.pairCount = outcomes.reduce((sum, [, pairs]) => sum + pairs, 0);
        this.longestRow = Math.max(...outcomes.map((outcome) => outcome[4]));
        const clash = (layers: number): boolean =>
          outcomes.some(([, , , end], a) =>
            outcomes.some(([, , first], b) => b > a && (b - a) % (this.waves * layers) === 0 && first < end),
          );
        for (this.layers = 1; clash(this.layers);) this.layers++;
        return;
      }
      this.capacity = Math.ceil(this.capacity * Math.min(1.15 / done, 8));
    }
  }

  /** For analysis. Forces go through the kernels. */
  forEach(visit: PairVisitor): void {
    const { records } = this.sites;
    const x = records.array;
    const words = new Uint32Array(this.system.kernels.heap.memory.buffer);
    const atomOf = (offset: number): number => words[(records.pointer + offset + 28) / 4];
    const rows = this.rows.array;
    const padding = this.sites.count * SITE_BYTES;
    for (let row = 0; row < ROW * this.rowCount; row += ROW) {
      const i = atomOf(rows[row]);
      const home = (rows[row] / SITE_BYTES) * STRIDE;
      for (let entry = rows[row + 1] / 4; entry < rows[row + 3] / 4; entry++) {
        const level = words[entry] & 3;
        const offset = words[entry] - level;
        if (offset >= padding) continue;
        const other = (offset / SITE_BYTES) * STRIDE;
        visit(i, atomOf(offset), x[home] - x[other], x[home + 1] - x[other + 1], x[home + 2] - x[other + 2], level);
      }
    }
  }

  release(): void {
    this.sites.release();
    for (const block of [this.rows, this.entries, this.outcomes, this.stencil, this.exclusions, this.limits])
      block.release();
  }

  private search({ cutoff, cutoffFor, full, exclusions = [], bonded = [] }: ListRequest, grid: Grid): void {
    const { atoms, box, kernels } = this.system;
    const { sites } = this;
    const typeStride = atoms.typeCount + 1;
    const limits = this.limits.renew(typeStride ** 2).array;
    let selective = exclusions.length > 0;
    for (let first = 1; first < typeStride; first++) {
      for (let second = 1; second < typeStride; second++) {
        const limit = cutoffFor?.(first, second) ?? cutoff;
        limits[first * typeStride + second] = limit * Math.abs(limit);
        selective ||= limit !== cutoff;
      }
    }
    const special = bonded.some((treatment) => treatment !== 'ordinary') ? atoms.columns.get('special') : undefined;
    const [halfX, halfY, halfZ] = AXES.map((axis) => (box.isPeriodic(axis) ? box.lengths[axis] / 2 : Infinity));
    // Single-precision coordinates are off by up to 2^-24 of their size, which is measured here in cutoffs.
    const extent =
      (Math.max(...box.lengths) / 2 + 2 * box.tilt.reduce((sum, tilt) => sum + Math.abs(tilt), 0)) / cutoff + 3;
    const job = {
      count: atoms.count,
      sites: sites.records.pointer,
      homes: sites.homes.pointer,
      binStart: sites.binStart.pointer,
      coarse: sites.coarse.pointer,
      coarseStride: sites.coarseStride,
      doubt: 12 * (extent + 1) * 2 ** -24,
      stencil: this.stencil.assign(grid.stencil).pointer,
      stencilLength: grid.stencil.length / 2,
      reach: grid.axes[0].reach,
      full: full ? 1 : 0,
      padding: sites.count,
      rows: this.rows.pointer,
      entries: this.entries.renew(this.capacity * this.parts).pointer,
      capacity: 4 * this.capacity,
      outcomes: this.outcomes.pointer,
      selective: selective ? 1 : 0,
      limits: this.limits.pointer,
      typeStride,
      mask: atoms.pointer('mask'),
      molecule: atoms.pointer('molecule'),
      exclusions: this.exclusions.assign(
        exclusions.flatMap(({ kind, first, second }) => [EXCLUSIONS.indexOf(kind), first, second]),
      ).pointer,
      exclusionCount: exclusions.length,
      id: atoms.pointer('id'),
      special: special?.block.pointer ?? 0,
      specialStride: special?.stride ?? 0,
      treatment: bonded.reduce((bits, treatment, k) => bits | (TREATMENTS.indexOf(treatment) << (2 * k + 2)), 0),
      halfX,
      halfY,
      halfZ,
    };
    kernels.run('buildList', job, this.parts);
  }
}

/** Visits the pairs within a distance, as the atoms are now. The force field's list is not touched. */
export function forEachPair(system: SiteSystem, request: ListRequest, visit: PairVisitor): void {
  const list = new NeighborList(system);
  try {
    list.build(request);
    list.forEach(visit);
  } finally {
    list.release();
  }
}
