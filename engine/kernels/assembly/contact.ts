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

  @inline resolve(law: ContactLaw): void {
    const zero = f64x2.splat(0);
    const distance = f64x2.sqrt(Lanes.dot(this.dx, this.dy, this.dz, this.dx, this.dy, this.dz));
    const inverse = Lanes.inverse(distance);
    const nx = f64x2.mul(this.dx, inverse);
    const ny = f64x2.mul(this.dy, inverse);
    const nz = f64x2.mul(this.dz, inverse);
    const overlap = f64x2.sub(this.reach, distance);
    const scale = law.hertzian ? f64x2.sqrt(f64x2.mul(overlap, this.radius)) : f64x2.splat(1);

    const parting = Lanes.dot(this.vx, this.vy, this.vz, nx, ny, nz);
    let push = f64x2.mul(
      scale,
      Lanes.less(Lanes.scaled(overlap, law.kn), Lanes.scaled(this.mass, law.gammaN), parting),
    );
    if (law.limited) push = f64x2.pmax(push, zero);
    const grip = Lanes.scaled(f64x2.abs(push), law.friction);

    // How fast the surfaces slide.
    const ux = f64x2.sub(Lanes.less(this.vx, nx, parting), Lanes.less(f64x2.mul(nz, this.wy), ny, this.wz));
    const uy = f64x2.sub(Lanes.less(this.vy, ny, parting), Lanes.less(f64x2.mul(nx, this.wz), nz, this.wx));
    const uz = f64x2.sub(Lanes.less(this.vz, nz, parting), Lanes.less(f64x2.mul(ny, this.wx), nx, this.wy));
    const drag = Lanes.scaled(this.mass, law.gammaT);

    let sx = law.remembers ? f64x2.add(this.sx, Lanes.scaled(ux, law.elapsed)) : zero;
    let sy = law.remembers ? f64x2.add(this.sy, Lanes.scaled(uy, law.elapsed)) : zero;
    let sz = law.remembers ? f64x2.add(this.sz, Lanes.scaled(uz, law.elapsed)) : zero;
    const stretched = f64x2.ne(v128.or(v128.or(sx, sy), sz), zero);
    // The spring stays in the plane of the contact as that turns.
    const normal = law.elapsed > 0 ? Lanes.dot(sx, sy, sz, nx, ny, nz) : zero;
    sx = Lanes.less(sx, normal, nx);
    sy = Lanes.less(sy, normal, ny);
    sz = Lanes.less(sz, normal, nz);

    let gx = f64x2.mul(scale, Lanes.less(Lanes.scaled(sx, -law.kt), drag, ux));
    let gy = f64x2.mul(scale, Lanes.less(Lanes.scaled(sy, -law.kt), drag, uy));
    let gz = f64x2.mul(scale, Lanes.less(Lanes.scaled(sz, -law.kt), drag, uz));
    // Where it slips, the force falls to Coulomb's limit, and the spring to the length that gives that.
    const tangential = f64x2.sqrt(Lanes.dot(gx, gy, gz, gx, gy, gz));
    const slips = f64x2.gt(tangential, grip);
    const ratio = f64x2.div(grip, tangential);
    const kept = v128.bitselect(law.remembers ? v128.and(stretched, ratio) : ratio, f64x2.splat(1), slips);
    gx = f64x2.mul(gx, kept);
    gy = f64x2.mul(gy, kept);
    gz = f64x2.mul(gz, kept);
    const shrink = law.kt > 0 ? v128.and(stretched, f64x2.sub(f64x2.splat(1), kept)) : zero;
    const lag = law.kt > 0 ? Lanes.scaled(drag, 1 / law.kt) : zero;
    this.sx = Lanes.less(sx, shrink, f64x2.add(sx, f64x2.mul(lag, ux)));
    this.sy = Lanes.less(sy, shrink, f64x2.add(sy, f64x2.mul(lag, uy)));
    this.sz = Lanes.less(sz, shrink, f64x2.add(sz, f64x2.mul(lag, uz)));
    this.fx = f64x2.add(f64x2.mul(nx, push), gx);
    this.fy = f64x2.add(f64x2.mul(ny, push), gy);
    this.fz = f64x2.add(f64x2.mul(nz, push), gz);
    this.tx = Lanes.less(f64x2.mul(nz, gy), ny, gz);
    this.ty = Lanes.less(f64x2.mul(nx, gz), nz, gx);
    this.tz = Lanes.less(f64x2.mul(ny, gx), nx, gy);
  }
}

@unmanaged
class ContactJob {
  law: usize;
  contacts: usize;
}

export function resolveContacts(job: ContactJob, _part: i32, _parts: i32): void {
  changetype<Contacts>(job.contacts).resolve(changetype<ContactLaw>(job.law));
}
