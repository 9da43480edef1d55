import { ScriptError } from '../../language/errors.ts';
import type { Atoms } from './atoms.ts';
import type { Topology } from './topology.ts';

interface System {
  readonly atoms: Atoms;
  readonly topology: Topology;
}

/** The first bond, angle, dihedral or improper that has an atom which fails a test, in words. */
export function danglingTerm({ topology }: System, exists: (id: number) => boolean): string | undefined {
  for (const terms of topology.all) {
    for (let term = 0; term < terms.count; term++) {
      const ids = terms.atoms(term);
      const gone = ids.find((id) => !exists(id));
      if (gone !== undefined) return `atom ${gone} of the ${terms.kind} ${ids.join('-')}`;
    }
  }
  return undefined;
}

export const DANGLING_HINT = 'When deleting atoms of molecules, add bond yes or mol yes to delete_atoms.';

/** Gives the atoms the IDs 1 to N, in storage order or, with `compare`, in that order of their indices. */
export function renumberAtoms(system: System, compare?: (i: number, j: number) => number): void {
  const { atoms, topology } = system;
  const dangling = danglingTerm(system, (id) => atoms.indexOf(id) >= 0);
  if (dangling)
    throw new ScriptError(`The atoms cannot be renumbered: ${dangling} is missing.`, { hint: DANGLING_HINT });
  const order = new Int32Array(atoms.count).map((_, i) => i);
  if (compare) order.sort(compare);
  const ids = new Int32Array(atoms.count);
  order.forEach((i, rank) => (ids[i] = rank + 1));
  for (const terms of topology.all) terms.renumber((id) => ids[atoms.indexOf(id)]);
  atoms.id.set(ids);
  atoms.lastId = atoms.count;
  atoms.reordered();
}
