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
  /** A breakpoint that holds until the next order. */
  private goal?: Breakpoint;

  constructor(readonly isOfConsole = false) {}

  /** One for a console command, which runs freely until it is told otherwise. */
  forConsole(): Stepper {
    const inner = new Stepper(true);
    inner.breakpoints = this.breakpoints;
    return inner;
  }

  /** After a console command: keeps its breakpoints, and a pause that came too late for it. */
  takeOver(inner: Stepper): void {
    this.breakpoints = inner.breakpoints;
    this.holding ||= inner.stepsLeft <= 0 || inner.untilCommand;
  }

  steer(steering: Exclude<Steering, { kind: 'watch' | 'command' }>): void {
    if (steering.kind === 'breakpoints') {
      this.breakpoints = steering.breakpoints;
    } else if (steering.kind === 'until') {
      this.steer({ kind: 'resume' });
      this.goal = steering.place;
    } else if (steering.kind === 'pause') {
      this.stepsLeft = 0;
    } else {
      this.holding = false;
      this.goal = undefined;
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
    const { place, goal } = this;
    const isHere = ({ file, path, line }: Breakpoint): boolean =>
      line === place?.line && path === place.path && (path !== undefined || file === place.file);
    return this.breakpoints.some(isHere) || (goal !== undefined && isHere(goal));
  }
}
