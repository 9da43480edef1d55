import type { Context } from '../../definitions.ts';
import type { Block } from '../../kernels/heap.ts';
import type { ReadonlyVector, Vector } from '../../math/vector.ts';
import { LEVEL, type Level, type Tally } from '../tally.ts';
import { virialFactor } from './ewald-sum.ts';

export interface Wave {
  /** Periods along each edge. */
  readonly periods: Vector;
  readonly k: Vector;
  /** The energy of the wave and its opposite is this times |Σ q e^(ikr)|². */
  readonly weight: number;
}

/** A thread is worth waking for this many products of an atom and a wave. */
const TERMS_PER_PART = 50_000;

/** Sums a list of waves in the kernels; see engine/kernels/assembly/ewald.ts. */
export class WaveLoop {
  private readonly reals: Readonly<Record<'gradients' | 'work' | 'amplitudes' | 'virialFactors' | 'tallies', Block>>;
  private readonly rods: Block<Int32Array>;
  private waves: readonly Wave[] = [];
  private rodCount = 0;
  private most = 0;

  constructor(private readonly context: Pick<Context, 'atoms' | 'kernels'>) {
    const { heap } = context.kernels;
    const real = (): Block => heap.block(Float64Array);
    this.reals = { gradients: real(), work: real(), amplitudes: real(), virialFactors: real(), tallies: real() };
    this.rods = heap.block(Int32Array);
  }

  load(waves: readonly Wave[], gradients: readonly ReadonlyVector[], splitting: number): void {
    const rods: [a: number, b: number, firstC: number, endC: number][] = [];
    const factors = this.reals.virialFactors.renew(6 * waves.length).array;
    this.most = 0;
    waves.forEach(({ periods: [a, b, c], k }, wave) => {
      const rod = rods.at(-1);
      if (rod?.[0] === a && rod[1] === b && rod[3] === c) rod[3]++;
      else rods.push([a, b, c, c + 1]);
      this.most = Math.max(this.most, a, Math.abs(b), Math.abs(c));
      for (let component = 0; component < 6; component++)
        factors[6 * wave + component] = virialFactor(component, k, splitting);
    });
    this.waves = waves;
    this.rodCount = rods.length;
    this.rods.assign(rods.flat());
    this.reals.gradients.assign(gradients.flat());
  }

  /** Adds the forces, and what the level asks for. */
  run(level: Level, tally: Tally, perAtom?: Float64Array): void {
    const { atoms, kernels } = this.context;
    const { reals, waves } = this;
    const parts = kernels.recruit(Math.floor((atoms.count * waves.length) / TERMS_PER_PART));
    const tableLength = 12 * (2 * this.most + 1);
    // A whole number of cache lines a part.
    const room = 8 * Math.ceil((tableLength + 4 * waves.length) / 8);
    const job = {
      count: atoms.count,
      x: atoms.pointer('x'),
      charges: atoms.pointer('q'),
      f: atoms.pointer('f'),
      gradients: reals.gradients.pointer,
      rods: this.rods.pointer,
      rodCount: this.rodCount,
      most: this.most,
      work: reals.work.renew(room * parts).pointer,
      room: 8 * room,
      amplitudes: reals.amplitudes.renew(2 * waves.length).pointer,
      virialFactors: reals.virialFactors.pointer,
      tallies: perAtom ? reals.tallies.assign(perAtom).pointer : 0,
    };
    kernels.run('structureFactors', job, parts);
    const [sums, amplitudes, factors] = [reals.work.array, reals.amplitudes.array, reals.virialFactors.array];
    for (let wave = 0; wave < waves.length; wave++) {
      let real = 0;
      let imaginary = 0;
      for (let at = tableLength + 4 * wave; at < room * parts; at += room) {
        real += sums[at] + sums[at + 1];
        imaginary += sums[at + 2] + sums[at + 3];
      }
      const { weight } = waves[wave];
      amplitudes[2 * wave] = weight * real;
      amplitudes[2 * wave + 1] = weight * imaginary;
      if (level === LEVEL.forces) continue;
      const energy = weight * (real * real + imaginary * imaginary);
      tally.energy.kspace += energy;
      for (let component = 0; component < 6; component++)
        tally.virial.kspace[component] += energy * factors[6 * wave + component];
    }
    kernels.run('waveForces', job, parts);
    perAtom?.set(reals.tallies.array.subarray(0, perAtom.length));
  }

  release(): void {
    for (const block of [...Object.values(this.reals), this.rods]) block.release();
  }
}
