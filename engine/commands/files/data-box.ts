/** The box of a data file, and the turn that takes a general triclinic one to LAMMPS's standard orientation. */
import { ScriptError } from '../../../language/errors.ts';
import type { TypeKind } from '../../../language/grammar/index.ts';
import type { Context } from '../../definitions.ts';
import type { Cell, DataFile } from '../../formats/data/data-file.ts';
import { refuseTooManyTypes } from '../../formats/data/read.ts';
import { faultAt } from '../../formats/rows.ts';
import { type Matrix, rotate } from '../../math/rotation.ts';
import { AXES, type Bounds, cross, dot, norm, type ReadonlyVector, vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { establishBox } from '../setup/create-box.ts';

interface Upright extends Bounds {
  readonly tilt?: ReadonlyVector;
  readonly orientation?: Matrix;
}

/** Edge A comes to lie along x, and B in the xy plane. */
function upright(cell: Cell, name: string): Upright {
  if (!('edges' in cell)) return cell;
  const [a, b, c] = cell.edges;
  const normal = cross(a, b);
  if (!(dot(normal, c) > 0)) {
    throw new ScriptError(`The edges avec, bvec and cvec of ${name} are not a right-handed set.`, {
      hint: 'If they do not lie in one plane, swap two of them.',
      word: name,
    });
  }
  const [first, third] = [a, normal].map((direction) => vector((axis) => direction[axis] / norm(direction)));
  const orientation: Matrix = [first, cross(third, first), third];
  const turned = cell.edges.map((edge) => rotate(orientation, edge));
  const hi = vector((axis) => cell.origin[axis] + turned[axis][axis]);
  return { lo: cell.origin, hi, tilt: [turned[1][0], turned[2][0], turned[2][1]], orientation };
}

/** What the `extra/...` keywords ask for. Under `atom`, `perAtom` has the room for bonded partners. */
export interface Extras {
  readonly types: Record<TypeKind, number>;
  readonly perAtom: Record<TypeKind, number>;
}

export function checkKinds({ name, counts, typeCounts, lines, tables }: DataFile, context: Context): void {
  for (const { kind, allowed } of context.topology.all) {
    if (allowed || counts[kind] + typeCounts[kind] === 0) continue;
    const keyword = counts[kind] > 0 ? `${kind}s` : `${kind} types`;
    const written = tables.get('Atoms')?.style;
    throw faultAt(
      name,
      lines.get(keyword) ?? 0,
      `announces ${keyword}, but atom_style ${context.atoms.style} has none.`,
      `Before read_data, put: atom_style ${written || 'molecular (or full, if the atoms have charges)'}`,
    );
  }
}

export function createBoxFrom(file: DataFile, extras: Extras, context: Context): void {
  const { box, topology } = context;
  const { name } = file;
  const total = (kind: TypeKind): number => file.typeCounts[kind] + extras.types[kind];
  const room = (kind: TypeKind): number => Math.max(file.extraPerAtom[kind], extras.perAtom[kind]);
  refuseTooManyTypes(name, file, extras.types);
  if (total('atom') === 0)
    throw new ScriptError(`The header of ${name} gives no atom types.`, { hint: 'Add: 1 atom types', word: name });
  for (const { kind } of topology.all) {
    const terms = total(kind) > 0 ? topology.require(kind) : topology[kind];
    Object.assign(terms, { typeCount: total(kind), extraPerAtom: room(kind) });
  }
  topology.extraSpecialPerAtom = room('atom');
  const cell = upright(file.cell, name);
  establishBox(context, total('atom'), cell, cell.tilt);
  box.orientation = cell.orientation;
}

/** Makes the box hold that of a further file too. */
export function growBox({ name, cell: given }: DataFile, shift: ReadonlyVector, { atoms, box, warn }: Context): void {
  const cell = upright(given, name);
  const refuse = (rule: string): never => {
    throw new ScriptError(`${name} cannot be added: ${rule}.`, { word: name });
  };
  const differs = (a: ReadonlyVector, b: ReadonlyVector): boolean => AXES.some((k) => Math.abs(a[k] - b[k]) > 1e-9);
  if (box.triclinic !== (cell.tilt !== undefined) || !box.orientation !== !cell.orientation)
    refuse('its box must be of the same kind as the present one (orthogonal, triclinic or general triclinic)');
  if (cell.tilt && differs(cell.tilt, box.tilt)) refuse('its tilt factors must be those of the present box');
  if (cell.orientation) {
    const turned = cell.orientation.some((row, k) => differs(row, box.orientation?.[k] ?? row));
    if (turned || differs(cell.lo, box.lo) || differs(cell.hi, box.hi) || differs(shift, [0, 0, 0]))
      refuse('a general triclinic box must be the same in every file, and cannot be shifted');
    return;
  }
  const lo = vector((axis) => Math.min(box.lo[axis], cell.lo[axis] + shift[axis]));
  const hi = vector((axis) => Math.max(box.hi[axis], cell.hi[axis] + shift[axis]));
  const grows = AXES.map((axis) => lo[axis] < box.lo[axis] || hi[axis] > box.hi[axis]);
  if (atoms.image.subarray(0, STRIDE * atoms.count).some((flag, k) => flag !== 0 && grows[k % STRIDE])) {
    warn('The box grows while some atoms have image flags, so their unwrapped positions move.', {
      hint: 'Bonds across the boundary will be stretched. Give the first file the box of the whole system.',
    });
  }
  box.define({ lo, hi }, cell.tilt);
}
