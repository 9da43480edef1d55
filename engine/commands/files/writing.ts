/** What `write_data` and `write_restart` share. */
import { ScriptError } from '../../../language/errors.ts';
import type { Context } from '../../definitions.ts';
import { settle } from '../../dynamics/rebuild.ts';
import type { Atoms } from '../../system/atoms.ts';
import type { BondedKind, Terms } from '../../system/topology.ts';

/** A file name with the step in place of its first `*`. */
export const atStep = (name: string, step: number): string => name.replace('*', String(step));

/** Between runs atoms may be just outside the box, where a reader would lose them. */
export function prepareToWrite({ atoms, forces, world }: Context): void {
  atoms.requireMasses();
  settle(world);
  forces.invalidate();
}

/** The terms that LAMMPS stores with atom i are `terms[starts[i]]` up to `terms[starts[i + 1]]`. */
export interface Owned {
  readonly starts: Int32Array;
  readonly terms: Int32Array;
}

/** A term whose owner has been deleted is left out, as it is gone in LAMMPS. */
export function byOwner(all: Terms, atoms: Atoms): Owned {
  const owners = new Int32Array(all.count).map((_, term) => atoms.indexOf(all.owner(term)));
  const starts = new Int32Array(atoms.count + 2);
  if (all.count === 0) return { starts, terms: owners };
  for (const owner of owners) if (owner >= 0) starts[owner + 2]++;
  for (let i = 2; i < starts.length; i++) starts[i] += starts[i - 1];
  const terms = new Int32Array(starts[atoms.count + 1]);
  owners.forEach((owner, term) => owner >= 0 && (terms[starts[owner + 1]++] = term));
  return { starts, terms };
}

/** For each type, as `*_coeff` takes them. */
export function bondedCoefficients(kind: BondedKind, { forces, topology }: Context): (readonly number[])[] {
  return Array.from({ length: topology[kind].typeCount }, (_, k) => {
    const values = forces.bonded[kind]?.coefficients(k + 1);
    if (values) return values;
    throw new ScriptError(`The coefficients of ${kind} type ${k + 1} are not set.`, {
      hint: `Set them first with ${kind}_coeff.`,
    });
  });
}
