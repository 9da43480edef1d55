// Contacts between spheres (Silbert and others, 2001). As for bonded terms, a part owns a stretch of the atoms and has
// the pairs that touch them. Shear is read from one array and written to another, so two parts can share a pair.
import { Memory, shareStart, VECTOR } from './layout';

/** The law and one contact under it, in the order of engine/forces/granular/contact.ts, which explains the fields. */
@unmanaged
class Contact {
  remembers: f64;
  hertzian: f64;
  kn: f64;
  kt: f64;
  gammaN: f64;
  gammaT: f64;
  friction: f64;
  limited: f64;
  elapsed: f64;
  reach: f64;
  dx: f64;
  dy: f64;
  dz: f64;
  radius: f64;
  vx: f64;
  vy: f64;
  vz: f64;
  mass: f64;
  wx: f64;
  wy: f64;
  wz: f64;
  /** The stretch of the tangential spring, which `resolve` brings up to date. */
  sx: f64;
  sy: f64;
  sz: f64;
  fx: f64;
  fy: f64;
  fz: f64;
  tx: f64;
  ty: f64;
  tz: f64;

  resolve(): void {
    const dx = this.dx;
    const dy = this.dy;
    const dz = this.dz;
    const squared = dx * dx + dy * dy + dz * dz;
    const distance = sqrt(squared);
    const inverse = 1 / distance;
    const overlap = this.reach - distance;
    const scale = this.hertzian ? sqrt(overlap * this.radius) : 1;

    // Both are over the distance: the speed of parting, and the normal force.
    const parting = (this.vx * dx + this.vy * dy + this.vz * dz) / squared;
    let push = scale * (this.kn * overlap * inverse - this.mass * this.gammaN * parting);
    if (this.limited && push < 0) push = 0;
    const grip = this.friction * abs(push * distance);

    // How fast the surfaces slide.
    const ux = this.vx - dx * parting - (dz * this.wy - dy * this.wz) * inverse;
    const uy = this.vy - dy * parting - (dx * this.wz - dz * this.wx) * inverse;
    const uz = this.vz - dz * parting - (dy * this.wx - dx * this.wy) * inverse;
    const drag = this.mass * this.gammaT;

    let sx = this.remembers ? this.sx + ux * this.elapsed : 0;
    let sy = this.remembers ? this.sy + uy * this.elapsed : 0;
    let sz = this.remembers ? this.sz + uz * this.elapsed : 0;
    const stretched = sx !== 0 || sy !== 0 || sz !== 0;
    // The spring stays in the plane of the contact as that turns.
    const normal = this.elapsed > 0 ? (sx * dx + sy * dy + sz * dz) / squared : 0;
    sx -= normal * dx;
    sy -= normal * dy;
    sz -= normal * dz;

    let gx = -scale * (this.kt * sx + drag * ux);
    let gy = -scale * (this.kt * sy + drag * uy);
    let gz = -scale * (this.kt * sz + drag * uz);
    const tangential = sqrt(gx * gx + gy * gy + gz * gz);
    if (tangential > grip) {
      // It slips: the force falls to Coulomb's limit, and the spring to the length that gives that.
      const kept = stretched || !this.remembers ? grip / tangential : 0;
      gx *= kept;
      gy *= kept;
      gz *= kept;
      if (stretched && this.kt > 0) {
        const lag = ((kept - 1) * drag) / this.kt;
        sx = kept * sx + lag * ux;
        sy = kept * sy + lag * uy;
        sz = kept * sz + lag * uz;
      }
    }
    this.sx = sx;
    this.sy = sy;
    this.sz = sz;
    this.fx = dx * push + gx;
    this.fy = dy * push + gy;
    this.fz = dz * push + gz;
    this.tx = (dz * gy - dy * gz) * inverse;
    this.ty = (dx * gz - dz * gx) * inverse;
    this.tz = (dy * gx - dx * gy) * inverse;
  }
}

@unmanaged
class ContactJob {
  contact: usize;
}

export function resolveContact(job: ContactJob, _part: i32, _parts: i32): void {
  changetype<Contact>(job.contact).resolve();
}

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
  /** The cell's matrix and its rate of change, each as xx, yy, zz, yz, xz, xy, then four weights by level. */
  constants: usize;
  /** `CONTACT` bytes a part, with the law filled in. */
  contacts: usize;
  /** Eight doubles a part, the first six for the virial. */
  sums: usize;
}

const CONTACT: usize = 256;

