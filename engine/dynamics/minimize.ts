/** Energy minimisation. Each iteration counts as a step. */
import { NO_WORDS } from '../../language/grammar/index.ts';
import { sprintf } from '../../language/printf.ts';
import type { Task } from '../observer.ts';
import type { World } from '../world.ts';
import { Landscape } from './minimizers/landscape.ts';
import type { Descent, Limits, Stop } from './minimizers/minimizer.ts';
import { firstForces, initialize, reportSetup, running } from './prepare.ts';
import { reportLoop, reportStatistics } from './summary.ts';

/** A line search can move atoms far at once, so the list is checked at every evaluation. */
const CAREFUL = { every: 1, delay: 0, check: true };

interface State {
  readonly energy: number;
  readonly norm: number;
  readonly largest: number;
}

function stateOf(landscape: Landscape): State {
  return { energy: landscape.energy, norm: landscape.forceNorm('two'), largest: landscape.forceNorm('inf') };
}

function statistics(stop: Stop, first: State, landscape: Landscape, alpha: number): string {
  const { clock } = landscape.world;
  const last = stateOf(landscape);
  return (
    `\nMinimization stats:\n  Stopping criterion = ${stop}\n  Energy initial, next-to-last, final = \n` +
    sprintf('    %18.15g %18.15g %18.15g\n', first.energy, landscape.previousEnergy, last.energy) +
    sprintf('  Force two-norm initial, final = %.8g %.8g\n', first.norm, last.norm) +
    sprintf('  Force max component initial, final = %.8g %.8g\n', first.largest, last.largest) +
    sprintf('  Final line search alpha, max atom move = %.8g %.8g\n', alpha, alpha * last.largest) +
    `  Iterations, force evaluations = ${clock.step - clock.firstStep} ${landscape.evaluations}\n`
  );
}

function* iterate({ clock, outputs, session, timer }: World, descent: Descent): Task<Stop> {
  while (clock.step < clock.lastStep) {
    yield 'step';
    if (timer.expired) return 'walltime limit reached';
    if (session.stopRequested) return 'stopped on request';
    clock.step++;
    const stop = descent.iterate();
    if (stop) return stop;
    timer.book();
    outputs.write();
    timer.book('Output');
  }
  return 'max iterations';
}

function* descend(landscape: Landscape, descent: Descent): Task {
  const { world } = landscape;
  const { fixes, outputs, timer } = world;
  firstForces(world);
  fixes.call('minSetup');
  reportSetup(world);
  outputs.start();
  landscape.measure();
  const first = stateOf(landscape);
  if (!Number.isFinite(first.energy + first.norm)) landscape.blowUp();
  timer.start();
  descent.start?.();
  const stop = yield* iterate(world, descent);
  if (stop !== 'max iterations') {
    landscape.refresh();
    outputs.writeAll();
  }
  const seconds = timer.elapsed;
  fixes.call('postRun');
  outputs.finish();
  reportLoop(world, seconds);
  reportStatistics(world, seconds, statistics(stop, first, landscape, descent.alpha ?? 0));
}

function* minimization(world: World, limits: Limits): Task {
  const { catalog, clock, log, minimizer, neighbors, units } = world;
  const { every, delay, check } = neighbors;
  if (every !== CAREFUL.every || delay !== CAREFUL.delay || !check)
    log.write('The minimisation uses neigh_modify every 1 delay 0 check yes.\n');
  const landscape = new Landscape(world, limits, minimizer.settings.norm);
  let descent: Descent | undefined;
  try {
    Object.assign(neighbors, CAREFUL);
    initialize(world);
    const heading = 'Setting up %s style minimization ...\n  Unit style    : %s\n  Current step  : %d\n';
    log.toScreen(sprintf(heading, minimizer.style, units.style, clock.step));
    const begin = catalog.create('minimizer', { name: minimizer.style, rest: NO_WORDS }, world.context);
    descent = begin(landscape, minimizer.settings);
    yield* descend(landscape, descent);
  } finally {
    Object.assign(neighbors, { every, delay, check });
    descent?.finish?.();
    landscape.dispose();
  }
}

export function minimize(world: World, limits: Limits): Task {
  return running(world, 'minimize', { steps: limits.iterations }, minimization(world, limits));
}
