import { ScriptError } from '../../language/errors.ts';
import { outsiders, straysAlong, wrapAtoms } from '../system/boundaries.ts';
import { fitFaces, wrapBetweenRuns } from '../system/settling.ts';
import { sortAtoms, storeFirst } from '../system/sorting.ts';
import type { World } from '../world.ts';
import { describeLoss, warnOfExplosion } from './blow-up.ts';

function dropStrays(world: World): void {
  const { atoms, box, thermo, warn } = world;
  for (let axis = 0; axis < box.dimension; axis++) {
    const strays = straysAlong(world, axis);
    if (strays.size === 0) continue;
    const found = [...strays.values()];
    const broken = found.filter(({ coordinate }) => !Number.isFinite(coordinate));
    if (thermo.settings.lost === 'error' || broken.length > 0) {
      const { message, hint } = describeLoss(broken.length > 0 ? broken : found, world);
      throw new ScriptError(message, { hint });
    }
    if (thermo.settings.lost === 'warn' && !thermo.warnedOfLoss) warn(describeLoss(found, world).message);
    thermo.warnedOfLoss ||= thermo.settings.lost === 'warn';
    atoms.remove((i) => strays.has(i));
  }
}

/** Brings atoms and box into agreement. `most` is how many box lengths an atom may be outside. */
export function settle(world: World, most = Infinity): void {
  if (most === Infinity) wrapBetweenRuns(world);
  else wrapAtoms(world, most, outsiders(world));
  const { lengths } = world.box;
  fitFaces(world);
  if (most !== Infinity && world.box.shrinkWraps) warnOfExplosion(world, lengths);
  if (outsiders(world).length > 0) dropStrays(world);
}

/** Settles the atoms, and builds the neighbour list. `starting` is for the set-up of a run. */
export function rebuild(world: World, starting = false): void {
  const { atoms, box, clock, fixes, neighbors, timer } = world;
  if (clock.running !== 'minimize') fixes.call(starting ? 'setupPreExchange' : 'preExchange');
  timer.book('Modify');
  settle(world, starting ? Infinity : 1);
  if (neighbors.firstGroup !== undefined) storeFirst(atoms, world.groups.require(neighbors.firstGroup));
  const binSize = neighbors.sortBinSize || neighbors.cutoff / 2;
  const sorts = neighbors.sortEvery > 0 && binSize > 0 && clock.running !== 'rerun';
  if (sorts && (starting || clock.step >= neighbors.nextSort)) {
    neighbors.nextSort = (Math.floor(clock.step / neighbors.sortEvery) + 1) * neighbors.sortEvery;
    sortAtoms(atoms, box, binSize);
  }
  timer.book('Comm');
  fixes.call('preNeighbor');
  world.topology.refreshPartners();
  neighbors.build();
  timer.book('Neigh');
  fixes.call('postNeighbor');
}

/** Builds the neighbour list again if the rules or a fix call for it. */
export function rebuildIfDue(world: World): void {
  // A run that goes on from a restart file begins with a new list, so the run that writes one must have a new one too.
  const forced = world.outputs.restart?.isDue() || world.fixes.some((fix) => fix.needsRebuild?.());
  if (forced || world.neighbors.isDue()) rebuild(world);
  else world.timer.book('Neigh');
}
