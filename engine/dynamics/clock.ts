import type { RunKind } from '../observer.ts';

/** The step, the simulated time, and the extent of the run in hand. */
export class Clock {
  step = 0;
  running?: RunKind;
  /** Whether a run has ever been set up, so that forces and energies exist. */
  hasRun = false;
  firstStep = 0;
  lastStep = 0;
  /** What `run ... start stop` gave, else the same as the two above. */
  beginStep = 0;
  endStep = 0;
  /** Changes whenever the system may have: results of computes are kept for one revision. */
  revision = 0;
  /** Whether a script has set the time step, which `units` then must not overwrite silently. */
  dtWasSet = false;
  private size = 0.005;
  /** The time on some step since which `dt` has not changed. */
  private known = { step: 0, time: 0 };

  get dt(): number {
    return this.size;
  }

  set dt(dt: number) {
    this.known = { step: this.step, time: this.time };
    this.size = dt;
  }

  get time(): number {
    return this.known.time + (this.step - this.known.step) * this.size;
  }

  /** From 0 to 1 over the run, for settings that ramp. */
  get fraction(): number {
    return this.step === this.beginStep ? 0 : (this.step - this.beginStep) / (this.endStep - this.beginStep);
  }

  /** As `reset_timestep` does: going back sets the time to 0. */
  reset(step: number, time = step < this.step ? 0 : undefined): void {
    this.jump(step, time);
  }

  /** Goes to another step. Unless a time is given, it moves by as many time steps. */
  jump(step: number, time?: number): void {
    this.step = step;
    if (time !== undefined) this.known = { step, time };
    this.revision++;
  }
}
