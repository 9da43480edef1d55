import type { Atoms } from './atoms.ts';
import type { Terms, Topology } from './topology.ts';

/** The pairs of IDs at the given positions of each term, both ways round. */
function spanned(terms: Terms, ...positions: [number, number][]): string[] {
  return Array.from({ length: terms.count }, (_, term) => terms.atoms(term)).flatMap((ids) =>
    positions.flatMap(([a, b]) => [`${ids[a]} ${ids[b]}`, `${ids[b]} ${ids[a]}`]),
  );
}

/** Each atom's row of the `special` column. An atom that can be reached in several ways counts at the nearest. */
export function bondedPartners({ bond, angle, dihedral, special }: Topology, atoms: Atoms): number[][] {
  const bonded = Array.from({ length: atoms.count }, (): number[] => []);
  for (let term = 0; term < bond.count; term++) {
    const [i, j] = [atoms.indexOf(bond.atom(term, 0)), atoms.indexOf(bond.atom(term, 1))];
    if (i < 0 || j < 0) continue;
    bonded[i].push(j);
    bonded[j].push(i);
  }
  const required = [
    undefined,
    special.angle ? new Set([...spanned(angle, [0, 2]), ...spanned(dihedral, [0, 2], [1, 3])]) : undefined,
    special.dihedral ? new Set(spanned(dihedral, [0, 3])) : undefined,
  ];
  const { id } = atoms;
  const listedBy = new Int32Array(atoms.count).fill(-1);
  return bonded.map((first, i) => {
    const row = [0, 0, 0];
    listedBy[i] = i;
    for (let level = 0, reached = first; level < 3; level++) {
      if (level > 0) reached = reached.flatMap((j) => bonded[j].filter((k) => k !== i));
      for (const j of reached) {
        if (listedBy[j] === i || required[level]?.has(`${id[i]} ${id[j]}`) === false) continue;
        listedBy[j] = i;
        row.push(id[j]);
      }
      row[level] = row.length - 3;
    }
    return row;
  });
}
