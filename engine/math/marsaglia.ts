import type { Block } from '../kernels/heap.ts';
import type { Kernels } from '../kernels/kernels.ts';
import { Random } from './random.ts';

/** The largest seed that the generator tells apart from the others. */
export const LARGEST_MARSAGLIA_SEED = 900_000_000;

const LONG_LAG = 97;
const SHORT_LAG = 33;
const BITS = 24;
const UNIT = 2 ** -BITS;
const CARRY_START = 362_436 * UNIT;
const CARRY_STEP = 7_654_321 * UNIT;
const CARRY_MODULUS = 16_777_213 * UNIT;

/**
 * RANMAR: a lagged Fibonacci sequence of 24-bit fractions, combined with an arithmetic one.
 * Marsaglia, Zaman and Tsang, Stat. Prob. Lett. 8, 35 (1990). A seed gives the stream that it gives in LAMMPS.
 */
export class Marsaglia extends Random {
  private readonly lagged = new Float64Array(LONG_LAG);
  private far = LONG_LAG - 1;
  private near = SHORT_LAG - 1;
  private carry = CARRY_START;

  /** The seed runs from 1 to `LARGEST_MARSAGLIA_SEED`. */
  constructor(seed: number) {
    super();
    const high = Math.floor((seed - 1) / 30_082);
    const low = (seed - 1) % 30_082;
    let a = (Math.floor(high / 177) % 177) + 2;
    let b = (high % 177) + 2;
    let c = (Math.floor(low / 169) % 178) + 1;
    let linear = low % 169;
    for (let slot = 0; slot < LONG_LAG; slot++) {
      for (let bit = 1; bit <= BITS; bit++) {
        [a, b, c] = [b, c, (a * b * c) % 179];
        linear = (53 * linear + 1) % 169;
        if ((linear * c) % 64 >= 32) this.lagged[slot] += 2 ** -bit;
      }
    }
    // LAMMPS's stream starts at the second number.
    this.uniform();
  }

  /** Zero comes up once in 2^24 draws. Adding `Number(x < 0)` wraps without a branch, which chance would mispredict. */
  uniform(): number {
    const { lagged, far, near } = this;
    let next = lagged[far] - lagged[near];
    next += Number(next < 0);
    lagged[far] = next;
    this.far = far === 0 ? LONG_LAG - 1 : far - 1;
    this.near = near === 0 ? LONG_LAG - 1 : near - 1;
    let carry = this.carry - CARRY_STEP;
    carry += CARRY_MODULUS * Number(carry < 0);
    this.carry = carry;
    next -= carry;
    return next + Number(next < 0);
  }

  /**
   * Draws `count` numbers at once, for a kernel, in units of 2^-24. The kth, from 0, is the low 24 bits of the kth word at
   * `terms`, less (`carry` - (k + 1) `carryStep`) modulo `carryModulus`. `block` holds the words.
   */
  drawMany(
    count: number,
    block: Block<Int32Array>,
    kernels: Kernels,
  ): Record<'terms' | 'carry' | 'carryStep' | 'carryModulus', number> {
    const { lagged } = this;
    const { array, pointer } = block.renew(LONG_LAG + count + 4);
    for (let k = 0; k < LONG_LAG; k++) array[k] = lagged[(this.far - k + LONG_LAG) % LONG_LAG] / UNIT;
    kernels.run('extendLagged', { terms: pointer, count }, 1);
    for (let k = 0; k < LONG_LAG; k++) lagged[LONG_LAG - 1 - k] = (array[count + k] & (2 ** BITS - 1)) * UNIT;
    [this.far, this.near] = [LONG_LAG - 1, SHORT_LAG - 1];
    const [carry, carryStep, carryModulus] = [this.carry / UNIT, CARRY_STEP / UNIT, CARRY_MODULUS / UNIT];
    this.carry = ((carry + count * (carryModulus - carryStep)) % carryModulus) * UNIT;
    return { terms: pointer + 4 * LONG_LAG, carry, carryStep, carryModulus };
  }
}
