import type { Matrix } from './rotation.ts';
import { AXES, type Vector, vector } from './vector.ts';

const MOST_TURNS = 150;
const PLANES = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 2, 0],
] as const;

export interface Eigenpair {
  readonly value: number;
  readonly axis: Vector;
}

/**
 * The eigenvalues of a symmetric matrix from the least up, with their unit vectors. Jacobi's method, turning away
 * the largest off-diagonal element each time, gives the vectors the signs that they have in LAMMPS.
 */
export function eigenpairs(matrix: Matrix): Eigenpair[] {
  const m = matrix.map((row): Vector => [...row]);
  const axes = AXES.map((row) => vector((column) => Number(row === column)));
  for (let turn = 0; turn < MOST_TURNS; turn++) {
    const [i, j, k] = PLANES.reduce((a, b) => (Math.abs(m[b[0]][b[1]]) > Math.abs(m[a[0]][a[1]]) ? b : a));
    const pivot = m[i][j];
    if (pivot === 0) break;
    m[i][j] = m[j][i] = 0;
    if (m[i][i] + pivot === m[i][i] && m[j][j] + pivot === m[j][j]) continue;
    const cot = (m[j][j] - m[i][i]) / (2 * pivot);
    const tan = (cot < 0 ? -1 : 1) / (Math.sqrt(1 + cot * cot) + Math.abs(cot));
    const cos = 1 / Math.sqrt(1 + tan * tan);
    const turned = (a: number, b: number): [number, number] => [cos * a - cos * tan * b, cos * tan * a + cos * b];
    m[i][i] -= tan * pivot;
    m[j][j] += tan * pivot;
    [m[i][k], m[j][k]] = [m[k][i], m[k][j]] = turned(m[i][k], m[j][k]);
    for (const n of AXES) [axes[i][n], axes[j][n]] = turned(axes[i][n], axes[j][n]);
  }
  return axes.map((axis, k) => ({ value: m[k][k], axis })).sort((a, b) => a.value - b.value);
}
