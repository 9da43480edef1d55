import { Random } from './random.ts';

const MULTIPLIER = 16807;
const MODULUS = 2147483647;

const key = new DataView(new ArrayBuffer(28));

/** The minimal standard generator of Park and Miller (1988). */
export class ParkMiller extends Random {
  constructor(public state: number) {
    super();
  }

  uniform(): number {
    this.state = (this.state * MULTIPLIER) % MODULUS;
    return this.state * (1 / MODULUS);
  }

  skip(count: number): this {
    for (let k = 0; k < count; k++) this.uniform();
    return this;
  }

  /** Starts a stream that depends only on a seed and a place, by Jenkins's one-at-a-time hash of their bytes. */
  restartAt(seed: number, x: number, y: number, z: number): this {
    key.setInt32(0, seed, true);
    key.setFloat64(4, x, true);
    key.setFloat64(12, y, true);
    key.setFloat64(20, z, true);
    let hash = 0;
    for (let k = 0; k < key.byteLength; k++) {
      hash = (hash + key.getInt8(k)) | 0;
      hash = (hash + (hash << 10)) | 0;
      hash ^= hash >>> 6;
    }
    hash = (hash + (hash << 3)) | 0;
    hash ^= hash >>> 11;
    hash = (hash + (hash << 15)) | 0;
    this.state = hash & 0x7ffffff || 1;
    this.spare = undefined;
    return this.skip(5);
  }
}
