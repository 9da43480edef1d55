/** A file piece by piece: one can be larger than memory. */
import fs from 'node:fs';
import { Gunzip } from 'fflate';
import { ScriptError } from '../../language/errors.ts';
import { accessing, type Files } from '../files.ts';
import { isGzip, wideEncoding } from './text.ts';

const PIECE = 1 << 16;
const [LF, CR] = Buffer.from('\n\r');

/** Up to the size that it has now, so that a rerun which appends to its own input ends. */
function* storedPieces(name: string, files: Files): Generator<Buffer, void> {
  const path = files.resolve(name);
  files.flush();
  const descriptor = accessing('read', name, path, () => fs.openSync(path, 'r'));
  try {
    const stats = fs.fstatSync(descriptor);
    for (let left = stats.isFile() ? stats.size : Infinity; left > 0;) {
      const piece = Buffer.allocUnsafe(Math.min(PIECE, left));
      const length = accessing('read', name, path, () => fs.readSync(descriptor, piece));
      if (length === 0) return;
      left -= length;
      yield piece.subarray(0, length);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Unpacks gzip. No piece is empty. */
export function* filePieces(name: string, files: Files): Generator<Buffer, void> {
  const ready: Buffer[] = [];
  const gunzip = new Gunzip((data) => data.length > 0 && ready.push(Buffer.from(data)));
  const unpack = (piece: Uint8Array, last: boolean): Buffer[] => {
    try {
      gunzip.push(piece, last);
    } catch {
      throw new ScriptError(`Cannot read ${name}: its compressed data are damaged or cut short.`, { word: name });
    }
    return ready.splice(0);
  };
  let compressed: boolean | undefined;
  for (const piece of storedPieces(name, files)) {
    compressed ??= isGzip(piece);
    yield* compressed ? unpack(piece, false) : [piece];
  }
  if (compressed) yield* unpack(new Uint8Array(), true);
}

/** Hands out a file's bytes in the portions that a reader wants. */
export class ByteStream {
  private held: Buffer = Buffer.alloc(0);

  constructor(private readonly pieces: Generator<Buffer, void>) {}

  /** Fewer than `count` only at the end. */
  peek(count: number): Buffer {
    const parts = [this.held];
    for (let length = this.held.length; length < count;) {
      const { done, value } = this.pieces.next();
      if (done) break;
      parts.push(value);
      length += value.length;
    }
    if (parts.length > 1) this.held = Buffer.concat(parts);
    return this.held.subarray(0, count);
  }

  take(count: number): Buffer {
    const taken = this.peek(count);
    this.held = this.held.subarray(taken.length);
    return taken;
  }

  /** Some whole lines; none at the end. UTF-16 cannot be cut at a byte, so it comes all at once. */
  lines(): Buffer {
    if (wideEncoding(this.peek(512))) return this.take(Infinity);
    for (let wanted = PIECE; ; wanted *= 2) {
      const bytes = this.peek(wanted);
      if (bytes.length < wanted) return this.take(wanted);
      // A CR at the very end may be half of a CR LF.
      const end = Math.max(bytes.lastIndexOf(LF), bytes.lastIndexOf(CR, -2));
      if (end >= 0) return this.take(end + 1);
    }
  }

  close(): void {
    this.pieces.return();
  }
}
