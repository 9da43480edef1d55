/** What to tell of a simulation that has blown up: the step, the atoms, the likely cause and what usually helps. */
import { ScriptError } from '../../language/errors.ts';
import { countText } from '../../language/limits.ts';
import { sprintf } from '../../language/printf.ts';
import { difference, norm, type Vector, vector } from '../math/vector.ts';
import { STRIDE } from '../system/atoms.ts';
import type { Stray } from '../system/boundaries.ts';
import type { World } from '../world.ts';

type System = Pick<World, 'atoms' | 'box' | 'clock' | 'forces' | 'neighbors' | 'topology' | 'units' | 'warn'>;

const FOR_OVERLAP =
  'Remove overlaps with delete_atoms overlap, or ease them first with minimize or fix nve/limit. For a pair that meets across a periodic face, enlarge the box.';
const FOR_SPEED =
  'Usually the time step is too long, or the coefficients do not fit the units. Try a shorter timestep, and minimize first.';
const FOR_LEAVING =
  'To let the box grow, use boundary s or m. To keep atoms in, add a wall. To let them go: thermo_modify lost ignore';

/** A force is violent if it moves an atom at rest by this share of the cutoff in one step; a speed, by ten times that. */
const VIOLENT = 0.01;
/** A shrink-wrapped box that grows so many times between two lists is following atoms that were thrown out. */
const EXPLOSIVE_GROWTH = 100;
const NAMED_ATOMS = 5;

/** By the time that atoms are lost, those that overlapped at the start of the run are far apart. */
const startingOverlaps = new WeakMap<System['atoms'], string | undefined>();

/** Such as "atoms 3, 8 and 20" or "atoms 1, 2, 3, 4, 5 and 95 more". */
function atomsText(ids: readonly number[]): string {
  const words = ids
    .toSorted((a, b) => a - b)
    .slice(0, NAMED_ATOMS)
    .map(String);
  if (ids.length > NAMED_ATOMS) words.push(`${countText(ids.length - NAMED_ATOMS)} more`);
  return words.length === 1 ? `atom ${words[0]}` : `atoms ${words.slice(0, -1).join(', ')} and ${words.at(-1)}`;
}

const sizeAt = (vectors: Float64Array, i: number): number =>
  Math.sqrt(vectors[STRIDE * i] ** 2 + vectors[STRIDE * i + 1] ** 2 + vectors[STRIDE * i + 2] ** 2);

function brokenAtoms({ atoms }: System, vectors: Float64Array): number[] {
  const ids: number[] = [];
  for (let i = 0; i < atoms.count; i++) if (!Number.isFinite(sizeAt(vectors, i))) ids.push(atoms.id[i]);
  return ids;
}

function violentlyPushed({ atoms, clock, neighbors, units }: System): number[] {
  const [{ f, count }, massOf] = [atoms, atoms.masses()];
  const acceleration = (2 * VIOLENT * neighbors.cutoff) / (units.ftm2v * clock.dt ** 2);
  const indices: number[] = [];
  for (let i = 0; i < count; i++) if (!(sizeAt(f, i) <= acceleration * massOf(i))) indices.push(i);
  return indices;
}

/** With the distances as they were when the forces were last worked out. */
function eachListedPair(
  { forces, neighbors }: System,
  visit: (i: number, j: number, distance: number, bondsApart: number) => void,
): void {
  for (const part of forces.pair?.parts ?? [])
    neighbors
      .listOf(part)
      ?.forEach((i, j, dx, dy, dz, level) => visit(i, j, Math.sqrt(dx * dx + dy * dy + dz * dz), level));
}

/** A bond of no length has no direction. The neighbour list may leave its atoms out. */
function collapsedBond({ atoms, forces, topology: { bond } }: System): string | undefined {
  const placeOf = (id: number): Vector => vector((axis) => atoms.x[STRIDE * atoms.indexOf(id) + axis]);
  for (let term = 0; term < bond.count; term++) {
    const ids = bond.atoms(term);
    if (norm(difference(placeOf(ids[0]), placeOf(ids[1]))) === 0)
      return `On step ${forces.evaluatedOn}, the bonded ${atomsText(ids)} were in the same place.`;
  }
  return undefined;
}

/** The closest pair under violent forces, if it is far closer than most. */
function overlap(system: System): string | undefined {
  const { atoms, forces, neighbors } = system;
  const pushed = forces.isCurrent ? violentlyPushed(system) : [];
  if (pushed.length === 0) return undefined;
  const nearest = new Float64Array(atoms.count).fill(neighbors.cutoff);
  const partners = new Int32Array(atoms.count);
  eachListedPair(system, (i, j, distance, bondsApart) => {
    if (bondsApart > 0) return;
    if (distance < nearest[i]) [nearest[i], partners[i]] = [distance, j];
    if (distance < nearest[j]) [nearest[j], partners[j]] = [distance, i];
  });
  const usual = Math.min(nearest.toSorted()[atoms.count >> 1], 0.4 * neighbors.cutoff);
  const tooClose = pushed.filter((i) => nearest[i] < Math.max(0.6 * usual, 0.1 * neighbors.cutoff));
  if (tooClose.length === 0) return brokenAtoms(system, atoms.f).length > 0 ? collapsedBond(system) : undefined;
  const worst = tooClose.reduce((best, i) => (nearest[i] < nearest[best] ? i : best));
  const pair = atomsText([atoms.id[worst], atoms.id[partners[worst]]]);
  const gap = nearest[worst] === 0 ? 'in the same place' : sprintf('only %.3g apart', nearest[worst]);
  const more = tooClose.length > 2 ? ` In all, ${countText(tooClose.length)} atoms were too close to another.` : '';
  return `On step ${forces.evaluatedOn}, ${pair} overlapped: they were ${gap}.${more}`;
}

