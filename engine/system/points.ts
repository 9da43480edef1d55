import { refuseTooManyAtoms } from '../../language/limits.ts';
import type { Block } from '../kernels/heap.ts';
import { largest } from '../math/lists.ts';
import { type Atoms, STRIDE } from './atoms.ts';

/** While the atoms' `order` is this, the last has the largest ID. It keeps making them one by one linear. */
const justAppended = new WeakMap<Atoms, number>();

/** A growing list of places, each with one more number: an atom type, a basis atom or a radius. */
export class Points {
  count = 0;
  /** x, y, z and that number. */
  array: Float64Array = new Float64Array(0);

  /** A list that may be long grows in a block, whose room its owner can give back at once. */
  constructor(private readonly block?: Block) {}

  add(x: number, y: number, z: number, label: number): void {
    const k = STRIDE * this.count++;
    if (k === this.array.length) this.grow(Math.max(2 * k, 16 * STRIDE));
    const { array } = this;
    array[k] = x;
    array[k + 1] = y;
    array[k + 2] = z;
    array[k + 3] = label;
  }

  label(point: number): number {
    return this.array[STRIDE * point + 3];
  }

  /** Makes an atom at each, with the IDs after the largest in use and after `lastId`. Returns the index of the first. */
  appendTo(atoms: Atoms, typeOf: (label: number) => number, lastId = 0): number {
    const inUse = justAppended.get(atoms) === atoms.order ? atoms.id[atoms.count - 1] : largest(atoms.id, atoms.count);
    atoms.lastId = Math.max(lastId, inUse);
    const first = atoms.append(this.count);
    if (this.count > 0) justAppended.set(atoms, atoms.order);
    const { x, type } = atoms;
    x.set(this.array.subarray(0, STRIDE * this.count), STRIDE * first);
    for (let i = first; i < atoms.count; i++) {
      type[i] = typeOf(x[STRIDE * i + 3]);
      x[STRIDE * i + 3] = 0;
    }
    return first;
  }

  private grow(length: number): void {
    refuseTooManyAtoms(this.count);
    const { array, block } = this;
    this.array = block?.reserve(length).array ?? new Float64Array(length);
    if (!block) this.array.set(array);
  }
}
