/** Chooses the mesh and the splitting for an accuracy, by the same steps as LAMMPS. */
import { ScriptError } from '../../../language/errors.ts';
import { countText, refuseTooMuchMemory, USE_MPI } from '../../../language/limits.ts';
import { dot, norm, type ReadonlyVector, type Vector, vector } from '../../math/vector.ts';
import { type Cell, type Target, waveVector } from './ewald-sum.ts';

/** By order of the spline. Deserno and Holm, J. Chem. Phys. 109, 7694 (1998), table II. */
// prettier-ignore
const ERROR_SERIES = [
  [2 / 3],
  [1 / 50, 5 / 294],
  [1 / 588, 7 / 1440, 21 / 3872],
  [1 / 4320, 3 / 1936, 7601 / 2271360, 143 / 28800],
  [1 / 23232, 7601 / 13628160, 143 / 69120, 517231 / 106536960, 106640677 / 11737571328],
  [691 / 68140800, 13 / 57600, 47021 / 35512320, 9694607 / 2095994880, 733191589 / 59609088000, 326190917 / 11700633600],
  [1 / 345600, 3617 / 35512320, 745739 / 838397952, 56399353 / 12773376000, 25091609 / 1560084480,
    1755948832039 / 36229939200000, 4887769399 / 37838389248],
];

const MAX_POINTS = 16384;
/** The charges, their transform, the fields and the factors of the influence function. */
const POINT_BYTES = 96;
const COARSER = 'Ask for less accuracy, use a longer cutoff or a smaller box';

export function refuseHugeMesh(points: ReadonlyVector): void {
  const bytes = POINT_BYTES * points[0] * points[1] * points[2];
  refuseTooMuchMemory(bytes, `A PPPM mesh of ${points.map(countText).join(' by ')} points`, COARSER);
}

export interface Problem {
  readonly cell: Cell;
  readonly target: Target;
  readonly order: number;
}

function errorAlong({ target, order }: Problem, splitting: number, spacing: number, length: number): number {
  const x = spacing * splitting;
  const series = ERROR_SERIES[order - 1].reduce((sum, coefficient, m) => sum + coefficient * x ** (2 * m), 0);
  return (
    (target.strength *
      x ** order *
      Math.sqrt((splitting * length * Math.sqrt(2 * Math.PI) * series) / target.atomCount)) /
    length ** 2
  );
}

export function meshError(problem: Problem, splitting: number, points: ReadonlyVector): number {
  const finest = waveVector(problem.cell, ...points);
  return (
    norm(vector((axis) => errorAlong(problem, splitting, (2 * Math.PI) / finest[axis], problem.cell.lengths[axis]))) /
    Math.sqrt(3)
  );
}

/** The least number from `count` on that has no prime factors but 2, 3 and 5. */
export function transformable(count: number): number {
  if (!(count < MAX_POINTS)) {
    throw new ScriptError(`The PPPM mesh would have more than ${MAX_POINTS} points along an edge.`, {
      hint: `${COARSER}, or ${USE_MPI}`,
    });
  }
  let rest = Math.max(count, 1);
  for (const factor of [2, 3, 5]) while (rest % factor === 0) rest /= factor;
  return rest === 1 ? Math.max(count, 1) : transformable(count + 1);
}

export function choosePoints(problem: Problem, splitting: number, triclinic: boolean): Vector {
  const { lengths, spans } = problem.cell;
  const upright = vector((axis) => {
    const length = lengths[axis];
    let points = Math.trunc(length / (1 / splitting)) + 1;
    let spacing = 1 / splitting;
    // The error lags a turn behind, so the count ends one above the least that would do.
    for (
      let error = errorAlong(problem, splitting, spacing, length);
      error > problem.target.error && points < MAX_POINTS;
    ) {
      error = errorAlong(problem, splitting, spacing, length);
      spacing = length / ++points;
    }
    return points;
  });
  const density = vector((axis) => upright[axis] / lengths[axis]);
  return triclinic ? vector((axis) => Math.trunc(dot(spans[axis], density)) + 1) : upright;
}

/** Newton's method for the splitting at which the errors in real space and on the mesh are equal. */
export function balanceSplitting(problem: Problem, guess: number, points: ReadonlyVector): number {
  const excess = (splitting: number): number =>
    problem.target.realError(splitting) - meshError(problem, splitting, points);
  const step = 1e-6;
  for (let turn = 0, splitting = guess; turn < 10000; turn++) {
    splitting -= excess(splitting) / ((excess(splitting + step) - excess(splitting)) / step);
    if (Math.abs(excess(splitting)) < 1e-5) return splitting;
  }
  throw new ScriptError('No splitting parameter balances the errors of this PPPM mesh.', {
    hint: 'Give one with kspace_modify gewald.',
  });
}
