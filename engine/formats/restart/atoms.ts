/**
 * The atoms of a restart file. Each is a record of 8-byte slots: its length, position, ID, type, groups, image flags and
 * velocity; what its atom style adds; then a counted run of slots for each fix. A slot is a real or a 64-bit integer.
 */
import { STRIDE } from '../../system/atoms.ts';
import { BONDED_KINDS, type BondedKind, TERM_SIZES } from '../../system/topology.ts';
import type { ByteReader } from './bytes.ts';
import type { RestartHeader } from './header.ts';
import { Packer } from './packer.ts';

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

/** A state whose length differs from atom to atom: atom i has `slots[starts[i]]` up to `slots[starts[i + 1]]`. */
export interface Ragged {
  readonly starts: Int32Array;
  readonly slots: Float64Array;
}

export interface SavedAtoms {
  readonly count: number;
  /** Under the engine's names. */
  readonly columns: ReadonlyMap<string, Pick<Strided, 'array' | 'stride'>>;
  readonly terms: Partial<Record<BondedKind, OwnedTerms>>;
  /** For each fix with per-atom state. When read, it is one integer array with both halves of every slot. */
  readonly states: readonly (readonly Strided[] | Ragged)[];
}

/** The columns and kinds of bonded terms that each atom style adds. */
const RECORD_LAYOUTS: ReadonlyMap<string, readonly string[]> = new Map([
  ['atomic', []],
  ['charge', ['q']],
  ['sphere', ['radius', 'rmass', 'omega']],
  ['bond', ['molecule', 'bond']],
  ['angle', ['molecule', 'bond', 'angle']],
  ['molecular', ['molecule', ...BONDED_KINDS]],
  ['full', ['q', 'molecule', ...BONDED_KINDS]],
]);

/** A hybrid's words are its sub-styles, and the odd number that is an argument of one. */
const stylesIn = ([style, ...args]: readonly string[]): string[] =>
  style === 'hybrid' ? args.filter((word) => !/^\d$/.test(word)) : [style];

export const unknownAtomStyle = (words: readonly string[]): string | undefined =>
  stylesIn(words).find((style) => !RECORD_LAYOUTS.has(style));

const VECTORS = ['x', 'v', 'omega', 'image'];
const INTEGERS = ['id', 'type', 'mask', 'image', 'molecule'];

/** Image flags share one integer, each with this added. */
export const IMAGE_BIAS = 512;

function layoutOf({ atomStyle }: RestartHeader): string[] {
  const added = stylesIn(atomStyle).flatMap((style) => RECORD_LAYOUTS.get(style) ?? []);
  return ['x', 'id', 'type', 'mask', 'image', 'v', ...new Set(added)];
}

const kindNamed = (name: string): BondedKind | undefined => BONDED_KINDS.find((kind) => kind === name);

const slotsOf = (name: string): number => (name !== 'image' && VECTORS.includes(name) ? 3 : 1);

/** A bond's first atom is the one it is stored with, so that is left out. */
const storedPositions = (kind: BondedKind): number[] =>
  kind === 'bond' ? [0, 2] : [0, 1, 2, 3, 4].slice(0, TERM_SIZES[kind] + 1);

const widthOf = (parts: readonly Strided[]): number => parts.reduce((sum, { width }) => sum + width, 0);

/** The most slots that a fix's run has for any atom, with its count. */
export function mostSlots(state: readonly Strided[] | Ragged): number {
  if (!('starts' in state)) return 1 + widthOf(state);
  return 1 + state.starts.reduce((most, start, i, starts) => Math.max(most, start - (starts[i - 1] ?? 0)), 0);
}

export function packAtoms(header: RestartHeader, { count, columns, terms, states }: SavedAtoms): Float64Array {
  const parts = layoutOf(header).map((name) => {
    const kind = kindNamed(name);
    return { name, kind, owned: kind && terms[kind], column: columns.get(name) };
  });
  const lengthen = (lengths: Int32Array, starts: ArrayLike<number>, each: number): Int32Array => {
    for (let i = 0; i < count; i++) lengths[i] += each * (starts[i + 1] - starts[i]);
    return lengths;
  };
  const fixed = parts.reduce((sum, { name, owned, column }) => sum + (owned ? 1 : column ? slotsOf(name) : 0), 1);
  const lengths = new Int32Array(count).fill(fixed);
  for (const { kind, owned } of parts) if (kind && owned) lengthen(lengths, owned.starts, storedPositions(kind).length);
  const stateLengths = states.map((state) =>
    'starts' in state
      ? lengthen(new Int32Array(count).fill(1), state.starts, 1)
      : new Int32Array(count).fill(1 + widthOf(state)),
  );
  for (const own of stateLengths) for (let i = 0; i < count; i++) lengths[i] += own[i];
  const packer = new Packer(lengths);
  for (const { name, kind, owned, column } of parts) {
    if (kind && owned) packer.terms(owned.starts, owned.rows, TERM_SIZES[kind] + 1, storedPositions(kind));
    else if (column && name === 'image') packer.images(column, IMAGE_BIAS);
    else if (column) packer.column({ array: column.array, stride: column.stride, width: slotsOf(name) });
  }
  states.forEach((state, k) => {
    packer.counts(stateLengths[k]);
    if ('starts' in state) packer.runs(state.starts, state.slots);
    else for (const part of state) packer.column(part);
  });
  return packer.reals;
}

