import { number } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import { perAtomTable } from '../per-atom.ts';
import { eachShell } from './pairs.ts';

const OTHER = 5;

/**
 * For each structure, how many of an atom's neighbours have each signature. A signature's digits are: the neighbours
 * in common, the bonds among those, and the most and the fewest bonds that any one of those has.
 */
const STRUCTURES: readonly (readonly (readonly [signature: number, neighbors: number])[])[] = [
  [[4211, 12]],
  [
    [4211, 6],
    [4220, 6],
  ],
  [
    [4422, 6],
    [6622, 8],
  ],
  [[5522, 12]],
];

function bitCount(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

function structureOf(arms: Float64Array, cutoff: number): number {
  const count = arms.length / 3;
  if (count !== 12 && count !== 14) return OTHER;
  // Bit b of bonds[a] says that neighbours a and b are bonded to each other.
  const bonds = new Int32Array(count);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a; b++) {
      let squared = 0;
      for (let axis = 0; axis < 3; axis++) squared += (arms[3 * a + axis] - arms[3 * b + axis]) ** 2;
      if (squared >= cutoff * cutoff) continue;
      bonds[a] |= 1 << b;
      bonds[b] |= 1 << a;
    }
  }
  const signatures = bonds.map((common) => {
    let [ends, most, fewest] = [0, 0, 9];
    for (let a = 0; a < count; a++) {
      if (((common >> a) & 1) === 0) continue;
      const own = bitCount(bonds[a] & common);
      [ends, most, fewest] = [ends + own, Math.max(most, own), Math.min(fewest, own)];
    }
    return ends < 20 ? 1000 * bitCount(common) + 50 * ends + 10 * most + fewest : 0;
  });
  const matches = (structure: (typeof STRUCTURES)[number]): boolean =>
    structure.reduce((sum, [, neighbors]) => sum + neighbors, 0) === count &&
    structure.every(
      ([wanted, neighbors]) =>
        signatures.reduce((sum, signature) => sum + Number(signature === wanted), 0) === neighbors,
    );
  return STRUCTURES.findIndex(matches) + 1 || OTHER;
}

/** Faken and Jónsson, Comput. Mater. Sci. 2, 279 (1994). */
export const cnaAtom = defineCompute({
  name: 'cna/atom',
  summary: "Each atom's crystal structure by common neighbour analysis: 1 fcc, 2 hcp, 3 bcc, 4 icosahedral, 5 other.",
  stateless: true,
  args: {
    cutoff: number('distance within which atoms are bonded: 0.854 a for fcc, 1.207 a for bcc or hcp', {
      unit: 'distance',
      above: 0,
    }),
  },
  create: ({ cutoff }, context) => ({
    perAtom: perAtomTable(context, 0, (structures) => {
      for (const i of context.group.indices()) structures[i] = OTHER;
      eachShell(context, cutoff, undefined, (i, arms) => (structures[i] = structureOf(arms, cutoff)));
    }),
  }),
});
