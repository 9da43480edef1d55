// The geometry of one bond, angle, dihedral or improper: its lengths and angles, and the forces that follow from the
// derivative of an energy by each. Atoms are counted from 0.
import { Memory, VECTOR } from '../layout';

/** Where sin θ divides, LAMMPS takes at least this. */
export const LEAST_SINE = 0.001;

export function sineOf(cosine: f64): f64 {
  return max(sqrt(1 - cosine * cosine), LEAST_SINE);
}

/** Four positions, measured from the first atom's, and four forces lie in memory just before a term. */
export const TERM_VECTORS: usize = 8 * VECTOR;

@unmanaged
export class Term {
  /** Of the torsion φ, after `measureTorsion`. */
  cos: f64;
  sin: f64;
  /** Of a multiple of φ, after `multiply`. */
  cosN: f64;
  sinN: f64;
  /** The part of the energy that counts as Coulomb's. */
  electric: f64;
  /** The term's row: its type, then its atoms' indices. */
  row: usize;
  /** If not, a formula may skip work that serves only the energy. */
  wantsEnergy: i32;
  /** A formula sets this when a length is beyond its range. */
  faulty: i32;

  @inline position(atom: i32): usize {
    return changetype<usize>(this) - TERM_VECTORS + VECTOR * atom;
  }

  @inline force(atom: i32): usize {
    return this.position(4 + atom);
  }

  @inline index(atom: i32): i32 {
    return Memory.int(this.row, 1 + atom);
  }

  /** One component of the way from an atom to another. */
  @inline along(axis: i32, from: i32, to: i32): f64 {
    return Memory.real(this.position(to), axis) - Memory.real(this.position(from), axis);
  }

  /** The scalar product of the ways from `middle` to two atoms. */
  @inline product(first: i32, middle: i32, last: i32): f64 {
    const xy = f64x2.mul(this.half(0, middle, first), this.half(0, middle, last));
    const sum = f64x2.add(xy, f64x2.mul(this.half(16, middle, first), this.half(16, middle, last)));
    return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
  }

  @inline squaredDistance(from: i32, to: i32): f64 {
    return this.product(to, from, to);
  }

  @inline distance(from: i32, to: i32): f64 {
    return sqrt(this.squaredDistance(from, to));
  }

  @inline cosine(first: i32, middle: i32, last: i32): f64 {
    const lengths = sqrt(this.squaredDistance(middle, first) * this.squaredDistance(middle, last));
    return max(-1.0, min(1.0, this.product(first, middle, last) / lengths));
  }

  /** Adds a force to one atom, and takes it from another. */
  @inline push(atom: i32, against: i32, xy: v128, z: v128): void {
    Memory.add(this.force(atom), xy);
    Memory.add(this.force(atom) + 16, z);
    Memory.add(this.force(against), f64x2.neg(xy));
    Memory.add(this.force(against) + 16, f64x2.neg(z));
  }

  /** Adds the forces of (dE/dr) / r, where r is the distance between two atoms. */
  @inline pull(from: i32, to: i32, slopeOverLength: f64): void {
    const scale = f64x2.splat(slopeOverLength);
    this.push(from, to, f64x2.mul(scale, this.half(0, from, to)), f64x2.mul(scale, this.half(16, from, to)));
  }

  /** Adds the forces of dE/dr. */
  @inline stretch(from: i32, to: i32, length: f64, slope: f64): void {
    this.pull(from, to, length > 0 ? slope / length : 0);
  }

  /** Adds the forces of dE/d(cos θ), where θ is the angle at `middle`. */
  @inline bendByCosine(first: i32, middle: i32, last: i32, cosine: f64, slope: f64): void {
    const squares = f64x2(this.squaredDistance(middle, first), this.squaredDistance(middle, last));
    const own = f64x2.div(f64x2.splat(slope * cosine), squares);
    const mixed = -slope / sqrt(f64x2.extract_lane(squares, 0) * f64x2.extract_lane(squares, 1));
    this.pushAlongBoth(first, middle, last, f64x2.extract_lane(own, 0), mixed);
    this.pushAlongBoth(last, middle, first, f64x2.extract_lane(own, 1), mixed);
  }

