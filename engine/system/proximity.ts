import { AXES, norm, type Vector, vector } from '../math/vector.ts';
import type { Box } from './box.ts';
import { type Frame, frameOf, toFractions } from './settling.ts';

/** A growing set of points that tells, in constant time, whether any is nearer than a distance to a given place. */
export class Proximity {
  private readonly frame: Frame;
  private readonly periodic: readonly boolean[];
  private readonly cells: Vector;
  /** For each cell its newest point, and for each point the one before it there; -1 ends the chain. */
  private readonly newest: Int32Array;
  private readonly earlier: number[] = [];
  private readonly fractions: number[] = [];
  private readonly at = new Float64Array(3);

  /** `expected` is about how many points there will be. */
  constructor(
    box: Box,
    private readonly distance: number,
    expected: number,
  ) {
    this.frame = frameOf(box);
    this.periodic = AXES.map((axis) => box.isPeriodic(axis));
    const width = Math.max(distance, (box.volume / (8 * expected + 1)) ** (1 / box.dimension));
    this.cells = vector((axis) => {
      const across = axis < box.dimension ? 1 / norm(this.frame.gradients[axis]) : 0;
      return Math.max(1, Math.min(Math.floor(across / width), 400));
    });
    this.newest = new Int32Array(this.cells[0] * this.cells[1] * this.cells[2]).fill(-1);
  }

  add(x: number, y: number, z: number): void {
    const at = this.locate(x, y, z);
    const cell = this.cellAt(0, 0, 0);
    this.fractions.push(at[0], at[1], at[2]);
    this.earlier.push(this.newest[cell]);
    this.newest[cell] = this.earlier.length - 1;
  }

  isCrowded(x: number, y: number, z: number): boolean {
    this.locate(x, y, z);
    for (let around = 0; around < 27; around++) {
      const cell = this.cellAt((around % 3) - 1, (Math.floor(around / 3) % 3) - 1, Math.floor(around / 9) - 1);
      for (let point = this.newest[cell]; point >= 0; point = this.earlier[point]) if (this.isNear(point)) return true;
    }
    return false;
  }

  private locate(x: number, y: number, z: number): Float64Array {
    const { at } = this;
    at[0] = x;
    at[1] = y;
    at[2] = z;
    toFractions(this.frame, at, 0);
    return at;
  }

  private cellAt(dx: number, dy: number, dz: number): number {
    return (this.along(2, dz) * this.cells[1] + this.along(1, dy)) * this.cells[0] + this.along(0, dx);
  }

  private along(axis: number, offset: number): number {
    const count = this.cells[axis];
    const cell = Math.floor(this.at[axis] * count) + offset;
    return this.periodic[axis] ? ((cell % count) + count) % count : Math.max(0, Math.min(cell, count - 1));
  }

  private isNear(point: number): boolean {
    const { edges } = this.frame;
    const a = this.apart(point, 0);
    const b = this.apart(point, 1);
    const c = this.apart(point, 2);
    const dx = edges[0][0] * a + edges[1][0] * b + edges[2][0] * c;
    const dy = edges[1][1] * b + edges[2][1] * c;
    const dz = edges[2][2] * c;
    return dx * dx + dy * dy + dz * dz < this.distance * this.distance;
  }

  private apart(point: number, axis: number): number {
    const fraction = this.at[axis] - this.fractions[3 * point + axis];
    return this.periodic[axis] ? fraction - Math.round(fraction) : fraction;
  }
}
