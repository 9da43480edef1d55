/** Molecular dynamics. */
import { sprintf } from '../../language/printf.ts';
import type { Task } from '../observer.ts';
import type { World } from '../world.ts';
import { refuseBrokenAtoms } from './blow-up.ts';
import { type Extent, firstForces, initialize, reportSetup, running } from './prepare.ts';
import { rebuildIfDue } from './rebuild.ts';
import { reportLoop, reportStatistics } from './summary.ts';

function step(world: World): void {
  const { clock, fixes, forces, outputs, timer } = world;
  clock.step++;
  timer.book();
  fixes.call('initialIntegrate');
  fixes.call('postIntegrate');
  timer.book('Modify');
  rebuildIfDue(world);
  fixes.call('preForce');
  forces.compute(outputs.wantsEnergies());
  timer.book('Pair');
  world.groups.update(clock.step);
  fixes.call('postForce');
  fixes.call('finalIntegrate');
  fixes.call('endOfStep');
  timer.book('Modify');
  outputs.write();
  timer.book('Output');
}

function checkIntegrators({ atoms, fixes, warn }: World): void {
  const integrators = [...fixes.values()].filter(({ fix }) => fix.integrates);
  if (integrators.length === 0) {
    warn("No fixes with time integration, atoms won't move", { hint: 'For dynamics, add one such as: fix 1 all nve' });
  }
  const { mask } = atoms;
  for (const [k, first] of integrators.entries()) {
    const shares = ({ group }: typeof first): boolean => first.group.indices().some((i) => (mask[i] & group.bit) !== 0);
    const second = integrators.slice(k + 1).find(shares);
    if (second)
      warn(`Some atoms are moved twice a step, by fix ${first.id} and by fix ${second.id}.`, {
        hint: 'Remove one with unfix.',
      });
  }
}

export function setUp(world: World, steps: number): void {
  const { clock, fixes, log, units } = world;
  initialize(world);
  if (steps > 0) checkIntegrators(world);
  const heading = 'Setting up Verlet run ...\n  Unit style    : %s\n  Current step  : %d\n  Time step     : %.8g\n';
  log.toScreen(sprintf(heading, units.style, clock.step, clock.dt));
  firstForces(world);
  fixes.call('setup');
  reportSetup(world);
}

export interface RunOptions extends Extent {
  /** Whether to set up afresh. Without, the forces and list of the last run are used if they still can be. */
  readonly pre?: boolean;
  /** Whether to print the full summary. */
  readonly post?: boolean;
}

function* integrate(world: World, { steps, pre = true, post = true }: RunOptions): Task {
  const { clock, fixes, forces, outputs, session, timer } = world;
  if (pre || !forces.isCurrent) setUp(world, steps);
  else outputs.init();
  outputs.start();
  timer.start();
  while (clock.step < clock.lastStep) {
    yield 'step';
    if (timer.expired) break;
    // The next step becomes the last, so that it gets its thermo row.
    if (session.stopRequested) clock.lastStep = clock.step + 1;
    step(world);
  }
  const seconds = timer.elapsed;
  refuseBrokenAtoms(world);
  fixes.call('postRun');
  outputs.finish();
  reportLoop(world, seconds);
  if (post) reportStatistics(world, seconds);
}

export function runDynamics(world: World, options: RunOptions): Task {
  return running(world, 'run', options, integrate(world, options));
}