/** The records that one process wrote, and where they came from. */
export interface Chunk {
  readonly input: ByteReader;
  readonly bytes: Uint8Array;
}

interface TermList {
  readonly kind: BondedKind;
  readonly positions: number[];
  readonly starts: Int32Array;
  readonly rows: number[];
}

class Unpacker {
  count = 0;
  readonly columns = new Map<string, Strided>();
  readonly terms: TermList[] = [];
  /** A fix whose atoms have runs of different lengths gets none, unless it is among the `ragged`. */
  readonly states: (Strided | null | undefined)[];
  readonly ragged: ({ readonly starts: Int32Array; readonly slots: number[] } | undefined)[];
  private readonly parts: ((Strided & { name: string }) | TermList)[];
  private reals = new Float64Array();
  private words = new Int32Array();

  constructor(
    private readonly header: RestartHeader,
    areRagged: readonly boolean[],
    private readonly slots: number,
  ) {
    const starts = (): Int32Array => new Int32Array(header.atomCount + 1);
    this.parts = layoutOf(header).map((name) => {
      const kind = kindNamed(name);
      if (kind) return { kind, positions: storedPositions(kind), starts: starts(), rows: [] };
      const stride = VECTORS.includes(name) ? STRIDE : 1;
      const array = new (INTEGERS.includes(name) ? Int32Array : Float64Array)(stride * header.atomCount);
      return { name, array, stride, width: slotsOf(name) };
    });
    for (const part of this.parts) {
      if ('rows' in part) this.terms.push(part);
      else this.columns.set(part.name, part);
    }
    this.states = areRagged.map(() => undefined);
    this.ragged = areRagged.map((is) => (is ? { starts: starts(), slots: [] } : undefined));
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
    for (const part of this.parts) {
      if ('rows' in part) {
        at = this.readTerms(part, words[2 * (start + 3)], at, end);
        continue;
      }
      const { name, array, stride, width } = part;
      if (name === 'image') this.readImage(array, at++);
      else if (array instanceof Int32Array) array[i] = words[2 * at++];
      else for (let k = 0; k < width; k++) array[stride * i + k] = reals[at++];
    }
    for (let fix = 0; fix < this.states.length; fix++) {
      const width = 2 * (reals[at++] - 1);
      if (!(width >= 0 && width % 2 === 0 && at + width / 2 <= end)) return NaN;
      const ragged = this.ragged[fix];
      if (ragged) {
        for (const stop = at + width / 2; at < stop; at++) ragged.slots.push(reals[at]);
        ragged.starts[i + 1] = ragged.slots.length;
        continue;
      }
      const size = width * this.header.atomCount;
      if (i === 0 && size <= 2 * this.slots) this.states[fix] = { array: new Int32Array(size), stride: width, width };
      const state = this.states[fix];
      if (state?.width === width) for (let k = 0; k < width; k++) state.array[i * width + k] = words[2 * at + k];
      else this.states[fix] = null;
      at += width / 2;
    }
    return at;
  }

  private readTerms({ kind, positions, starts, rows }: TermList, id: number, start: number, end: number): number {
    const { words } = this;
    const [number, at] = [words[2 * start], start + 1];
    if (!(number >= 0 && at + number * positions.length <= end)) return NaN;
    for (let n = 0; n < number; n++) {
      const row = positions.map((_, k) => words[2 * (at + k * number + n)]);
      if (kind === 'bond') row.splice(1, 0, id);
      // With newton off, a term is stored with each of its atoms. A broken one has type 0.
      const first = this.header.newtonBond === 1 || (kind === 'bond' ? id < row[2] : id === row[2]);
      if (first && row[0] !== 0) rows.push(...row);
    }
    starts[this.count + 1] = rows.length / (TERM_SIZES[kind] + 1);
    return at + number * positions.length;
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
  areRagged: readonly boolean[],
  main: ByteReader,
): SavedAtoms {
  const slots = chunks.reduce((sum, { bytes }) => sum + bytes.length / 8, 0);
  const tooFew = (): never => main.damaged(`there are fewer than the ${header.atomCount} atoms announced`);
  if (header.atomCount * SHORTEST_RECORD > slots) tooFew();
  const unpacker = new Unpacker(header, areRagged, slots);
  for (const chunk of chunks) unpacker.read(chunk);
  const { count, columns, terms, states, ragged } = unpacker;
  if (count < header.atomCount) tooFew();
  return {
    count,
    columns,
    terms: Object.fromEntries(terms.map(({ kind, starts, rows }) => [kind, { starts, rows: Int32Array.from(rows) }])),
    states: states.map((state, fix) => {
      const own = ragged[fix];
      return own ? { starts: own.starts, slots: Float64Array.from(own.slots) } : state ? [state] : [];
    }),
  };
}
