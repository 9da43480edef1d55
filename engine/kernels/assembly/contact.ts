// The force where a sphere touches another, or a wall (Silbert and others, 2001), for two contacts at a time.
import { Lanes } from './lanes';

/** In the order of engine/forces/granular/contact.ts, which explains these fields and those of `Contacts`. */
@unmanaged
export class ContactLaw {
  remembers: f64;
  hertzian: f64;
  kn: f64;
  kt: f64;
  gammaN: f64;
  gammaT: f64;
  friction: f64;
  limited: f64;
  elapsed: f64;
}

@unmanaged
export class Contacts {
  reach: v128;
  radius: v128;
  mass: v128;
  dx: v128;
  dy: v128;
  dz: v128;
  vx: v128;
  vy: v128;
  vz: v128;
  wx: v128;
  wy: v128;
  wz: v128;
  /** The stretch of the tangential spring, which `resolve` brings up to date. */
  sx: v128;
  sy: v128;
  sz: v128;
  fx: v128;
  fy: v128;
  fz: v128;
  tx: v128;
  ty: v128;
  tz: v128;

  /** Between the stages. The force and the torque hold the normal and the speed of sliding meanwhile. */
  scale: v128;
  push: v128;
  stretched: v128;

  /** The normal, and the factor by which a Hertzian contact stiffens. */
  @inline orient(law: ContactLaw): void {
    const dx = this.dx;
    const dy = this.dy;
    const dz = this.dz;
    const distance = f64x2.sqrt(Lanes.dot(dx, dy, dz, dx, dy, dz));
    const inverse = Lanes.inverse(distance);
    const overlap = f64x2.sub(this.reach, distance);
    this.fx = f64x2.mul(dx, inverse);
    this.fy = f64x2.mul(dy, inverse);
    this.fz = f64x2.mul(dz, inverse);
    this.push = Lanes.scaled(overlap, law.kn);
    this.scale = law.hertzian ? f64x2.sqrt(f64x2.mul(overlap, this.radius)) : f64x2.splat(1);
  }

  /** The force along the normal, and how fast the surfaces slide. */
  @inline slide(law: ContactLaw): void {
    const nx = this.fx;
    const ny = this.fy;
    const nz = this.fz;
    const parting = Lanes.dot(this.vx, this.vy, this.vz, nx, ny, nz);
    const push = f64x2.mul(this.scale, Lanes.less(this.push, Lanes.scaled(this.mass, law.gammaN), parting));
    this.push = law.limited ? f64x2.pmax(push, f64x2.splat(0)) : push;
    this.tx = f64x2.sub(Lanes.less(this.vx, nx, parting), Lanes.less(f64x2.mul(nz, this.wy), ny, this.wz));
    this.ty = f64x2.sub(Lanes.less(this.vy, ny, parting), Lanes.less(f64x2.mul(nx, this.wz), nz, this.wx));
    this.tz = f64x2.sub(Lanes.less(this.vz, nz, parting), Lanes.less(f64x2.mul(ny, this.wx), nx, this.wy));
  }

  /** The spring's new stretch, and the friction were it not to slip. That is kept in place of the spin. */
  @inline stretch(law: ContactLaw): void {
    const zero = f64x2.splat(0);
    const ux = this.tx;
    const uy = this.ty;
    const uz = this.tz;
    let sx = zero;
    let sy = zero;
    let sz = zero;
    if (law.remembers) {
      const elapsed = f64x2.splat(law.elapsed);
      sx = f64x2.add(this.sx, f64x2.mul(ux, elapsed));
      sy = f64x2.add(this.sy, f64x2.mul(uy, elapsed));
      sz = f64x2.add(this.sz, f64x2.mul(uz, elapsed));
    }
    this.stretched = f64x2.ne(v128.or(v128.or(sx, sy), sz), zero);
    // The spring stays in the plane of the contact as that turns.
    const normal = law.elapsed > 0 ? Lanes.dot(sx, sy, sz, this.fx, this.fy, this.fz) : zero;
    this.sx = sx = Lanes.less(sx, normal, this.fx);
    this.sy = sy = Lanes.less(sy, normal, this.fy);
    this.sz = sz = Lanes.less(sz, normal, this.fz);
    const drag = Lanes.scaled(this.mass, law.gammaT);
    const stiffness = f64x2.splat(-law.kt);
    const scale = this.scale;
    this.wx = f64x2.mul(scale, Lanes.less(f64x2.mul(sx, stiffness), drag, ux));
    this.wy = f64x2.mul(scale, Lanes.less(f64x2.mul(sy, stiffness), drag, uy));
    this.wz = f64x2.mul(scale, Lanes.less(f64x2.mul(sz, stiffness), drag, uz));
  }

