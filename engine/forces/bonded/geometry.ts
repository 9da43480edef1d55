/** From an energy as a function of one length or angle to the forces on a term's atoms. */
import type { Evaluate, Term } from './term-loop.ts';

export const DEGREE = Math.PI / 180;

/** Where sin θ divides, LAMMPS takes at least this. */
export const LEAST_SINE = 0.001;

/** Where a style leaves the derivative of the energy that it returns. */
export class Slope {
  value = 0;
}

const slope = new Slope();

/** Between two of a term's atoms, counted from 0. */
export function distanceBetween({ r }: Term, from: number, to: number): number {
  const dx = r[3 * to] - r[3 * from];
  const dy = r[3 * to + 1] - r[3 * from + 1];
  const dz = r[3 * to + 2] - r[3 * from + 2];
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** Adds the forces that follow from dE/dr, where r is that distance. */
export function addStretch(
  term: Term,
  from: number,
  to: number,
  byLength: number,
  distance = distanceBetween(term, from, to),
): void {
  const { r, f } = term;
  const scale = distance > 0 ? byLength / distance : 0;
  for (let axis = 0; axis < 3; axis++) {
    const force = scale * (r[3 * to + axis] - r[3 * from + axis]);
    f[3 * from + axis] += force;
    f[3 * to + axis] -= force;
  }
}

/** Adds the forces of an energy E(r) between the first atom and another, and returns it. */
export function stretch(term: Term, other: number, energyOf: (distance: number, slope: Slope) => number): number {
  const distance = distanceBetween(term, 0, other);
  const energy = energyOf(distance, slope);
  addStretch(term, 0, other, slope.value, distance);
  return energy;
}

/** For E(r), with dE/dr. */
export function ofLength(energyOf: (distance: number, slope: Slope) => number): Evaluate {
  return (term) => {
    for (let k = 0; k < 6; k++) term.f[k] = 0;
    return stretch(term, 1, energyOf);
  };
}

function cosineAt(term: Term, first: number, middle: number, last: number): number {
  const { r } = term;
  let product = 0;
  for (let axis = 0; axis < 3; axis++)
    product += (r[3 * first + axis] - r[3 * middle + axis]) * (r[3 * last + axis] - r[3 * middle + axis]);
  return Math.max(
    -1,
    Math.min(1, product / (distanceBetween(term, middle, first) * distanceBetween(term, middle, last))),
  );
}

export function angleAt(term: Term, first: number, middle: number, last: number): number {
  return Math.acos(cosineAt(term, first, middle, last));
}

function addByCosine(term: Term, first: number, middle: number, last: number, cosine: number, byCosine: number): void {
  const { r, f } = term;
  const toFirst = 1 / distanceBetween(term, middle, first);
  const toLast = 1 / distanceBetween(term, middle, last);
  for (let axis = 0; axis < 3; axis++) {
    const a = (r[3 * first + axis] - r[3 * middle + axis]) * toFirst;
    const b = (r[3 * last + axis] - r[3 * middle + axis]) * toLast;
    const onFirst = byCosine * (cosine * a - b) * toFirst;
    const onLast = byCosine * (cosine * b - a) * toLast;
    f[3 * first + axis] += onFirst;
    f[3 * last + axis] += onLast;
    f[3 * middle + axis] -= onFirst + onLast;
  }
}

const sineOf = (cosine: number): number => Math.max(Math.sqrt(1 - cosine * cosine), LEAST_SINE);

/** Adds the forces that follow from dE/dθ, where θ is that angle. */
export function addBend(term: Term, first: number, middle: number, last: number, byAngle: number): void {
  const cosine = cosineAt(term, first, middle, last);
  addByCosine(term, first, middle, last, cosine, -byAngle / sineOf(cosine));
}

/** For E(cos θ), with dE/d(cos θ). θ is the angle at the second atom. */
export function ofAngle(energyOf: (cosine: number, slope: Slope) => number): Evaluate {
  return (term) => {
    const cosine = cosineAt(term, 0, 1, 2);
    const energy = energyOf(cosine, slope);
    for (let k = 0; k < 9; k++) term.f[k] = 0;
    addByCosine(term, 0, 1, 2, cosine, slope.value);
    return energy;
  };
}

/**
 * For E(φ), with dE/dφ. φ is the angle between the planes of atoms 1-2-3 and 2-3-4: 0 for cis, with IUPAC's sign.
 * The forces are those of Blondel and Karplus, J. Comput. Chem. 17, 1132 (1996), which have no singular angle.
 */
export function ofTorsion(energyOf: (phi: number, slope: Slope) => number): Evaluate {
  return ({ r, f }) => {
    // The three bonds are u, v and w; m = u × v and n = v × w are the normals of the planes.
    const ux = r[3];
    const uy = r[4];
    const uz = r[5];
    const vx = r[6] - ux;
    const vy = r[7] - uy;
    const vz = r[8] - uz;
    const wx = r[9] - r[6];
    const wy = r[10] - r[7];
    const wz = r[11] - r[8];
    const mx = uy * vz - uz * vy;
    const my = uz * vx - ux * vz;
    const mz = ux * vy - uy * vx;
    const nx = vy * wz - vz * wy;
    const ny = vz * wx - vx * wz;
    const nz = vx * wy - vy * wx;
    const mm = mx * mx + my * my + mz * mz;
    const nn = nx * nx + ny * ny + nz * nz;
    const vv = vx * vx + vy * vy + vz * vz;
    const length = Math.sqrt(vv);
    const energy = energyOf(Math.atan2(length * (ux * nx + uy * ny + uz * nz), mx * nx + my * ny + mz * nz), slope);
    const first = mm > 0 ? (slope.value * length) / mm : 0;
    const last = nn > 0 ? (-slope.value * length) / nn : 0;
    f[0] = first * mx;
    f[1] = first * my;
    f[2] = first * mz;
    f[9] = last * nx;
    f[10] = last * ny;
    f[11] = last * nz;
    const p = (ux * vx + uy * vy + uz * vz) / vv;
    const q = (wx * vx + wy * vy + wz * vz) / vv;
    for (let axis = 0; axis < 3; axis++) {
      const shared = q * f[9 + axis] - p * f[axis];
      f[3 + axis] = shared - f[axis];
      f[6 + axis] = -shared - f[9 + axis];
    }
    return energy;
  };
}

/** E = K (x - x0)². */
export function spring(stiffness: number, rest: number): (x: number, slope: Slope) => number {
  return (x, slope) => {
    slope.value = 2 * stiffness * (x - rest);
    return stiffness * (x - rest) * (x - rest);
  };
}

/** Turns E(θ) into E(cos θ). */
export function byCosine(energyOf: (theta: number, slope: Slope) => number): (cosine: number, slope: Slope) => number {
  return (cosine, slope) => {
    const energy = energyOf(Math.acos(cosine), slope);
    slope.value /= -sineOf(cosine);
    return energy;
  };
}

/** One term K (1 + cos(n φ - δ)), with δ in radians. */
export interface Wave {
  readonly k: number;
  readonly n: number;
  readonly phase: number;
}

export function cosineSeries(...waves: Wave[]): Evaluate {
  return ofTorsion((phi, slope) => {
    let energy = 0;
    slope.value = 0;
    for (const { k, n, phase } of waves) {
      energy += k * (1 + Math.cos(n * phi - phase));
      slope.value -= k * n * Math.sin(n * phi - phase);
    }
    return energy;
  });
}
