/** Reads the state of a simulation between two steps or commands. Whatever could change its course is left unread. */
import type { ComputeEntry } from '../../../engine/computes/compute.ts';
import type { Results } from '../../../engine/results.ts';
import type { Session } from '../../../engine/session.ts';
import { FAR } from '../../../engine/system/regions/common.ts';
import { ScriptError } from '../../../language/errors.ts';
import { unitOf, type Quantity } from '../../../language/quantities.ts';
import type { Reading } from '../../protocol/runs.ts';

const MAX_PER_SECTION = 200;
const MAX_CHARACTERS = 200;
const MAX_ELEMENTS = 6;

type Found = Pick<Reading, 'value' | 'note'>;
type Item = Omit<Reading, 'section'>;

function vetoCompute({ style, compute }: ComputeEntry): void {
  if (!compute.stateless) throw new ScriptError(`Not evaluated, as compute ${style} might change the run.`);
}

function shortened(text: string): string {
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
}

/** A finite number stays one; anything else becomes text. */
function read(get: () => number | string | ArrayLike<number>): Found {
  try {
    const value = get();
    if (typeof value !== 'object') return { value: Number.isFinite(value) ? value : shortened(String(value)) };
    const first = Array.from({ length: Math.min(value.length, MAX_ELEMENTS) }, (_, i) =>
      Number(value[i].toPrecision(6)),
    );
    return { value: `[${first.join(', ')}${value.length > MAX_ELEMENTS ? ', …' : ''}]` };
  } catch (error) {
    return { note: error instanceof ScriptError ? error.message : 'Not known before the next run.' };
  }
}

function readResults({ scalar, vector, array, perAtom, local }: Results): Found {
  if (scalar) return read(() => scalar.value());
  if (vector) return read(() => vector.values());
  return { note: array ? 'A table' : perAtom ? 'Values for each atom' : local ? 'Local values' : undefined };
}

function* watchItems({ variables }: Session, formulas: readonly string[]): Generator<Item> {
  for (const formula of formulas) {
    yield { name: formula, detail: '', ...read(() => variables.calculate(formula)) };
  }
}

function* variableItems({ variables }: Session): Generator<Item> {
  for (const [name, variable] of variables) {
    const form = (['number', 'vector', 'text'] as const).find((candidate) => variable[candidate]);
    const found = form ? read(() => variables[form](name)) : { note: 'A value for each atom' };
    yield { name, detail: shortened(`${variable.style} ${variable.definition}`), ...found };
  }
}

/** In a run, and after one for as long as the system is as that left it. */
function hasResults({ clock, forces }: Session['world']): boolean {
  return clock.running !== undefined || (clock.hasRun && forces.isCurrent);
}

function* computeItems({ world }: Session): Generator<Item> {
  for (const { id, group, style, compute } of world.computes.values()) {
    const found = hasResults(world) ? readResults(compute) : {};
    yield { name: id, detail: `${group.name} ${style}`, ...found };
  }
}

function* fixItems({ world }: Session): Generator<Item> {
  for (const { id, group, style, fix } of world.fixes.values()) {
    yield { name: id, detail: `${group.name} ${style}`, ...(hasResults(world) && readResults(fix)) };
  }
}

function* groupItems({ world: { groups } }: Session): Generator<Item> {
  for (const { name, dynamic, count } of groups.values())
    yield { name, detail: dynamic ? 'atoms, dynamic' : 'atoms', value: count };
}

const reach = (low: number, high: number): string =>
  [low, high].map((end) => (Math.abs(end) >= FAR ? `${end < 0 ? '-' : ''}∞` : Number(end.toPrecision(4)))).join(' to ');

function* regionItems({ world: { regions } }: Session): Generator<Item> {
  for (const [name, region] of regions) {
    const { value = '' } = read(() => {
      const [{ kind }, bounds] = [region.geometry, region.varies ? undefined : region.bounds];
      return [kind, ...(bounds?.lo.map((low, axis) => `${'xyz'[axis]} ${reach(low, bounds.hi[axis])}`) ?? [])].join(
        ', ',
      );
    });
    yield { name, detail: String(value) };
  }
}

function* systemItems({ world: { box, clock, units } }: Session): Generator<Item> {
  const unit = (quantity: Quantity): string => unitOf(quantity, units.style, box.dimension);
  yield { name: 'step', detail: '', value: clock.step };
  yield { name: 'time', detail: unit('time'), value: clock.time };
  if (!box.exists) return;
  for (let axis = 0; axis < box.dimension; axis++) {
    const detail = `${reach(box.lo[axis], box.hi[axis])} ${unit('distance')}, boundary ${box.faces[axis].join('')}`;
    yield { name: `l${'xyz'[axis]}`, detail, ...read(() => box.lengths[axis]) };
  }
  if (box.triclinic) yield { name: 'xy xz yz', detail: unit('distance'), ...read(() => box.tilt) };
  yield { name: 'vol', detail: unit('volume'), ...read(() => box.volume) };
}

function* sectionOf(section: Reading['section'], items: Iterable<Item>): Generator<Reading> {
  let count = 0;
  for (const item of items) {
    if (++count > MAX_PER_SECTION) {
      yield { section, name: '…', detail: `Only the first ${MAX_PER_SECTION} are shown.` };
      return;
    }
    yield { section, ...item };
  }
}

/** Does `look` so that it cannot change the run. It throws where it would evaluate a compute that has a memory. */
export function looking<T>({ variables, world }: Session, look: () => T): T {
  world.computes.veto = vetoCompute;
  try {
    return variables.peek(look);
  } finally {
    world.computes.veto = undefined;
  }
}

export function inspect(session: Session, watches: readonly string[]): Reading[] {
  return looking(session, () => [
    ...sectionOf('Watches', watchItems(session, watches)),
    ...sectionOf('Variables', variableItems(session)),
    ...sectionOf('System', systemItems(session)),
    ...sectionOf('Computes', computeItems(session)),
    ...sectionOf('Fixes', fixItems(session)),
    ...sectionOf('Groups', groupItems(session)),
    ...sectionOf('Regions', regionItems(session)),
  ]);
}
