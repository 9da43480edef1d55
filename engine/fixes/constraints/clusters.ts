/** Which bonds and angles `fix shake` holds: clusters of a central atom and up to three others. */
import { ScriptError } from '../../../language/errors.ts';
import type { GroupContext } from '../../definitions.ts';
import { DEGREE } from '../../forces/bonded/formula.ts';
import type { Column } from '../../system/atoms.ts';
import { DANGLING_HINT } from '../../system/renumbering.ts';
import type { Terms } from '../../system/topology.ts';

export interface Selection {
  readonly bondTypes: readonly number[];
  readonly angleTypes: readonly number[];
  readonly atomTypes: readonly number[];
  readonly masses: readonly number[];
}

/** A mass in the list stands for all within this much of it. */
const MASS_MARGIN = 0.1;

/** The distances to hold, cluster after cluster. Each has one to three; a held angle is the distance across it. */
export interface Constraints {
  /** Cluster c has the constraints from `starts[c]` up to `starts[c + 1]`. The first begins at its centre. */
  readonly starts: Int32Array;
  /** Atom indices. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The bond's type, or minus the angle's. */
  readonly types: Int32Array;
}

/** A cluster's atoms, centre first. */
export function membersOf({ starts, from, to }: Constraints, cluster: number): number[] {
  return [...new Set([from[starts[cluster]], ...to.subarray(starts[cluster], starts[cluster + 1])])];
}

export class Clusters {
  /**
   * The cluster that each atom is in, negative for its centre. With the bonds that are turned off this says all there
   * is to know, and it survives the sorting, renumbering and copying of atoms.
   */
  private readonly marks: Column<Int32Array>;
  private lastMark = 0;
  private known?: { readonly stamp: number; readonly constraints: Constraints };

  constructor(
    private readonly selection: Selection,
    private readonly context: GroupContext,
  ) {
    this.marks = context.atoms.addColumn(this.columnName, Int32Array);
  }

  /** The same object until atoms or bonds change. */
  get constraints(): Constraints {
    const { atoms, topology } = this.context;
    const stamp = atoms.order + topology.bond.revision + topology.angle.revision;
    if (this.known?.stamp !== stamp) this.known = { stamp, constraints: this.collect() };
    return this.known.constraints;
  }

  /** Turns off the selected bonds and angles that are still on, and takes them over. */
  claim(): void {
    const { atoms, topology } = this.context;
    const { bond, angle } = topology;
    const bonds = this.selectedBonds();
    const partners = new Map<number, number[]>();
    for (const [, i, j] of bonds) {
      partners.set(i, [...(partners.get(i) ?? []), j]);
      partners.set(j, [...(partners.get(j) ?? []), i]);
    }
    this.checkShapes(partners);
    const marks = this.marks.array;
    for (const [i, others] of partners) {
      // Of two atoms on their own, the one with the lower ID is the centre.
      const alone = others.length === 1 && partners.get(others[0])?.length === 1;
      if (others.length === 1 && !(alone && atoms.id[i] < atoms.id[others[0]])) continue;
      marks[i] = -++this.lastMark;
      for (const j of others) marks[j] = this.lastMark;
    }
    for (const [term] of bonds) bond.setType(term, -bond.type(term));
    for (let term = 0; term < angle.count; term++) {
      if (!this.selection.angleTypes.includes(angle.type(term))) continue;
      const [first, centre, last] = this.indices(angle, term);
      const ends = partners.get(centre) ?? [];
      if (ends.length === 2 && ends.includes(first) && ends.includes(last)) angle.setType(term, -angle.type(term));
    }
  }

  /** Turns its bonds and angles on again. */
  release(): void {
    const { atoms, topology } = this.context;
    for (const terms of [topology.bond, topology.angle]) {
      for (let term = 0; term < terms.count; term++)
        if (this.holds(terms, term, this.indices(terms, term))) terms.setType(term, -terms.type(term));
    }
    atoms.removeColumn(this.columnName);
  }

  /** What each constraint holds its two atoms at. */
  lengths({ types }: Constraints): Float64Array {
    const { bond, angle } = this.context.forces.bonded;
    const lengths = new Float64Array(types.length);
    types.forEach((type, k) => {
      const style = type > 0 ? bond : angle;
      const kind = type > 0 ? 'bond' : 'angle';
      if (!style) {
        throw new ScriptError(`Fix ${this.context.id} takes the size of each ${kind} from the ${kind} style.`, {
          hint: `Set one. With ${kind}_style zero, ${kind}_coeff gives just the size.`,
        });
      }
      const size = style.equilibrium(Math.abs(type));
      if (!(size > 0) || (type < 0 && size > 179.99 * DEGREE)) {
        const hint = type > 0 ? 'Give it a length with bond_coeff.' : 'A straight angle cannot be held this way.';
        const value = type > 0 ? size : `${Number((size / DEGREE).toPrecision(8))} degrees`;
        throw new ScriptError(`Fix ${this.context.id} cannot hold ${kind} type ${Math.abs(type)} at ${value}.`, {
          hint,
        });
      }
      const [a, b] = [lengths[k - 2], lengths[k - 1]];
      lengths[k] = type > 0 ? size : Math.sqrt(a * a + b * b - 2 * a * b * Math.cos(size));
    });
    return lengths;
  }