function excessiveSpeed({ atoms, clock, neighbors }: System): string | undefined {
  let [fastest, speed] = [0, 0];
  for (let i = 0; i < atoms.count; i++) {
    const own = sizeAt(atoms.v, i);
    if (own > speed && own < Infinity) [fastest, speed] = [i, own];
  }
  if (neighbors.cutoff === 0 || speed * clock.dt < 10 * VIOLENT * neighbors.cutoff) return undefined;
  return sprintf('Atom %d moves %.3g in one time step of %.6g.', atoms.id[fastest], speed * clock.dt, clock.dt);
}

/** The cause and its remedy, or `otherwise` if none shows. */
export function blowUpHint(system: System, otherwise = FOR_SPEED): string {
  const { atoms, clock } = system;
  const fromStart = startingOverlaps.get(atoms);
  if (fromStart) return `${fromStart}\n${FOR_OVERLAP}`;
  // Atoms that come to overlap during a run have been carried into each other.
  const moving = clock.running === 'run';
  const signs = [overlap(system), moving && excessiveSpeed(system)].filter(Boolean);
  return signs.length > 0 ? `${signs.join(' ')}\n${moving ? FOR_SPEED : FOR_OVERLAP}` : otherwise;
}

/** After the first forces of a run. It does not stop the script, which may be about to remove the overlaps. */
export function inspectStart(system: System): void {
  const { atoms, clock, warn } = system;
  startingOverlaps.set(atoms, clock.running === 'run' ? overlap(system) : undefined);
  const broken = clock.running === 'run' ? brokenAtoms(system, atoms.f) : [];
  if (broken.length > 0)
    warn(`On step ${clock.step} the force is not a number for ${atomsText(broken)}.`, { hint: blowUpHint(system) });
}

/** For a value that is not a number, such as the pressure. `otherwise` is the remedy if no cause shows. */
export function notANumber(what: string, system: System, otherwise?: string): ScriptError {
  const broken = brokenAtoms(system, system.atoms.f);
  const also = broken.length > 0 ? `, nor is the force on ${atomsText(broken)}` : '';
  const message = `On step ${system.clock.step} ${what} is not a number${also}: the simulation has blown up.`;
  return new ScriptError(message, { hint: blowUpHint(system, otherwise) });
}

/** Names the listed pair whose distance is nearest to one that a kernel has reported. */
export function pairAt(distance: number, system: System): string {
  const { id } = system.atoms;
  let best = { miss: Infinity, pair: [0, 0] };
  eachListedPair(system, (i, j, own) => {
    if (Math.abs(own - distance) < best.miss) best = { miss: Math.abs(own - distance), pair: [id[i], id[j]] };
  });
  return atomsText(best.pair);
}

/** For the end of a run, which may come before the next look for lost atoms. */
export function refuseBrokenAtoms(system: System): void {
  const { atoms, clock } = system;
  const broken = clock.step > clock.firstStep ? brokenAtoms(system, atoms.v) : [];
  if (broken.length === 0) return;
  const message = `By step ${clock.step} the velocity is not a number for ${atomsText(broken)}: the simulation has blown up.`;
  throw new ScriptError(message, { hint: blowUpHint(system) });
}

/** `before` are the lengths of the box before its faces followed the atoms. */
export function warnOfExplosion(system: System, before: readonly number[]): void {
  const { box, clock, neighbors, warn } = system;
  const axis = box.lengths.findIndex((length, k) => length > EXPLOSIVE_GROWTH * (before[k] + neighbors.cutoff));
  if (axis < 0 || neighbors.cutoff === 0) return;
  const growth = sprintf('from %.3g to %.3g along %s', before[axis], box.lengths[axis], 'xyz'[axis]);
  warn(`On step ${clock.step} the box grew ${growth}: the simulation has blown up.`, { hint: blowUpHint(system) });
}

export function describeLoss(strays: readonly Stray[], system: System): { message: string; hint: string } {
  const { box, clock } = system;
  const [{ id, axis, side, coordinate }, ...others] = strays.toSorted((a, b) => a.id - b.id);
  const at = sprintf('%s = %.8g', 'xyz'[axis], coordinate);
  const face = sprintf('%s %s face (%.8g)', side ? 'upper' : 'lower', 'xyz'[axis], (side ? box.hi : box.lo)[axis]);
  const [fate, remedy] = !Number.isFinite(coordinate)
    ? ['has a coordinate that is not a number', FOR_SPEED]
    : box.isPeriodic(axis)
      ? [`was thrown out to ${at}, more than a box length away`, FOR_SPEED]
      : [`is at ${at}, outside the ${face}, which is a fixed boundary`, FOR_LEAVING];
  const company = others.length > 0 ? ` With it went ${atomsText(others.map((other) => other.id))}.` : '';
  return {
    message: `Lost atoms: on step ${clock.step}, atom ${id} ${fate}.${company}`,
    hint: blowUpHint(system, remedy),
  };
}
