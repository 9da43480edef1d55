// Passes over the positions or velocities of a group.
import { Memory, shareStart, VECTOR } from './layout';

/** The start of a job on the members of a group. `groupFields` fills it in. */
@unmanaged
export class GroupJob {
  count: i32;
  mask: usize;
  groupBit: i32;
  type: usize;
  /** Masses by atom if `massByAtom`, else by type. */
  mass: usize;
  massByAtom: i32;

  @inline has(i: i32): bool {
    return (Memory.int(this.mask, i) & this.groupBit) !== 0;
  }

  @inline massOf(i: i32): f64 {
    return Memory.real(this.mass, this.massByAtom ? i : Memory.int(this.type, i));
  }
}

@unmanaged
class TensorJob extends GroupJob {
  v: usize;
  /** If not 0, a velocity for each atom that is taken off its own. */
  flow: usize;
  /** Eight doubles a part. */
  sums: usize;
}

/** Σ m v v: xx, yy, zz, xy, xz, yz. Then Σ m v², atom by atom, which rounds as it does in LAMMPS. */
export function kineticTensor(job: TensorJob, part: i32, parts: i32): void {
  let squares = f64x2.splat(0);
  let withZ = f64x2.splat(0);
  let zz = 0.0;
  let xy = 0.0;
  let trace = 0.0;
  for (let i = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts); i < end; i++) {
    if (!job.has(i)) continue;
    let planar = v128.load(job.v + VECTOR * i);
    let z = load<f64>(job.v + VECTOR * i, 16);
    if (job.flow) {
      planar = f64x2.sub(planar, v128.load(job.flow + VECTOR * i));
      z -= load<f64>(job.flow + VECTOR * i, 16);
    }
    const mass = job.massOf(i);
    const momentum = f64x2.mul(f64x2.splat(mass), planar);
    squares = f64x2.add(squares, f64x2.mul(momentum, planar));
    withZ = f64x2.add(withZ, f64x2.mul(momentum, f64x2.splat(z)));
    zz += mass * z * z;
    xy += f64x2.extract_lane(momentum, 0) * f64x2.extract_lane(planar, 1);
    const square = f64x2.mul(planar, planar);
    trace += (f64x2.extract_lane(square, 0) + f64x2.extract_lane(square, 1) + z * z) * mass;
  }
  Memory.putTensor(job.sums + 64 * part, squares, f64x2(zz, xy), withZ);
  store<f64>(job.sums + 64 * part, trace, 48);
}

@unmanaged
class MapJob extends GroupJob {
  vectors: usize;
  /** `from`, A, B and `to`. The matrices are upper triangular, in the order xx, yy, zz, yz, xz, xy. */
  map: usize;
}

/** r becomes B A (r - from) + to. */
export function mapVectors(job: MapJob, part: i32, parts: i32): void {
  const from = job.map;
  const a = from + 24;
  const b = a + 48;
  const to = b + 48;
  for (let i = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts); i < end; i++) {
    if (!job.has(i)) continue;
    const at = job.vectors + VECTOR * i;
    const dy = load<f64>(at, 8) - load<f64>(from, 8);
    const dz = load<f64>(at, 16) - load<f64>(from, 16);
    const u = load<f64>(a) * (load<f64>(at) - load<f64>(from)) + load<f64>(a, 40) * dy + load<f64>(a, 32) * dz;
    const v = load<f64>(a, 8) * dy + load<f64>(a, 24) * dz;
    const w = load<f64>(a, 16) * dz;
    store<f64>(at, load<f64>(b) * u + load<f64>(b, 40) * v + load<f64>(b, 32) * w + load<f64>(to));
    store<f64>(at, load<f64>(b, 8) * v + load<f64>(b, 24) * w + load<f64>(to, 8), 8);
    store<f64>(at, load<f64>(b, 16) * w + load<f64>(to, 16), 16);
  }
}

@unmanaged
class BlendJob extends GroupJob {
  target: usize;
  own: f64;
  source: usize;
  other: f64;
}

/** Each member's vector in `target` becomes `own` times itself plus `other` times that in `source`. */
export function blendVectors(job: BlendJob, part: i32, parts: i32): void {
  const own = f64x2.splat(job.own);
  const other = f64x2.splat(job.other);
  for (let i = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts); i < end; i++) {
    if (!job.has(i)) continue;
    const target = job.target + VECTOR * i;
    const source = job.source + VECTOR * i;
    v128.store(target, f64x2.add(f64x2.mul(own, v128.load(target)), f64x2.mul(other, v128.load(source))));
    store<f64>(target, job.own * load<f64>(target, 16) + job.other * load<f64>(source, 16), 16);
  }
}
