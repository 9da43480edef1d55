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
  /** The cell's edges and the rows of the rotation, flat, because `place` runs for every site. */
  private readonly edges: Float64Array;
  private readonly rows: Float64Array;

  constructor(
    readonly cell: UnitCell = { edges: UPRIGHT, basis: [] },
    private readonly placement: Placement = { scale: 1, orient: UPRIGHT, origin: [0, 0, 0] },
  ) {
    const { orient, spacing, scale } = placement;
    this.edges = Float64Array.from(cell.edges.flat());
    this.rows = Float64Array.from(orient.flatMap((direction) => direction.map((part) => part / norm(direction))));
    const { lo, hi } = boundsOf(corners([0, 0, 0], [1, 1, 1]).map(([i, j, k]) => this.toBox(i, j, k)));
    this.spacing = vector((axis) => (spacing ? spacing[axis] * scale : hi[axis] - lo[axis]));
  }

  toBox(i: number, j: number, k: number): Vector {
    const point = new Float64Array(3);
    this.place(i, j, k, point);
    return vector((axis) => point[axis]);
  }

  /** The operations are in LAMMPS's order, because positions must agree to the last bit. */
  place(i: number, j: number, k: number, into: Float64Array): void {
    const { edges, rows, spacing } = this;
    const { scale, origin } = this.placement;
    const x = (edges[0] * i + edges[3] * j + edges[6] * k) * scale;
    const y = (edges[1] * i + edges[4] * j + edges[7] * k) * scale;
    const z = (edges[2] * i + edges[5] * j + edges[8] * k) * scale;
    into[0] = rows[0] * x + rows[1] * y + rows[2] * z + spacing[0] * origin[0];
    into[1] = rows[3] * x + rows[4] * y + rows[5] * z + spacing[1] * origin[1];
    into[2] = rows[6] * x + rows[7] * y + rows[8] * z + spacing[2] * origin[2];
  }

  fromBox(point: ReadonlyVector): Vector {
    const [a, b, c] = this.cell.edges;
    const { scale, origin } = this.placement;
    const shifted = vector((axis) => point[axis] - this.spacing[axis] * origin[axis]);
    const upright = vector(
      (axis) =>
        dot(
          vector((row) => this.rows[3 * row + axis]),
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
