/** A file that can be read at any offset, also while it grows. One that is packed or in UTF-16 is copied as it is read. */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { accessing } from '../../../engine/file-access.ts';
import { type ByteStream, PACKED_PIECE, unpacker } from '../../../engine/formats/stream.ts';
import { isGzip, wideEncoding } from '../../../engine/formats/text.ts';
import { MAX_UNPACKED_BYTES, sizeText } from '../../../language/limits.ts';
import { HEAD_BYTES, streamOf, withStream } from './format.ts';

const PIECE = 1 << 16;
/** So many of the last bytes are remembered, to tell a file that has grown from one that was written anew. */
const SEAL = 256;
/** A file that has not changed for so long is taken to be whole. */
const QUIET_MILLISECONDS = 2000;

function readAt(descriptor: number, offset: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(Math.max(0, length));
  return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, bytes.length, offset));
}

/** It has no name, so it goes with the process however that ends. */
function scratchFile(): number {
  const path = join(tmpdir(), `lampion-${randomUUID()}`);
  const descriptor = fs.openSync(path, 'wx+', 0o600);
  fs.rmSync(path);
  return descriptor;
}

export class PlainFile {
  /** Of the plain bytes that there are so far. */
  size = 0;
  readonly name: string;
  private readonly stored: number;
  private readonly plain: number;
  private readonly gunzip?: ReturnType<typeof unpacker>;
  private readonly wide?: ByteStream;
  private status: fs.Stats;
  private taken = 0;
  private seal: Buffer;

  constructor(
    private readonly path: string,
    isText: boolean,
  ) {
    this.name = basename(path);
    if (isText && withStream(path, (stream) => wideEncoding(stream.peek(HEAD_BYTES)))) this.wide = streamOf(path);
    this.stored = fs.openSync(path, 'r');
    this.status = fs.fstatSync(this.stored);
    this.seal = this.sealAt(this.status.size);
    if (!this.wide && isGzip(readAt(this.stored, 0, 2))) this.gunzip = unpacker(this.name);
    this.plain = this.wide || this.gunzip ? scratchFile() : this.stored;
  }

  get isQuiet(): boolean {
    return Math.abs(Date.now() - this.status.mtimeMs) > QUIET_MILLISECONDS;
  }

  /** How far through the stored file an offset is, from 0 to 1. */
  fractionAt(offset: number): number {
    const total = this.status.size;
    return Math.min(1, (this.gunzip ? this.taken : this.wide ? 2 * offset : offset) / total);
  }

  /** Looks at the file again. False if it is no longer a continuation of what has been read. */
  refresh(): boolean {
    const [before, now] = [this.status, fs.statSync(this.path)];
    if (now.ino !== before.ino) return false;
    if (now.size === before.size) return now.mtimeMs === before.mtimeMs;
    if (this.wide || !this.sealAt(before.size).equals(this.seal)) return false;
    [this.status, this.seal] = [now, this.sealAt(now.size)];
    return true;
  }

  /** Makes more bytes available. False if there are no more for now. */
  advance(): boolean {
    if (this.wide) return this.append(this.wide.lines());
    if (this.taken >= this.status.size) return false;
    if (!this.gunzip) return (this.size = this.taken = this.status.size) > 0;
    const piece = readAt(this.stored, this.taken, Math.min(PACKED_PIECE, this.status.size - this.taken));
    this.taken += piece.length;
    for (const bytes of this.gunzip(piece, false)) this.append(bytes);
    return piece.length > 0;
  }

  read(offset: number, length: number): Buffer {
    return readAt(this.plain, offset, Math.min(length, this.size - offset));
  }

  *pieces(from: number, to = this.size): Generator<Buffer, void> {
    for (let piece; (piece = this.read(from, Math.min(PIECE, to - from))).length > 0; from += piece.length) yield piece;
  }

  close(): void {
    this.wide?.close();
    for (const descriptor of new Set([this.stored, this.plain])) fs.closeSync(descriptor);
  }

  private sealAt(end: number): Buffer {
    return readAt(this.stored, Math.max(0, end - SEAL), Math.min(end, SEAL));
  }

  /** The copy leaves at least as much room free as it takes. */
  private requireRoom(size: number): void {
    const plainly = this.gunzip ? 'Unpack it yourself, and open that file' : 'Save it as UTF-8';
    if (size > MAX_UNPACKED_BYTES) {
      throw new Error(
        `${this.name} unpacks to more than ${sizeText(MAX_UNPACKED_BYTES)}, the limit for a temporary copy. ${plainly}.`,
      );
    }
    const { blocks, bavail, bsize } = fs.statfsSync(tmpdir());
    const room = this.size + bavail * bsize;
    // Some file systems report no size at all.
    if (blocks === 0 || 2 * size <= room) return;
    throw new Error(
      `${this.name} unpacks to more than half of the ${sizeText(room)} free in ${tmpdir()}, the limit for a temporary copy. ${plainly}, or start Lampion with TMPDIR on a larger disk.`,
    );
  }

  private append(bytes: Uint8Array): boolean {
    if (bytes.length > 0) this.requireRoom(this.size + bytes.length);
    accessing('write', `a copy of ${this.name} in ${tmpdir()}`, tmpdir(), () => fs.writeFileSync(this.plain, bytes));
    this.size += bytes.length;
    return bytes.length > 0;
  }
}