  private get columnName(): string {
    return `clusters of fix ${this.context.id}`;
  }

  private indices(terms: Terms, term: number): number[] {
    return terms.atoms(term).map((id) => this.context.atoms.indexOf(id));
  }

  /** Each as its term and its two atoms. */
  private selectedBonds(): [number, number, number][] {
    const { atoms, group, topology } = this.context;
    const { bondTypes, atomTypes, masses } = this.selection;
    const massOf = atoms.masses();
    const free = (i: number): boolean => i >= 0 && group.has(i) && this.marks.array[i] === 0;
    const listed = (i: number): boolean =>
      atomTypes.includes(atoms.type[i]) || masses.some((mass) => Math.abs(mass - massOf(i)) <= MASS_MARGIN);
    const selected: [number, number, number][] = [];
    const seen = new Set<number>();
    for (let term = 0; term < topology.bond.count; term++) {
      const type = topology.bond.type(term);
      const [i, j] = this.indices(topology.bond, term);
      const key = Math.min(i, j) * atoms.count + Math.max(i, j);
      if (type <= 0 || !free(i) || !free(j) || seen.has(key)) continue;
      if (!bondTypes.includes(type) && !listed(i) && !listed(j)) continue;
      selected.push([term, i, j]);
      seen.add(key);
    }
    return selected;
  }

  private checkShapes(partners: ReadonlyMap<number, readonly number[]>): void {
    const { id } = this.context.atoms;
    const hint = 'Only a central atom with one to three end atoms can be held, as in water or CH3. Select fewer bonds.';
    for (const [i, others] of partners) {
      if (others.length > 3) {
        const list = others.map((j) => id[j]).join(', ');
        throw new ScriptError(`Atom ${id[i]} would have ${others.length} constrained bonds, to atoms ${list}.`, {
          hint,
        });
      }
      const linked = others.find((j) => others.length > 1 && (partners.get(j)?.length ?? 0) > 1);
      if (linked === undefined) continue;
      const both = `Atoms ${id[i]} and ${id[linked]} would be joined by a constrained bond`;
      throw new ScriptError(`${both}, and each has others, so their clusters are connected.`, { hint });
    }
  }

  /** Whether a term was turned off here, and not by `delete_bonds`. */
  private holds(terms: Terms, term: number, indices: readonly number[]): boolean {
    const marks = indices.map((i) => (i < 0 ? 0 : this.marks.array[i]));
    if (terms.type(term) >= 0 || marks[0] === 0 || marks[1] !== -marks[0]) return false;
    return (
      terms.size === 2 ||
      (marks[0] > 0 && marks[2] === marks[0] && this.selection.angleTypes.includes(-terms.type(term)))
    );
  }

  private collect(): Constraints {
    const { atoms, clock, id, topology } = this.context;
    const { bond, angle } = topology;
    const marks = this.marks.array;
    const byCentre = new Array<number[] | undefined>(atoms.count);
    for (let term = 0; term < bond.count; term++) {
      if (bond.type(term) >= 0) continue;
      const ends = this.indices(bond, term);
      if (ends.includes(-1) && marks[Math.max(...ends)]) {
        const ids = bond.atoms(term);
        const missing = `On step ${clock.step}, atom ${ids[ends.indexOf(-1)]} of the bond ${ids.join('-')} is missing`;
        throw new ScriptError(`${missing}, and fix ${id} holds that bond.`, {
          hint: `It was lost or deleted. ${DANGLING_HINT}`,
        });
      }
      if (!this.holds(bond, term, ends)) continue;
      const [centre, end] = marks[ends[0]] < 0 ? ends : ends.reverse();
      (byCentre[centre] ??= []).push(centre, end, -bond.type(term));
    }
    for (let term = 0; term < angle.count; term++) {
      if (angle.type(term) >= 0) continue;
      const corners = this.indices(angle, term);
      const rows = byCentre[corners[1]];
      if (rows?.length === 6 && this.holds(angle, term, corners)) rows.push(rows[1], rows[4], angle.type(term));
    }
    const clusters = byCentre.filter((rows) => rows !== undefined);
    const rows = clusters.flat();
    const starts = new Int32Array(clusters.length + 1);
    clusters.forEach((own, c) => (starts[c + 1] = starts[c] + own.length / 3));
    const [from, to, types] = [0, 1, 2].map((at) =>
      Int32Array.from({ length: rows.length / 3 }, (_, k) => rows[3 * k + at]),
    );
    return { starts, from, to, types };
  }
}
