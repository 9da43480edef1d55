import { boundsOf, corners, cross, dot, norm, type ReadonlyVector, type Vector, vector } from '../math/vector.ts';

type Frame = readonly [ReadonlyVector, ReadonlyVector, ReadonlyVector];

export interface UnitCell {
  readonly edges: Frame;
  /** In fractions of the edges. */
  readonly basis: readonly ReadonlyVector[];
}

export interface Placement {
  /** The lattice constant. */
  readonly scale: number;
  /** The lattice directions that lie along x, y and z. */
  readonly orient: Frame;
  /** In lattice spacings. */
  readonly origin: ReadonlyVector;
  /** In lattice constants. By default, the extent of the oriented cell. */
  readonly spacing?: ReadonlyVector;
}

export const UPRIGHT: Frame = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function cellVolume({ edges: [a, b, c] }: UnitCell): number {
  return dot(cross(a, b), c);
}

/** A crystal for `create_atoms`, and the unit of distance of commands that say `units lattice`. */
export class Lattice {
  readonly spacing: ReadonlyVector = [0, 0, 0];
  private readonly rotation: readonly Vector[];

  constructor(
    readonly cell: UnitCell = { edges: UPRIGHT, basis: [] },
    private readonly placement: Placement = { scale: 1, orient: UPRIGHT, origin: [0, 0, 0] },
  ) {
    const { orient, spacing, scale } = placement;
    this.rotation = orient.map((direction) => vector((axis) => direction[axis] / norm(direction)));
    const { lo, hi } = boundsOf(corners([0, 0, 0], [1, 1, 1]).map(([i, j, k]) => this.toBox(i, j, k)));
    this.spacing = vector((axis) => (spacing ? spacing[axis] * scale : hi[axis] - lo[axis]));
  }

  toBox(i: number, j: number, k: number): Vector {
    const point: Vector = [0, 0, 0];
    this.place(i, j, k, point);
    return point;
  }

  /** The operations are in LAMMPS's order, because positions must agree to the last bit. */
  place(i: number, j: number, k: number, into: Vector | Float64Array): void {
    const { rotation, spacing } = this;
    const { edges } = this.cell;
    const { scale, origin } = this.placement;
    const x = (edges[0][0] * i + edges[1][0] * j + edges[2][0] * k) * scale;
    const y = (edges[0][1] * i + edges[1][1] * j + edges[2][1] * k) * scale;
    const z = (edges[0][2] * i + edges[1][2] * j + edges[2][2] * k) * scale;
    for (let axis = 0; axis < 3; axis++)
      into[axis] = rotation[axis][0] * x + rotation[axis][1] * y + rotation[axis][2] * z + spacing[axis] * origin[axis];
  }

  fromBox(point: ReadonlyVector): Vector {
    const [a, b, c] = this.cell.edges;
    const { scale, origin } = this.placement;
    const shifted = vector((axis) => point[axis] - this.spacing[axis] * origin[axis]);
    const upright = vector(
      (axis) =>
        dot(
          vector((row) => this.rotation[row][axis]),
          shifted,
        ) / scale,
    );
    const reciprocal = [cross(b, c), cross(c, a), cross(a, b)];
    return vector((axis) => dot(reciprocal[axis], upright) / cellVolume(this.cell));
  }

  /** The volume of the unit cell, or its area in two dimensions. */
  cellSize(dimension: number): number {
    const height = dimension === 2 ? this.cell.edges[2][2] : 1;
    return Math.abs(cellVolume(this.cell) / height) * this.placement.scale ** dimension;
  }

  /** What a distance along each axis is multiplied by, under a command's `units` keyword. */
  scaleFor(units: 'box' | 'lattice'): ReadonlyVector {
    return units === 'box' ? [1, 1, 1] : this.spacing;
  }
}
