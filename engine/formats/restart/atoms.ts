/**
 * The atoms of a restart file. Each is a record of 8-byte slots: its length, position, ID, type, groups, image flags and
 * velocity; what its atom style adds; then a counted run of slots for each fix. A slot is a real or a 64-bit integer.
 */
import { STRIDE } from '../../system/atoms.ts';
import { TERM_SIZES, type TermKind } from '../data/data-file.ts';
import type { ByteReader } from './bytes.ts';
import type { RestartHeader } from './header.ts';

type Numbers = Float64Array | Int32Array;

/** A per-atom array, of which a record has the first `width` numbers. */
export interface Strided {
  readonly array: Numbers;
  readonly stride: number;
  readonly width: number;
}

/** Atom i is stored with rows `starts[i]` up to `starts[i + 1]`, each a type and then the IDs of the term's atoms. */
export interface OwnedTerms {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

export interface SavedAtoms {
  readonly count: number;
  /** Under the engine's names. */
  readonly columns: ReadonlyMap<string, Pick<Strided, 'array' | 'stride'>>;
  readonly terms: Partial<Record<TermKind, OwnedTerms>>;
  /** For each fix with per-atom state. When read, it is one integer array with both halves of every slot. */
  readonly states: readonly (readonly Strided[])[];
}

const KINDS = Object.keys(TERM_SIZES) as TermKind[];

/** The columns that each atom style adds, and how many kinds of bonded terms follow them. */
export const RECORD_LAYOUTS: ReadonlyMap<string, { readonly columns: readonly string[]; readonly kinds: number }> =
  new Map([
    ['atomic', { columns: [], kinds: 0 }],
    ['charge', { columns: ['q'], kinds: 0 }],
    ['sphere', { columns: ['radius', 'rmass', 'omega'], kinds: 0 }],
    ['bond', { columns: ['molecule'], kinds: 1 }],
    ['angle', { columns: ['molecule'], kinds: 2 }],
    ['molecular', { columns: ['molecule'], kinds: 4 }],
    ['full', { columns: ['q', 'molecule'], kinds: 4 }],
  ]);

const VECTORS = ['x', 'v', 'omega', 'image'];
const INTEGERS = ['id', 'type', 'mask', 'image', 'molecule'];

/** Image flags share one integer, each with this added. */
export const IMAGE_BIAS = 512;

function layoutOf({ atomStyle }: RestartHeader): { names: string[]; kinds: TermKind[] } {
  const { columns = [], kinds = 0 } = RECORD_LAYOUTS.get(atomStyle[0]) ?? {};
  return { names: ['x', 'id', 'type', 'mask', 'image', 'v', ...columns], kinds: KINDS.slice(0, kinds) };
}

const slotsOf = (name: string): number => (name !== 'image' && VECTORS.includes(name) ? 3 : 1);

/** A bond's first atom is the one it is stored with, so that is left out. */
const storedPositions = (kind: TermKind): number[] =>
  kind === 'bond' ? [0, 2] : [0, 1, 2, 3, 4].slice(0, TERM_SIZES[kind] + 1);

export function packAtoms(header: RestartHeader, { count, columns, terms, states }: SavedAtoms): Float64Array {
  const { names, kinds } = layoutOf(header);
  const own = names.flatMap((name) => {
    const column = columns.get(name);
    return column ? { array: column.array, stride: column.stride, width: slotsOf(name), packed: name === 'image' } : [];
  });
  const lists = kinds.flatMap((kind) => {
    const owned = terms[kind];
    return owned ? { ...owned, size: TERM_SIZES[kind] + 1, positions: storedPositions(kind) } : [];
  });
  const widthOf = (parts: readonly Strided[]): number => parts.reduce((sum, { width }) => sum + width, 0);
  const fixed = 1 + widthOf(own) + lists.length + states.length + widthOf(states.flat());
  const total = lists.reduce((sum, { starts, positions }) => sum + starts[count] * positions.length, fixed * count);
  const reals = new Float64Array(total);
  const words = new Int32Array(reals.buffer);
  let at = 0;
  const putInteger = (value: number): void => {
    words[2 * at] = value;
    words[2 * at++ + 1] = value >> 31;
  };
  const put = ({ array, stride, width }: Strided, i: number): void => {
    for (let k = i * stride; k < i * stride + width; k++) {
      if (array instanceof Int32Array) putInteger(array[k]);
      else reals[at++] = array[k];
    }
  };
  const biased = (flag: number): number => (flag + IMAGE_BIAS) & (2 * IMAGE_BIAS - 1);
  for (let i = 0; i < count; i++) {
    const start = at++;
    for (const column of own) {
      const { array, stride } = column;
      if (!column.packed) put(column, i);
      else
        putInteger(
          biased(array[stride * i]) | (biased(array[stride * i + 1]) << 10) | (biased(array[stride * i + 2]) << 20),
        );
    }
    for (const { starts, rows, size, positions } of lists) {
      putInteger(starts[i + 1] - starts[i]);
      for (const position of positions)
        for (let row = starts[i]; row < starts[i + 1]; row++) putInteger(rows[row * size + position]);
    }
    for (const parts of states) {
      const opening = at++;
      for (const part of parts) put(part, i);
      reals[opening] = at - opening;
    }
    reals[start] = at - start;
  }
  return reals;
}

/** The records that one process wrote, and where they came from. */
export interface Chunk {
  readonly input: ByteReader;
  readonly bytes: Uint8Array;
}

class Unpacker {
  count = 0;
  readonly columns = new Map<string, Strided>();
  readonly terms: { kind: TermKind; positions: number[]; starts: Int32Array; rows: number[] }[];
  /** A fix whose atoms have runs of different lengths gets none. */
  readonly states: (Strided | null | undefined)[];
  private readonly own: (Strided & { name: string })[];
  private reals = new Float64Array();
  private words = new Int32Array();

