// The surfaces that rays can meet, in the viewer's frame: x to the right, y up and z towards the viewer, all in samples.
// engine/picture/projection.ts writes these records, one after another, as f64.

export const SPHERE = 0;
export const MANTLE = 1;
export const DISC = 2;
export const TRIANGLE = 3;

/** The depth of a sample that met nothing. Its square must fit an f32. */
export const FAR: f32 = -1e15;

/** Samples are shared among the parts in stripes of 2^STRIPE rows, which evens out their loads. */
export const STRIPE = 4;

export class Stripes {
  @inline static owns(row: i32, part: i32, parts: i32): bool {
    return parts === 1 || (row >> STRIPE) % parts === part;
  }
}

@unmanaged
export class Surface {
  kind: f64;
  /** Of the whole record. */
  bytes: f64;
  layer: f64;
  red: f64;
  green: f64;
  blue: f64;
  x: f64;
  y: f64;
  z: f64;
}

@unmanaged
export class Sphere extends Surface {
  radius: f64;
}

/** A disc at right angles to the unit vector u. */
@unmanaged
export class Disc extends Sphere {
  ux: f64;
  uy: f64;
  uz: f64;
}

/** The side of a cylinder or cone that rises from a disc: at the height s along u, its radius is radius + slope s. */
@unmanaged
export class Mantle extends Disc {
  length: f64;
  slope: f64;
}

/** The edges from the first corner to the other two, and the normal n at the first corner with its changes along them. */
@unmanaged
export class Triangle extends Surface {
  ax: f64;
  ay: f64;
  az: f64;
  bx: f64;
  by: f64;
  bz: f64;
  nx: f64;
  ny: f64;
  nz: f64;
  nax: f64;
  nay: f64;
  naz: f64;
  nbx: f64;
  nby: f64;
  nbz: f64;

  /** The coordinate along edge a of a point at (dx, dy) from the first corner. */
  @inline alongA(dx: f64, dy: f64): f64 {
    return (dx * this.by - dy * this.bx) / (this.ax * this.by - this.ay * this.bx);
  }

  @inline alongB(dx: f64, dy: f64): f64 {
    return (dy * this.ax - dx * this.ay) / (this.ax * this.by - this.ay * this.bx);
  }
}

/** The unit normal, on the viewer's side, where a ray met a surface: x, y and z in the first three lanes. */
export function normalAt(address: usize, x: i32, y: i32, z: f32): v128 {
  const surface = changetype<Surface>(address);
  const kind = surface.kind as i32;
  let nx = (x as f64) - surface.x;
  let ny = (y as f64) - surface.y;
  let nz = (z as f64) - surface.z;
  if (kind === MANTLE) {
    const mantle = changetype<Mantle>(address);
    const s = nx * mantle.ux + ny * mantle.uy + nz * mantle.uz;
    const back = s + mantle.slope * (mantle.radius + mantle.slope * s);
    nx -= back * mantle.ux;
    ny -= back * mantle.uy;
    nz -= back * mantle.uz;
  } else if (kind === DISC) {
    const disc = changetype<Disc>(address);
    nx = disc.ux;
    ny = disc.uy;
    nz = disc.uz;
  } else if (kind === TRIANGLE) {
    const triangle = changetype<Triangle>(address);
    const a = triangle.alongA(nx, ny);
    const b = triangle.alongB(nx, ny);
    nx = triangle.nx + a * triangle.nax + b * triangle.nbx;
    ny = triangle.ny + a * triangle.nay + b * triangle.nby;
    nz = triangle.nz + a * triangle.naz + b * triangle.nbz;
  }
  let scale = 1 / sqrt(max(nx * nx + ny * ny + nz * nz, 1e-30));
  if (nz < 0 && (kind === MANTLE || kind === DISC)) scale = -scale;
  return f32x4((nx * scale) as f32, (ny * scale) as f32, (nz * scale) as f32, 0);
}
