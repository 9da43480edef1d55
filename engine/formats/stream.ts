/** A file piece by piece: one can be larger than memory. */
import fs from 'node:fs';
import { crc32 } from 'node:zlib';
import { Gunzip } from 'fflate';
import { MAX_LINE_BYTES, tooLargeFile } from '../../language/limits.ts';
import { accessing } from '../file-access.ts';
import type { Files } from '../files.ts';
import { Rows } from './rows.ts';
import { damagedArchive, decodeNarrow, isGzip, markLength, wideEncoding } from './text.ts';

const PIECE = 1 << 16;
/** Of compressed data at a time, as they can swell a thousandfold. */
export const PACKED_PIECE = 1 << 13;
const [LF, CR] = Buffer.from('\n\r');

type Folder = Pick<Files, 'resolve' | 'flush' | 'onRead'>;

/** Up to the size that it has now, so that a rerun which appends to its own input ends. */
function* storedPieces(name: string, files: Folder, limit: number): Generator<Buffer, void> {
  const path = files.resolve(name);
  files.flush();
  files.onRead?.(path);
  const descriptor = accessing('read', name, path, () => fs.openSync(path, 'r'));
  try {
    const stats = fs.fstatSync(descriptor);
    if (stats.size > limit) throw tooLargeFile(name, limit);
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

/** fflate unpacks piece by piece but checks nothing, so the sum in the last eight bytes of each member is checked here. */
export function unpacker(name: string): (piece: Buffer, last: boolean) => Buffer[] {
  const ready: Buffer[] = [];
  let [recent, end, sum] = [Buffer.alloc(0), 0, 0];
  const gunzip = new Gunzip((data) => {
    if (data.length === 0) return;
    sum = crc32(data, sum);
    ready.push(Buffer.from(data));
  });
  const endMember = (offset: number): void => {
    if (recent.readUInt32LE(recent.length - (end - offset) - 8) !== sum) throw damagedArchive(name);
    sum = 0;
  };
  gunzip.onmember = endMember;
  return (piece, last) => {
    recent = Buffer.concat([recent.subarray(-PACKED_PIECE), piece]);
    end += piece.length;
    try {
      gunzip.push(piece, last);
      if (last) endMember(end);
    } catch {
      throw damagedArchive(name);
    }
    return ready.splice(0);
  };
}

function* unpackedPieces(name: string, stored: Iterable<Buffer>): Generator<Buffer, void> {
  const unpack = unpacker(name);
  let compressed: boolean | undefined;
  for (const piece of stored) {
    compressed ??= isGzip(piece);
    if (!compressed) yield piece;
    else
      for (let at = 0; at < piece.length; at += PACKED_PIECE)
        yield* unpack(piece.subarray(at, at + PACKED_PIECE), false);
  }
  if (compressed) yield* unpack(Buffer.alloc(0), true);
}

/** Unpacks gzip. No piece is empty. */
export function* filePieces(name: string, files: Folder, limit = Infinity): Generator<Buffer, void> {
  let size = 0;
  for (const piece of unpackedPieces(name, storedPieces(name, files, limit))) {
    if ((size += piece.length) > limit) throw tooLargeFile(name, limit, true);
    yield piece;
  }
}

/** Hands out a file's bytes in the portions that a reader wants. */
export class ByteStream {
  private held: Buffer = Buffer.alloc(0);
  /** Set once the file is read as lines. */
  private narrowed?: (piece: Buffer) => Buffer;

  constructor(private readonly pieces: Generator<Buffer, void>) {}

  /** Fewer than `count` only at the end. */
  peek(count: number): Buffer {
    const parts = [this.held];
    for (let length = this.held.length; length < count;) {
      const { done, value } = this.pieces.next();
      if (done) break;
      const piece = this.narrowed?.(value) ?? value;
      parts.push(piece);
      length += piece.length;
    }
    if (parts.length > 1) this.held = Buffer.concat(parts);
    return this.held.subarray(0, count);
  }

  take(count: number): Buffer {
    const taken = this.peek(count);
    this.held = this.held.subarray(taken.length);
    return taken;
  }

  /**
   * Some whole lines, as `narrowText` would give them; none at the end. A line that is past the limit comes in parts,
   * each of them longer than the limit.
   */
  lines(): Buffer {
    this.narrowed ??= this.startText();
    for (let wanted = PIECE; ; wanted *= 2) {
      const bytes = this.peek(wanted);
      if (bytes.length < wanted) return this.take(wanted);
      // A CR at the very end may be half of a CR LF.
      const end = Math.max(bytes.lastIndexOf(LF), bytes.lastIndexOf(CR, -2));
      if (end >= 0) return this.take(end + 1);
      if (wanted > MAX_LINE_BYTES) return this.take(wanted);
    }
  }

  /** The rest of the file, a row at a time. */
  asRows(name: string, warn: (message: string) => void): Rows {
    return new Rows(name, this.lines(), warn, () => this.lines());
  }

  close(): void {
    this.pieces.return();
  }

  private startText(): (piece: Buffer) => Buffer {
    const wide = wideEncoding(this.peek(512));
    const decoder = wide && new TextDecoder(wide, { ignoreBOM: true });
    const narrowed = (piece: Buffer): Buffer =>
      decoder ? Buffer.from(decoder.decode(piece, { stream: true })) : piece;
    this.held = narrowed(this.held);
    this.held = this.held.subarray(markLength(this.held));
    return narrowed;
  }
}

/** A file's text or, if `cut`, the whole lines in about its first `most` bytes. */
export function leadingText(path: string, most: number): { text: string; cut: boolean } {
  const stream = new ByteStream(filePieces(path, { resolve: () => path, flush: () => {} }));
  try {
    const pieces: Buffer[] = [];
    for (let size = 0; size < most && pieces.at(-1)?.length !== 0; size += pieces[pieces.length - 1].length)
      pieces.push(stream.lines());
    return { text: decodeNarrow(Buffer.concat(pieces)).text, cut: stream.peek(1).length > 0 };
  } finally {
    stream.close();
  }
}
