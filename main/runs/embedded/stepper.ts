import type { Checkpoint } from '../../../engine/observer.ts';
import type { Place } from '../../../language/source.ts';
import type { Breakpoint, Steering } from '../../protocol/steering.ts';

/** Decides at which checkpoints a run pauses. */
export class Stepper {
  /** Whether the run is to stay at the checkpoint where it is. */
  holding = false;
  /** The command in hand. */
  place?: Place;
  private stepsLeft = Infinity;
  private untilCommand = false;
  private breakpoints: readonly Breakpoint[] = [];

  steer(steering: Exclude<Steering, { kind: 'watch' }>): void {
    if (steering.kind === 'breakpoints') {
      this.breakpoints = steering.breakpoints;
    } else if (steering.kind === 'pause') {
      this.stepsLeft = 0;
    } else {
      this.holding = false;
      this.stepsLeft = steering.kind === 'step' ? steering.steps : Infinity;
      this.untilCommand = steering.kind === 'next';
    }
  }

  /** Whether to pause here. */
  arrive(checkpoint: Checkpoint): boolean {
    const atCommand = checkpoint === 'command' && (this.untilCommand || this.atBreakpoint());
    return (this.holding = checkpoint !== 'shell' && (this.stepsLeft <= 0 || atCommand));
  }

  /** A step follows each `step` checkpoint. */
  leave(checkpoint: Checkpoint): void {
    if (checkpoint === 'step') this.stepsLeft--;
  }

  private atBreakpoint(): boolean {
    const { place } = this;
    return this.breakpoints.some(
      ({ file, path, line }) =>
        line === place?.line && path === place.path && (path !== undefined || file === place.file),
    );
  }
}
