/** What `run`, `minimize` and `rerun` have in common before and after their loops. */
import { ScriptError } from '../../language/errors.ts';
import { sprintf } from '../../language/printf.ts';
import type { RunKind, Task } from '../observer.ts';
import { warnOfLacks } from '../script/foresight.ts';
import type { World } from '../world.ts';
import { inspectStart } from './blow-up.ts';
import { rebuild } from './rebuild.ts';

/** A style that keeps a state for each of its atoms, or constrains them, needs them to stay the same. */
function refuseDynamicGroups({ computes, fixes }: Pick<World, 'computes' | 'fixes'>): void {
  for (const entry of [...fixes.values(), ...computes.values()]) {
    const { group, style, origin } = entry;
    const [noun, bound] =
      'fix' in entry
        ? ['Fix', entry.fix.atomState ?? 'constraints' in entry.fix]
        : ['Compute', entry.compute.atomState];
    if (!group.dynamic || !bound) continue;
    const hint = `Use a static group, or freeze this one: group ${group.name} static`;
    const message = `${noun} ${style} does not allow use with a dynamic group.`;
    throw origin.claim(new ScriptError(message, { word: group.name, hint }));
  }
}

/** Checks that the system is complete, and lets every style look up what it refers to. */
export function initialize({ atoms, computes, fixes, forces, kernels, outputs, savedStates }: World): void {
  savedStates.discard();
  atoms.requireMasses();
  refuseDynamicGroups({ computes, fixes });
  kernels.scaleTo(atoms.count);
  forces.init();
  fixes.call('init');
  computes.init();
  outputs.init();
}

/** Wraps and sorts the atoms, builds the list and works out the first forces and energies. */
export function firstForces(world: World): void {
  const { clock, fixes, forces, neighbors } = world;
  rebuild(world, true);
  neighbors.builds = 0;
  neighbors.dangerousBuilds = 0;
  fixes.call('setupPreForce');
  forces.compute(true);
  inspectStart(world);
  clock.hasRun = true;
  world.groups.update();
  world.computes.setup();
}

export function reportSetup({ kernels, log, neighbors }: World): void {
  const { every, delay, check, cutoff } = neighbors;
  const megabytes = kernels.heap.bytes / 2 ** 20;
  log.write(
    'Neighbor list info ...\n' +
      `  update: every = ${every} steps, delay = ${delay} steps, check = ${check ? 'yes' : 'no'}\n` +
      sprintf('  master list distance cutoff = %.8g\n', cutoff) +
      // Log readers take this line as the sign that a table of thermo output follows.
      sprintf(
        'Per MPI rank memory allocation (min/avg/max) = %.4g | %.4g | %.4g Mbytes\n',
        megabytes,
        megabytes,
        megabytes,
      ),
  );
}

export interface Extent {
  readonly steps: number;
  /** The steps between which settings ramp, if not this run's own. */
  readonly start?: number;
  readonly stop?: number;
}

/** Marks a run as in hand for as long as `work` takes, however it ends. */
export function* running(
  { clock, timer, files, log, session, warn }: World,
  kind: RunKind,
  { steps, start, stop }: Extent,
  work: Task,
): Task {
  if (timer.expired || session.skipsRuns) {
    const reason = session.skipsRuns
      ? '-skiprun was given'
      : timer.halted
        ? 'fix halt ended an earlier one'
        : 'the time limit has passed';
    return log.write(`Skipping this ${kind}, as ${reason}\n`);
  }
  warnOfLacks(session);
  clock.firstStep = clock.step;
  clock.lastStep = clock.step + steps;
  clock.beginStep = start ?? clock.firstStep;
  clock.endStep = stop ?? clock.lastStep;
  clock.running = kind;
  timer.reset();
  try {
    yield* session.dryRun?.setUpOnly(work) ?? work;
    if (timer.expired && !timer.halted && clock.step < clock.lastStep) warn('Wall time limit reached');
  } finally {
    clock.running = undefined;
    files.flush();
  }
}
