import { ScriptError } from '../../language/errors.ts';
import type { Atoms } from './atoms.ts';
import { bondedPartners } from './special.ts';

export const BONDED_KINDS = ['bond', 'angle', 'dihedral', 'improper'] as const;
export type BondedKind = (typeof BONDED_KINDS)[number];
/** Atoms a term. */
export const TERM_SIZES: Readonly<Record<BondedKind, number>> = { bond: 2, angle: 3, dihedral: 4, improper: 4 };

/** The bonds, or the angles, dihedrals or impropers, of a system. Each is listed once, by its atoms' IDs. */
export class Terms {
  /** Whether the atom style has this kind. */
  allowed = false;
  typeCount = 0;
  count = 0;
  /** The room that `extra/bond/per/atom` and the like ask LAMMPS to leave. It is only kept, for restart files. */
  extraPerAtom = 0;
  /** Changes whenever a term is added, removed or changed. */
  revision = 0;
  /** A row a term: its type, then its atoms' IDs. */
  private rows = new Int32Array();

  /** Atoms a term. */
  readonly size: number;

  constructor(readonly kind: BondedKind) {
    this.size = TERM_SIZES[kind];
  }

  /** Negative for a term that is turned off, as by `delete_bonds` or `fix shake`: it exists but exerts no force. */
  type(term: number): number {
    return this.rows[term * (this.size + 1)];
  }

  /** The ID of a term's atom, counted from 0. */
  atom(term: number, position: number): number {
    return this.rows[term * (this.size + 1) + 1 + position];
  }

  atoms(term: number): number[] {
    return Array.from({ length: this.size }, (_, position) => this.atom(term, position));
  }

  /** The ID of the atom with which LAMMPS stores a term: a bond's first, else the second. */
  owner(term: number): number {
    return this.atom(term, this.size === 2 ? 0 : 1);
  }

  add(type: number, ids: ArrayLike<number>): void {
    const start = this.count++ * (this.size + 1);
    if (start >= this.rows.length) {
      const rows = new Int32Array(2 * this.count * (this.size + 1));
      rows.set(this.rows);
      this.rows = rows;
    }
    this.rows[start] = type;
    for (let position = 0; position < this.size; position++) this.rows[start + 1 + position] = ids[position];
    this.revision++;
  }

  setType(term: number, type: number): void {
    this.rows[term * (this.size + 1)] = type;
    this.revision++;
  }

  /** Removes the terms that `doomed` picks, keeps the order of the rest, and returns how many went. */
  remove(doomed: (term: number) => boolean): number {
    const width = this.size + 1;
    const before = this.count;
    const kept = Array.from({ length: before }, (_, term) => term).filter((term) => !doomed(term));
    kept.forEach((term, to) => this.rows.copyWithin(to * width, term * width, (term + 1) * width));
    this.count = kept.length;
    this.revision++;
    return before - this.count;
  }

  renumber(newId: (id: number) => number): void {
    const width = this.size + 1;
    for (let k = 0; k < this.count * width; k++) if (k % width > 0) this.rows[k] = newId(this.rows[k]);
    this.revision++;
  }
}

/** What `special_bonds` sets. */
export interface SpecialBonds {
  /** The weights of pair forces between atoms 1, 2 and 3 bonds apart. */
  readonly lj: readonly number[];
  readonly coul: readonly number[];
  /** Whether atoms two bonds apart count only if an angle or dihedral spans them, and three apart only if a dihedral does. */
  readonly angle: boolean;
  readonly dihedral: boolean;
}

export const DEFAULT_SPECIAL: SpecialBonds = { lj: [0, 0, 0], coul: [0, 0, 0], angle: false, dihedral: false };

export class Topology {
  readonly bond = new Terms('bond');
  readonly angle = new Terms('angle');
  readonly dihedral = new Terms('dihedral');
  readonly improper = new Terms('improper');
  special = DEFAULT_SPECIAL;
  /** Kept for restart files, like `extraPerAtom`. */
  extraSpecialPerAtom = 0;
  private listed?: { readonly special: SpecialBonds; readonly revision: number };

  constructor(private readonly atoms: Atoms) {}

  /** Whether the atom style has bonds. */
  get molecular(): boolean {
    return this.bond.allowed;
  }

  get all(): Terms[] {
    return BONDED_KINDS.map((kind) => this[kind]);
  }

  /** The most partners, up to three bonds away, that any atom has. */
  get mostPartners(): number {
    this.refreshPartners();
    return (this.atoms.columns.get('special')?.stride ?? 3) - 3;
  }

  require(kind: BondedKind): Terms {
    if (this[kind].allowed) return this[kind];
    const hint = `Use atom_style ${{ bond: 'bond, angle, ', angle: 'angle, ' }[kind as string] ?? ''}molecular or full.`;
    throw new ScriptError(`atom_style ${this.atoms.style} has no ${kind}s.`, { hint });
  }

  /**
   * Brings the atoms' `special` column up to date with the bonds. For each atom it has three running counts, of the
   * partners 1, 2 and 3 bonds away, then their IDs. Bonds that are turned off still count.
   */
  refreshPartners(): void {
    const { atoms, listed } = this;
    if (!this.molecular || (listed?.special === this.special && listed.revision === this.revision)) return;
    const partners = bondedPartners(this, atoms);
    const { array, stride } = atoms.addColumn(
      'special',
      Int32Array,
      partners.reduce((most, row) => Math.max(most, row.length), 3),
    );
    partners.forEach((row, i) => array.set(row, i * stride));
    this.keepPartners();
  }

  /** Declares the partners up to date although the bonds have changed, as `delete_bonds` without `special` does. */
  keepPartners(): void {
    this.listed = { special: this.special, revision: this.revision };
  }

  /** Undoes `keepPartners`. */
  forgetPartners(): void {
    this.listed = undefined;
  }

  /** The IDs of the atoms that are `level` (1 to 3) bonds away from atom i. */
  partners(i: number, level: number): ArrayLike<number> & Iterable<number> {
    this.refreshPartners();
    const column = this.atoms.columns.get('special');
    if (!column) return [];
    const row = column.array.subarray(i * column.stride);
    return row.subarray(3 + (level > 1 ? row[level - 2] : 0), 3 + row[level - 1]);
  }

  private get revision(): number {
    return this.bond.revision + this.angle.revision + this.dihedral.revision;
  }
}
