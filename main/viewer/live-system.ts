/** The engine's system between two steps or commands. Reading it changes nothing. */
import type { Results } from '../../engine/results.ts';
import type { Session } from '../../engine/session.ts';
import { STRIDE } from '../../engine/system/atoms.ts';
import { ATTRIBUTES, attributeValues, isCustom } from '../../engine/system/attributes.ts';
import type { World } from '../../engine/world.ts';
import type { Structure } from '../protocol/viewer.ts';
import { looking } from '../runs/embedded/inspection.ts';
import { speciesOf } from './species.ts';
import { cellOf, placed, type System } from './system.ts';

/** The structure has some of these, and the others tell little. */
const UNLISTED = /^(id|type|proc(p1)?|[xyz](su?)?|diameter)$/;

const knownBonds = new WeakMap<World, { readonly state: string; readonly pairs: Int32Array }>();

function bondsOf(world: World): Int32Array | undefined {
  const { atoms } = world;
  const { bond } = world.topology;
  if (bond.count === 0) return undefined;
  const state = `${atoms.order} ${bond.revision}`;
  let known = knownBonds.get(world);
  if (known?.state !== state) {
    const pairs: number[] = [];
    for (let term = 0; term < bond.count; term++) {
      const [i, j] = [atoms.indexOf(bond.atom(term, 0)), atoms.indexOf(bond.atom(term, 1))];
      if (i >= 0 && j >= 0 && bond.type(term) !== 0) pairs.push(i, j);
    }
    knownBonds.set(world, (known = { state, pairs: Int32Array.from(pairs) }));
  }
  return known.pairs;
}

function structureOf(world: World): Structure {
  const { atoms, box, clock, groups, labels, units } = world;
  const { count, typeCount } = atoms;
  const periodic = box.faces.map((_, axis) => box.isPeriodic(axis));
  const cell = cellOf(box.lo, box.hi, box.tilt, periodic);
  const radii = atoms.columns.get('radius')?.array.subarray(0, count);
  const types = labels
    .list('atom', typeCount)
    .map((label, type) => ({ type, label, mass: atoms.massByType.array[type] }));
  return {
    step: clock.step,
    dimension: box.dimension,
    units: units.style,
    cell,
    ...placed(atoms.x, STRIDE, count, cell.origin),
    ids: atoms.id.slice(0, count),
    types: atoms.type.slice(0, count),
    radii: radii && new Float32Array(radii),
    masks: groups.size > 1 ? atoms.mask.slice(0, count) : undefined,
    groups: [...groups.values()].map(({ name, bit }) => ({ name, bit })),
    bonds: bondsOf(world),
    bondsChange: [...world.fixes.values()].some(({ style }) => style.startsWith('bond/')),
    species: speciesOf(types.slice(1), units.style),
  };
}

type Sources = Map<string, () => ArrayLike<number>>;

const indexed = (name: string, columns: number): string[] =>
  columns === 0 ? [name] : Array.from({ length: columns }, (_, k) => `${name}[${k + 1}]`);

function addResults(sources: Sources, prefix: string, { perAtom, every = 1 }: Results, { atoms, clock }: World): void {
  if (!perAtom) return;
  indexed(prefix, perAtom.columns).forEach((name, column) =>
    sources.set(name, () => {
      if (!clock.hasRun) throw new Error(`${name} has values only during or after a run.`);
      // In between, a fix that averages holds partial sums.
      if (clock.step % every !== 0) throw new Error(`${name} has values only every ${every} steps.`);
      const [values, width] = [perAtom.values(), Math.max(1, perAtom.columns)];
      return new Float64Array(atoms.count).map((_, i) => values[width * i + column]);
    }),
  );
}

function sourcesOf({ world, variables }: Session): Sources {
  const { atoms, computes, fixes, groups } = world;
  const sources: Sources = new Map();
  const attributes = Object.keys(ATTRIBUTES).filter((name) => {
    const { needs = 'x' } = ATTRIBUTES[name];
    return !UNLISTED.test(name) && atoms.columns.has(needs);
  });
  const custom = [...atoms.columns].flatMap(([name, { stride }]) =>
    isCustom(name) ? indexed(name, name[1] === '2' ? stride : 0) : [],
  );
  // Components stay together: vx, vy, vz.
  const stem = (name: string): string => name.replace(/[xyz]/, '');
  attributes.sort((a, b) => stem(a).localeCompare(stem(b), 'en'));
  for (const name of [...attributes, ...custom]) sources.set(name, () => attributeValues(name, world));
  for (const { id, compute } of computes.values()) addResults(sources, `c_${id}`, compute, world);
  for (const { id, fix } of fixes.values()) addResults(sources, `f_${id}`, fix, world);
  for (const [name, variable] of variables) {
    if (variable.perAtom) sources.set(`v_${name}`, () => variables.perAtom(name, groups.all));
  }
  return sources;
}

/** The system is valid only inside `use`. There is none until the script has made a box. */
export function withLiveSystem<T>(session: Session, use: (system: System) => T): T | undefined {
  if (!session.world.box.exists) return undefined;
  return looking(session, () => {
    const sources = sourcesOf(session);
    const values = (name: string): ArrayLike<number> => sources.get(name)?.() ?? [];
    return use({ structure: structureOf(session.world), names: [...sources.keys()], values });
  });
}