  /** Adds the forces of dE/dθ. */
  bend(first: i32, middle: i32, last: i32, cosine: f64, slope: f64): void {
    this.bendByCosine(first, middle, last, cosine, -slope / sineOf(cosine));
  }

  /** The x, y or z component of the cross product of the ways a → b and c → d. */
  @inline cross(axis: i32, a: i32, b: i32, c: i32, d: i32): f64 {
    const next = (axis + 1) % 3;
    const last = (axis + 2) % 3;
    return this.along(next, a, b) * this.along(last, c, d) - this.along(last, a, b) * this.along(next, c, d);
  }

  /** φ is the angle between the planes of atoms 0-1-2 and 1-2-3: 0 for cis, with IUPAC's sign. */
  measureTorsion(): void {
    const nx = this.cross(0, 1, 2, 2, 3);
    const ny = this.cross(1, 1, 2, 2, 3);
    const nz = this.cross(2, 1, 2, 2, 3);
    const x = this.cross(0, 0, 1, 1, 2) * nx + this.cross(1, 0, 1, 1, 2) * ny + this.cross(2, 0, 1, 1, 2) * nz;
    const y = this.distance(1, 2) * (this.along(0, 0, 1) * nx + this.along(1, 0, 1) * ny + this.along(2, 0, 1) * nz);
    const size = sqrt(x * x + y * y);
    this.cos = size === 0 ? 1 : x / size;
    this.sin = size === 0 ? 0 : y / size;
  }

  /** Works out cos nφ and sin nφ by adding angles. */
  multiply(n: i32): void {
    let cos = 1.0;
    let sin = 0.0;
    for (; n > 0; n--) {
      const next = cos * this.cos - sin * this.sin;
      sin = sin * this.cos + cos * this.sin;
      cos = next;
    }
    this.cosN = cos;
    this.sinN = sin;
  }

  /** Adds the forces of dE/dφ, after Blondel and Karplus, J. Comput. Chem. 17, 1132 (1996). No angle is singular. */
  twist(slope: f64): void {
    const squared = this.squaredDistance(1, 2);
    this.twistEnd(0, 1, 2, slope * sqrt(squared), squared);
    this.twistEnd(3, 2, 1, slope * sqrt(squared), squared);
  }

  /** An end is pushed along the normal of its plane. The two middle atoms share the reaction, so there is no torque. */
  @inline private twistEnd(end: i32, near: i32, far: i32, scale: f64, axisSquared: f64): void {
    const x = this.cross(0, end, near, near, far);
    const y = this.cross(1, end, near, near, far);
    const z = this.cross(2, end, near, near, far);
    const squared = x * x + y * y + z * z;
    const size = f64x2.splat(squared > 0 ? scale / squared : 0);
    const onXY = f64x2.mul(size, f64x2(x, y));
    const onZ = f64x2.mul(size, f64x2(z, 0));
    const lever = f64x2.splat(this.product(end, near, far) / axisSquared);
    this.push(end, near, onXY, onZ);
    this.push(near, far, f64x2.mul(lever, onXY), f64x2.mul(lever, onZ));
  }

  /** Pushes `end` by `own` times its arm from `middle`, plus `mixed` times the other's. */
  @inline private pushAlongBoth(end: i32, middle: i32, other: i32, own: f64, mixed: f64): void {
    const a = f64x2.splat(own);
    const b = f64x2.splat(mixed);
    const xy = f64x2.add(f64x2.mul(a, this.half(0, middle, end)), f64x2.mul(b, this.half(0, middle, other)));
    const z = f64x2.add(f64x2.mul(a, this.half(16, middle, end)), f64x2.mul(b, this.half(16, middle, other)));
    this.push(end, middle, xy, z);
  }

  /** (dx, dy) at offset 0, and (dz, 0) at offset 16. */
  @inline private half(offset: usize, from: i32, to: i32): v128 {
    return f64x2.sub(v128.load(this.position(to) + offset), v128.load(this.position(from) + offset));
  }
}
