// What decides on a new neighbour list, and what comes before one.
import { Memory, shareStart, VECTOR } from './layout';

@unmanaged
class HeldJob {
  count: i32;
  x: usize;
  held: usize;
  limitSquared: f64;
  /** An i32 that is set to 1 if any atom is farther than the limit from where it was held, or is not a number. */
  flag: usize;
}

export function hold(job: HeldJob, part: i32, parts: i32): void {
  const end = VECTOR * shareStart(job.count, part + 1, parts);
  for (let at = VECTOR * shareStart(job.count, part, parts); at < end; at += 16) {
    v128.store(job.held + at, v128.load(job.x + at));
  }
}

export function moved(job: HeldJob, part: i32, parts: i32): void {
  const end = VECTOR * shareStart(job.count, part + 1, parts);
  for (let at = VECTOR * shareStart(job.count, part, parts); at < end; at += VECTOR) {
    const dx = load<f64>(job.x + at) - load<f64>(job.held + at);
    const dy = load<f64>(job.x + at, 8) - load<f64>(job.held + at, 8);
    const dz = load<f64>(job.x + at, 16) - load<f64>(job.held + at, 16);
    if (!(dx * dx + dy * dy + dz * dz <= job.limitSquared)) {
      atomic.store<i32>(job.flag, 1);
      return;
    }
  }
}

@unmanaged
class OutsideJob {
  count: i32;
  x: usize;
  /** An origin, then for each axis a gradient and the range [low, high) of its product with x - origin that is inside. */
  faces: usize;
  /** One i32 an atom. A part lists its atoms that are outside from the start of its share, and ends a shorter list with -1. */
  found: usize;
}

class Faces {
  @inline static enclose(at: usize, dx: f64, dy: f64, dz: f64): bool {
    const coordinate = load<f64>(at) * dx + load<f64>(at, 8) * dy + load<f64>(at, 16) * dz;
    return coordinate >= load<f64>(at, 24) && coordinate < load<f64>(at, 32);
  }
}

export function findOutside(job: OutsideJob, part: i32, parts: i32): void {
  const faces = job.faces;
  const end = shareStart(job.count, part + 1, parts);
  let next = shareStart(job.count, part, parts);
  for (let i = next; i < end; i++) {
    const dx = load<f64>(job.x + VECTOR * i) - load<f64>(faces);
    const dy = load<f64>(job.x + VECTOR * i, 8) - load<f64>(faces, 8);
    const dz = load<f64>(job.x + VECTOR * i, 16) - load<f64>(faces, 16);
    const planar = Faces.enclose(faces + 24, dx, dy, dz) && Faces.enclose(faces + 64, dx, dy, dz);
    if (!(planar && Faces.enclose(faces + 104, dx, dy, dz))) Memory.setInt(job.found, next++, i);
  }
  if (next < end) Memory.setInt(job.found, next, -1);
}
