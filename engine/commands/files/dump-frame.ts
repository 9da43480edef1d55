/** Puts a frame of a trajectory into the system. A frame that is refused changes nothing. */
import { ScriptError } from '../../../language/errors.ts';
import { refuseTooManyAtoms } from '../../../language/limits.ts';
import type { Context } from '../../definitions.ts';
import type { Snapshot } from '../../formats/trajectory/snapshot.ts';
import { largest } from '../../math/lists.ts';
import { vector } from '../../math/vector.ts';
import { LARGEST_ID, STRIDE } from '../../system/atoms.ts';
import { wrapAndFit } from '../../system/settling.ts';
import { type DumpReading, type Field, type FrameColumns, readColumns } from './dump-fields.ts';

function refuse({ file, step }: Snapshot, fault: string, hint?: string): never {
  throw new ScriptError(`The frame of step ${step} in ${file} ${fault}.`, { word: file, hint });
}

/** For each row, the index of the atom with its ID, or -1. */
function matchRows(ids: Float64Array, purge: boolean, snapshot: Snapshot, { atoms }: Context): Int32Array {
  const sorted = ids.slice().sort();
  sorted.forEach((id, k) => {
    if (id < 1 || id > LARGEST_ID) refuse(snapshot, `has the atom ID ${id}, which is not from 1 to ${LARGEST_ID}`);
    if (id === sorted[k + 1]) refuse(snapshot, `has atom ${id} twice`);
  });
  return new Int32Array(ids.length).map((_, row) => (purge ? -1 : atoms.indexOf(ids[row])));
}

/** `targets` has, for each row, the atom that takes its values, or -1. */
function assign(targets: Int32Array, fields: readonly Field[], frame: FrameColumns, { atoms }: Context): void {
  for (const field of fields) {
    const values = frame.values.get(field) ?? [];
    const axis = 'xyz'.indexOf(field.slice(-1));
    const column = atoms.columns.get(axis < 0 ? field : ({ '': 'x', i: 'image' }[field.slice(0, -1)] ?? field[0]));
    if (!column) continue;
    const { array, stride } = column;
    targets.forEach((i, row) => i >= 0 && (array[stride * i + Math.max(axis, 0)] = values[row]));
  }
  // Wrapping will find the crossings of an unwrapped position again.
  const { image } = atoms;
  for (const [axis, field] of (['x', 'y', 'z'] as const).entries())
    if (frame.unwrapped && fields.includes(field)) for (const i of targets) if (i >= 0) image[STRIDE * i + axis] = 0;
}

function removeAtoms(doomed: (i: number) => boolean, { atoms, topology, warn }: Context): number {
  const removed = atoms.remove(doomed);
  if (removed === 0) return 0;
  for (const terms of topology.all) {
    const broken = terms.remove((term) => terms.atoms(term).some((id) => atoms.indexOf(id) < 0));
    if (broken > 0) warn(`${broken} ${terms.kind}s have been deleted with their atoms.`);
  }
  return removed;
}

function addAtoms(
  rows: readonly number[],
  keep: boolean,
  fields: Field[],
  frame: FrameColumns,
  context: Context,
): void {
  const { atoms } = context;
  atoms.lastId = largest(atoms.id, atoms.count);
  const first = atoms.append(rows.length);
  const targets = new Int32Array(frame.values.get('id')?.length ?? 0).fill(-1);
  rows.forEach((row, k) => (targets[row] = first + k));
  assign(targets, [...fields, 'type', ...(keep ? (['id'] as const) : [])], frame, context);
  atoms.lastId = largest(atoms.id, atoms.count);
  atoms.reordered();
}

function takeBox({ cell }: Snapshot, { box }: Context): void {
  if (!cell) return;
  const [lo, hi] = (['lo', 'hi'] as const).map((side) => vector((k) => (k < box.dimension ? cell : box)[side][k]));
  box.define({ lo, hi }, cell.tilt);
}

export function checkFaces({ faces, file }: Snapshot, { box, warn }: Context): void {
  const own = box.faces.map((pair) => pair.join('')).join(' ');
  if (faces && faces !== own) warn(`${file} has the boundaries ${faces}; this system keeps ${own}.`, { word: file });
}

/** Returns how many atoms were purged, replaced, trimmed and added. */
export function loadFrame(snapshot: Snapshot, reading: DumpReading, context: Context): Record<string, number> {
  const { atoms, box, clock, forces } = context;
  const { fields, options } = reading;
  if (options.box && (snapshot.cell?.tilt !== undefined) !== box.triclinic) {
    const [theirs, hint] = box.triclinic ? ['an orthogonal', 'ortho'] : ['a triclinic', 'triclinic'];
    refuse(
      snapshot,
      `has ${theirs} box, and this system does not`,
      `Add box no, or first give: change_box all ${hint}`,
    );
  }
  const frame = readColumns(snapshot, reading, context);
  const matches = matchRows(frame.values.get('id') ?? new Float64Array(), options.purge, snapshot, context);
  const newcomers = options.add ? [...matches.keys()].filter((row) => matches[row] < 0) : [];
  const types = frame.values.get('type') ?? [];
  for (const row of newcomers) {
    if (types[row] < 1 || types[row] > atoms.typeCount)
      refuse(snapshot, `has an atom of type ${types[row]}, but the types are 1 to ${atoms.typeCount}`);
  }
  refuseTooManyAtoms((options.purge ? 0 : atoms.count) + newcomers.length);

  const purged = options.purge ? removeAtoms(() => true, context) : 0;
  if (options.replace) assign(matches, fields, frame, context);
  const present = new Uint8Array(atoms.count);
  let found = 0;
  for (const i of matches) if (i >= 0) found += present[i] = 1;
  const trimmed = options.trim ? removeAtoms((i) => !present[i], context) : 0;
  if (newcomers.length > 0) addAtoms(newcomers, options.add === 'keep', fields, frame, context);
  if (options.box) takeBox(snapshot, context);
  wrapAndFit(context);
  forces.invalidate();
  clock.revision++;
  return { purged, replaced: options.replace ? found : 0, trimmed, added: newcomers.length };
}
