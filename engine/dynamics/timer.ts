export const SECTIONS = ['Pair', 'Neigh', 'Comm', 'Output', 'Modify'] as const;
export type Section = (typeof SECTIONS)[number];

/** Wall-clock time of the run in hand, in seconds, and where it went. */
export class Timer {
  readonly sections: Record<Section, number> = { Pair: 0, Neigh: 0, Comm: 0, Output: 0, Modify: 0 };
  /** A reading of `performance.now()` after which runs end, and later ones are skipped. */
  deadline = Infinity;
  /** Set by `fix halt`, with the same effect as a deadline that has passed. */
  halted = false;
  /** Whether a summary says where the time went. */
  itemizes = true;
  private started?: number;
  private mark = 0;
  private processorAtStart = process.cpuUsage();

  get expired(): boolean {
    return this.halted || (this.deadline !== Infinity && performance.now() >= this.deadline);
  }

  /** Seconds until the deadline; 0 if there is none. */
  get remaining(): number {
    return this.deadline === Infinity || this.expired ? 0 : (this.deadline - performance.now()) / 1000;
  }

  limit(seconds: number): void {
    this.deadline = performance.now() + 1000 * seconds;
    this.halted = false;
  }

  /** Since the loop began; 0 while a run is being set up. */
  get elapsed(): number {
    return this.started === undefined ? 0 : (performance.now() - this.started) / 1000;
  }

  /** Processor time over wall-clock time, summed over threads. */
  get load(): number {
    const { user, system } = process.cpuUsage(this.processorAtStart);
    return this.elapsed > 0 ? (user + system) / 1e6 / this.elapsed : 0;
  }

  reset(): void {
    this.started = undefined;
  }

  start(): void {
    for (const section of SECTIONS) this.sections[section] = 0;
    this.processorAtStart = process.cpuUsage();
    this.started = this.mark = performance.now();
  }

  /** Leaves out a time for which the host held the run still. */
  disregard(milliseconds: number): void {
    if (this.started !== undefined) this.started += milliseconds;
    this.deadline += milliseconds;
  }

  /** Books the time since the last call to a section, or to none. */
  book(section?: Section): void {
    const now = performance.now();
    if (section) this.sections[section] += (now - this.mark) / 1000;
    this.mark = now;
  }
}
