import { Memory, shareStart, VECTOR } from './layout';
import { GroupJob } from './motion';

@unmanaged
class VerletJob extends GroupJob {
  x: usize;
  v: usize;
  f: usize;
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
      if (!job.has(i)) continue;
      const scale = f64x2.splat(job.halfStep / job.massOf(i));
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
