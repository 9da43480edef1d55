import { ScriptError } from '../../language/errors.ts';
import { MAX_MEMORY_BYTES, refuseTooMuchMemory, sizeText, USE_MPI } from '../../language/limits.ts';

const PAGE = 65536;
/** The kernels' constant tables lie below this address; the compiler is told that they have one page. */
const STATIC_BYTES = PAGE;
/** A cache line, so that blocks used by different threads never share one. */
const ALIGNMENT = 64;

export type HeapArray = Float64Array | Float32Array | Int32Array | Uint32Array;

export interface HeapArrayType<A extends HeapArray> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): A;
  readonly BYTES_PER_ELEMENT: number;
}

function reserveMemory(): WebAssembly.Memory {
  // Under a cap on address space, a smaller range than the whole may still be had.
  for (let bytes = MAX_MEMORY_BYTES; bytes >= 2 ** 24; bytes /= 4) {
    try {
      return new WebAssembly.Memory({ initial: 2, maximum: bytes / PAGE, shared: true });
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
  throw new ScriptError('The system refused the engine the address space for its memory.', {
    hint: 'Raise ulimit -v, or start Node with --disable-wasm-trap-handler, which needs far less.',
  });
}

/** The memory that the engine shares with its kernels and worker threads, handed out first-fit. */
export class Heap {
  readonly memory = reserveMemory();
  /** Free stretches below `top`, in address order, none adjacent to another. */
  private readonly gaps: { start: number; size: number }[] = [];
  private top = STATIC_BYTES;
  /** Memory from here on has never been handed out, so it is still zero and the system has not yet supplied it. */
  private untouched = STATIC_BYTES;

  get bytes(): number {
    return this.untouched;
  }

  block<A extends HeapArray = Float64Array>(type: HeapArrayType<A>, length = 0): Block<A> {
    return new Block(this, type).reserve(length);
  }

  /** The address of zeroed memory. */
  allocate(bytes: number): number {
    const size = aligned(bytes);
    const gap = this.gaps.find((candidate) => candidate.size >= size);
    const start = gap?.start ?? this.top;
    if (gap) {
      gap.start += size;
      gap.size -= size;
      if (gap.size === 0) this.gaps.splice(this.gaps.indexOf(gap), 1);
    } else {
      this.extendTo(start + size);
      this.top += size;
    }
    new Uint8Array(this.memory.buffer, start, Math.min(size, this.untouched - start)).fill(0);
    this.untouched = Math.max(this.untouched, this.top);
    return start;
  }

  free(start: number, bytes: number): void {
    const { gaps } = this;
    const freed = { start, size: aligned(bytes) };
    let index = gaps.findIndex((gap) => gap.start > start);
    if (index < 0) index = gaps.length;
    else if (gaps[index].start === start + freed.size) freed.size += gaps.splice(index, 1)[0].size;
    if (index > 0 && gaps[index - 1].start + gaps[index - 1].size === start) {
      const [before] = gaps.splice(--index, 1);
      freed.start = before.start;
      freed.size += before.size;
    }
    if (freed.start + freed.size === this.top) this.top = freed.start;
    else gaps.splice(index, 0, freed);
  }

  private extendTo(end: number): void {
    const missing = Math.ceil((end - this.memory.buffer.byteLength) / PAGE);
    if (missing <= 0) return;
    refuseTooMuchMemory(end + PAGE, 'This simulation', 'Use fewer atoms or a shorter cutoff');
    try {
      this.memory.grow(missing);
    } catch {
      throw new ScriptError(`This simulation needs more than ${sizeText(end)} of memory, which the system refused.`, {
        hint: `Use fewer atoms or a shorter cutoff, raise any cap such as ulimit -v, or ${USE_MPI}`,
      });
    }
  }
}

function aligned(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
}

/** An array in the heap. `reserve` may move it, so read `array` and `pointer` afresh after anything that can grow it. */
export class Block<A extends HeapArray = Float64Array> {
  array: A;
  pointer = 0;

  constructor(
    private readonly heap: Heap,
    private readonly type: HeapArrayType<A>,
  ) {
    this.array = new type(heap.memory.buffer, 0, 0);
  }

  /** Makes room for `length` elements and keeps the contents. New elements are zero. */
  reserve(length: number): this {
    if (length <= this.array.length) return this;
    const pointer = this.heap.allocate(length * this.type.BYTES_PER_ELEMENT);
    const array = new this.type(this.heap.memory.buffer, pointer, length);
    array.set(this.array);
    this.release();
    this.array = array;
    this.pointer = pointer;
    return this;
  }

  /** Makes room for `length` elements and a little more. If it has to grow, the contents become zero. */
  renew(length: number): this {
    if (length <= this.array.length) return this;
    this.release();
    return this.reserve(Math.ceil(length * 1.05));
  }

  /** Replaces the leading elements. */
  assign(values: ArrayLike<number>): this {
    this.renew(values.length).array.set(values);
    return this;
  }

  release(): void {
    if (this.array.length > 0) this.heap.free(this.pointer, this.array.byteLength);
    this.array = new this.type(this.heap.memory.buffer, 0, 0);
    this.pointer = 0;
  }
}
