/** What lies beyond the cutoff in a uniform fluid. */
import { ScriptError } from '../../../language/errors.ts';
import type { Context } from '../../definitions.ts';
import { AXES } from '../../math/vector.ts';
import { typePairs } from './coefficients.ts';

/** ∫ E r² dr and -∫ (dE/dr) r³ dr, from the cutoff to infinity. */
export interface TailIntegrals {
  readonly energy: number;
  readonly virial: number;
}

/** For a sum of terms c / rⁿ, each given as [c, n]. */
export function powerTail(cutoff: number, ...terms: (readonly [number, number])[]): TailIntegrals {
  const sum = (weight: (power: number) => number): number =>
    terms.reduce((total, [factor, power]) => total + (weight(power) * factor * cutoff ** (3 - power)) / (power - 3), 0);
  return { energy: sum(() => 1), virial: sum((power) => power) };
}

/** Volume times the energy, 2π Σ Ni Nj ∫ E r² dr over ordered pairs of types, and likewise for each diagonal virial component. */
export function tailSums(
  style: string,
  integrals: ((first: number, second: number) => TailIntegrals | undefined) | undefined,
  { atoms, box, warn }: Context,
): TailIntegrals {
  const sums = { energy: 0, virial: 0 };
  if (box.dimension === 2) throw new ScriptError('A tail correction needs three dimensions.');
  if (!integrals) warn(`pair_style ${style} has no tail correction, so pair_modify tail adds nothing for it.`);
  else if (!AXES.every((axis) => box.isPeriodic(axis)))
    warn('The tail correction assumes a periodic box, and this one is not.');
  const counts = new Array<number>(atoms.typeCount + 1).fill(0);
  for (const type of atoms.type.subarray(0, atoms.count)) counts[type]++;
  for (const [first, second] of typePairs(atoms)) {
    const { energy = 0, virial = 0 } = integrals?.(first, second) ?? {};
    const weight = 2 * Math.PI * counts[first] * counts[second] * (first === second ? 1 : 2);
    sums.energy += weight * energy;
    sums.virial += (weight * virial) / 3;
  }
  return sums;
}
