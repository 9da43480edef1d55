/** A zip archive, piece by piece, so that it is never in memory as a whole. */
import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';

export interface Member {
  /** With `/` between folders. */
  readonly name: string;
  readonly pieces: Iterable<string | Uint8Array>;
}

/** The format without its 64-bit extension holds 4 GiB. */
const MAX_BYTES = 2 ** 32 - 2 ** 26;
const COMPRESSED = /\.(png|jpe?g|gz|zst|mp4|webm|gif)$/i;

export function* zipPieces(members: Iterable<Member>): Generator<Uint8Array, void> {
  const ready: Uint8Array[] = [];
  let total = 0;
  const count = (bytes: number): number => {
    if (bytes > MAX_BYTES)
      throw new Error('The run is too large for one zip, which holds 4 GB. Export its log and data apart.');
    return bytes;
  };
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    total = count(total + piece.length);
    ready.push(piece);
  });
  for (const { name, pieces } of members) {
    const file = COMPRESSED.test(name) ? new ZipPassThrough(name) : new ZipDeflate(name, { level: 3 });
    zip.add(file);
    let size = 0;
    for (const piece of pieces) {
      const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
      size = count(size + bytes.length);
      file.push(bytes);
      yield Buffer.concat(ready.splice(0));
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield Buffer.concat(ready);
}
