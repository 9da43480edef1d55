// The same change to a vector of every member of a group.
import { Memory, shareStart, VECTOR } from './layout';
import { GroupJob } from './motion';

@unmanaged
class UniformJob extends GroupJob {
  vectors: usize;
  /** A bit for each axis along which the earlier component is dropped. */
  dropped: i32;
  addX: f64;
  addY: f64;
  addZ: f64;
  /** What that is multiplied by: the atom's mass if `byMass`, else its entry in `weights` if there are any. */
  byMass: i32;
  weights: usize;
  /** If not 0, the positions for the energy. It changes by `crossingA`, B or C with each crossing in `image`. */
  x: usize;
  image: usize;
  crossingA: f64;
  crossingB: f64;
  crossingC: f64;
  /** Eight doubles a part: the sum of the vectors as they were, the sum of the multipliers, and -Σ F·r. */
  sums: usize;
}

export function changeUniformly(job: UniformJob, part: i32, parts: i32): void {
  const keepXY = i64x2(job.dropped & 1 ? 0 : -1, job.dropped & 2 ? 0 : -1);
  const keepZ = i64x2(job.dropped & 4 ? 0 : -1, -1);
  const addXY = f64x2(job.addX, job.addY);
  const addZ = f64x2(job.addZ, 0);
  const crossingAB = f64x2(job.crossingA, job.crossingB);
  const crossingC = f64x2(job.crossingC, 0);
  const mask = job.mask;
  const groupBit = job.groupBit;
  let beforeXY = f64x2.splat(0);
  let beforeZ = f64x2.splat(0);
  let weights = f64x2.splat(0);
  let work = f64x2.splat(0);
  for (let i = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts); i < end; i++) {
    if (!(Memory.int(mask, i) & groupBit)) continue;
    const at = job.vectors + VECTOR * i;
    const weight = f64x2.splat(job.byMass ? job.massOf(i) : job.weights ? Memory.real(job.weights, i) : 1);
    const xy = v128.load(at);
    const z = v128.load(at, 16);
    beforeXY = f64x2.add(beforeXY, xy);
    beforeZ = f64x2.add(beforeZ, z);
    weights = f64x2.add(weights, weight);
    v128.store(at, f64x2.add(v128.and(xy, keepXY), f64x2.mul(weight, addXY)));
    v128.store(at, f64x2.add(v128.and(z, keepZ), f64x2.mul(weight, addZ)), 16);
    if (!job.x) continue;
    const place = job.x + VECTOR * i;
    let own = f64x2.add(f64x2.mul(addXY, v128.load(place)), f64x2.mul(addZ, v128.load64_zero(place, 16)));
    if (job.image) {
      const image = job.image + 16 * i;
      own = f64x2.add(own, f64x2.mul(crossingAB, f64x2.convert_low_i32x4_s(v128.load64_zero(image))));
      own = f64x2.add(own, f64x2.mul(crossingC, f64x2.convert_low_i32x4_s(v128.load32_zero(image, 8))));
    }
    work = f64x2.add(work, f64x2.mul(weight, own));
  }
  const sums = job.sums + 64 * part;
  v128.store(sums, beforeXY);
  v128.store64_lane(sums, beforeZ, 0, 16);
  v128.store64_lane(sums, weights, 0, 24);
  store<f64>(sums, -f64x2.extract_lane(work, 0) - f64x2.extract_lane(work, 1), 32);
}

@unmanaged
class FlattenJob extends GroupJob {
  v: usize;
  f: usize;
}

/** Sets the z components of velocity and force to 0. */
export function flatten(job: FlattenJob, part: i32, parts: i32): void {
  const v = job.v;
  const f = job.f;
  for (let i = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts); i < end; i++) {
    if (!job.has(i)) continue;
    store<f64>(v + VECTOR * i, 0, 16);
    store<f64>(f + VECTOR * i, 0, 16);
  }
}
