import { Matrix } from 'ml-matrix';
import type { FitResult, Parameter } from '../../protocol/charts/figure.ts';
import type { FitRequest } from '../../protocol/charts/request.ts';
import { counted } from '../../protocol/wording.ts';
import { compileModel, startValues } from './fit-formula.ts';
import { fitLinear, fitModel, squaredResiduals, type Model, type Solution } from './least-squares.ts';
import { meanOf, type Samples } from './statistics.ts';
import { extent } from './thinning.ts';

interface Curve extends Solution {
  readonly equation: string;
  readonly names: readonly string[];
  readonly at: (x: number) => number;
}

/** By the units of energy and volume, from the SI's exact e and N_A. */
const GIGAPASCALS: Readonly<Record<string, number>> = { 'eV Å³': 160.2176634, 'kcal/mol Å³': 4184 / 602.214076 };

function requireRows({ x }: Samples, count: number): void {
  if (x.length < Math.max(1, count))
    throw new Error(`This fit needs ${counted(count || 1, 'row')}, and the range has ${x.length}.`);
}

/** Fitted in Chebyshev polynomials over the range, where the equations are well conditioned, and then expanded. */
async function polynomial(samples: Samples, degree: number): Promise<Curve> {
  const size = degree + 1;
  requireRows(samples, size);
  const [low, high] = extent(samples.x) ?? [0, 0];
  const [centre, half] = [(low + high) / 2, (high - low) / 2 || 1];
  const basis = (x: number, row: Float64Array): void => {
    const t = (x - centre) / half;
    for (let k = 0; k < size; k++) row[k] = k === 0 ? 1 : k === 1 ? t : 2 * t * row[k - 1] - row[k - 2];
  };
  const { values, inverse } = await fitLinear(samples, size, basis);
  const powers = [Array.from({ length: size }, (_, j): number => (j === 0 ? 1 : 0))];
  for (let k = 1; k < size; k++) {
    const timesT = powers[k - 1].map((a, j, last) => ((j > 0 ? last[j - 1] : 0) - centre * a) / half);
    powers.push(k === 1 ? timesT : timesT.map((a, j) => 2 * a - powers[k - 2][j]));
  }
  const expansion = new Matrix(powers);
  const names = powers.map((_, k) => `a${k}`);
  const row = new Float64Array(size);
  return {
    equation: `y = ${names.map((name, k) => name + (k > 1 ? ` x^${k}` : k ? ' x' : '')).join(' + ')}`,
    names,
    values: Matrix.rowVector([...values])
      .mmul(expansion)
      .to1DArray(),
    inverse: expansion.transpose().mmul(inverse).mmul(expansion),
    at(x) {
      basis(x, row);
      return values.reduce((sum, value, k) => sum + value * row[k], 0);
    },
  };
}

async function nonlinear(
  samples: Samples,
  model: Model,
  start: readonly number[],
): Promise<Omit<Curve, 'equation' | 'names'>> {
  requireRows(samples, start.length);
  const solution = start.length > 0 ? await fitModel(samples, model, start) : { values: [], inverse: new Matrix(0, 0) };
  return { ...solution, at: (x) => model(x, solution.values) };
}

/** Third order: E = E0 + 9/16 V0 B0 f² (B0′ f + 2 - 4 f), with f = (V0/V)^(2/3) - 1. */
const birchMurnaghan: Model = (volume, [e0, v0, b0, slope]) => {
  const f = Math.cbrt(v0 / volume) ** 2 - 1;
  return e0 + (9 / 16) * v0 * b0 * f * f * (slope * f + 2 - 4 * f);
};

async function equationOfState(samples: Samples): Promise<Curve> {
  requireRows(samples, 4);
  if (samples.x.some((x) => x <= 0)) throw new Error('Birch-Murnaghan needs the volume as x and the energy as column.');
  const { values, at } = await polynomial(samples, 2);
  const v0 = -values[1] / (2 * values[2]);
  if (!(values[2] > 0 && v0 > 0))
    throw new Error('The energy has no minimum against the volume in or near this range.');
  const fitted = await nonlinear(samples, birchMurnaghan, [at(v0), v0, 2 * values[2] * v0, 4]);
  return { ...fitted, equation: 'Birch-Murnaghan, third order', names: ['E0', 'V0', 'B0', 'B0′'] };
}

function withUnits([e0, v0, b0, slope]: readonly Parameter[], [volume, energy]: readonly string[]): Parameter[] {
  const factor = GIGAPASCALS[`${energy} ${volume}`] as number | undefined;
  const edge = Math.cbrt(v0.value);
  return [
    { ...e0, unit: energy },
    { ...v0, unit: volume },
    factor
      ? { ...b0, value: factor * b0.value, error: factor * b0.error, unit: 'GPa' }
      : { ...b0, unit: volume && energy && `${energy}/${volume}` },
    slope,
    { name: '∛V0', value: edge, error: v0.error / (3 * edge * edge), unit: volume.replace('³', '') },
  ];
}

async function curveFor(samples: Samples, { model, degree, formula, start }: FitRequest): Promise<Curve> {
  if (model === 'birch-murnaghan') return equationOfState(samples);
  if (model !== 'formula') return polynomial(samples, model === 'linear' ? 1 : degree);
  const { model: compiled, names } = compileModel(formula);
  return { ...(await nonlinear(samples, compiled, startValues(start, names))), equation: `y = ${formula}`, names };
}

/** Unweighted. `units` are those of x and y. Throws what to tell the user if there is no result. */
export async function fit(
  samples: Samples,
  request: FitRequest,
  units: readonly [string, string] = ['', ''],
): Promise<{ result: FitResult; at: Curve['at'] }> {
  const { equation, names, values, inverse, at } = await curveFor(samples, request);
  const count = samples.x.length;
  const squares = squaredResiduals(samples, at);
  const variance = count > names.length ? squares / (count - names.length) : NaN;
  const plain = names.map((name, k) => ({ name, value: values[k], error: Math.sqrt(variance * inverse.get(k, k)) }));
  const mean = meanOf(samples.y);
  const rSquared = 1 - squares / squaredResiduals(samples, () => mean);
  const parameters = request.model === 'birch-murnaghan' ? withUnits(plain, units) : plain;
  return { result: { equation, parameters, count, rSquared, residual: Math.sqrt(squares / count) }, at };
}
