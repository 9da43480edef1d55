/** Milliseconds of shared jobs between verdicts, and the range of the pause after a bad one. */
const WINDOW = 30;
const SHORTEST_PAUSE = 40;
const LONGEST_PAUSE = 1280;
/** What a part may cost, in units of its usual time: if this thread ran it, and if a worker did. */
const OWN_ALLOWANCE = 1.1;
const WORKER_ALLOWANCE = 0.7;

/**
 * With more preemptions a millisecond than this, another program wants our cores. The times of the parts are then too
 * long to judge by, and only this share of them is allowed.
 */
const CONTESTED = 0.45;
const CONTESTED_SHARE = 0.67;

/** How one shared job went. Times are in milliseconds. */
export interface JobTiming {
  readonly kernel: number;
  readonly start: number;
  /** When this thread finished its first part, and when all parts were done. */
  readonly firstDone: number;
  readonly end: number;
  readonly ownParts: number;
  readonly workerParts: number;
}

/**
 * Notices when sharing jobs takes longer than doing them alone would, as happens when other programs keep taking the
 * workers' cores. The workers then rest for a while. The parts stay the same, so the results do too.
 */
export class Governor {
  /** By kernel: how long a part usually takes. */
  private readonly usual: number[] = [];
  private allowed = 0;
  private spent = 0;
  private pause = SHORTEST_PAUSE;
  private restUntil = 0;
  private opened = { time: 0, preemptions: 0 };

  /** `preemptions` counts the times that the system took a core from this process. Windows leaves it at 0. */
  constructor(private readonly preemptions = (): number => process.resourceUsage().involuntaryContextSwitches) {}

  shares(now: number): boolean {
    return now >= this.restUntil;
  }

  note({ kernel, start, firstDone, end, ownParts, workerParts }: JobTiming): void {
    if (this.spent === 0) this.opened = { time: start, preemptions: this.preemptions() };
    const usual = this.usual[kernel] || firstDone - start;
    // A part that took far longer than usual was probably interrupted.
    const part = Math.min(firstDone - start, 2 * usual);
    this.usual[kernel] = usual + (part - usual) / 4;
    this.allowed += part * (OWN_ALLOWANCE * ownParts + WORKER_ALLOWANCE * workerParts);
    this.spent += end - start;
    if (this.spent < WINDOW) return;
    const contested = this.preemptions() - this.opened.preemptions > CONTESTED * (end - this.opened.time);
    const paid = this.spent <= this.allowed * (contested ? CONTESTED_SHARE : 1);
    if (!paid) this.restUntil = end + this.pause;
    this.pause = paid ? Math.max(this.pause / 2, SHORTEST_PAUSE) : Math.min(2 * this.pause, LONGEST_PAUSE);
    this.allowed = this.spent = 0;
  }
}
