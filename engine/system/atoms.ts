import { ScriptError } from '../../language/errors.ts';
import { refuseTooManyAtoms } from '../../language/limits.ts';
import type { Block, Heap, HeapArrayType } from '../kernels/heap.ts';

/** Numbers an atom in `x`, `v`, `f` and `image`: three and a spare, so that SIMD loads are aligned. */
export const STRIDE = 4;
export const LARGEST_ID = 2 ** 31 - 1;

type Numbers = Float64Array | Int32Array;

/** A per-atom property. It follows its atoms when they are sorted or removed. */
export class Column<A extends Numbers = Numbers> {
  constructor(
    readonly block: Block<A>,
    /** Numbers an atom. */
    readonly stride: number,
    /** What a new atom gets. */
    readonly initial: number,
  ) {}

  /** Longer than the atoms need, and replaced when atoms are added. */
  get array(): A {
    return this.block.array;
  }
}

function gather(from: Int32Array, order: Int32Array, width: number, into: Int32Array): void {
  for (let i = 0; i < order.length; i++) {
    for (let k = 0, at = order[i] * width; k < width; k++) into[i * width + k] = from[at + k];
  }
}

/** All atoms, a column a property, in the order in which serial LAMMPS would store them. */
export class Atoms {
  count = 0;
  typeCount = 0;
  style = 'atomic';
  /** Those of a hybrid. */
  subStyles: readonly string[] = [];
  /** The largest ID in use, or once in use. */
  lastId = 0;
  /** Changes whenever atoms are added, removed, reordered or renumbered. */
  order = 0;
  /** Changes with `order`, and whenever atoms join or leave a group. */
  revision = 0;
  /** By name. Atom styles add theirs under LAMMPS's names: `q`, `radius`, `rmass`, `molecule`. */
  readonly columns = new Map<string, Column>();
  /** By type, from 1. Zero until set. */
  readonly massByType: Block;
  private capacity = 0;
  private readonly core: Record<'x' | 'v' | 'f', Column<Float64Array>> &
    Record<'id' | 'type' | 'mask' | 'image', Column<Int32Array>>;
  private indexById?: { readonly order: number; readonly indices: Map<number, number> | Int32Array };

  constructor(private readonly heap: Heap) {
    this.massByType = heap.block(Float64Array);
    this.core = {
      x: this.addColumn('x', Float64Array, STRIDE),
      v: this.addColumn('v', Float64Array, STRIDE),
      f: this.addColumn('f', Float64Array, STRIDE),
      id: this.addColumn('id', Int32Array),
      type: this.addColumn('type', Int32Array),
      mask: this.addColumn('mask', Int32Array, 1, 1),
      image: this.addColumn('image', Int32Array, STRIDE),
    };
  }

  get x(): Float64Array {
    return this.core.x.array;
  }

  get v(): Float64Array {
    return this.core.v.array;
  }

  get f(): Float64Array {
    return this.core.f.array;
  }

  get id(): Int32Array {
    return this.core.id.array;
  }

  get type(): Int32Array {
    return this.core.type.array;
  }

  /** One bit a group. Change it through `Group.assign`. */
  get mask(): Int32Array {
    return this.core.mask.array;
  }

  /** How many times each atom has crossed the box along each edge. */
  get image(): Int32Array {
    return this.core.image.array;
  }

  /** Whether the style has a place for them, even if each atom has a mass of its own too. */
  get hasMassesByType(): boolean {
    return this.style === 'hybrid' ? this.subStyles.some((name) => name !== 'sphere') : this.style !== 'sphere';
  }

  /** A column's address for the kernels, or 0 if there is no such column. */
  pointer(name: string): number {
    return this.columns.get(name)?.block.pointer ?? 0;
  }

  addColumn<A extends Numbers>(name: string, type: HeapArrayType<A>, stride = 1, initial = 0): Column<A> {
    const column = new Column(this.heap.block(type, this.capacity * stride), stride, initial);
    column.array.fill(initial, 0, this.count * stride);
    this.removeColumn(name);
    this.columns.set(name, column);
    return column;
  }

