import { Memory, shareStart, VECTOR } from './layout';

@unmanaged
class VerletJob {
  count: i32;
  x: usize;
  v: usize;
  f: usize;
  mask: usize;
  groupBit: i32;
  type: usize;
  /** Masses by atom if `massByAtom`, else by type. */
  mass: usize;
  massByAtom: i32;
  /** Half the time step, times the units' force-to-velocity factor. */
  halfStep: f64;
  step: f64;
}

class Verlet {
  @inline static advance(job: VerletJob, part: i32, parts: i32, drifts: bool): void {
    const x = job.x;
    const v = job.v;
    const f = job.f;
    const step = f64x2.splat(job.step);
    for (let i = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts); i < end; i++) {
      if (!(Memory.int(job.mask, i) & job.groupBit)) continue;
      const scale = f64x2.splat(job.halfStep / Memory.real(job.mass, job.massByAtom ? i : Memory.int(job.type, i)));
      const at = (i as usize) * VECTOR;
      const xy = f64x2.add(v128.load(v + at), f64x2.mul(scale, v128.load(f + at)));
      const z = f64x2.add(v128.load(v + at, 16), f64x2.mul(scale, v128.load(f + at, 16)));
      v128.store(v + at, xy);
      v128.store(v + at, z, 16);
      if (drifts) {
        Memory.add(x + at, f64x2.mul(step, xy));
        Memory.add(x + at + 16, f64x2.mul(step, z));
      }
    }
  }
}

/** v += f dt / 2m, then x += v dt. */
export function drift(job: VerletJob, part: i32, parts: i32): void {
  Verlet.advance(job, part, parts, true);
}

/** v += f dt / 2m. */
export function kick(job: VerletJob, part: i32, parts: i32): void {
  Verlet.advance(job, part, parts, false);
}

@unmanaged
class MovedJob {
  count: i32;
  x: usize;
  held: usize;
  limitSquared: f64;
  /** An i32 that is set to 1 if any atom is farther than the limit from where it was held, or is not a number. */
  flag: usize;
}

export function moved(job: MovedJob, part: i32, parts: i32): void {
  const end = (shareStart(job.count, part + 1, parts) as usize) * VECTOR;
  for (let at = (shareStart(job.count, part, parts) as usize) * VECTOR; at < end; at += VECTOR) {
    const dx = load<f64>(job.x + at) - load<f64>(job.held + at);
    const dy = load<f64>(job.x + at, 8) - load<f64>(job.held + at, 8);
    const dz = load<f64>(job.x + at, 16) - load<f64>(job.held + at, 16);
    if (!(dx * dx + dy * dy + dz * dz <= job.limitSquared)) {
      atomic.store<i32>(job.flag, 1);
      return;
    }
  }
}
