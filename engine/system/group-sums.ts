/** Mechanical properties of a set of atoms, given by index. Positions are unwrapped. */
import { cross, dot, type ReadonlyVector, type Vector, vector } from '../math/vector.ts';
import { type Atoms, STRIDE } from './atoms.ts';
import { type AtomsInBox, unwrappedPositions } from './boundaries.ts';

export function totalMass(atoms: Atoms, members: Int32Array): number {
  const mass = atoms.masses();
  let total = 0;
  for (let member = 0; member < members.length; member++) total += mass(members[member]);
  return total;
}

function massAverage(atoms: Atoms, members: Int32Array, values: Float64Array): Vector {
  const mass = atoms.masses();
  const total = totalMass(atoms, members);
  const sums = new Float64Array(3);
  for (let member = 0; member < members.length; member++) {
    const i = members[member];
    for (let axis = 0; axis < 3; axis++) sums[axis] += values[STRIDE * i + axis] * mass(i);
  }
  return vector((axis) => (total > 0 ? sums[axis] / total : 0));
}

export function centerOfMass(system: AtomsInBox, members: Int32Array): Vector {
  return massAverage(system.atoms, members, unwrappedPositions(system));
}

export function centerOfMassVelocity(atoms: Atoms, members: Int32Array): Vector {
  return massAverage(atoms, members, atoms.v);
}

/** Visits each member with its position relative to the centre of mass. */
function eachArm(system: AtomsInBox, members: Int32Array, visit: (i: number, arm: ReadonlyVector) => void): void {
  const x = unwrappedPositions(system);
  const center = massAverage(system.atoms, members, x);
  for (const i of members)
    visit(
      i,
      vector((axis) => x[STRIDE * i + axis] - center[axis]),
    );
}

/** The sum of r × w a about the centre of mass, for a per-atom vector a and weight w. */
export function moment(
  system: AtomsInBox,
  members: Int32Array,
  values: Float64Array,
  weight: (i: number) => number,
): Vector {
  const sum: Vector = [0, 0, 0];
  eachArm(system, members, (i, arm) => {
    cross(
      arm,
      vector((axis) => values[STRIDE * i + axis]),
    ).forEach((part, axis) => (sum[axis] += weight(i) * part));
  });
  return sum;
}

export function angularMomentum(system: AtomsInBox, members: Int32Array): Vector {
  return moment(system, members, system.atoms.v, system.atoms.masses());
}

export function inertiaTensor(system: AtomsInBox, members: Int32Array): [Vector, Vector, Vector] {
  const mass = system.atoms.masses();
  const tensor: [Vector, Vector, Vector] = [vector(() => 0), vector(() => 0), vector(() => 0)];
  eachArm(system, members, (i, arm) => {
    for (let a = 0; a < 3; a++) {
      for (let b = 0; b < 3; b++) tensor[a][b] += mass(i) * ((a === b ? dot(arm, arm) : 0) - arm[a] * arm[b]);
    }
  });
  return tensor;
}

/** The mass-weighted mean of r r about the centre of mass: xx, yy, zz, xy, xz, yz. */
export function gyrationTensor(system: AtomsInBox, members: Int32Array): number[] {
  const mass = system.atoms.masses();
  const total = totalMass(system.atoms, members);
  const sums = [0, 0, 0, 0, 0, 0];
  eachArm(system, members, (i, [x, y, z]) => {
    [x * x, y * y, z * z, x * y, x * z, y * z].forEach((product, k) => (sums[k] += mass(i) * product));
  });
  return sums.map((sum) => (total > 0 ? sum / total : 0));
}

export function radiusOfGyration(system: AtomsInBox, members: Int32Array): number {
  const [xx, yy, zz] = gyrationTensor(system, members);
  return Math.sqrt(xx + yy + zz);
}

export function angularVelocity(system: AtomsInBox, members: Int32Array): Vector {
  return spinFrom(angularMomentum(system, members), inertiaTensor(system, members));
}

/** Solves I ω = L. Atoms in a line have no moment about it, and the two other moments are each half the trace. */
export function spinFrom(momentum: ReadonlyVector, [a, b, c]: readonly ReadonlyVector[]): Vector {
  const trace = a[0] + b[1] + c[2];
  const determinant = dot(a, cross(b, c));
  if (determinant <= 1e-12 * trace ** 3) return vector((axis) => (trace > 0 ? (2 * momentum[axis]) / trace : 0));
  const inverse = [cross(b, c), cross(c, a), cross(a, b)];
  return vector((axis) => dot(inverse[axis], momentum) / determinant);
}

/** Takes away the members' motion as a whole, along the chosen axes. */
export function removeTranslation(atoms: Atoms, members: Int32Array, axes: readonly number[] = [0, 1, 2]): void {
  const drift = centerOfMassVelocity(atoms, members);
  const { v } = atoms;
  for (const axis of axes) for (const i of members) v[STRIDE * i + axis] -= drift[axis];
}

export function removeRotation(system: AtomsInBox, members: Int32Array): void {
  const omega = angularVelocity(system, members);
  const { v } = system.atoms;
  eachArm(system, members, (i, arm) => cross(omega, arm).forEach((part, axis) => (v[STRIDE * i + axis] -= part)));
}
