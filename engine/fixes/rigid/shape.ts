/** A body's mass, inertia and motion, from those of its particles. */
import { eigenpairs } from '../../math/eigen.ts';
import type { Matrix } from '../../math/rotation.ts';
import { along, cross, difference, dot, type ReadonlyVector, scaled, type Vector, vector } from '../../math/vector.ts';

/** A moment below this fraction of the largest counts as none. */
const NEGLIGIBLE = 1e-7;

export interface Particle {
  readonly mass: number;
  /** About its own centre: 2/5 m r² for a ball. */
  readonly moment: number;
  /** Unwrapped. */
  readonly position: ReadonlyVector;
  readonly velocity: ReadonlyVector;
  readonly spin: ReadonlyVector;
}

export interface Shape {
  readonly mass: number;
  readonly center: Vector;
  readonly moments: Vector;
  readonly axes: Matrix;
}

/** What a file may state in place of the sums. The inertia is xx, yy, zz, xy, xz, yz. */
export interface StatedShape {
  readonly mass?: number;
  readonly center?: readonly number[];
  readonly inertia?: readonly number[];
}

function total(particles: readonly Particle[], term: (particle: Particle) => ReadonlyVector): Vector {
  return particles.reduce<Vector>((sum, particle) => along(sum, term(particle)), [0, 0, 0]);
}

function inertiaAbout(center: ReadonlyVector, particles: readonly Particle[]): number[] {
  const diagonal = total(particles, ({ mass, moment, position }) => {
    const [x, y, z] = difference(position, center);
    return along([moment, moment, moment], [y * y + z * z, x * x + z * z, x * x + y * y], mass);
  });
  const products = total(particles, ({ mass, position }) => {
    const [x, y, z] = difference(position, center);
    return scaled([x * y, x * z, y * z], -mass);
  });
  return [...diagonal, ...products];
}

/** In two dimensions, the last axis is z. */
export function shapeOf(particles: readonly Particle[], dimension: number, stated: StatedShape = {}): Shape {
  const mass = stated.mass ?? particles.reduce((sum, particle) => sum + particle.mass, 0);
  const weighted = total(particles, (particle) => scaled(particle.position, particle.mass));
  const center = vector((axis) => stated.center?.[axis] ?? weighted[axis] / mass);
  const [xx, yy, zz, xy, xz, yz] = stated.inertia ?? inertiaAbout(center, particles);
  const pairs = eigenpairs([
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ]);
  const least = NEGLIGIBLE * pairs[2].value;
  if (dimension === 2) pairs.sort((a, b) => Math.abs(a.axis[2]) - Math.abs(b.axis[2]));
  const [a, b] = pairs.map(({ axis }) => axis);
  const moments = vector((k) => (pairs[k].value < least ? 0 : pairs[k].value));
  return { mass, center, moments, axes: [a, b, cross(a, b)] };
}

export interface Motion {
  readonly velocity: Vector;
  readonly angularMomentum: Vector;
}

export function motionOf(particles: readonly Particle[], shape: Shape): Motion {
  return {
    velocity: total(particles, ({ mass, velocity }) => scaled(velocity, mass / shape.mass)),
    angularMomentum: total(particles, ({ mass, moment, position, velocity, spin }) =>
      along(scaled(spin, moment), cross(difference(position, shape.center), velocity), mass),
    ),
  };
}

/** A point in the frame of the principal axes. */
export function armOf(position: ReadonlyVector, { center, axes }: Shape): Vector {
  const offset = difference(position, center);
  return vector((k) => dot(offset, axes[k]));
}
