/** Least squares through the normal equations, which take a million rows without holding their Jacobian. */
import { setImmediate } from 'node:timers/promises';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import type { Samples } from './statistics.ts';

export type Model = (x: number, parameters: readonly number[]) => number;

export interface Solution {
  readonly values: readonly number[];
  /** (JᵀJ)⁻¹, which the variance of the residuals turns into the parameters' covariance. */
  readonly inverse: Matrix;
}

const MAX_ITERATIONS = 500;
/** Far from the optimum, so many rows lead to it as well as all. */
const ROUGH_ROWS = 5000;
/** Between two turns of the event loop. */
const ROWS_AT_A_TIME = 50_000;
/** The best step for central differences, relative to the parameter. */
const DIFFERENCE = Math.cbrt(Number.EPSILON);
const MAX_VARIANCE_INFLATION = 1e13;

/** JᵀJ and Jᵀr. `fill` puts one row of J into `row` and returns its residual. */
async function normalEquations(
  rows: number,
  size: number,
  fill: (i: number, row: Float64Array) => number,
): Promise<{ matrix: Matrix; vector: Matrix }> {
  const [row, sums, vector] = [size, size * size, size].map((length) => new Float64Array(length));
  for (let i = 0; i < rows; i++) {
    const residual = fill(i, row);
    for (let j = 0; j < size; j++) {
      vector[j] += row[j] * residual;
      for (let k = 0; k < size; k++) sums[j * size + k] += row[j] * row[k];
    }
    if ((i + 1) % ROWS_AT_A_TIME === 0) await setImmediate();
  }
  return { matrix: Matrix.from1DArray(size, size, [...sums]), vector: Matrix.columnVector([...vector]) };
}

/** (A + λ diag A)⁻¹, found at a unit diagonal so that the parameters' units do not matter. */
function damped(matrix: Matrix, damping: number): Matrix | undefined {
  const scales = matrix.diag().map((square) => 1 / Math.sqrt(square || 1));
  const rescaled = (m: Matrix): Matrix =>
    new Matrix(m.to2DArray().map((row, j) => row.map((a, k) => a * (scales[j] * scales[k]))));
  if (!matrix.to1DArray().every(Number.isFinite)) return undefined;
  const cholesky = new CholeskyDecomposition(rescaled(matrix).add(Matrix.eye(matrix.rows, matrix.rows, damping)));
  if (!cholesky.isPositiveDefinite()) return undefined;
  const inverse = cholesky.solve(Matrix.eye(matrix.rows));
  return inverse.max() < MAX_VARIANCE_INFLATION ? rescaled(inverse) : undefined;
}

function inverseOf(matrix: Matrix): Matrix {
  const inverse = damped(matrix, 0);
  if (!inverse) throw new Error('These rows do not determine every parameter. Use fewer, or other start values.');
  return inverse;
}

/** For a model that is a sum of parameters times the functions that `basis` puts into its row. */
export async function fitLinear(
  { x, y }: Samples,
  size: number,
  basis: (x: number, row: Float64Array) => void,
): Promise<Solution> {
  const { matrix, vector } = await normalEquations(x.length, size, (i, row) => (basis(x[i], row), y[i]));
  const inverse = inverseOf(matrix);
  return { values: inverse.mmul(vector).to1DArray(), inverse };
}

export function squaredResiduals({ x, y }: Samples, f: (x: number) => number): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += (y[i] - f(x[i])) ** 2;
  return sum;
}

/** Levenberg and Marquardt's method. */
export async function fitModel(samples: Samples, model: Model, start: readonly number[]): Promise<Solution> {
  const { x, y } = samples;
  const stride = Math.floor(x.length / ROUGH_ROWS);
  const some = (column: Float64Array): Float64Array => column.filter((_, i) => i % stride === 0);
  let values = stride > 1 ? (await fitModel({ x: some(x), y: some(y) }, model, start)).values : start;
  const costOf = (parameters: readonly number[]): number => squaredResiduals(samples, (at) => model(at, parameters));
  let cost = costOf(values);
  if (!Number.isFinite(cost)) throw new Error('At its start values the formula has no value for some x in this range.');
  // A parameter near 0 says nothing of its own scale, so a step is at least what moves the curve by a part of y.
  const size = Math.sqrt(squaredResiduals(samples, () => 0));
  let floors = start.map((value) => Math.abs(value) || 1);
  for (let iteration = 0, damping = 1e-3, settled = false; iteration < MAX_ITERATIONS; iteration++) {
    const now = values;
    const steps = now.map((value, k) => DIFFERENCE * Math.max(Math.abs(value), floors[k]));
    const [above, below] = [1, -1].map((sign) =>
      now.map((_, k) => now.map((value, j) => (j === k ? value + sign * steps[k] : value))),
    );
    const { matrix, vector } = await normalEquations(x.length, now.length, (i, row) => {
      for (let k = 0; k < row.length; k++) row[k] = (model(x[i], above[k]) - model(x[i], below[k])) / (2 * steps[k]);
      return y[i] - model(x[i], now);
    });
    if (settled) return { values, inverse: inverseOf(matrix) };
    floors = matrix.diag().map((square, k) => Math.min(floors[k], size / Math.sqrt(square) || floors[k]));
    for (settled = true; damping < 1e12; damping *= 10) {
      const change = damped(matrix, damping)?.mmul(vector).to1DArray();
      const next = now.map((value, k) => value + (change?.[k] ?? NaN));
      const nextCost = costOf(next);
      await setImmediate();
      if (!(nextCost <= cost)) continue;
      settled = cost - nextCost <= 1e-13 * cost && damping < 1;
      [values, cost, damping] = [next, nextCost, Math.max(1e-12, damping / 10)];
      settled ||= next.every((value, k) => Math.abs(value - now[k]) <= 1e-13 * Math.max(Math.abs(value), floors[k]));
      break;
    }
  }
  throw new Error(`The fit has not settled after ${MAX_ITERATIONS} iterations. Give start values nearer the result.`);
}
