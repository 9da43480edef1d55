/** Breaks solids into the surfaces that the kernels know. The records are those of kernels/assembly/picture/surfaces.ts. */
import type { Block } from '../kernels/heap.ts';
import { along, cross, difference, dot, norm, type ReadonlyVector, scaled, type Vector } from '../math/vector.ts';
import type { Viewport } from './camera.ts';
import { type Corners, END, type Paint, SIDE, type Solid, START } from './scene.ts';

const [SPHERE, MANTLE, DISC, TRIANGLE] = [0, 1, 2, 3];
const HEADER = 9;
/** An arrow's head is this many times as wide as its shaft. */
const HEAD_WIDTH = 2;

/** Opacities are rounded to this many steps. Layer k holds what has lost k of them. */
export const LAYERS = 100;

export class Surfaces {
  /** How many numbers of the block are in use. */
  length = 0;
  readonly layers = new Set([0]);

  constructor(
    readonly block: Block,
    private readonly viewport: Viewport,
  ) {}

  add(solid: Solid): void {
    const { viewport } = this;
    const { scale } = viewport;
    const { paint } = solid;
    if (solid.kind === 'sphere') return this.sphere(paint, viewport.place(solid.center), solid.radius * scale);
    if (solid.kind === 'triangle') return this.triangle(paint, solid.corners, solid.normals);
    const from = viewport.place(solid.from);
    const to = viewport.place(solid.to);
    if (solid.kind === 'cone') {
      return this.cone(paint, from, to, solid.radii[0] * scale, solid.radii[1] * scale, solid.sides);
    }
    const radius = solid.radius * scale;
    if (solid.kind === 'cylinder') {
      this.cone(paint, from, to, radius, radius, SIDE | ((START | END) & ~solid.round));
      if (solid.round & START) this.sphere(paint, from, radius);
      if (solid.round & END) this.sphere(paint, to, radius);
    } else {
      const neck = along(to, difference(from, to), solid.tip);
      this.cone(paint, from, neck, radius, radius, START | SIDE);
      this.cone(paint, neck, to, HEAD_WIDTH * radius, 0, START | SIDE);
    }
  }

  private sphere(paint: Paint, center: Vector, radius: number): void {
    const [x, y] = center;
    const { width, height } = this.viewport;
    const seen = x + radius >= 0 && y + radius >= 0 && x - radius <= width && y - radius <= height;
    if (radius > 0 && seen) this.record(SPHERE, paint, center, [radius]);
  }

  private cone(paint: Paint, from: Vector, to: Vector, start: number, end: number, sides: number): void {
    const axis = difference(to, from);
    const length = norm(axis);
    if (!(length > 0 && start >= 0 && end >= 0 && start + end > 0)) return;
    const [ux, uy, uz] = scaled(axis, 1 / length);
    if (sides & SIDE) this.record(MANTLE, paint, from, [start, ux, uy, uz, length, (end - start) / length]);
    if (sides & START) this.record(DISC, paint, from, [start, ux, uy, uz]);
    if (sides & END) this.record(DISC, paint, to, [end, ux, uy, uz]);
  }

  private triangle(paint: Paint, corners: Corners, normals?: Corners): void {
    const [first, second, third] = corners.map((corner) => this.viewport.place(corner));
    const [a, b] = [difference(second, first), difference(third, first)];
    const area = cross(a, b);
    if (area[2] === 0) return;
    const facing = scaled(area, Math.sign(area[2]));
    const given = normals?.map((normal) => this.viewport.turn(normal)) ?? [facing, facing, facing];
    const [n, na, nb] = given.map((normal) => scaled(normal, dot(normal, facing) < 0 ? -1 : 1));
    this.record(TRIANGLE, paint, first, [...a, ...b, ...n, ...difference(na, n), ...difference(nb, n)]);
  }

  private record(kind: number, { color, opacity }: Paint, origin: ReadonlyVector, numbers: readonly number[]): void {
    const layer = Math.round((1 - opacity) * LAYERS);
    if (layer === LAYERS || !origin.every(Number.isFinite) || !numbers.every(Number.isFinite)) return;
    if (layer > 0) this.layers.add(layer);
    const size = HEADER + numbers.length;
    let at = this.length;
    this.length += size;
    if (this.length > this.block.array.length) this.block.reserve(2 * this.length + 4096);
    const { array } = this.block;
    array[at++] = kind;
    array[at++] = size * Float64Array.BYTES_PER_ELEMENT;
    array[at++] = layer;
    for (let k = 0; k < 3; k++) array[at++] = color[k];
    for (let k = 0; k < 3; k++) array[at++] = origin[k];
    for (const value of numbers) array[at++] = value;
  }
}
