/** Reads the state of a simulation between two steps or commands. Whatever could change its course is left unread. */
import type { ComputeEntry } from '../../../engine/computes/compute.ts';
import type { Results } from '../../../engine/results.ts';
import type { Session } from '../../../engine/session.ts';
import { ScriptError } from '../../../language/errors.ts';
import { unitOf, type Quantity } from '../../../language/quantities.ts';
import { messageOf } from '../../protocol/failure.ts';
import type { Reading } from '../../protocol/runs.ts';

/** The computes that are known to depend on the present state alone. Others may keep something from each evaluation. */
const STATELESS =
  /^(temp(\/(com|partial|ramp|region|sphere))?|[pk]e(\/atom)?|erotate\/sphere(\/atom)?|pressure|com|gyration|momentum|reduce(\/region)?|(property|cluster|fragment|aggregate)\/atom|hbond\/local)$/;
const MAX_PER_SECTION = 200;
const MAX_CHARACTERS = 200;
const MAX_ELEMENTS = 6;

type Found = Pick<Reading, 'value' | 'note'>;
type Item = Omit<Reading, 'section'>;

function vetoCompute({ style }: ComputeEntry): void {
  if (!STATELESS.test(style)) throw new ScriptError(`Not evaluated, as compute ${style} might change the run.`);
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
    return { note: messageOf(error) };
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

function* computeItems({ world: { computes, clock } }: Session): Generator<Item> {
  for (const { id, group, style, compute } of computes.values()) {
    // A compute is set up when a run starts, so outside of one it may not be.
    const found = clock.running ? readResults(compute) : {};
    yield { name: id, detail: `${group.name} ${style}`, ...found };
  }
}

function* fixItems({ world: { fixes, clock } }: Session): Generator<Item> {
  for (const { id, group, style, fix } of fixes.values()) {
    yield { name: id, detail: `${group.name} ${style}`, ...(clock.running && readResults(fix)) };
  }
}

function* groupItems({ world: { groups } }: Session): Generator<Item> {
  for (const { name, dynamic, count } of groups.values())
    yield { name, detail: dynamic ? 'atoms, dynamic' : 'atoms', value: count };
}

function* regionItems({ world: { regions } }: Session): Generator<Item> {
  for (const [name, region] of regions) yield { name, detail: String(read(() => region.geometry.kind).value ?? '') };
}

function* systemItems({ world: { box, clock, units } }: Session): Generator<Item> {
  const unit = (quantity: Quantity): string => unitOf(quantity, units.style, box.dimension);
  yield { name: 'step', detail: '', value: clock.step };
  yield { name: 'time', detail: unit('time'), value: clock.time };
  if (!box.exists) return;
  for (let axis = 0; axis < box.dimension; axis++) {
    const detail = `${unit('distance')}, boundary ${box.faces[axis].join('')}`;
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

export function inspect(session: Session, watches: readonly string[]): Reading[] {
  const { variables, world } = session;
  world.computes.veto = vetoCompute;
  try {
    return variables.peek(() => [
      ...sectionOf('Watches', watchItems(session, watches)),
      ...sectionOf('Variables', variableItems(session)),
      ...sectionOf('System', systemItems(session)),
      ...sectionOf('Computes', computeItems(session)),
      ...sectionOf('Fixes', fixItems(session)),
      ...sectionOf('Groups', groupItems(session)),
      ...sectionOf('Regions', regionItems(session)),
    ]);
  } finally {
    world.computes.veto = undefined;
  }
}
