import { ScriptError } from '../../language/errors.ts';
import type { Block } from '../kernels/heap.ts';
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
  /** Of the box, at the last build and now. */
  private readonly heldCorners = new Float64Array(24);
  private readonly corners = new Float64Array(24);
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
      this.findCorners(this.heldCorners);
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
    const { corners, heldCorners: held } = this;
    let largest = 0;
    let second = 0;
    for (let k = 0, end = this.findCorners(corners); k < end; k += 3) {
      const dx = corners[k] - held[k];
      const dy = corners[k + 1] - held[k + 1];
      const dz = corners[k + 2] - held[k + 2];
      const shift = Math.sqrt(dx * dx + dy * dy + dz * dz);
      if (shift > largest) {
        // Among a tilted box's eight corners, LAMMPS lets a new largest drop the old one. Under `remap v` it matters.
        if (!this.system.box.triclinic) second = largest;
        largest = shift;
      } else if (shift > second) second = shift;
    }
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

  /** All eight if the box is tilted, else the lowest and the highest. Returns how many numbers that makes. */
  private findCorners(into: Float64Array): number {
    const { lo, hi, tilt, triclinic } = this.system.box;
    for (let corner = 0; corner < (triclinic ? 8 : 2); corner++) {
      const a = corner & 1;
      const b = triclinic ? (corner >> 1) & 1 : a;
      const c = triclinic ? corner >> 2 : a;
      into[3 * corner] = (hi[0] - lo[0]) * a + tilt[0] * b + tilt[1] * c + lo[0];
      into[3 * corner + 1] = (hi[1] - lo[1]) * b + tilt[2] * c + lo[1];
      into[3 * corner + 2] = (hi[2] - lo[2]) * c + lo[2];
    }
    return triclinic ? 24 : 6;
  }
}
