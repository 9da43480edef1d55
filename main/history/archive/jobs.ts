/** The zips that windows are fetching, a piece at a time. */
const PIECE_MILLISECONDS = 30;
/** A window that has gone never asks for the rest, so only the latest few are kept. */
const MAX_JOBS = 4;

export class ZipJobs {
  private readonly jobs = new Map<number, Generator<Uint8Array, void>>();
  private last = 0;

  add(pieces: Generator<Uint8Array, void>): number {
    this.jobs.set(++this.last, pieces);
    this.jobs.get(this.last - MAX_JOBS)?.return();
    this.jobs.delete(this.last - MAX_JOBS);
    return this.last;
  }

  /** Null after the last piece. */
  read(job: number): Uint8Array | null {
    const pieces = this.jobs.get(job);
    if (!pieces) throw new Error('The export was given up, as too many others have been started.');
    const taken: Uint8Array[] = [];
    for (const deadline = performance.now() + PIECE_MILLISECONDS; taken.length === 0 || performance.now() < deadline;) {
      const next = pieces.next();
      if (next.done) break;
      taken.push(next.value);
    }
    return taken.length > 0 ? Buffer.concat(taken) : null;
  }
}
