// From charges to a periodic mesh and from the mesh back to atoms, with centred B-splines.
import { BIAS, Lanes } from './lanes';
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

/** For each axis, eight weights and then eight byte offsets. */
const AXIS: usize = 128;
const SCRATCH: usize = 3 * AXIS;

function pointsAlong(job: MeshJob, axis: i32): i32 {
  return Memory.real(job.axes, 5 * axis + 4) as i32;
}

/** The order that nearly everyone uses gets loops of its own. */
const USUAL_ORDER = 5;

class Stencil {
  /** An atom's weights along each axis, and where they belong in a mesh of `bytes` a point. */
  @inline static locate(job: MeshJob, atom: i32, scratch: usize, order: i32, bytes: i32): void {
    const at = job.x + (atom as usize) * VECTOR;
    const dx = load<f64>(at) - Memory.real(job.axes, 0);
    const dy = load<f64>(at, 8) - Memory.real(job.axes, 5);
    const dz = load<f64>(at, 16) - Memory.real(job.axes, 10);
    for (let axis = job.axes, stride = bytes; axis < job.axes + 120; axis += 40, scratch += AXIS) {
      const start = dx * load<f64>(axis, 8) + dy * load<f64>(axis, 16) + dz * load<f64>(axis, 24) + 1 - 0.5 * order;
      const whole = floor(start);
      const offset = f64x2.splat(start - whole - 0.5);
      let first = f64x2.splat(0);
      let second = first;
      let third = first;
      let fourth = first;
      for (let power = job.pieces, end = power + 64 * order; power < end; power += 64) {
        first = f64x2.add(f64x2.mul(first, offset), v128.load(power));
        second = f64x2.add(f64x2.mul(second, offset), v128.load(power, 16));
        third = f64x2.add(f64x2.mul(third, offset), v128.load(power, 32));
        if (order > 6) fourth = f64x2.add(f64x2.mul(fourth, offset), v128.load(power, 48));
      }
      v128.store(scratch, first);
      v128.store(scratch, second, 16);
      v128.store(scratch, third, 32);
      v128.store(scratch, fourth, 48);

      const biased = f64x2.add(f64x2(whole, load<f64>(axis, 32)), f64x2.splat(BIAS));
      const points = i32x4.extract_lane(biased, 2);
      let index = i32x4.extract_lane(biased, 0);
      if ((index as u32) >= (points as u32)) index = ((index % points) + points) % points;
      for (let k = 0; k < order; k++) {
        Memory.setInt(scratch + 64, k, index * stride);
        index = select(0, index + 1, index + 1 === points);
      }
      stride *= points;
    }
  }

  @inline static offset(scratch: usize, k: i32): usize {
    return Memory.int(scratch + 64, k) as usize;
  }

  @inline static spread(job: MeshJob, atom: i32, own: usize, mesh: usize, order: i32): void {
    Stencil.locate(job, atom, own, order, 8);
    const charge = Memory.real(job.charges, atom);
    for (let k = 0; k < order; k++) {
      const layer = mesh + Stencil.offset(own + 2 * AXIS, k);
      const share = charge * Memory.real(own + 2 * AXIS, k);
      for (let j = 0; j < order; j++) {
        const weight = share * Memory.real(own + AXIS, j);
        const row = layer + Stencil.offset(own + AXIS, j);
        // Unless the stencil wraps around, its points are side by side.
        if (order === USUAL_ORDER && Stencil.offset(own, 3) === Stencil.offset(own, 0) + 24) {
          Memory.add(row + Stencil.offset(own, 0), Lanes.scaled(v128.load(own), weight));
          Memory.add(row + Stencil.offset(own, 2), Lanes.scaled(v128.load(own, 16), weight));
          Memory.addReal(row + Stencil.offset(own, 4), weight * Memory.real(own, 4));
        } else
          for (let i = 0; i < order; i++) Memory.addReal(row + Stencil.offset(own, i), weight * Memory.real(own, i));
      }
    }
  }

  /** One half of the four values of a row's point, times its weight. */
  @inline static weighted(row: usize, own: usize, i: i32): v128 {
    return f64x2.mul(v128.load64_splat(own + 8 * i), v128.load(row + Stencil.offset(own, i)));
  }

  @inline static rowSum(row: usize, own: usize, order: i32): v128 {
    let sum = f64x2.add(Stencil.weighted(row, own, 0), Stencil.weighted(row, own, 1));
    if (order === USUAL_ORDER) {
      const middle = f64x2.add(Stencil.weighted(row, own, 2), Stencil.weighted(row, own, 3));
      return f64x2.add(f64x2.add(sum, middle), Stencil.weighted(row, own, 4));
    }
    for (let i = 2; i < order; i++) sum = f64x2.add(sum, Stencil.weighted(row, own, i));
    return sum;
  }

  @inline static gather(job: MeshJob, atom: i32, own: usize, order: i32): void {
    const charge = Memory.real(job.charges, atom);
    let low = f64x2.splat(0);
    let high = f64x2.splat(0);
    if (charge !== 0) Stencil.locate(job, atom, own, order, 32);
    for (let k = 0; k < order && charge !== 0; k++) {
      const layer = job.mesh + Stencil.offset(own + 2 * AXIS, k);
      const share = charge * Memory.real(own + 2 * AXIS, k);
      let j = 0;
      do {
        const row = layer + Stencil.offset(own + AXIS, j);
        const weight = f64x2.splat(share * Memory.real(own + AXIS, j));
        low = f64x2.add(low, f64x2.mul(weight, Stencil.rowSum(row, own, order)));
        high = f64x2.add(high, f64x2.mul(weight, Stencil.rowSum(row + 16, own, order)));
      } while (++j < order);
    }
    v128.store(job.values + (atom as usize) * VECTOR, low);
    v128.store(job.values + (atom as usize) * VECTOR, high, 16);
  }
}

export function spreadCharges(job: MeshJob, part: i32, parts: i32): void {
  const bytes = ((pointsAlong(job, 0) * pointsAlong(job, 1) * pointsAlong(job, 2)) as usize) << 3;
  const mesh = job.mesh + bytes * part;
  const own = job.scratch + SCRATCH * part;
  memory.fill(mesh, 0, bytes);
  for (
    let atom = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts);
    atom < end;
    atom++
  ) {
    if (Memory.real(job.charges, atom) === 0) continue;
    if (job.order === USUAL_ORDER) Stencil.spread(job, atom, own, mesh, USUAL_ORDER);
    else Stencil.spread(job, atom, own, mesh, job.order);
  }
}

/** Each atom's charge times the mesh's four values at its place. */
export function gatherField(job: MeshJob, part: i32, parts: i32): void {
  const own = job.scratch + SCRATCH * part;
  for (
    let atom = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts);
    atom < end;
    atom++
  ) {
    if (job.order === USUAL_ORDER) Stencil.gather(job, atom, own, USUAL_ORDER);
    else Stencil.gather(job, atom, own, job.order);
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