class Grains {
  /** Stores the vector at `first` less that at `second`, which is displaced by the link's image under a matrix. */
  @inline static difference(first: usize, second: usize, link: Link, matrix: usize, into: usize): void {
    let xy = v128.load(second);
    let z = load<f64>(second, 16);
    if (link.a | link.b | link.c) {
      xy = f64x2.add(xy, f64x2(link.a * load<f64>(matrix), link.b * load<f64>(matrix, 8)));
      xy = f64x2.add(xy, f64x2(link.b * load<f64>(matrix, 40), link.c * load<f64>(matrix, 24)));
      xy = f64x2.add(xy, f64x2(link.c * load<f64>(matrix, 32), 0));
      z += link.c * load<f64>(matrix, 16);
    }
    v128.store(into, f64x2.sub(v128.load(first), xy));
    store<f64>(into, load<f64>(first, 16) - z, 16);
  }

  @inline static exert(job: GrainJob, contact: Contact, atom: i32, weight: f64, sign: f64): void {
    const at = VECTOR * atom;
    const push = -sign * weight;
    const twist = -weight * Memory.real(job.radius, atom);
    Memory.take(job.f + at, f64x2.mul(f64x2(contact.fx, contact.fy), f64x2.splat(push)), contact.fz * push);
    Memory.take(job.torque + at, f64x2.mul(f64x2(contact.tx, contact.ty), f64x2.splat(twist)), contact.tz * twist);
  }

  @inline static put(at: usize, x: f64, y: f64, z: f64): void {
    store<f64>(at, x);
    store<f64>(at, y, 8);
    store<f64>(at, z, 16);
  }
}

export function grainContacts(job: GrainJob, part: i32, parts: i32): void {
  const base = job.contacts + CONTACT * part;
  const contact = changetype<Contact>(base);
  const first = shareStart(job.count, part, parts);
  const owned = (shareStart(job.count, part + 1, parts) - first) as u32;
  let squares = f64x2.splat(0);
  let mixed = f64x2.splat(0);
  let withZ = f64x2.splat(0);
  for (let row = Memory.int(job.starts, part), end = Memory.int(job.starts, part + 1); row < end; row++) {
    const index = Memory.int(job.rows, 3 * row) as usize;
    const link = changetype<Link>(job.links + offsetof<Link>() * index);
    const i = link.first;
    const j = link.second;
    const keeps = ((i - first) as u32) < owned;
    const record = job.records + 48 * index;
    Grains.difference(job.x + VECTOR * i, job.x + VECTOR * j, link, job.constants, base + offsetof<Contact>('dx'));
    const ri = Memory.real(job.radius, i);
    const rj = Memory.real(job.radius, j);
    if (contact.dx * contact.dx + contact.dy * contact.dy + contact.dz * contact.dz >= (ri + rj) * (ri + rj)) {
      if (keeps) Grains.put(job.nextShear + 24 * index, 0, 0, 0);
      if (keeps) Grains.put(record + 24, 0, 0, 0);
      continue;
    }
    Grains.difference(job.v + VECTOR * i, job.v + VECTOR * j, link, job.constants + 48, base + offsetof<Contact>('vx'));
    const spinI = job.omega + VECTOR * i;
    const spinJ = job.omega + VECTOR * j;
    const spin = f64x2.add(f64x2.mul(f64x2.splat(ri), v128.load(spinI)), f64x2.mul(f64x2.splat(rj), v128.load(spinJ)));
    v128.store(base, spin, offsetof<Contact>('wx'));
    contact.wz = ri * load<f64>(spinI, 16) + rj * load<f64>(spinJ, 16);
    contact.reach = ri + rj;
    contact.radius = (ri * rj) / (ri + rj);
    const mi = Memory.real(job.masses, i);
    const mj = Memory.real(job.masses, j);
    const heldI = Memory.int(job.mask, i) & job.frozen;
    contact.mass = Memory.int(job.mask, j) & job.frozen ? mi : heldI ? mj : (mi * mj) / (mi + mj);
    v128.store(base, v128.load(job.shear + 24 * index), offsetof<Contact>('sx'));
    contact.sz = load<f64>(job.shear + 24 * index, 16);
    contact.resolve();

    const weight = Memory.real(job.constants + 96, link.level);
    if (((j - first) as u32) < owned) Grains.exert(job, contact, j, weight, -1);
    if (!keeps) continue;
    Grains.exert(job, contact, i, weight, 1);
    Grains.put(job.nextShear + 24 * index, contact.sx, contact.sy, contact.sz);
    Grains.put(record, contact.dx, contact.dy, contact.dz);
    Grains.put(record + 24, weight * contact.fx, weight * contact.fy, weight * contact.fz);
    const arm = f64x2.mul(f64x2(contact.dx, contact.dy), f64x2.splat(weight));
    squares = f64x2.add(squares, f64x2.mul(arm, f64x2(contact.fx, contact.fy)));
    mixed = f64x2.add(mixed, f64x2(weight * contact.dz * contact.fz, weight * contact.dx * contact.fy));
    withZ = f64x2.add(withZ, f64x2.mul(arm, f64x2.splat(contact.fz)));
  }
  Memory.putTensor(job.sums + 64 * part, squares, mixed, withZ);
}