  removeColumn(name: string): void {
    this.columns.get(name)?.block.release();
    this.columns.delete(name);
  }

  setTypeCount(count: number): void {
    this.typeCount = count;
    this.massByType.reserve(count + 1);
  }

  /** The mass of atom i. Take the function once, outside the loop. */
  masses(): (i: number) => number {
    const own = this.columns.get('rmass')?.array;
    if (own) return (i) => own[i];
    const { type } = this;
    const byType = this.massByType.array;
    return (i) => byType[type[i]];
  }

  requireMasses(): void {
    if (this.columns.has('rmass')) return;
    const type = this.massByType.array.findIndex((mass, k) => k > 0 && k <= this.typeCount && mass === 0);
    if (type > 0)
      throw new ScriptError(`Atom type ${type} has no mass.`, { hint: `Set it first, as in: mass ${type} 1.0` });
  }

  reserve(count: number): void {
    if (count <= this.capacity) return;
    refuseTooManyAtoms(count);
    const capacity = Math.max(count, Math.ceil(1.5 * this.capacity), 64);
    for (const { block, stride } of this.columns.values()) block.reserve(capacity * stride);
    this.capacity = capacity;
  }

  /** Appends atoms with every column at its initial value and the next IDs. Returns the index of the first. */
  append(count: number): number {
    const first = this.count;
    // Room that is added now is zero already, and writing to it would make the system supply all of it.
    const used = Math.min(this.capacity, first + count);
    this.reserve(first + count);
    this.count += count;
    for (const { array, stride, initial } of this.columns.values())
      array.fill(initial, first * stride, (initial === 0 ? used : this.count) * stride);
    const { id } = this;
    for (let i = first; i < this.count; i++) id[i] = ++this.lastId;
    this.reordered();
    return first;
  }

  /** Removes the atoms that `doomed` picks by their present index. As in LAMMPS, the last atom fills each gap. */
  remove(doomed: (i: number) => boolean): number {
    const order = new Int32Array(this.count).map((_, i) => i);
    let kept = this.count;
    for (let i = 0; i < kept;) {
      if (doomed(order[i])) order[i] = order[--kept];
      else i++;
    }
    const removed = this.count - kept;
    if (removed > 0) this.reorder(order.subarray(0, kept));
    return removed;
  }

  /** Atom `order[i]` becomes atom i. Atoms that are not named go. */
  reorder(order: Int32Array): void {
    const columns = [...this.columns.values()];
    const wordsOf = ({ array, stride }: Column): number => (stride * array.BYTES_PER_ELEMENT) / 4;
    // In the heap, where the neighbour list can use the room afterwards.
    const spare = this.heap.block(Int32Array, this.count * Math.max(...columns.map(wordsOf)));
    for (const column of columns) {
      const width = wordsOf(column);
      const words = new Int32Array(column.array.buffer, column.array.byteOffset, this.count * width);
      spare.array.set(words);
      gather(spare.array, order, width, words);
    }
    spare.release();
    this.count = order.length;
    this.reordered();
  }

  /** Call after writing to `id` or `mask` directly. */
  reordered(): void {
    this.order++;
    this.revision++;
  }

  /** The index of the atom with this ID, or -1. */
  indexOf(id: number): number {
    if (this.indexById?.order !== this.order) this.indexById = { order: this.order, indices: this.indexTable() };
    const { indices } = this.indexById;
    if (indices instanceof Map) return indices.get(id) ?? -1;
    return Number.isInteger(id) && id >= 0 && id < indices.length ? indices[id] : -1;
  }

  /** An array where the IDs have few gaps, since that is several times faster. */
  private indexTable(): Map<number, number> | Int32Array {
    const id = this.id.subarray(0, this.count);
    const largest = id.reduce((most, one) => Math.max(most, one), 0);
    if (largest > 8 * id.length) return new Map(Array.from(id, (one, i) => [one, i]));
    const indices = new Int32Array(largest + 1).fill(-1);
    for (let i = 0; i < id.length; i++) indices[id[i]] = i;
    return indices;
  }
}
