import { ScriptError } from '../../../language/errors.ts';
import type { GroupContext } from '../../definitions.ts';
import type { AtomState } from '../per-atom.ts';
import type { Bins } from './bins.ts';

/** What gives atoms their first chunk numbers, before any are dropped or renumbered. */
export interface Numbering {
  readonly bins?: Bins;
  /** If absent, the highest number that an atom has. */
  readonly count?: number;
  reader(): (i: number) => number;
}

export interface ChunkRules {
  /** Lays the chunks out as things are now. */
  layOut(): Numbering;
  candidates(): Int32Array;
  /** How many coordinates a chunk has. */
  readonly dimensions: number;
  readonly countsOnce: boolean;
  readonly ids: 'once' | 'nfreq' | 'every';
  readonly compress: boolean;
  /** Whether atoms with a number out of range go to the last chunk, and not to none. */
  readonly keepsStrays: boolean;
  readonly limit?: { readonly count: number; readonly exact: boolean; readonly precedesCompress: boolean };
}

/** Which chunk each atom is in, from 1, or 0 for none. */
export interface Chunks {
  readonly count: number;
  readonly of: ArrayLike<number>;
}

interface Layout {
  readonly numbering: Numbering;
  readonly count: number;
  /** If the chunks were compressed: the first number of each. */
  readonly originals?: readonly number[];
}

export class Chunker {
  private layout?: Layout;
  /** The revision of the system for which the layout and the assignment were last brought up to date. */
  private laidOut = -1;
  private assigned?: { readonly revision: number; readonly step: number };
  /** By the fix that asked: the steps over which the layout must stay. */
  private readonly holds = new Map<string, { readonly from: number; readonly until: number }>();

  constructor(
    readonly rules: ChunkRules,
    private readonly state: AtomState,
    private readonly context: GroupContext,
  ) {}

  get count(): number {
    return this.currentLayout().count;
  }

  current(): Chunks {
    const { atoms, clock } = this.context;
    const layout = this.currentLayout();
    const { ids } = this.rules;
    const hold = this.activeHold();
    const { assigned } = this;
    const kept =
      assigned &&
      (assigned.revision === clock.revision ||
        ids === 'once' ||
        (ids === 'nfreq' && hold && assigned.step >= hold.from));
    if (!kept) this.assign(layout);
    return { count: layout.count, of: this.state.array.subarray(0, atoms.count) };
  }

  /** Does now what is done only once. */
  prepare(): void {
    const { atoms, clock } = this.context;
    this.currentLayout();
    if (this.rules.ids !== 'once') return;
    const isFromRestart = this.state.array.subarray(0, atoms.count).some((chunk) => chunk !== 0);
    if (isFromRestart) this.assigned ??= { revision: clock.revision, step: clock.step };
    this.current();
  }

  hold(fixId: string, until: number): void {
    const { clock, fixes } = this.context;
    const earlier = this.holds.get(fixId);
    if (earlier && earlier.until < clock.step) this.holds.delete(fixId);
    this.currentLayout();
    if (fixes.has(fixId)) this.holds.set(fixId, { from: clock.step, until });
  }

  /** The number that a chunk had before compression. */
  originalOf(chunk: number): number {
    const { originals } = this.currentLayout();
    return originals ? (originals[chunk - 1] ?? 0) : chunk;
  }

  centerOf(chunk: number): number[] {
    return this.currentLayout().numbering.bins?.center(this.originalOf(chunk)) ?? [];
  }

  /** That of the whole box, unless the chunks are bins. */
  volumeOf(chunk: number): number {
    return this.currentLayout().numbering.bins?.volume(this.originalOf(chunk)) ?? this.context.box.volume;
  }

  private activeHold(): { readonly from: number } | undefined {
    const { clock, fixes } = this.context;
    for (const [fixId, hold] of this.holds)
      if (fixes.has(fixId) && hold.from <= clock.step && clock.step <= hold.until) return hold;
    return undefined;
  }

  private currentLayout(): Layout {
    const { revision } = this.context.clock;
    if (!this.layout || (this.laidOut !== revision && !this.rules.countsOnce && !this.activeHold()))
      this.layout = this.layOut();
    this.laidOut = revision;
    return this.layout;
  }

  private layOut(): Layout {
    const { compress, keepsStrays, limit } = this.rules;
    const numbering = this.rules.layOut();
    const limited = (count: number): number =>
      !limit ? count : limit.exact ? limit.count : Math.min(count, limit.count);
    if (numbering.count !== undefined && !compress) return { numbering, count: limited(numbering.count) };
    const numbers = Array.from(this.rules.candidates(), numbering.reader());
    if (!compress) return { numbering, count: limited(numbers.reduce((most, number) => Math.max(most, number), 1)) };
    const highest = limit?.precedesCompress ? limit.count : Infinity;
    const kept = keepsStrays ? numbers.map((number) => Math.min(number, highest)) : numbers;
    // As in LAMMPS, compression makes a chunk of the number 0 too, unless that stands for no bin.
    const originals = [...new Set(kept)]
      .filter((number) => number <= highest && (number > 0 || !numbering.bins))
      .sort((a, b) => a - b);
    return {
      numbering,
      originals,
      count: limit?.precedesCompress && !limit.exact ? originals.length : limited(originals.length),
    };
  }

  private assign({ numbering, count, originals }: Layout): void {
    const { revision, step } = this.context.clock;
    const read = numbering.reader();
    const renumbered = originals && new Map(originals.map((original, k) => [original, k + 1]));
    const members = this.rules.candidates();
    const chunks = this.state.array.fill(0);
    for (let member = 0; member < members.length; member++) {
      const i = members[member];
      const chunk = renumbered ? (renumbered.get(read(i)) ?? 0) : read(i);
      chunks[i] = chunk >= 1 && chunk <= count ? chunk : this.rules.keepsStrays ? count : 0;
    }
    this.assigned = { revision, step };
  }
}

export function chunkerOf(id: string, { computes }: GroupContext): Chunker {
  const { compute, style } = computes.require(id);
  if (compute.chunker) return compute.chunker;
  throw new ScriptError(`Compute ${id} has style ${style}, but chunk/atom is needed here.`, { word: id });
}

/** `width` sums a chunk, over the members of the group. `add` is given an atom, the place of its chunk's sums, and that chunk from 0. */
export function sumByChunk(
  { count, of }: Chunks,
  { group }: GroupContext,
  width: number,
  add: (i: number, sums: Float64Array, at: number, chunk: number) => void,
): Float64Array {
  const sums = new Float64Array(width * count);
  const members = group.indices();
  for (let member = 0; member < members.length; member++) {
    const chunk = of[members[member]] - 1;
    if (chunk >= 0 && chunk < count) add(members[member], sums, width * chunk, chunk);
  }
  return sums;
}
