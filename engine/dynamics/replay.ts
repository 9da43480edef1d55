/** A run whose states come from a trajectory. */
import type { Task } from '../observer.ts';
import type { World } from '../world.ts';
import { firstForces, initialize, reportSetup, running } from './prepare.ts';
import { reportLoop, reportStatistics } from './summary.ts';

export interface ReplayOptions {
  readonly start: number;
  readonly stop: number;
  readonly post: boolean;
}

/** Each frame is set up as if it began a run, and then ends a step. */
function visit(world: World, step: number, first: boolean): void {
  const { clock, computes, fixes, outputs, timer } = world;
  clock.reset(step);
  if (first) initialize(world);
  else {
    outputs.catchUp();
    fixes.call('init');
    computes.init();
  }
  firstForces(world);
  timer.book('Pair');
  fixes.call('setup');
  fixes.call('endOfStep');
  timer.book('Modify');
  if (first) reportSetup(world);
  if (first) outputs.start();
  else outputs.write();
  timer.book('Output');
}

function* visitAll(world: World, frames: Iterable<number>, { start, stop, post }: ReplayOptions): Task {
  const { clock, fixes, outputs, session, timer } = world;
  [clock.firstStep, clock.lastStep] = [start, stop];
  timer.start();
  let count = 0;
  for (const step of frames) {
    visit(world, step, count++ === 0);
    yield 'step';
    timer.book();
    if (timer.expired || session.stopRequested) break;
  }
  outputs.writeThermo();
  const seconds = timer.elapsed;
  fixes.call('postRun');
  outputs.finish();
  reportLoop(world, seconds, count);
  if (post) reportStatistics(world, seconds);
}

/** `frames` puts each state into the system, and then gives its step. */
export function replay(world: World, frames: Iterable<number>, options: ReplayOptions): Task {
  return running(world, 'rerun', { steps: 0, ...options }, visitAll(world, frames, options));
}
