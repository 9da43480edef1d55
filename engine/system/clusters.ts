import type { Atoms } from './atoms.ts';
import type { Group } from './groups.ts';
import type { Terms } from './topology.ts';

/** Sets of a group's atoms that are joined to each other, directly or through others. At first each stands alone. */
export class Clusters {
  /** Leads from an atom towards the one with the lowest ID in its set. */
  private readonly toward: Int32Array;

  constructor(
    private readonly atoms: Atoms,
    private readonly group: Group,
  ) {
    this.toward = new Int32Array(atoms.count).map((_, i) => i);
  }

  /** Has no effect unless both are in the group. */
  readonly join = (i: number, j: number): void => {
    if (!this.group.has(i) || !this.group.has(j)) return;
    const a = this.head(i);
    const b = this.head(j);
    if (this.atoms.id[a] < this.atoms.id[b]) this.toward[b] = a;
    else this.toward[a] = b;
  };

  /** Joins along every bond, also if it is turned off. Returns a flag for each atom that has one, to any atom. */
  joinBonded(bonds: Terms): Uint8Array {
    const { atoms } = this;
    const bonded = new Uint8Array(atoms.count);
    for (let bond = 0; bond < bonds.count; bond++) {
      const i = atoms.indexOf(bonds.atom(bond, 0));
      const j = atoms.indexOf(bonds.atom(bond, 1));
      if (i < 0 || j < 0) continue;
      bonded[i] = bonded[j] = 1;
      this.join(i, j);
    }
    return bonded;
  }

  /** For each atom the lowest ID in its set, or 0 outside the group. */
  labels(): Int32Array {
    const labels = new Int32Array(this.atoms.count);
    for (const i of this.group.indices()) labels[i] = this.atoms.id[this.head(i)];
    return labels;
  }

  private head(start: number): number {
    const { toward } = this;
    let i = start;
    while (toward[i] !== i) i = toward[i] = toward[toward[i]];
    return i;
  }
}

/** For each atom of the group, the lowest ID among those that bonds join it to. One with no bond gets 0 unless `single`. */
export function fragmentLabels(atoms: Atoms, bonds: Terms, group: Group, single: boolean): Int32Array {
  const clusters = new Clusters(atoms, group);
  const bonded = clusters.joinBonded(bonds);
  return clusters.labels().map((label, i) => (single || bonded[i] ? label : 0));
}