  constructor(
    private readonly header: RestartHeader,
    fixCount: number,
    private readonly slots: number,
  ) {
    const { names, kinds } = layoutOf(header);
    this.own = names.map((name) => {
      const stride = VECTORS.includes(name) ? STRIDE : 1;
      const array = new (INTEGERS.includes(name) ? Int32Array : Float64Array)(stride * header.atomCount);
      return { name, array, stride, width: slotsOf(name) };
    });
    for (const column of this.own) this.columns.set(column.name, column);
    this.terms = kinds.map((kind) => {
      return { kind, positions: storedPositions(kind), starts: new Int32Array(header.atomCount + 1), rows: [] };
    });
    this.states = new Array<undefined>(fixCount).fill(undefined);
  }

  read({ input, bytes }: Chunk): void {
    // The copy is aligned; the bytes in the file are not.
    this.reals = new Float64Array(Uint8Array.prototype.slice.call(bytes).buffer);
    this.words = new Int32Array(this.reals.buffer);
    for (let start = 0; start < this.reals.length; this.count++) {
      if (this.count === this.header.atomCount) input.damaged(`there are more than the ${this.count} atoms announced`);
      const end = start + this.reals[start];
      if (!(end > start && end <= this.reals.length) || this.readRecord(start + 1, end) !== end)
        input.damaged(`the record of atom number ${this.count + 1} has the wrong length`);
      start = end;
    }
  }

  /** Returns where it ended, or NaN if a count leads past `end`. */
  private readRecord(start: number, end: number): number {
    const { reals, words, count: i } = this;
    let at = start;
    for (const { name, array, stride, width } of this.own) {
      if (name === 'image') this.readImage(array, at++);
      else if (array instanceof Int32Array) array[i] = words[2 * at++];
      else for (let k = 0; k < width; k++) array[stride * i + k] = reals[at++];
    }
    const id = words[2 * (start + 3)];
    for (const { kind, positions, starts, rows } of this.terms) {
      const number = words[2 * at++];
      if (!(number >= 0 && at + number * positions.length <= end)) return NaN;
      for (let n = 0; n < number; n++) {
        const row = positions.map((_, k) => words[2 * (at + k * number + n)]);
        if (kind === 'bond') row.splice(1, 0, id);
        // With newton off, a term is stored with each of its atoms. A broken one has type 0.
        const first = this.header.newtonBond === 1 || (kind === 'bond' ? id < row[2] : id === row[2]);
        if (first && row[0] !== 0) rows.push(...row);
      }
      starts[i + 1] = rows.length / (TERM_SIZES[kind] + 1);
      at += number * positions.length;
    }
    for (let fix = 0; fix < this.states.length; fix++) {
      const width = 2 * (reals[at++] - 1);
      if (!(width >= 0 && width % 2 === 0 && at + width / 2 <= end)) return NaN;
      const size = width * this.header.atomCount;
      if (i === 0 && size <= 2 * this.slots) this.states[fix] = { array: new Int32Array(size), stride: width, width };
      const state = this.states[fix];
      if (state?.width === width) for (let k = 0; k < width; k++) state.array[i * width + k] = words[2 * at + k];
      else this.states[fix] = null;
      at += width / 2;
    }
    return at;
  }

  /** Ten bits an axis, or 21 where LAMMPS was built for more than two billion atoms. */
  private readImage(image: Numbers, at: number): void {
    const [low, high, k] = [this.words[2 * at], this.words[2 * at + 1], STRIDE * this.count];
    if (this.header.imageBytes === 4) {
      for (let axis = 0; axis < 3; axis++) image[k + axis] = ((low >> (10 * axis)) & 1023) - IMAGE_BIAS;
    } else {
      [low, (low >>> 21) | (high << 11), high >> 10].forEach(
        (bits, axis) => (image[k + axis] = (bits & 0x1fffff) - 2 ** 20),
      );
    }
  }
}

/** The least that a record can have. */
const SHORTEST_RECORD = 11;

export function unpackAtoms(
  header: RestartHeader,
  chunks: readonly Chunk[],
  fixCount: number,
  main: ByteReader,
): SavedAtoms {
  const slots = chunks.reduce((sum, { bytes }) => sum + bytes.length / 8, 0);
  const tooFew = (): never => main.damaged(`there are fewer than the ${header.atomCount} atoms announced`);
  if (header.atomCount * SHORTEST_RECORD > slots) tooFew();
  const unpacker = new Unpacker(header, fixCount, slots);
  for (const chunk of chunks) unpacker.read(chunk);
  const { count, columns, terms, states } = unpacker;
  if (count < header.atomCount) tooFew();
  return {
    count,
    columns,
    terms: Object.fromEntries(terms.map(({ kind, starts, rows }) => [kind, { starts, rows: Int32Array.from(rows) }])),
    states: states.map((state) => (state ? [state] : [])),
  };
}
