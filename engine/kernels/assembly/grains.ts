// The loop over pairs of spheres. As for bonded terms, a part owns a stretch of the atoms and has the pairs that touch
// them. Shear is read from one array and written to another, so two parts can share a pair.
import { ContactLaw, Contacts, resolve } from './contact';
import { Lanes } from './lanes';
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
  /** Whether images move with the cell. */
  drags: i32;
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
}

/** Pairs that touch are gathered into batches, resolved two at a time, and then applied. A batch begins with a `Touch` for each. */
const BATCH = 32;
const BATCH_BYTES: usize = 8192;

/** A link that touches, with the vector between its spheres. */
@unmanaged
class Touch {
  xy: v128;
  z: f64;
  index: u32;
  link: Link;
}

class Grains {
  /** (x, y) of the displacement of a link's image under a matrix. */
  @inline static shiftXY(link: Link, matrix: usize): v128 {
    const straight = f64x2(link.a * load<f64>(matrix), link.b * load<f64>(matrix, 8));
    const tilted = f64x2(link.b * load<f64>(matrix, 40), link.c * load<f64>(matrix, 24));
    return f64x2.add(f64x2.add(straight, tilted), f64x2(link.c * load<f64>(matrix, 32), 0));
  }

  @inline static shiftZ(link: Link, matrix: usize): f64 {
    return link.c * load<f64>(matrix, 16);
  }

  /** Stores three fields of `Contacts`, given (x, y) of each of two vectors and both z. */
  @inline static put(at: usize, a: v128, b: v128, z: v128): void {
    v128.store(at, Lanes.firsts(a, b));
    v128.store(at, Lanes.seconds(a, b), 16);
    v128.store(at, z, 32);
  }

  /** A number of each of two atoms. */
  @inline static both(array: usize, first: i32, second: i32): v128 {
    return Lanes.load(array + ((first as usize) << 3), array + ((second as usize) << 3));
  }

  @inline static bothZ(a: usize, b: usize): v128 {
    return v128.load64_lane(b, v128.load64_zero(a, 16), 1, 16);
  }

  @inline static clear(at: usize): void {
    v128.store(at, f64x2.splat(0));
    store<f64>(at, 0, 16);
  }

  /** Adds to the force and the torque on one of a contact's spheres. */
  @inline static exert(job: GrainJob, atom: i32, force: v128, fz: f64, torque: v128, tz: f64, onFirst: bool): void {
    const twist = -Memory.real(job.radius, atom);
    const f = job.f + VECTOR * atom;
    v128.store(f, onFirst ? f64x2.add(v128.load(f), force) : f64x2.sub(v128.load(f), force));
    store<f64>(f, onFirst ? load<f64>(f, 16) + fz : load<f64>(f, 16) - fz, 16);
    Memory.take(job.torque + VECTOR * atom, Lanes.scaled(torque, twist), tz * twist);
  }
}

/** Notes up to a batch of the links that touch, from `row` on. Returns the next row, and in the high word their count. */
function findTouches(job: GrainJob, row: i32, end: i32, first: i32, owned: u32, touches: usize): u64 {
  const x = job.x;
  const radius = job.radius;
  const links = job.links;
  const rows = job.rows;
  let count = 0;
  do {
    const index = Memory.int(rows, 3 * row) as usize;
    const link = changetype<Link>(links + offsetof<Link>() * index);
    const i = link.first;
    const j = link.second;
    let xy = v128.load(x + VECTOR * j);
    let z = load<f64>(x + VECTOR * j, 16);
    if (link.a | link.b | link.c) {
      xy = f64x2.add(xy, Grains.shiftXY(link, job.constants));
      z += Grains.shiftZ(link, job.constants);
    }
    xy = f64x2.sub(v128.load(x + VECTOR * i), xy);
    z = load<f64>(x + VECTOR * i, 16) - z;
    const squares = f64x2.mul(xy, xy);
    const reach = Memory.real(radius, i) + Memory.real(radius, j);
    if (!(f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) + z * z >= reach * reach)) {
      const touch = changetype<Touch>(touches + offsetof<Touch>() * count++);
      touch.xy = xy;
      touch.z = z;
      touch.index = index as u32;
      touch.link = link;
    } else if (((i - first) as u32) < owned) {
      Grains.clear(job.nextShear + 24 * index);
      Grains.clear(job.records + 48 * index);
      Grains.clear(job.records + 48 * index + 24);
    }
  } while (++row < end && count < BATCH);
  return ((count as u64) << 32) | (row as u64);
}