  /** Where it slips, the force falls to Coulomb's limit, and the spring to the length that gives that. */
  @inline slip(law: ContactLaw): void {
    const grip = Lanes.scaled(f64x2.abs(this.push), law.friction);
    const squared = Lanes.dot(this.wx, this.wy, this.wz, this.wx, this.wy, this.wz);
    const tangential = f64x2.sqrt(squared);
    const slips = f64x2.gt(tangential, grip);
    if (!v128.any_true(slips)) return;
    const one = f64x2.splat(1);
    const ratio = f64x2.div(grip, tangential);
    const kept = v128.bitselect(law.remembers ? v128.and(this.stretched, ratio) : ratio, one, slips);
    this.wx = f64x2.mul(this.wx, kept);
    this.wy = f64x2.mul(this.wy, kept);
    this.wz = f64x2.mul(this.wz, kept);
    if (!(law.kt > 0)) return;
    const shrink = v128.and(this.stretched, f64x2.sub(one, kept));
    const lag = Lanes.scaled(Lanes.scaled(this.mass, law.gammaT), 1 / law.kt);
    this.sx = Lanes.less(this.sx, shrink, f64x2.add(this.sx, f64x2.mul(lag, this.tx)));
    this.sy = Lanes.less(this.sy, shrink, f64x2.add(this.sy, f64x2.mul(lag, this.ty)));
    this.sz = Lanes.less(this.sz, shrink, f64x2.add(this.sz, f64x2.mul(lag, this.tz)));
  }

  @inline combine(): void {
    const nx = this.fx;
    const ny = this.fy;
    const nz = this.fz;
    const gx = this.wx;
    const gy = this.wy;
    const gz = this.wz;
    const push = this.push;
    this.fx = f64x2.add(f64x2.mul(nx, push), gx);
    this.fy = f64x2.add(f64x2.mul(ny, push), gy);
    this.fz = f64x2.add(f64x2.mul(nz, push), gz);
    this.tx = Lanes.less(f64x2.mul(nz, gy), ny, gz);
    this.ty = Lanes.less(f64x2.mul(nx, gz), nz, gx);
    this.tz = Lanes.less(f64x2.mul(ny, gx), nx, gy);
  }
}

/** Works out the contacts in [begin, end). Each stage has a loop of its own, so that the processor overlaps its turns. */
export function resolve(law: ContactLaw, begin: usize, end: usize): void {
  const size = offsetof<Contacts>();
  for (let at = begin; at < end; at += size) changetype<Contacts>(at).orient(law);
  for (let at = begin; at < end; at += size) changetype<Contacts>(at).slide(law);
  for (let at = begin; at < end; at += size) changetype<Contacts>(at).stretch(law);
  for (let at = begin; at < end; at += size) changetype<Contacts>(at).slip(law);
  for (let at = begin; at < end; at += size) changetype<Contacts>(at).combine();
}

@unmanaged
class ContactJob {
  law: usize;
  contacts: usize;
}

export function resolveContacts(job: ContactJob, _part: i32, _parts: i32): void {
  resolve(changetype<ContactLaw>(job.law), job.contacts, job.contacts + offsetof<Contacts>());
}
