// The loop over pairs of spheres. As for bonded terms, a part owns a stretch of the atoms and has the pairs that touch
// them. Shear is read from one array and written to another, so two parts can share a pair.
import { ContactLaw, Contacts } from './contact';
import { Memory, shareStart, VECTOR } from './layout';
import { GroupJob } from './motion';

/** See `LINK` in engine/forces/granular/near-pairs.ts. */
@unmanaged
class Link {
  first: i32;
  second: i32;
  firstId: i32;
  secondId: i32;
  a: i32;
  b: i32;
  c: i32;
  level: i32;
}

@unmanaged
class GrainJob {
  count: i32;
  x: usize;
  v: usize;
  f: usize;
  omega: usize;
  torque: usize;
  radius: usize;
  masses: usize;
  mask: usize;
  frozen: i32;
  links: usize;
  /** Three i32 a row, the first a link's index. Part p has those from `starts[p]` to `starts[p + 1]`. */
  rows: usize;
  starts: usize;
  /** Three doubles a link. */
  shear: usize;
  nextShear: usize;
  /** Six doubles a link: the separation, and the force on the first sphere. */
  records: usize;
  /** The cell's matrix and its rate of change, each as xx, yy, zz, yz, xz, xy, then four weights by level and the law. */
  constants: usize;
  /** `BATCH_BYTES` a part. */
  batches: usize;
  /** Eight doubles a part, the first six for the virial. */
  sums: usize;
}

/** Pairs that touch are gathered into batches, resolved two at a time, and then applied. A batch begins with their links. */
const BATCH = 32;
const BATCH_BYTES: usize = 6144;

/** One lane of `Contacts`: each number has the other contact's behind it. */
class Lane {
  @inline static of(batch: usize, slot: i32): usize {
    return batch + 4 * BATCH + offsetof<Contacts>() * (slot >> 1) + 8 * (slot & 1);
  }

  @inline static put(at: usize, xy: v128, z: f64): void {
    v128.store64_lane(at, xy, 0);
    v128.store64_lane(at + 16, xy, 1);
    store<f64>(at, z, 32);
  }

  @inline static xy(at: usize, factor: f64): v128 {
    return f64x2.mul(v128.load64_lane(at + 16, v128.load64_zero(at), 1), f64x2.splat(factor));
  }

  @inline static z(at: usize, factor: f64): f64 {
    return load<f64>(at, 32) * factor;
  }

  @inline static copy(at: usize, factor: f64, into: usize): void {
    v128.store(into, Lane.xy(at, factor));
    store<f64>(into, Lane.z(at, factor), 16);
  }
}

class Grains {
  /** Puts the vector at `first` less that at `second`, which is displaced by the link's image under a matrix. */
  @inline static difference(first: usize, second: usize, link: Link, matrix: usize, into: usize): f64 {
    let xy = v128.load(second);
    let z = load<f64>(second, 16);
    if (link.a | link.b | link.c) {
      xy = f64x2.add(xy, f64x2(link.a * load<f64>(matrix), link.b * load<f64>(matrix, 8)));
      xy = f64x2.add(xy, f64x2(link.b * load<f64>(matrix, 40), link.c * load<f64>(matrix, 24)));
      xy = f64x2.add(xy, f64x2(link.c * load<f64>(matrix, 32), 0));
      z += link.c * load<f64>(matrix, 16);
    }
    xy = f64x2.sub(v128.load(first), xy);
    z = load<f64>(first, 16) - z;
    Lane.put(into, xy, z);
    const squares = f64x2.mul(xy, xy);
    return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) + z * z;
  }

  /** Returns whether the pair touches. If so, the lane is filled in. */
  @inline static gather(job: GrainJob, index: usize, lane: usize): bool {
    const link = changetype<Link>(job.links + offsetof<Link>() * index);
    const i = link.first;
    const j = link.second;
    const ri = Memory.real(job.radius, i);
    const rj = Memory.real(job.radius, j);
    const cell = job.constants;
    const rsq = Grains.difference(job.x + VECTOR * i, job.x + VECTOR * j, link, cell, lane + offsetof<Contacts>('dx'));
    if (rsq >= (ri + rj) * (ri + rj)) return false;
    Grains.difference(job.v + VECTOR * i, job.v + VECTOR * j, link, cell + 48, lane + offsetof<Contacts>('vx'));
    const spinI = job.omega + VECTOR * i;
    const spinJ = job.omega + VECTOR * j;
    const spin = f64x2.add(f64x2.mul(f64x2.splat(ri), v128.load(spinI)), f64x2.mul(f64x2.splat(rj), v128.load(spinJ)));
    Lane.put(lane + offsetof<Contacts>('wx'), spin, ri * load<f64>(spinI, 16) + rj * load<f64>(spinJ, 16));
    const shear = job.shear + 24 * index;
    Lane.put(lane + offsetof<Contacts>('sx'), v128.load(shear), load<f64>(shear, 16));
    const mi = Memory.real(job.masses, i);
    const mj = Memory.real(job.masses, j);
    const reduced = f64x2.div(f64x2(ri * rj, mi * mj), f64x2(ri + rj, mi + mj));
    const heldI = Memory.int(job.mask, i) & job.frozen;
    const mass = Memory.int(job.mask, j) & job.frozen ? mi : heldI ? mj : f64x2.extract_lane(reduced, 1);
    Lane.put(lane, f64x2(ri + rj, f64x2.extract_lane(reduced, 0)), mass);
    return true;
  }

  @inline static exert(job: GrainJob, lane: usize, atom: i32, weight: f64, sign: f64): void {
    const force = lane + offsetof<Contacts>('fx');
    const torque = lane + offsetof<Contacts>('tx');
    const twist = -weight * Memory.real(job.radius, atom);
    Memory.take(job.f + VECTOR * atom, Lane.xy(force, -sign * weight), Lane.z(force, -sign * weight));
    Memory.take(job.torque + VECTOR * atom, Lane.xy(torque, twist), Lane.z(torque, twist));
  }

  @inline static clear(at: usize): void {
    v128.store(at, f64x2.splat(0));
    store<f64>(at, 0, 16);
  }
}