/** Fills in the inputs of the contacts. The second lane of an odd one out repeats the first. */
function gather(job: GrainJob, touches: usize, end: usize, at: usize): void {
  const v = job.v;
  const omega = job.omega;
  const frozen = job.frozen;
  do {
    const one = changetype<Touch>(touches);
    const other = changetype<Touch>(min(touches + offsetof<Touch>(), end - offsetof<Touch>()));
    const contacts = changetype<Contacts>(at);
    const a = one.link;
    const b = other.link;
    const ia = a.first;
    const ja = a.second;
    const ib = b.first;
    const jb = b.second;
    Grains.put(at + offsetof<Contacts>('dx'), one.xy, other.xy, Grains.bothZ(touches, changetype<usize>(other)));

    let ofA = v128.load(v + VECTOR * ja);
    let ofB = v128.load(v + VECTOR * jb);
    let z = Grains.bothZ(v + VECTOR * ja, v + VECTOR * jb);
    if (job.drags) {
      const rates = job.constants + 48;
      ofA = f64x2.add(ofA, Grains.shiftXY(a, rates));
      ofB = f64x2.add(ofB, Grains.shiftXY(b, rates));
      z = f64x2.add(z, f64x2(Grains.shiftZ(a, rates), Grains.shiftZ(b, rates)));
    }
    Grains.put(
      at + offsetof<Contacts>('vx'),
      f64x2.sub(v128.load(v + VECTOR * ia), ofA),
      f64x2.sub(v128.load(v + VECTOR * ib), ofB),
      f64x2.sub(Grains.bothZ(v + VECTOR * ia, v + VECTOR * ib), z),
    );

    const ri = Grains.both(job.radius, ia, ib);
    const rj = Grains.both(job.radius, ja, jb);
    Grains.put(
      at + offsetof<Contacts>('wx'),
      Lanes.blend(
        Lanes.firsts(ri, ri),
        v128.load(omega + VECTOR * ia),
        Lanes.firsts(rj, rj),
        v128.load(omega + VECTOR * ja),
      ),
      Lanes.blend(
        Lanes.seconds(ri, ri),
        v128.load(omega + VECTOR * ib),
        Lanes.seconds(rj, rj),
        v128.load(omega + VECTOR * jb),
      ),
      Lanes.blend(
        ri,
        Grains.bothZ(omega + VECTOR * ia, omega + VECTOR * ib),
        rj,
        Grains.bothZ(omega + VECTOR * ja, omega + VECTOR * jb),
      ),
    );
    const shearA = job.shear + 24 * one.index;
    const shearB = job.shear + 24 * other.index;
    Grains.put(at + offsetof<Contacts>('sx'), v128.load(shearA), v128.load(shearB), Grains.bothZ(shearA, shearB));

    const reach = f64x2.add(ri, rj);
    contacts.reach = reach;
    contacts.radius = f64x2.div(f64x2.mul(ri, rj), reach);
    const mi = Grains.both(job.masses, ia, ib);
    const mj = Grains.both(job.masses, ja, jb);
    let mass = f64x2.div(f64x2.mul(mi, mj), f64x2.add(mi, mj));
    if (frozen) {
      const mask = job.mask;
      mass = v128.bitselect(
        mj,
        mass,
        i64x2(Memory.int(mask, ia) & frozen ? -1 : 0, Memory.int(mask, ib) & frozen ? -1 : 0),
      );
      mass = v128.bitselect(
        mi,
        mass,
        i64x2(Memory.int(mask, ja) & frozen ? -1 : 0, Memory.int(mask, jb) & frozen ? -1 : 0),
      );
    }
    contacts.mass = mass;
    at += offsetof<Contacts>();
  } while ((touches += 2 * offsetof<Touch>()) < end);
}

