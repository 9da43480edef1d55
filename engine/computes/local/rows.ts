/** What computes with a row for each pair, bond, angle, dihedral or improper have in common. */
import { ScriptError } from '../../../language/errors.ts';
import { type Arg, choice } from '../../../language/grammar/index.ts';
import type { Context, GroupContext } from '../../definitions.ts';
import type { PairValue } from '../../forces/pair/loop.ts';
import type { Vector } from '../../math/vector.ts';
import type { TableResult } from '../../results.ts';
import { DANGLING_HINT } from '../../system/renumbering.ts';
import type { Terms } from '../../system/topology.ts';
import { eachNeighborPair, pairCutoff } from '../structure/pairs.ts';

/** The columns that a compute offers, by name: a description, and the value for a row. */
export type Offer<Row> = Readonly<Record<string, readonly [description: string, value: (row: Row) => number]>>;

export function offered<Row>(offer: Offer<Row>): Arg<string> {
  return choice('value', Object.fromEntries(Object.entries(offer).map(([name, [description]]) => [name, description])));
}

export function localTable<Row>(columns: readonly ((row: Row) => number)[], rows: () => readonly Row[]): TableResult {
  return {
    columns: columns.length === 1 ? 0 : columns.length,
    values() {
      const found = rows();
      const values = new Float64Array(columns.length * found.length);
      let k = 0;
      for (const row of found) for (const column of columns) values[k++] = column(row);
      return values;
    },
  };
}

export interface TermRow {
  readonly term: number;
  /** Negative if it is turned off. */
  readonly type: number;
  /** Its atoms' indices. */
  readonly members: readonly number[];
}

/** The terms whose atoms are all in the group, in LAMMPS's order: by the atom that each is stored with. */
export function termRows(terms: Terms, { atoms, group }: GroupContext): TermRow[] {
  const rows: TermRow[] = [];
  for (let term = 0; term < terms.count; term++) {
    const ids = terms.atoms(term);
    const members = ids.map((id) => atoms.indexOf(id));
    if (members.includes(-1))
      throw new ScriptError(`An atom of the ${terms.kind} ${ids.join('-')} is missing.`, { hint: DANGLING_HINT });
    if (members.every((i) => group.has(i))) rows.push({ term, type: terms.type(term), members });
  }
  const owner = terms.size === 2 ? 0 : 1;
  return rows.sort((a, b) => a.members[owner] - b.members[owner]);
}

export interface PairRow {
  readonly members: readonly [number, number];
  /** From the second to the first. */
  readonly delta: Vector;
  /** How many bonds apart they are, if `special_bonds` weights them. */
  readonly level: number;
}

export const PAIR_CUTOFF = choice('kind of cutoff', {
  type: "The pair style's cutoff for the two types.",
  radius: 'The sum of the two radii.',
}).default('type');

/** The pairs of the group within their cutoff plus a margin. The atom with the lower ID comes first. */
export function pairRows(context: GroupContext, style: string, by: 'type' | 'radius', margin = 0): PairRow[] {
  const { atoms, forces, group } = context;
  const { id, type } = atoms;
  const radius = by === 'radius' ? atoms.columns.get('radius')?.array : undefined;
  if (by === 'radius' && !radius) throw new ScriptError(`Atoms of style ${atoms.style} have no radius.`, { word: by });
  const rows: PairRow[] = [];
  eachNeighborPair(context, pairCutoff(context, style) + margin, false, (i, j, dx, dy, dz, level) => {
    if (!group.has(i) || !group.has(j)) return;
    const reach = margin + (radius ? radius[i] + radius[j] : (forces.pair?.cutoff(type[i], type[j]) ?? 0));
    if (dx * dx + dy * dy + dz * dz >= reach * reach) return;
    rows.push(
      id[i] < id[j]
        ? { members: [i, j], delta: [dx, dy, dz], level }
        : { members: [j, i], delta: [-dx, -dy, -dz], level },
    );
  });
  return rows;
}

/** The energy, and the force over the distance, that the pair style gives two atoms. */
export function pairValue({ atoms, forces }: Context, i: number, j: number, squared: number, level = 0): PairValue {
  const q = atoms.columns.get('q')?.array;
  if (forces.pair) return forces.pair.single(atoms.type[i], atoms.type[j], squared, q ? q[i] * q[j] : 0, level, [i, j]);
  throw new ScriptError('The energy of a pair needs a pair style, but there is none.');
}
