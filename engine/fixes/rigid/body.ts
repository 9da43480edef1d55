/** One rigid body, and the two ways to turn it freely for a time step. */
import { advance, normalize, orientationOf, type Quaternion, turnAbout, writeAxes } from '../../math/quaternion.ts';
import type { Matrix } from '../../math/rotation.ts';
import { dot, type Vector } from '../../math/vector.ts';

/** Vectors are in the frame of the box. */
export class Body {
  /** How many atoms it has. */
  size = 0;
  mass = 0;
  /** The centre of mass, wrapped into the box when the neighbour list is built, and its crossings. */
  center: Vector = [0, 0, 0];
  readonly image: Vector = [0, 0, 0];
  velocity: Vector = [0, 0, 0];
  angularMomentum: Vector = [0, 0, 0];
  readonly spin: Vector = [0, 0, 0];
  readonly force: Vector = [0, 0, 0];
  readonly torque: Vector = [0, 0, 0];
  /** The Langevin bath's part of those two. As in LAMMPS, a run begins with that of the last run's last step. */
  readonly bathForce: Vector = [0, 0, 0];
  readonly bathTorque: Vector = [0, 0, 0];
  /** The principal moments of inertia, and their axes. */
  moments: Vector = [0, 0, 0];
  readonly axes: [Vector, Vector, Vector] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  orientation: Quaternion = [1, 0, 0, 0];
  /** 1 along the axes on which force or torque acts, else 0. */
  forceMask: Vector;
  torqueMask: Vector;

  constructor(
    /** What an `infile` calls it. */
    readonly label: number,
    dimension: number,
  ) {
    this.forceMask = dimension === 2 ? [1, 1, 0] : [1, 1, 1];
    this.torqueMask = dimension === 2 ? [0, 0, 1] : [1, 1, 1];
  }

  get isLinear(): boolean {
    return this.moments.includes(0);
  }

  orient(axes: Matrix): void {
    this.orientation = orientationOf(axes);
    writeAxes(this.orientation, this.axes);
  }

  /** The angular velocity about one principal axis. */
  spinAbout(k: number): number {
    return this.moments[k] === 0 ? 0 : dot(this.angularMomentum, this.axes[k]) / this.moments[k];
  }

  /** ω = I⁻¹ L. */
  updateSpin(): void {
    const { axes, spin } = this;
    const a = this.spinAbout(0);
    const b = this.spinAbout(1);
    const c = this.spinAbout(2);
    for (let k = 0; k < 3; k++) spin[k] = a * axes[0][k] + b * axes[1][k] + c * axes[2][k];
  }

  /** `time` includes the factor from force over mass to acceleration. */
  kick(time: number): void {
    for (let k = 0; k < 3; k++) {
      this.velocity[k] += (time / this.mass) * this.force[k] * this.forceMask[k];
      this.angularMomentum[k] += time * this.torque[k] * this.torqueMask[k];
    }
  }

  damp(translation: number, rotation: number): void {
    for (let k = 0; k < 3; k++) {
      this.velocity[k] *= translation;
      this.angularMomentum[k] *= rotation;
    }
  }
}

export type Rotor = (body: Body, dt: number) => void;

const whole: Quaternion = [1, 0, 0, 0];

/** Richardson's extrapolation from one whole and two half Euler steps. The spin is left as it is halfway. */
export const richardson: Rotor = (body, dt) => {
  const { orientation, spin, axes } = body;
  body.updateSpin();
  advance(orientation, spin, dt, whole);
  advance(orientation, spin, 0.5 * dt, orientation);
  writeAxes(orientation, axes);
  body.updateSpin();
  advance(orientation, spin, 0.5 * dt, orientation);
  for (let k = 0; k < 4; k++) orientation[k] = 2 * orientation[k] - whole[k];
  normalize(orientation);
  writeAxes(orientation, axes);
};

/** Exact turns about the principal axes 3, 2, 1, 2, 3. Miller et al., J. Chem. Phys. 116, 8649 (2002). */
export const symplectic: Rotor = (body, dt) => {
  const { orientation, axes } = body;
  for (let stage = -2; stage <= 2; stage++) {
    const axis = Math.abs(stage);
    turnAbout(orientation, axis, body.spinAbout(axis) * (axis === 0 ? dt : 0.5 * dt));
    if (stage === 2) normalize(orientation);
    writeAxes(orientation, axes);
  }
  body.updateSpin();
};
