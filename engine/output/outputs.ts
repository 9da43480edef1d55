import type { Clock } from '../dynamics/clock.ts';
import { Registry } from '../registry.ts';
import type { Origin } from '../script/origin.ts';
import type { Dump } from './dumps/dump.ts';

/** Something written on chosen steps of a run. */
export interface Output {
  /** The command that set it up, to blame for its errors. */
  readonly origin: Origin;
  /** Before each run: look up IDs and variables here. */
  init?(): void;
  /** At the start of a run, once there are forces: write if this step is due, and plan the next. */
  start(): void;
  /** Asked on every step, possibly more than once. */
  isDue(): boolean;
  write(): void;
  /** Finds its first occasion after this step, without writing. */
  plan?(): void;
  /** At the end of a run. */
  finish?(): void;
  close?(): void;
}

/** Thermo output, dumps and restart files, which are written in that order. */
export class Outputs {
  readonly dumps = new Registry<Dump>('dump');
  restart?: Output;

  constructor(
    private readonly thermo: Output & { readonly last?: { readonly step: number } },
    private readonly clock: Clock,
  ) {}

  init(): void {
    this.each((output) => output.init?.());
  }

  start(): void {
    this.each((output) => output.start());
  }

  wantsEnergies(): boolean {
    return this.thermo.isDue();
  }

  write(): void {
    this.each(writeIfDue);
  }

  /** Writes everything that this step does not have yet, due or not, as when a minimisation has converged. */
  writeAll(): void {
    this.writeThermo();
    this.each((output) => output !== this.thermo && output.write());
  }

  writeThermo(): void {
    const { thermo, clock } = this;
    if (thermo.last?.step !== clock.step) this.each((output) => output === thermo && output.write());
  }

  /** After the step has jumped ahead: gives up the occasions that were passed over. */
  catchUp(): void {
    this.clock.step--;
    try {
      this.each((output) => output.isDue() && output.plan?.());
    } finally {
      this.clock.step++;
    }
  }

  finish(): void {
    this.each((output) => output.finish?.());
  }

  close(): void {
    this.each((output) => output.close?.());
  }

  private each(action: (output: Output) => void): void {
    this.clock.revision++;
    for (const output of [this.thermo, ...this.dumps.values(), this.restart])
      output?.origin.guard(() => action(output));
  }
}

function writeIfDue(output: Output): void {
  if (output.isDue()) output.write();
}
