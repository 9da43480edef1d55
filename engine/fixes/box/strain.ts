/** The energy of a stress that is not hydrostatic. Parrinello and Rahman, J. Appl. Phys. 52, 7182 (1981). Tensors are in Voigt order. */
import { dot, type Vector, vector } from '../../math/vector.ts';
import { PART_AXIS, PART_EDGE } from './reshape.ts';

/** M S Mᵀ, for an upper triangular M and a symmetric S. */
export function congruence(
  [a, b, c, d, e, f]: readonly number[],
  [xx, yy, zz, yz, xz, xy]: readonly number[],
): number[] {
  // prettier-ignore
  const [m, s]: Vector[][] = [[[a, f, e], [0, b, d], [0, 0, c]], [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]]];
  return PART_AXIS.map((row, part) =>
    dot(
      m[row],
      vector((k) => dot(s[k], m[PART_EDGE[part]])),
    ),
  );
}

/** ½ Tr(Σ h hᵀ), as LAMMPS reports it. */
export function strainEnergy(sigma: readonly number[], cell: readonly number[]): number {
  const metric = congruence(cell, [1, 1, 1, 0, 0, 0]);
  return 0.5 * sigma.reduce((sum, value, part) => sum + (part < 3 ? 1 : 2) * value * metric[part], 0);
}
