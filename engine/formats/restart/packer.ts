import type { Strided } from './atoms.ts';

/** The records of all atoms, filled a column at a time, so that each loop is short and sees one kind of array. */
export class Packer {
  readonly reals: Float64Array;
  private readonly words: Int32Array;
  /** For each atom, its next empty slot. */
  private readonly next: Int32Array;

  constructor(lengths: Int32Array) {
    const next = (this.next = new Int32Array(lengths.length));
    let total = 0;
    for (let i = 0; i < next.length; total += lengths[i++]) next[i] = total;
    this.reals = new Float64Array(total);
    this.words = new Int32Array(this.reals.buffer);
    this.counts(lengths);
  }

  counts(values: Int32Array): void {
    const { reals, next } = this;
    for (let i = 0; i < next.length; i++) reals[next[i]++] = values[i];
  }

  column({ array, stride, width }: Strided): void {
    const { reals, next } = this;
    if (array instanceof Int32Array) {
      for (let i = 0; i < next.length; i++) for (let k = 0; k < width; k++) this.integer(i, array[i * stride + k]);
    } else
      for (let i = 0; i < next.length; i++) for (let k = 0; k < width; k++) reals[next[i]++] = array[i * stride + k];
  }

  images({ array, stride }: Omit<Strided, 'width'>, bias: number): void {
    const biased = (k: number): number => (array[k] + bias) & (2 * bias - 1);
    for (let i = 0, k = 0; i < this.next.length; i++, k += stride)
      this.integer(i, biased(k) | (biased(k + 1) << 10) | (biased(k + 2) << 20));
  }

  /** A count, then for each of `positions` that number of each of the atom's rows, which have `size` numbers. */
  terms(starts: Int32Array, rows: Int32Array, size: number, positions: readonly number[]): void {
    for (let i = 0; i < this.next.length; i++) {
      this.integer(i, starts[i + 1] - starts[i]);
      for (const position of positions)
        for (let row = starts[i]; row < starts[i + 1]; row++) this.integer(i, rows[row * size + position]);
    }
  }

  runs(starts: ArrayLike<number>, slots: ArrayLike<number>): void {
    const { reals, next } = this;
    for (let i = 0; i < next.length; i++) for (let k = starts[i]; k < starts[i + 1]; k++) reals[next[i]++] = slots[k];
  }

  private integer(i: number, value: number): void {
    const at = 2 * this.next[i]++;
    this.words[at] = value;
    this.words[at + 1] = value >> 31;
  }
}
