import type { Context } from '../../definitions.ts';
import type { Block } from '../../kernels/heap.ts';
import { FIRST_AXIS, SECOND_AXIS } from '../../math/tensor.ts';
import { vector, type Vector } from '../../math/vector.ts';
import type { Members } from '../pair/pair.ts';
import { shareOut } from '../sharing.ts';
import { LEVEL, type Level, type Tally, TALLY_STRIDE } from '../tally.ts';
import type { Contact } from './contact.ts';
import { LINK, type NearPairs } from './near-pairs.ts';

/** Numbers kept of a pair: its separation and the force on the first. */
const RECORD = 6;
/** Doubles of the kernel's scratch for a part. */
const BATCH = 1024;

export interface Surroundings {
  /** By atom: the mass that damping is in proportion to. */
  readonly masses: Float64Array;
  /** The group bits of atoms that are held still, and so count as infinitely heavy. */
  readonly frozen: number;
  /** By how many bonds apart a pair is, from 0. */
  readonly weights: readonly number[];
  /** How fast the box's parts change, in Voigt order, if periodic images move with them. */
  readonly rates: readonly number[];
}

/** Works out the contacts of a step. They depend on velocities and shear, so sums asked for later use a record. */
export class ContactLoop {
  private readonly reals: Readonly<Record<'masses' | 'records' | 'constants' | 'batches', Block>>;
  private readonly words: Readonly<Record<'links' | 'rows' | 'starts', Block<Int32Array>>>;
  private surroundings?: Surroundings;
  private parts = 0;
  /** Where the records of the pairs that touch begin, by the indices of their atoms. It is made when asked for. */
  private touching?: Map<string, number>;

  constructor(
    private readonly pairs: NearPairs,
    private readonly context: Pick<Context, 'atoms' | 'box' | 'kernels'>,
  ) {
    const { heap } = context.kernels;
    const [real, word] = [(): Block => heap.block(Float64Array), (): Block<Int32Array> => heap.block(Int32Array)];
    this.reals = { masses: real(), records: real(), constants: real(), batches: real() };
    this.words = { links: word(), rows: word(), starts: word() };
  }

  get isLoaded(): boolean {
    return this.surroundings !== undefined;
  }

  /** Call when the pairs have been gathered anew. */
  load(surroundings: Surroundings): void {
    const { count, links } = this.pairs;
    const all = new Int32Array(3 * count);
    for (let pair = 0; pair < count; pair++) {
      all[3 * pair] = pair;
      all[3 * pair + 1] = links[LINK.size * pair + LINK.first];
      all[3 * pair + 2] = links[LINK.size * pair + LINK.second];
    }
    const starts = shareOut(all, 3, this.context, this.words.rows);
    this.parts = starts.length - 1;
    this.words.starts.assign(starts);
    this.words.links.assign(links.subarray(0, LINK.size * count));
    this.reals.masses.assign(surroundings.masses);
    this.reals.records.renew(RECORD * count);
    this.surroundings = surroundings;
  }

  /** Adds to the forces and torques, and advances the shear. */
  run(contact: Contact): void {
    const { atoms, box, kernels } = this.context;
    const { pairs, parts, reals, surroundings, words } = this;
    if (!surroundings) return;
    const [xy, xz, yz] = box.tilt;
    const constants = [...box.lengths, yz, xz, xy, ...surroundings.rates, ...surroundings.weights, ...contact.law];
    const job = {
      count: atoms.count,
      x: atoms.pointer('x'),
      v: atoms.pointer('v'),
      f: atoms.pointer('f'),
      omega: atoms.pointer('omega'),
      torque: atoms.pointer('torque'),
      radius: atoms.pointer('radius'),
      masses: reals.masses.pointer,
      mask: atoms.pointer('mask'),
      frozen: surroundings.frozen,
      drags: Number(surroundings.rates.some(Boolean)),
      links: words.links.pointer,
      rows: words.rows.pointer,
      starts: words.starts.pointer,
      records: reals.records.pointer,
      constants: reals.constants.assign(constants).pointer,
      batches: reals.batches.renew(BATCH * parts).pointer,
      ...pairs.turnOver(),
    };
    this.touching = undefined;
    kernels.run('grainContacts', job, parts);
  }

  /** If the two pushed each other in the last `run`: their separation, and the force on the first. */
  between([i, j]: Members): { arm: Vector; pull: Vector } | undefined {
    const { count, links } = this.pairs;
    const records = this.reals.records.array;
    if (!this.touching) {
      this.touching = new Map();
      for (let pair = 0, at = 0; pair < count; pair++, at += LINK.size) {
        if (records.subarray(RECORD * pair + 3, RECORD * (pair + 1)).some(Boolean))
          this.touching.set(`${links[at + LINK.first]} ${links[at + LINK.second]}`, RECORD * pair);
      }
    }
    const forward = this.touching.get(`${i} ${j}`);
    const start = forward ?? this.touching.get(`${j} ${i}`);
    if (start === undefined) return undefined;
    const [arm, pull] = [0, 3].map((from) =>
      vector((k) => (forward === undefined ? -1 : 1) * records[start + from + k]),
    );
    return { arm, pull };
  }

  /** Adds the virial of the last `run`. Contacts have no energy. */
  sum(level: Level, tally: Tally): void {
    if (level === LEVEL.forces) return;
    const { count, links } = this.pairs;
    const { array: records, pointer } = this.reals.records;
    const virial = this.context.kernels.sum('grainVirial', { count, records: pointer }, 6);
    virial.forEach((moment, k) => (tally.virial.pair[k] += moment));
    if (level !== LEVEL.perAtom) return;
    const shares = new Float64Array(TALLY_STRIDE * this.context.atoms.count);
    for (let pair = 0; pair < count; pair++) {
      for (let k = 0; k < 6; k++) {
        const half = 0.5 * records[RECORD * pair + FIRST_AXIS[k]] * records[RECORD * pair + 3 + SECOND_AXIS[k]];
        shares[TALLY_STRIDE * links[LINK.size * pair + LINK.first] + 1 + k] += half;
        shares[TALLY_STRIDE * links[LINK.size * pair + LINK.second] + 1 + k] += half;
      }
    }
    tally.addPerAtom('pair', shares);
  }

  release(): void {
    this.surroundings = undefined;
    for (const block of [...Object.values(this.reals), ...Object.values(this.words)]) block.release();
  }
}
