/** The scalars of a restart file: little-endian, unaligned, with strings counted and ending in a zero. */
import { ScriptError } from '../../../language/errors.ts';

export class ByteReader {
  offset = 0;
  /** What is being read, for messages. */
  part = 'header';

  constructor(
    readonly name: string,
    private readonly bytes: Buffer,
  ) {}

  get left(): number {
    return this.bytes.length - this.offset;
  }

  damaged(fault: string): never {
    throw new ScriptError(`${this.name} is damaged: in its ${this.part}, near byte ${this.offset}, ${fault}.`, {
      hint: 'Use an earlier restart file. If this one was copied from elsewhere, copy it again as a binary file.',
    });
  }

  /** Nothing is allocated for a length that the file does not have. */
  take(length: number): Buffer {
    if (!(length >= 0)) this.damaged('a length is negative');
    if (length > this.left) {
      throw new ScriptError(
        `${this.name} is cut short: it ends after ${this.bytes.length} bytes, in its ${this.part}.`,
        {
          hint: 'The run that wrote it was stopped, the disk was full, or a copy did not finish. Use an earlier restart file.',
        },
      );
    }
    return this.bytes.subarray(this.offset, (this.offset += length));
  }

  int(): number {
    return this.take(4).readInt32LE();
  }

  bigint(): number {
    return Number(this.take(8).readBigInt64LE());
  }

  real(): number {
    return this.take(8).readDoubleLE();
  }

  ints(count: number): number[] {
    const bytes = this.take(4 * count);
    return Array.from({ length: count }, (_, k) => bytes.readInt32LE(4 * k));
  }

  reals(count: number): number[] {
    const bytes = this.take(8 * count);
    return Array.from({ length: count }, (_, k) => bytes.readDoubleLE(8 * k));
  }

  text(): string {
    return this.take(this.int())
      .toString()
      .replace(/\0[^]*/, '');
  }
}

export class ByteWriter {
  readonly parts: Uint8Array[] = [];

  raw(bytes: Uint8Array): this {
    this.parts.push(bytes);
    return this;
  }

  ints(values: readonly number[]): this {
    return this.raw(new Uint8Array(Int32Array.from(values).buffer));
  }

  reals(values: readonly number[]): this {
    return this.raw(new Uint8Array(Float64Array.from(values).buffer));
  }

  int(value: number): this {
    return this.ints([value]);
  }

  bigint(value: number): this {
    return this.raw(new Uint8Array(BigInt64Array.of(BigInt(value)).buffer));
  }

  real(value: number): this {
    return this.reals([value]);
  }

  text(value: string): this {
    const bytes = Buffer.from(`${value}\0`);
    return this.int(bytes.length).raw(bytes);
  }
}
