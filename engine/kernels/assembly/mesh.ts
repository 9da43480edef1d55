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

  /** Whether the points of a row are five side by side, as they are for the usual order unless they wrap around. */
  @inline static isPlain(own: usize, order: i32, bytes: usize): bool {
    return order === USUAL_ORDER && Stencil.offset(own, 4) === Stencil.offset(own, 0) + 4 * bytes;
  }

  @inline static spread(charge: f64, own: usize, mesh: usize, order: i32, plain: bool): void {
    const start = plain ? mesh + Stencil.offset(own, 0) : mesh;
    const first = v128.load(own);
    const second = v128.load(own, 16);
    const fifth = load<f64>(own, 32);
    let k = 0;
    do {
      const layer = start + Stencil.offset(own + 2 * AXIS, k);
      const share = charge * Memory.real(own + 2 * AXIS, k);
      let j = 0;
      do {
        const weight = share * Memory.real(own + AXIS, j);
        const row = layer + Stencil.offset(own + AXIS, j);
        if (plain) {
          v128.store(row, f64x2.add(v128.load(row), Lanes.scaled(first, weight)));
          v128.store(row, f64x2.add(v128.load(row, 16), Lanes.scaled(second, weight)), 16);
          store<f64>(row, load<f64>(row, 32) + weight * fifth, 32);
        } else
          for (let i = 0; i < order; i++) Memory.addReal(row + Stencil.offset(own, i), weight * Memory.real(own, i));
      } while (++j < order);
    } while (++k < order);
  }

  @inline static gather(charge: f64, own: usize, mesh: usize, order: i32, into: usize): void {
    const usual = order === USUAL_ORDER;
    // The weights and offsets of a row stay in registers.
    const w0 = v128.load64_splat(own);
    const w1 = v128.load64_splat(own, 8);
    const w2 = v128.load64_splat(own, 16);
    const w3 = v128.load64_splat(own, 24);
    const w4 = v128.load64_splat(own, 32);
    const at0 = Stencil.offset(own, 0);
    const at1 = Stencil.offset(own, 1);
    const at2 = Stencil.offset(own, 2);
    const at3 = Stencil.offset(own, 3);
    const at4 = Stencil.offset(own, 4);
    let low = f64x2.splat(0);
    let high = f64x2.splat(0);
    let k = 0;
    do {
      const layer = mesh + Stencil.offset(own + 2 * AXIS, k);
      const share = charge * Memory.real(own + 2 * AXIS, k);
      let j = 0;
      do {
        const row = layer + Stencil.offset(own + AXIS, j);
        let first = f64x2.add(f64x2.mul(w0, v128.load(row + at0)), f64x2.mul(w1, v128.load(row + at1)));
        let second = f64x2.add(f64x2.mul(w0, v128.load(row + at0, 16)), f64x2.mul(w1, v128.load(row + at1, 16)));
        if (usual) {
          first = f64x2.add(
            first,
            Lanes.dot(w2, w3, w4, v128.load(row + at2), v128.load(row + at3), v128.load(row + at4)),
          );
          second = f64x2.add(
            second,
            Lanes.dot(w2, w3, w4, v128.load(row + at2, 16), v128.load(row + at3, 16), v128.load(row + at4, 16)),
          );
        } else
          for (let i = 2; i < order; i++) {
            const weight = v128.load64_splat(own + 8 * i);
            first = f64x2.add(first, f64x2.mul(weight, v128.load(row + Stencil.offset(own, i))));
            second = f64x2.add(second, f64x2.mul(weight, v128.load(row + Stencil.offset(own, i), 16)));
          }
        const weight = f64x2.splat(share * Memory.real(own + AXIS, j));
        low = f64x2.add(low, f64x2.mul(weight, first));
        high = f64x2.add(high, f64x2.mul(weight, second));
      } while (++j < order);
    } while (++k < order);
    v128.store(into, low);
    v128.store(into, high, 16);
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
    const charge = Memory.real(job.charges, atom);
    if (charge === 0) continue;
    Stencil.locate(job, atom, own, job.order, 8);
    if (Stencil.isPlain(own, job.order, 8)) Stencil.spread(charge, own, mesh, USUAL_ORDER, true);
    else Stencil.spread(charge, own, mesh, job.order, false);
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
    const charge = Memory.real(job.charges, atom);
    const into = job.values + (atom as usize) * VECTOR;
    if (charge === 0) {
      v128.store(into, f64x2.splat(0));
      v128.store(into, f64x2.splat(0), 16);
      continue;
    }
    Stencil.locate(job, atom, own, job.order, 32);
    if (job.order === USUAL_ORDER) Stencil.gather(charge, own, job.mesh, USUAL_ORDER, into);
    else Stencil.gather(charge, own, job.mesh, job.order, into);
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
