/** The sections of a data file that have a row for each atom, bond, angle, dihedral or improper. */
import type { TypeKind } from '../../../language/grammar/index.ts';
import { sprintf } from '../../../language/printf.ts';
import type { Context } from '../../definitions.ts';
import { type SavedColumn, widthOf } from '../../fixes/saved-state.ts';
import { atomRow, type DataFile, sectionOf, type Table } from '../../formats/data/data-file.ts';
import { faultAt } from '../../formats/rows.ts';
import { rotate } from '../../math/rotation.ts';
import { AXES, type ReadonlyVector, vector } from '../../math/vector.ts';
import { LARGEST_ID, STRIDE } from '../../system/atoms.ts';
import { straysAlong, wrapAtoms } from '../../system/boundaries.ts';
import { massPerDensity } from '../../system/spheres.ts';
import type { Terms } from '../../system/topology.ts';
import { checkStyle, type TypeMap } from './data-types.ts';

export interface Placement {
  readonly idOffset: number;
  readonly moleculeOffset: number;
  readonly shift: ReadonlyVector;
}

/** In two dimensions, a z coordinate this close to 0 is taken for rounding. */
const FLAT = 1e-12;

export class AtomSections {
  /** The index of the first atom that the file adds. */
  readonly first: number;

  constructor(
    private readonly file: DataFile,
    private readonly types: TypeMap,
    private readonly placement: Placement,
    private readonly context: Context,
  ) {
    this.first = context.atoms.count;
  }

  readAtoms(): void {
    const { file, context, first } = this;
    const { atoms, box } = context;
    const table = file.tables.get('Atoms');
    if (!table) return;
    checkStyle(file.name, table, 'atom_style', atoms.style, context);
    const fields = atomRow(atoms.style, atoms.subStyles) ?? [];
    const { values, width, lines } = table;
    const { lastId } = atoms;
    atoms.append(lines.length);
    const { x, image, type } = atoms;
    const { shift, moleculeOffset } = this.placement;
    const [typeAt, moleculeAt, chargeAt, xAt] = (['type', 'molecule', 'q', 'x'] as const).map((name) =>
      fields.indexOf(name),
    );
    const [molecule, q] = ['molecule', 'q'].map((name) => atoms.columns.get(name)?.array);
    for (let row = 0, i = first; row < lines.length; row++, i++) {
      const at = row * width;
      type[i] = this.typeAt('atom', table, row, typeAt);
      if (molecule && moleculeAt >= 0) molecule[i] = values[at + moleculeAt] + moleculeOffset;
      if (q && chargeAt >= 0) q[i] = values[at + chargeAt];
      for (let axis = 0; axis < 3; axis++) {
        x[STRIDE * i + axis] = values[at + xAt + axis] + shift[axis];
        image[STRIDE * i + axis] = values[at + fields.length + axis];
      }
    }
    this.readIds(table, lastId);
    if (fields.includes('diameter')) this.readSizes(table, fields.indexOf('diameter'));
    this.turn(x, box.lo);
    this.bringInside(table);
  }

  /** For a section whose rows are an atom's ID and then numbers for these columns. */
  readColumns(name: string, columns: readonly SavedColumn[]): boolean {
    const table = this.file.tables.get(name);
    if (!table) return false;
    const { values, width, lines } = table;
    const { atoms } = this.context;
    const seen = new Uint8Array(atoms.count);
    for (let row = 0; row < lines.length; row++) {
      const i = this.atomAt(table, row, 0, this.first + row);
      if (seen[i]++ > 0) this.refuse(table, row, `is a second row of ${name} for atom ${values[row * width]}.`);
      let at = row * width + 1;
      for (const saved of columns) {
        const { array, stride } = saved.column;
        for (let k = 0; k < widthOf(saved); k++) array[i * stride + k] = values[at++];
      }
    }
    return true;
  }

  readVelocities(): boolean {
    const { columns } = this.context.atoms;
    const targets = ['v', 'omega'].flatMap((name) => columns.get(name) ?? []);
    const found = this.readColumns(
      'Velocities',
      targets.map((column) => ({ column, width: 3 })),
    );
    for (const { array } of targets) this.turn(array, [0, 0, 0]);
    return found;
  }

  readTerms(terms: Terms): void {
    const { kind, size } = terms;
    const table = this.file.tables.get(sectionOf(kind));
    if (!table) return;
    const { id } = this.context.atoms;
    const ids = new Array<number>(size);
    for (let row = 0; row < table.lines.length; row++) {
      for (let k = 0; k < size; k++) {
        const guess = this.first + table.values[row * table.width + 2 + k] - 1;
        ids[k] = id[this.atomAt(table, row, 2 + k, guess)];
        if (ids.indexOf(ids[k]) < k) this.refuse(table, row, `has atom ${ids[k]} twice in one ${kind}.`);
      }
      terms.add(this.typeAt(kind, table, row, 1), ids);
    }
  }

  private refuse({ lines }: Table, row: number, fault: string, hint?: string): never {
    throw faultAt(this.file.name, lines[row], fault, hint);
  }

