/** LAMMPS's binary dump format, from revision 2 on, which names its columns. */
import { ScriptError } from '../../../language/errors.ts';
import { MAX_SYSTEM_BYTES, refuseTooManyAtoms } from '../../../language/limits.ts';
import { AXES, type Vector, vector } from '../../math/vector.ts';
import { FACES } from '../../system/box.ts';
import { cellWithin, FRAME_TOO_LARGE, hasVolume, type Snapshot, type Wanted } from './snapshot.ts';
import type { ByteStream } from '../stream.ts';

const MAGIC = /^DUMP(ATOM|CUSTOM)/;
const LONGEST_TEXT = 1 << 20;

export const isBinaryDump = (stream: ByteStream): boolean => MAGIC.test(stream.peek(18).toString('latin1', 8));

class Cursor {
  constructor(
    private readonly stream: ByteStream,
    readonly file: string,
  ) {}

  fail(fault: string): never {
    throw new ScriptError(`Cannot read ${this.file}: ${fault}.`, { word: this.file });
  }

  bytes(count: number): Buffer {
    const bytes = this.stream.take(count);
    return bytes.length === count ? bytes : this.fail('it has been cut short');
  }

  /** One that is out of range shows that the file is not what it seems. */
  count(most: number, size: 4 | 8 = 4): number {
    const bytes = this.bytes(size);
    const value = size === 4 ? bytes.readInt32LE() : Number(bytes.readBigInt64LE());
    return value >= 0 && value <= most ? value : this.fail('it is damaged, or in a form that the engine does not read');
  }

  real(): number {
    return this.bytes(8).readDoubleLE();
  }

  text(): string {
    return this.bytes(this.count(LONGEST_TEXT)).toString();
  }
}

/** `kind` is 0 for an orthogonal box, 1 for a tilted one and 2 for a general triclinic one. */
function readCell(cursor: Cursor, kind: number): Pick<Snapshot, 'cell' | 'generalCell'> {
  const triple = (): Vector => vector(() => cursor.real());
  if (kind === 2) {
    const generalCell = { edges: [triple(), triple(), triple()] as const, origin: triple() };
    return hasVolume(generalCell) ? { generalCell } : cursor.fail('it is damaged');
  }
  const block = AXES.map(() => [cursor.real(), cursor.real()]);
  if (!block.every(([lo, hi]) => lo < hi)) cursor.fail('it is damaged');
  return { cell: cellWithin(block, kind === 1 ? triple() : undefined) };
}

function readHeader(cursor: Cursor): Omit<Snapshot, 'read'> {
  const magic = cursor.bytes(Math.min(Math.abs(cursor.bytes(8).readInt32LE()), 16)).toString('latin1');
  const [byteOrderMark, revision] = MAGIC.test(magic) ? [cursor.count(1), cursor.count(1000)] : [0, 0];
  if (byteOrderMark !== 1 || revision < 2) cursor.fail('it is damaged, or too old to name its columns');
  const [step, count] = [cursor.count(Number.MAX_SAFE_INTEGER, 8), cursor.count(Number.MAX_SAFE_INTEGER, 8)];
  refuseTooManyAtoms(count, `${cursor.file} announces`, { word: cursor.file });
  const kind = cursor.count(2);
  const faces = AXES.map(() => FACES[cursor.count(3)] + FACES[cursor.count(3)]).join(' ');
  const box = readCell(cursor, kind);
  const width = cursor.count(LONGEST_TEXT);
  // The unit style, and the time if there is one.
  cursor.text();
  if (cursor.bytes(1)[0]) cursor.real();
  const labels = cursor.text().trim().split(/\s+/);
  if (labels.length !== width) cursor.fail('it is damaged');
  return { file: cursor.file, step, count, ...box, faces, labels };
}

export function* binarySnapshots(stream: ByteStream, file: string): Generator<Snapshot, void> {
  const cursor = new Cursor(stream, file);
  while (stream.peek(1).length > 0) {
    const header = readHeader(cursor);
    const { count, labels, step } = header;
    const size = count * labels.length;
    if (8 * size > MAX_SYSTEM_BYTES) cursor.fail(`the frame of step ${step} ${FRAME_TOO_LARGE}`);
    // There is a chunk for each process that wrote the file.
    const data = Buffer.concat(
      Array.from({ length: cursor.count(1 << 24) }, () => cursor.bytes(8 * cursor.count(size))),
    );
    if (data.length !== 8 * size) cursor.fail(`the frame of step ${step} does not have its ${count} atoms`);
    const column = ({ index, whole }: Wanted): Float64Array =>
      new Float64Array(count).map((_, row) => {
        const value = data.readDoubleLE(8 * (row * labels.length + index));
        if (whole ? Number.isInteger(value) : Number.isFinite(value)) return value;
        return cursor.fail(`on step ${step}, row ${row + 1} has ${value} for ${labels[index]}`);
      });
    yield { ...header, read: (wanted) => wanted.map(column) };
  }
}