/** Adds the forces and torques of resolved contacts to the part's own atoms, and keeps their shear and their records. */
function apply(job: GrainJob, touches: usize, count: i32, batch: usize, first: i32, owned: u32): void {
  let slot = 0;
  do {
    const touch = changetype<Touch>(touches + offsetof<Touch>() * slot);
    // Each number has that of the other lane behind it.
    const lane = batch + offsetof<Contacts>() * (slot >> 1) + 8 * (slot & 1);
    const link = touch.link;
    const weight = Memory.real(job.constants + 96, link.level);
    const force = Lanes.scaled(Lanes.load(lane + offsetof<Contacts>('fx'), lane + offsetof<Contacts>('fy')), weight);
    const fz = weight * load<f64>(lane, offsetof<Contacts>('fz'));
    const torque = Lanes.scaled(Lanes.load(lane + offsetof<Contacts>('tx'), lane + offsetof<Contacts>('ty')), weight);
    const tz = weight * load<f64>(lane, offsetof<Contacts>('tz'));
    const i = link.first;
    const j = link.second;
    if (((j - first) as u32) < owned) Grains.exert(job, j, force, fz, torque, tz, false);
    if (((i - first) as u32) >= owned) continue;
    Grains.exert(job, i, force, fz, torque, tz, true);
    const shear = job.nextShear + 24 * touch.index;
    const record = job.records + 48 * touch.index;
    v128.store(shear, Lanes.load(lane + offsetof<Contacts>('sx'), lane + offsetof<Contacts>('sy')));
    store<f64>(shear, load<f64>(lane, offsetof<Contacts>('sz')), 16);
    v128.store(record, touch.xy);
    store<f64>(record, touch.z, 16);
    v128.store(record, force, 24);
    store<f64>(record, fz, 40);
  } while (++slot < count);
}

export function grainContacts(job: GrainJob, part: i32, parts: i32): void {
  const touches = job.batches + BATCH_BYTES * part;
  const batch = touches + BATCH * offsetof<Touch>();
  const law = changetype<ContactLaw>(job.constants + 128);
  const first = shareStart(job.count, part, parts);
  const owned = (shareStart(job.count, part + 1, parts) - first) as u32;
  for (let row = Memory.int(job.starts, part), end = Memory.int(job.starts, part + 1); row < end;) {
    const found = findTouches(job, row, end, first, owned, touches);
    const count = (found >> 32) as i32;
    row = found as i32;
    if (count === 0) continue;
    gather(job, touches, touches + offsetof<Touch>() * count, batch);
    resolve(law, batch, batch + offsetof<Contacts>() * ((count + 1) >> 1));
    apply(job, touches, count, batch, first, owned);
  }
}

@unmanaged
class MomentJob {
  count: i32;
  records: usize;
  /** Eight doubles a part. */
  sums: usize;
}

/** Σ r f over the records of the last `grainContacts`. */
export function grainVirial(job: MomentJob, part: i32, parts: i32): void {
  let squares = f64x2.splat(0);
  let mixed = f64x2.splat(0);
  let withZ = f64x2.splat(0);
  const end = job.records + 48 * shareStart(job.count, part + 1, parts);
  for (let at = job.records + 48 * shareStart(job.count, part, parts); at < end; at += 48) {
    squares = f64x2.add(squares, f64x2.mul(v128.load(at), v128.load(at, 24)));
    mixed = f64x2.add(mixed, f64x2.mul(Lanes.load(at + 16, at), Lanes.load(at + 40, at + 32)));
    withZ = f64x2.add(withZ, f64x2.mul(v128.load(at), v128.load64_splat(at, 40)));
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