export function grainContacts(job: GrainJob, part: i32, parts: i32): void {
  const batch = job.batches + BATCH_BYTES * part;
  const first = shareStart(job.count, part, parts);
  const owned = (shareStart(job.count, part + 1, parts) - first) as u32;
  let squares = f64x2.splat(0);
  let mixed = f64x2.splat(0);
  let withZ = f64x2.splat(0);
  for (let row = Memory.int(job.starts, part), end = Memory.int(job.starts, part + 1); row < end;) {
    let count = 0;
    for (; row < end && count < BATCH; row++) {
      const index = Memory.int(job.rows, 3 * row) as usize;
      if (Grains.gather(job, index, Lane.of(batch, count))) Memory.setInt(batch, count++, index as i32);
      else if (((Memory.int(job.rows, 3 * row + 1) - first) as u32) < owned) {
        Grains.clear(job.nextShear + 24 * index);
        Grains.clear(job.records + 48 * index + 24);
      }
    }
    for (let slot = 0; slot < count; slot += 2) {
      changetype<Contacts>(Lane.of(batch, slot)).resolve(changetype<ContactLaw>(job.constants + 128));
    }
    for (let slot = 0; slot < count; slot++) {
      const index = Memory.int(batch, slot) as usize;
      const link = changetype<Link>(job.links + offsetof<Link>() * index);
      const lane = Lane.of(batch, slot);
      const weight = Memory.real(job.constants + 96, link.level);
      if (((link.second - first) as u32) < owned) Grains.exert(job, lane, link.second, weight, -1);
      if (((link.first - first) as u32) >= owned) continue;
      Grains.exert(job, lane, link.first, weight, 1);
      const arm = lane + offsetof<Contacts>('dx');
      const force = lane + offsetof<Contacts>('fx');
      Lane.copy(lane + offsetof<Contacts>('sx'), 1, job.nextShear + 24 * index);
      Lane.copy(arm, 1, job.records + 48 * index);
      Lane.copy(force, weight, job.records + 48 * index + 24);
      squares = f64x2.add(squares, f64x2.mul(Lane.xy(arm, weight), Lane.xy(force, 1)));
      mixed = f64x2.add(
        mixed,
        f64x2(Lane.z(arm, weight) * load<f64>(force, 32), weight * load<f64>(arm) * load<f64>(force, 16)),
      );
      withZ = f64x2.add(withZ, Lane.xy(arm, Lane.z(force, weight)));
    }
  }
  Memory.putTensor(job.sums + 64 * part, squares, mixed, withZ);
}

@unmanaged
class SpinJob extends GroupJob {
  omega: usize;
  torque: usize;
  radius: usize;
  /** Half the time step in the units' terms, over the moment of inertia of unit mass and radius. */
  halfStep: f64;
}

/** ω += τ dt / 2I. */
export function spin(job: SpinJob, part: i32, parts: i32): void {
  for (let i = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts); i < end; i++) {
    if (!job.has(i)) continue;
    const radius = Memory.real(job.radius, i);
    const factor = f64x2.splat(job.halfStep / (radius * radius * job.massOf(i)));
    Memory.add(job.omega + VECTOR * i, f64x2.mul(factor, v128.load(job.torque + VECTOR * i)));
    Memory.add(job.omega + VECTOR * i + 16, f64x2.mul(factor, v128.load(job.torque + VECTOR * i, 16)));
  }
}
