import { cpus } from 'node:os';

/** Milliseconds of shared jobs between verdicts, and the range of the pause after a bad one. */
const WINDOW = 25;
const SHORTEST_PAUSE = 40;
const LONGEST_PAUSE = 1280;
/** After so many good verdicts in a row, one bad one is put down to a passing burst of another program. */
const TRUSTED = 4;
/** After its pause, a rest goes on until this share of a core has been free, but no longer than this in all. */
const FREE_CORES = 0.4;
const LONGEST_REST = 8000;
/** In a longer gap between jobs, this thread may have been paused or waiting for a disk. */
const LONGEST_GAP = 2;
/** What a part may cost, in units of its usual time: if this thread ran it, and if a worker did. */
const OWN_ALLOWANCE = 1.1;
const WORKER_ALLOWANCE = 0.7;

/**
 * If the threads had their cores for less than this share of the time, another program wants them. The times of the parts
 * are then too long to judge by, and only this much of them is allowed.
 */
const CONTESTED = 0.8;
const CONTESTED_ALLOWANCE = 0.6;

/** How one shared job went. Times are in milliseconds. */
export interface JobTiming {
  readonly kernel: number;
  readonly start: number;
  /** When this thread finished its first part, and when all parts were done. */
  readonly firstDone: number;
  readonly end: number;
  /** The threads that it was offered to. */
  readonly team: number;
  readonly ownParts: number;
  readonly workerParts: number;
}

/** Running totals from the system. */
export interface Usage {
  /** Milliseconds for which this process has had a core, summed over its threads. */
  held(): number;
  /** Milliseconds of all cores that were idle or on background work, and milliseconds of an average core in all. */
  cores(): { readonly free: number; readonly elapsed: number };
}

const SYSTEM: Usage = {
  held() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },
  cores() {
    const all = cpus();
    let [free, elapsed] = [0, 0];
    for (const { times } of all) {
      free += times.idle + times.nice;
      elapsed += (times.idle + times.nice + times.user + times.sys + times.irq) / all.length;
    }
    return { free, elapsed };
  },
};

type Cores = ReturnType<Usage['cores']>;

/** `own` is time that counts as free although it was not. A system that counts no time is taken to have a free core. */
const wasFull = (before: Cores, after: Cores, own = 0): boolean =>
  after.elapsed > before.elapsed && after.free - before.free + own < FREE_CORES * (after.elapsed - before.elapsed);

/**
 * Notices when sharing jobs takes longer than doing them alone would, as happens when other programs keep taking the
 * workers' cores. The workers then rest until a core is free, as they do from the start if none has been. The parts stay the same, so the results do too.
 */
export class Governor {
  /** By kernel: how long a part usually takes. */
  private readonly usual: number[] = [];
  private allowed = 0;
  private spent = 0;
  /** The milliseconds for which threads should have had a core, since the process had held one for `heldBefore`. */
  private wanted = 0;
  private heldBefore?: number;
  private lastEnd = 0;
  private goodVerdicts = 0;
  private pause = SHORTEST_PAUSE;
  /** `cores` is as it was at the last look, and `until` is the time of the next. */
  private rest?: { readonly start: number; until: number; cores: Cores };
  /** As things were at the start, until the first job. */
  private outset?: { readonly time: number; readonly held: number; readonly cores: Cores };

  constructor(
    private readonly usage = SYSTEM,
    now = performance.now(),
  ) {
    this.outset = { time: now, held: usage.held(), cores: usage.cores() };
  }

  shares(now: number): boolean {
    const { outset, usage } = this;
    this.outset = undefined;
    // At its start, the process itself uses a second core to compile.
    if (outset && wasFull(outset.cores, usage.cores(), usage.held() - outset.held - (now - outset.time)))
      this.beginRest(now);
    const { rest } = this;
    if (!rest) return true;
    if (now < rest.until) return false;
    const cores = usage.cores();
    if (wasFull(rest.cores, cores) && now - rest.start < LONGEST_REST)
      Object.assign(rest, { until: now + SHORTEST_PAUSE, cores });
    else this.rest = undefined;
    return !this.rest;
  }

  note({ kernel, start, firstDone, end, team, ownParts, workerParts }: JobTiming): void {
    const gap = start - this.lastEnd;
    this.lastEnd = end;
    if (this.heldBefore === undefined) return void (this.heldBefore = this.usage.held());
    const usual = this.usual[kernel] || firstDone - start;
    // A part that took far longer than usual was probably interrupted.
    const part = Math.min(firstDone - start, 2 * usual);
    this.usual[kernel] = usual + (part - usual) / 4;
    this.allowed += part * (OWN_ALLOWANCE * ownParts + WORKER_ALLOWANCE * workerParts);
    this.spent += end - start;
    this.wanted += (gap < LONGEST_GAP ? gap : 0) + team * (end - start);
    if (this.spent >= WINDOW) this.judge(this.usage.held() - this.heldBefore, end);
  }

  private beginRest(now: number): void {
    this.rest = { start: now, until: now + this.pause, cores: this.usage.cores() };
    this.pause = Math.min(2 * this.pause, LONGEST_PAUSE);
  }

  private judge(held: number, now: number): void {
    const paid = this.spent <= this.allowed * (held < CONTESTED * this.wanted ? CONTESTED_ALLOWANCE : 1);
    if (paid) this.pause = Math.max(this.pause / 2, SHORTEST_PAUSE);
    else if (this.goodVerdicts < TRUSTED) this.beginRest(now);
    this.goodVerdicts = paid ? this.goodVerdicts + 1 : 0;
    this.allowed = this.spent = this.wanted = 0;
    this.heldBefore = undefined;
  }
}
