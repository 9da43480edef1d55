/** The files that windows are fetching, a piece at a time, so that none is ever held whole here. */

const PIECE_MILLISECONDS = 30;
/** A window that has gone never asks for the rest, so only the latest few are kept. */
const MAX_EXPORTS = 8;

type Pieces = Generator<Uint8Array | string, void>;

export class Exports {
  private readonly open = new Map<number, Pieces>();
  private last = 0;

  /** Gives the number by which it is read. */
  add(pieces: Pieces): number {
    this.open.set(++this.last, pieces);
    this.open.get(this.last - MAX_EXPORTS)?.return();
    this.open.delete(this.last - MAX_EXPORTS);
    return this.last;
  }

  /** Null after the last piece. */
  read(id: number): Uint8Array | null {
    const pieces = this.open.get(id);
    if (!pieces) throw new Error('Too many exports were under way at once. Try this one again.');
    const taken: Uint8Array[] = [];
    for (const deadline = performance.now() + PIECE_MILLISECONDS; taken.length === 0 || performance.now() < deadline;) {
      const { done, value } = pieces.next();
      if (done) break;
      taken.push(typeof value === 'string' ? Buffer.from(value) : value);
    }
    return taken.length > 0 ? Buffer.concat(taken) : null;
  }
}
