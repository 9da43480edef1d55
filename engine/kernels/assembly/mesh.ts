// From charges to a periodic mesh and from the mesh back to atoms, with centred B-splines.
import { Memory, shareStart, VECTOR } from './layout';

@unmanaged
class MeshJob {
  count: i32;
  x: usize;
  charges: usize;
  /** For each axis: the origin's coordinate, the gradient of the position in mesh spacings, and the number of points. */
  axes: usize;
  order: i32;
  /** The spline's pieces as polynomials in the offset from -½ to ½: eight coefficients a power, the highest first. */
  pieces: usize;
  /** `SCRATCH` bytes a part. */
  scratch: usize;
  /** To spread: one mesh of doubles a part. To gather: one mesh with four doubles a point. */
  mesh: usize;
  /** Four doubles an atom. */
  values: usize;
}

/** For each axis, eight weights and then eight indices. */
const AXIS: usize = 128;
const SCRATCH: usize = 3 * AXIS;

function pointsAlong(job: MeshJob, axis: i32): i32 {
  return Memory.real(job.axes, 5 * axis + 4) as i32;
}

/** An atom's weights along each axis, and the indices in the mesh that they belong to. */
function locate(job: MeshJob, atom: i32, scratch: usize): void {
  const at = job.x + (atom as usize) * VECTOR;
  const order = job.order;
  const dx = load<f64>(at) - Memory.real(job.axes, 0);
  const dy = load<f64>(at, 8) - Memory.real(job.axes, 5);
  const dz = load<f64>(at, 16) - Memory.real(job.axes, 10);
  for (let axis = 0, stride = 1; axis < 3; axis++, scratch += AXIS) {
    const gradient = job.axes + 40 * axis + 8;
    const start =
      dx * load<f64>(gradient) + dy * load<f64>(gradient, 8) + dz * load<f64>(gradient, 16) + 1 - 0.5 * order;
    const offset = f64x2.splat(start - floor(start) - 0.5);
    for (let k = 0; k < order; k += 2) {
      let weights = f64x2.splat(0);
      for (let power = 0; power < order; power++) {
        weights = f64x2.add(f64x2.mul(weights, offset), v128.load(job.pieces + ((8 * power + k) << 3)));
      }
      v128.store(scratch + (k << 3), weights);
    }
    const points = pointsAlong(job, axis);
    let index = (floor(start) as i32) % points;
    if (index < 0) index += points;
    for (let k = 0; k < order; k++) {
      Memory.setInt(scratch + 64, k, index * stride);
      if (++index === points) index = 0;
    }
    stride *= points;
  }
}

export function spreadCharges(job: MeshJob, part: i32, parts: i32): void {
  const bytes = ((pointsAlong(job, 0) * pointsAlong(job, 1) * pointsAlong(job, 2)) as usize) << 3;
  const mesh = job.mesh + bytes * part;
  const own = job.scratch + SCRATCH * part;
  const order = job.order;
  memory.fill(mesh, 0, bytes);
  for (
    let atom = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts);
    atom < end;
    atom++
  ) {
    const charge = Memory.real(job.charges, atom);
    if (charge === 0) continue;
    locate(job, atom, own);
    for (let k = 0; k < order; k++) {
      for (let j = 0; j < order; j++) {
        const weight = charge * Memory.real(own + 2 * AXIS, k) * Memory.real(own + AXIS, j);
        const row = mesh + (((Memory.int(own + 2 * AXIS + 64, k) + Memory.int(own + AXIS + 64, j)) as usize) << 3);
        for (let i = 0; i < order; i++) {
          const point = row + ((Memory.int(own + 64, i) as usize) << 3);
          store<f64>(point, load<f64>(point) + weight * Memory.real(own, i));
        }
      }
    }
  }
}

/** Each atom's charge times the mesh's four values at its place. */
export function gatherField(job: MeshJob, part: i32, parts: i32): void {
  const own = job.scratch + SCRATCH * part;
  const order = job.order;
  const mesh = job.mesh;
  for (
    let atom = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts);
    atom < end;
    atom++
  ) {
    const charge = Memory.real(job.charges, atom);
    let low = f64x2.splat(0);
    let high = f64x2.splat(0);
    if (charge !== 0) locate(job, atom, own);
    for (let k = 0; k < order && charge !== 0; k++) {
      for (let j = 0; j < order; j++) {
        const row = mesh + (((Memory.int(own + 2 * AXIS + 64, k) + Memory.int(own + AXIS + 64, j)) as usize) << 5);
        let rowLow = f64x2.splat(0);
        let rowHigh = f64x2.splat(0);
        for (let i = 0; i < order; i++) {
          const point = row + ((Memory.int(own + 64, i) as usize) << 5);
          const weight = v128.load64_splat(own + (i << 3));
          rowLow = f64x2.add(rowLow, f64x2.mul(weight, v128.load(point)));
          rowHigh = f64x2.add(rowHigh, f64x2.mul(weight, v128.load(point, 16)));
        }
        const weight = f64x2.splat(charge * Memory.real(own + 2 * AXIS, k) * Memory.real(own + AXIS, j));
        low = f64x2.add(low, f64x2.mul(weight, rowLow));
        high = f64x2.add(high, f64x2.mul(weight, rowHigh));
      }
    }
    v128.store(job.values + (atom as usize) * VECTOR, low);
    v128.store(job.values + (atom as usize) * VECTOR, high, 16);
  }
}

@unmanaged
class MergeJob {
  count: i32;
  /** `layers` meshes of doubles, whose sum becomes one of complex numbers. */
  source: usize;
  layers: i32;
  target: usize;
}

export function mergeMeshes(job: MergeJob, part: i32, parts: i32): void {
  for (
    let point = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts);
    point < end;
    point++
  ) {
    let sum = 0.0;
    for (let layer = 0; layer < job.layers; layer++) sum += Memory.real(job.source, layer * job.count + point);
    v128.store(job.target + ((point as usize) << 4), f64x2(sum, 0));
  }
}
