/** Functions of a whole global vector. */
import { reference } from '../../../../language/grammar/index.ts';
import type { Definition } from '../../../definitions.ts';
import { globalVector } from '../../../references.ts';
import { defineFunction } from './define.ts';

/** What LAMMPS gives as the slope through a single point. */
const VERTICAL = 1e20;

function ofVector(
  name: string,
  summary: string,
  calculate: (values: Float64Array) => number | Float64Array,
): Definition {
  return defineFunction({
    name,
    summary,
    args: { vector: reference('global vector, or column of a global array') },
    create:
      ({ vector }, site) =>
      (evaluation) => {
        const values = Float64Array.from(globalVector(vector, site.session.world).value());
        if (values.length === 0 && ['min', 'max', 'ave'].includes(name)) site.fail(`${vector.word} has no elements`);
        const result = calculate(values);
        return typeof result === 'number' ? result : site.elements(result, evaluation);
      },
  });
}

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);

/** Least squares, about the middle index, where the cross terms vanish. */
function slope(values: Float64Array): number {
  const n = values.length;
  return n < 2 ? VERTICAL : sum(values.map((value, k) => (k - (n - 1) / 2) * value)) / ((n * (n * n - 1)) / 12);
}

export const vectorFunctions = [
  ofVector('sum', 'The sum of the elements of a vector.', sum),
  ofVector('min', 'The smallest element of a vector.', (values) => values.reduce((a, b) => Math.min(a, b))),
  ofVector('max', 'The largest element of a vector.', (values) => values.reduce((a, b) => Math.max(a, b))),
  ofVector('ave', 'The mean of the elements of a vector.', (values) => sum(values) / values.length),
  ofVector('trap', 'The integral of a vector by the trapezoidal rule, with its elements 1 apart.', (values) =>
    values.length < 2 ? 0 : sum(values) - 0.5 * (values[0] + values[values.length - 1]),
  ),
  ofVector('slope', 'The slope of the straight line that best fits a vector, with its elements 1 apart.', slope),
  ofVector('sort', 'A vector from its smallest element to its largest.', (values) => values.sort()),
  ofVector('rsort', 'A vector from its largest element to its smallest.', (values) => values.sort().reverse()),
];