  private typeAt(kind: TypeKind, { values, width, labels, lines }: Table, row: number, column: number): number {
    const code = values[row * width + column];
    return this.types.resolve(kind, code < 0 ? labels[-1 - code] : code, lines[row]);
  }

  /** The index of the atom that a row names. Most files are in order, so a guess saves looking it up. */
  private atomAt(table: Table, row: number, column: number, guess: number): number {
    const { atoms } = this.context;
    const written = table.values[row * table.width + column];
    const id = written + this.placement.idOffset;
    const i = guess < atoms.count && atoms.id[guess] === id ? guess : atoms.indexOf(id);
    return i >= 0 ? i : this.refuse(table, row, `names atom ${written}, which is not in the Atoms section.`);
  }

  private readIds(table: Table, lastId: number): void {
    const { values, width, lines } = table;
    const { first } = this;
    const { atoms } = this.context;
    const { id } = atoms;
    // A file may leave all IDs at 0. The atoms then keep the numbers that they were made with.
    if (lines.every((_, row) => values[row * width] === 0)) return;
    let rising = true;
    atoms.lastId = lastId;
    for (let row = 0; row < lines.length; row++) {
      const own = values[row * width] + this.placement.idOffset;
      if (values[row * width] < 1 || own > LARGEST_ID)
        this.refuse(table, row, `: the atom ID must be from 1 to ${LARGEST_ID}, but it is ${own}.`);
      id[first + row] = own;
      rising &&= own > atoms.lastId;
      atoms.lastId = Math.max(atoms.lastId, own);
    }
    atoms.reordered();
    for (let i = 0; i < atoms.count && !rising; i++) {
      const other = atoms.indexOf(id[i]);
      if (other === i) continue;
      const [earlier, later] = [Math.min(i, other) - first, Math.max(i, other) - first];
      if (earlier >= 0) this.refuse(table, later, `has atom ID ${id[i]}, and so has line ${lines[earlier]}.`);
      this.refuse(table, later, `has atom ID ${id[i]}, which is taken.`, 'With add append, atoms get new IDs.');
    }
  }

  private readSizes(table: Table, diameterAt: number): void {
    const [radius, mass] = ['radius', 'rmass'].map((name) => this.context.atoms.columns.get(name)?.array ?? []);
    for (let row = 0, i = this.first; row < table.lines.length; row++, i++) {
      const diameter = table.values[row * table.width + diameterAt];
      const density = table.values[row * table.width + diameterAt + 1];
      if (diameter < 0) this.refuse(table, row, `: the diameter cannot be negative, but it is ${diameter}.`);
      if (density <= 0) this.refuse(table, row, `: the density must be greater than 0, but it is ${density}.`);
      radius[i] = diameter / 2;
      mass[i] = density * massPerDensity(radius[i]);
    }
  }

  /** From the frame of a general triclinic box to the standard one. */
  private turn(array: Float64Array | Int32Array, about: ReadonlyVector): void {
    const { atoms, box } = this.context;
    for (let i = this.first; i < atoms.count && box.orientation; i++) {
      const arm = rotate(
        box.orientation,
        vector((axis) => array[STRIDE * i + axis] - about[axis]),
      );
      for (const axis of AXES) array[STRIDE * i + axis] = about[axis] + arm[axis];
    }
  }

  private bringInside(table: Table): void {
    const { context, first, file } = this;
    const { atoms, box, warn } = context;
    const { x, image, id } = atoms;
    for (let i = first; i < atoms.count && box.dimension === 2; i++) {
      const z = x[STRIDE * i + 2];
      if (Math.abs(z) > FLAT) this.refuse(table, i - first, `: in two dimensions z must be 0, but it is ${z}.`);
      x[STRIDE * i + 2] = image[STRIDE * i + 2] = 0;
    }
    wrapAtoms(context, LARGEST_ID, first);
    for (const axis of AXES) {
      const name = 'xyz'[axis];
      for (const [i, { side, coordinate }] of straysAlong(context, axis)) {
        if (i < first || (box.faces[axis][1] === 'm' && coordinate === box.hi[axis])) continue;
        const where = sprintf('%s = %.8g, outside the %s %s face', name, coordinate, side ? 'upper' : 'lower', name);
        this.refuse(
          table,
          i - first,
          sprintf('puts atom %d at %s (%.8g).', id[i], where, (side ? box.hi : box.lo)[axis]),
          box.isPeriodic(axis)
            ? undefined
            : `The box is not periodic along ${name}. Widen ${name}lo ${name}hi in the header, or use boundary p.`,
        );
      }
      let flagged = -1;
      for (let i = atoms.count - 1; i >= first && !box.isPeriodic(axis); i--) {
        if (image[STRIDE * i + axis] !== 0) flagged = i;
        image[STRIDE * i + axis] = 0;
      }
      if (flagged < 0) continue;
      const line = table.lines[flagged - first];
      warn(`${file.name} line ${line}: the box is not periodic along ${name}, so its image flags are set to 0.`, {
        word: file.name,
      });
    }
  }
}
