import { ScriptError } from '../../language/errors.ts';
import type { Block } from '../kernels/heap.ts';
import { corners, norm, type Vector, vector } from '../math/vector.ts';
import { STRIDE } from '../system/atoms.ts';
import { type Exclusion, type ListRequest, NeighborList } from './list.ts';
import type { SiteSystem } from './sites.ts';

/** What a pair style asks of its list. */
export interface Interactions {
  /** Without the skin; 0 for types that do not interact. */
  cutoff(first: number, second: number): number;
  readonly full?: boolean;
  readonly bonded: ListRequest['bonded'];
}

/** The force field's neighbour lists, one a pair style, and the rules for when to build them again. */
export class Neighbors {
  skin = 0.3;
  every = 1;
  delay = 0;
  check = true;
  once = false;
  /** If set, only pairs within the group with this bit are listed. */
  includedBit?: number;
  exclusions: Exclusion[] = [];
  excludedTypes: [number, number][] = [];
  /** Steps between spatial sorts of the atoms, or 0 for none, and the bin size if not half the cutoff. */
  sortEvery = 1000;
  sortBinSize = 0;
  nextSort = 0;
  /** The group whose atoms are stored first, in place of sorting. */
  firstGroup?: string;

  /** The longest force cutoff plus the skin, or 0 if nothing needs a list. */
  cutoff = 0;
  /** Steps since the last build. */
  age = 0;
  /** Of this run. A build is dangerous if it was needed at the first look. */
  builds = 0;
  dangerousBuilds = 0;
  private lists = new Map<Interactions, { readonly list: NeighborList; readonly request: ListRequest }>();
  private readonly held: Block;
  private heldCorners: Vector[] = [];
  private readonly flag: Block<Int32Array>;

  constructor(private readonly system: SiteSystem) {
    this.held = system.kernels.heap.block(Float64Array);
    this.flag = system.kernels.heap.block(Int32Array, 1);
  }

  /** Of the first list. */
  get counts(): { pairs: number; ghosts: number; full: boolean } {
    const [{ list, request } = { list: undefined, request: undefined }] = this.lists.values();
    const ghosts = Math.max(0, (list?.sites.count ?? 0) - this.system.atoms.count);
    return { pairs: list?.pairCount ?? 0, ghosts, full: request?.full ?? false };
  }

  /** There is none if all of its cutoffs are 0. */
  listOf(interactions: Interactions): NeighborList | undefined {
    return this.lists.get(interactions)?.list;
  }

  init(styles: readonly Interactions[]): void {
    if (this.delay % this.every !== 0) {
      throw new ScriptError(`neigh_modify delay ${this.delay} must be 0 or a multiple of every ${this.every}.`);
    }
    const earlier = this.lists;
    const requests = styles
      .map((style) => [style, this.requestOf(style)] as const)
      .filter(([, { cutoff }]) => cutoff > 0);
    this.lists = new Map(
      requests.map(([style, request]) => [
        style,
        { request, list: earlier.get(style)?.list ?? new NeighborList(this.system) },
      ]),
    );
    for (const [style, { list }] of earlier) if (!this.lists.has(style)) list.release();
    this.cutoff = Math.max(0, ...requests.map(([, { cutoff }]) => cutoff));
  }

  /** For analysis: the pairs within a distance, without those that exclusions and bonds keep from the force field. */
  requestFor(cutoff: number, full: boolean): ListRequest {
    const treatments = [...this.lists.keys()].map(({ bonded = [] }) => bonded);
    const bonded = treatments
      .at(0)
      ?.map((first, level) => (treatments.every((other) => other[level] === first) ? first : 'weighted'));
    return this.requestOf({ cutoff: () => cutoff, full, bonded }, 0);
  }

  /** Called once a step: whether the list is to be built again. */
  isDue(): boolean {
    this.age++;
    if (this.age < this.delay || this.age % this.every !== 0 || this.once) return false;
    if (!this.check) return true;
    const due = this.hasMovedTooFar();
    if (due && this.age === Math.max(this.every, this.delay)) this.dangerousBuilds++;
    return due;
  }

  build(): void {
    const { atoms } = this.system;
    this.age = 0;
    this.builds++;
    if (this.check) {
      this.held.renew(STRIDE * atoms.count);
      this.watch('hold', 0);
      this.heldCorners = this.boxCorners();
    }
    for (const { list, request } of this.lists.values()) list.build(request);
  }

  /** Takes the atoms' present positions. */
  follow(): void {
    for (const { list } of this.lists.values()) list.sites.follow();
  }

  private requestOf(interactions: Interactions, skin = this.skin): ListRequest {
    const types = Array.from({ length: this.system.atoms.typeCount }, (_, k) => k + 1);
    const excluded = new Set(this.excludedTypes.flatMap(([a, b]) => [`${a} ${b}`, `${b} ${a}`]));
    const cutoffs = types.map((first) => types.map((second) => interactions.cutoff(first, second)));
    const longest = cutoffs.reduce((most, row) => Math.max(most, ...row), 0);
    const table = cutoffs.map((row, i) =>
      row.map((cutoff, j) => (cutoff > 0 && !excluded.has(`${i + 1} ${j + 1}`) ? cutoff + skin : -1)),
    );
    const { includedBit, exclusions } = this;
    return {
      cutoff: longest > 0 ? longest + skin : 0,
      cutoffFor: (first, second) => table[first - 1][second - 1],
      full: interactions.full,
      bonded: interactions.bonded,
      exclusions:
        includedBit === undefined ? exclusions : [...exclusions, { kind: 'outside', first: includedBit, second: 0 }],
    };
  }

  /** Two atoms can close the skin by moving half of it each, less what the box has changed. */
  private hasMovedTooFar(): boolean {
    let [largest, second] = [0, 0];
    this.boxCorners().forEach((corner, k) => {
      const shift = norm(vector((axis) => corner[axis] - this.heldCorners[k][axis]));
      // Among a tilted box's eight corners, LAMMPS lets a new largest drop the old one. Under `remap v` it matters.
      if (shift > largest) [largest, second] = [shift, this.system.box.triclinic ? second : largest];
      else if (shift > second) second = shift;
    });
    const limit = Math.max(0, 0.5 * (this.skin - (largest + second)));
    return this.watch('moved', limit);
  }

  private watch(kernel: 'hold' | 'moved', limit: number): boolean {
    const { atoms, kernels } = this.system;
    this.flag.array[0] = 0;
    kernels.run(kernel, {
      count: atoms.count,
      x: atoms.pointer('x'),
      held: this.held.pointer,
      limitSquared: limit * limit,
      flag: this.flag.pointer,
    });
    return this.flag.array[0] === 1;
  }

  private boxCorners(): Vector[] {
    const { box } = this.system;
    return box.triclinic
      ? corners([0, 0, 0], [1, 1, 1]).map((corner) => box.fromFractional(corner))
      : [[...box.lo], [...box.hi]];
  }
}
