import { sprintf } from '../../language/printf.ts';
import type { Matrix } from '../math/rotation.ts';
import { AXES, type Bounds, boundsOf, corners, type ReadonlyVector, type Vector, vector } from '../math/vector.ts';

/** Periodic, fixed, shrink-wrapped, or shrink-wrapped with a minimum. */
export type Face = (typeof FACES)[number];
/** A face's number in LAMMPS's binary files is its place here. */
export const FACES = ['p', 'f', 's', 'm'] as const;

/** xy, xz and yz. */
export type Tilt = Vector;

/** The gap that shrink-wrapping leaves, as a fraction of the first length. */
const SHRINK_GAP = 1e-4;

/** The simulation cell, with edges (lx, 0, 0), (xy, ly, 0) and (xz, yz, lz) from the corner `lo`. */
export class Box {
  exists = false;
  dimension = 3;
  /** For each axis, its lower and upper face. */
  faces: [Face, Face][] = AXES.map(() => ['p', 'p']);
  lo: Vector = [-0.5, -0.5, -0.5];
  hi: Vector = [0.5, 0.5, 0.5];
  tilt: Tilt = [0, 0, 0];
  triclinic = false;
  /** If it was given with edges that point any way: the turn from that frame to this one. */
  orientation?: Matrix;
  /** What faces of kind `m` never move inside of. */
  least: Bounds = { lo: this.lo, hi: this.hi };
  gap: Vector = [0, 0, 0];

  /** Sets the cell as a script or file gives it. With `pad`, shrink-wrapped faces move out by their gap. */
  define({ lo, hi }: Bounds, tilt?: ReadonlyVector, pad = true): void {
    this.exists = true;
    this.triclinic = tilt !== undefined;
    this.tilt = tilt ? [...tilt] : [0, 0, 0];
    this.least = { lo: [...lo], hi: [...hi] };
    this.gap = vector((axis) => SHRINK_GAP * (hi[axis] - lo[axis]));
    const padding = (axis: number, side: number): number =>
      pad && this.faces[axis][side] === 's' ? this.gap[axis] : 0;
    this.lo = vector((axis) => lo[axis] - padding(axis, 0));
    this.hi = vector((axis) => hi[axis] + padding(axis, 1));
  }

  isPeriodic(axis: number): boolean {
    return this.faces[axis][0] === 'p';
  }

  /** As the log has it. */
  get description(): string {
    return describeBox(this, this.triclinic ? this.tilt : undefined);
  }

  get shrinkWraps(): boolean {
    return this.faces.some((pair) => pair.includes('s') || pair.includes('m'));
  }

  get lengths(): Vector {
    return vector((axis) => this.hi[axis] - this.lo[axis]);
  }

  /** An area in two dimensions. */
  get volume(): number {
    const [lx, ly, lz] = this.lengths;
    return this.dimension === 2 ? lx * ly : lx * ly * lz;
  }

  get edges(): [Vector, Vector, Vector] {
    const [lx, ly, lz] = this.lengths;
    const [xy, xz, yz] = this.tilt;
    return [
      [lx, 0, 0],
      [xy, ly, 0],
      [xz, yz, lz],
    ];
  }

  /** The fractional coordinate along edge k is `gradients[k] . (x - lo)`. */
  get gradients(): [Vector, Vector, Vector] {
    const [lx, ly, lz] = this.lengths;
    const [xy, xz, yz] = this.tilt;
    return [
      [1 / lx, -xy / (lx * ly), (yz * xy - ly * xz) / (lx * ly * lz)],
      [0, 1 / ly, -yz / (ly * lz)],
      [0, 0, 1 / lz],
    ];
  }

  /** The smallest upright block around the cell. */
  get bounds(): Bounds {
    if (!this.triclinic) return { lo: [...this.lo], hi: [...this.hi] };
    return boundsOf(corners([0, 0, 0], [1, 1, 1]).map((corner) => this.fromFractional(corner)));
  }

  toFractional([x, y, z]: ReadonlyVector): Vector {
    const { lo, gradients } = this;
    return vector((k) => gradients[k][0] * (x - lo[0]) + gradients[k][1] * (y - lo[1]) + gradients[k][2] * (z - lo[2]));
  }

  fromFractional([a, b, c]: ReadonlyVector): Vector {
    const { lo, edges } = this;
    return vector((k) => edges[0][k] * a + edges[1][k] * b + edges[2][k] * c + lo[k]);
  }

  /** Shortens a separation, in place, to that of the nearest periodic image. */
  minimumImage(delta: Vector): Vector {
    const { edges } = this;
    for (let axis = 2; axis >= 0; axis--) {
      const length = edges[axis][axis];
      if (!this.isPeriodic(axis) || Math.abs(delta[axis]) <= 0.5 * length) continue;
      const crossings = Math.round(delta[axis] / length);
      for (let k = 0; k <= axis; k++) delta[k] -= crossings * edges[axis][k];
    }
    return delta;
  }
}

/** As LAMMPS reports a box: `orthogonal box = (0 0 0) to (1 1 1)`. */
export function describeBox({ lo, hi }: Bounds, tilt?: ReadonlyVector): string {
  const [from, to, tilted] = [lo, hi, tilt ?? lo].map((point) => sprintf('(%.8g %.8g %.8g)', ...point));
  return tilt ? `triclinic box = ${from} to ${to} with tilt ${tilted}` : `orthogonal box = ${from} to ${to}`;
}
