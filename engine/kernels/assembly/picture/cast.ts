// Finds the nearest surface along each of a grid of parallel rays. Each surface is tried only against the rays that
// pass through its outline's bounds.
import { Disc, DISC, FAR, Mantle, MANTLE, Sphere, SPHERE, Stripes, Surface, Triangle } from './surfaces';

@unmanaged
class CastJob {
  surfaces: usize;
  end: usize;
  /** Only surfaces of this layer are added. Layer 0 begins with an empty picture. */
  layer: i32;
  width: i32;
  height: i32;
  /** For each sample, from the bottom row up: the z of what it met (f32), and that surface's address or 0. */
  depth: usize;
  owner: usize;
  /** The camera's z. What lies beyond is behind it. */
  eye: f64;

  @inline meet(surface: Surface, x: i32, y: i32, z: f64): void {
    const at = ((y * this.width + x) as usize) << 2;
    if ((z as f32) > load<f32>(this.depth + at) && z <= this.eye) {
      store<f32>(this.depth + at, z as f32);
      store<usize>(this.owner + at, changetype<usize>(surface));
    }
  }
}

class Span {
  @inline static first(low: f64, count: i32): i32 {
    return ceil(min(max(low, 0), count as f64)) as i32;
  }

  @inline static last(high: f64, count: i32): i32 {
    return floor(max(min(high, (count - 1) as f64), -1)) as i32;
  }
}

function castSphere(job: CastJob, sphere: Sphere, part: i32, parts: i32): void {
  const radius = sphere.radius;
  const top = Span.last(sphere.y + radius, job.height);
  const front = (sphere.z + radius) as f32;
  for (let y = Span.first(sphere.y - radius, job.height); y <= top; y++) {
    if (!Stripes.owns(y, part, parts)) continue;
    const dy = (y as f64) - sphere.y;
    const chordSquared = max(radius * radius - dy * dy, 0);
    const chord = sqrt(chordSquared);
    const right = Span.last(sphere.x + chord, job.width);
    const row = job.depth + (((y * job.width) as usize) << 2);
    for (let x = Span.first(sphere.x - chord, job.width); x <= right; x++) {
      if (load<f32>(row + ((x as usize) << 2)) > front) continue;
      const dx = (x as f64) - sphere.x;
      job.meet(sphere, x, y, sphere.z + sqrt(max(chordSquared - dx * dx, 0)));
    }
  }
}

/** A point p = (dx, dy, t) from the base is on the mantle where |p|^2 - s^2 = (radius + slope s)^2, with s = p . u. */
function castMantle(job: CastJob, mantle: Mantle, part: i32, parts: i32): void {
  const ux = mantle.ux;
  const uy = mantle.uy;
  const uz = mantle.uz;
  const length = mantle.length;
  const radius = mantle.radius;
  const widest = max(radius, radius + mantle.slope * length);
  const stretch = 1 + mantle.slope * mantle.slope;
  const flare = radius * mantle.slope;
  const a = 1 - stretch * uz * uz;
  const top = Span.last(mantle.y + max(uy * length, 0) + widest, job.height);
  for (let y = Span.first(mantle.y + min(uy * length, 0) - widest, job.height); y <= top; y++) {
    if (!Stripes.owns(y, part, parts)) continue;
    const dy = (y as f64) - mantle.y;
    // Only the stretch of the axis that passes near this row can show in it.
    const level = abs(uy) < 1e-9;
    const x1 = ux * (level ? 0 : min(max((dy - widest) / uy, 0), length));
    const x2 = ux * (level ? length : min(max((dy + widest) / uy, 0), length));
    const right = Span.last(mantle.x + max(x1, x2) + widest, job.width);
    for (let x = Span.first(mantle.x + min(x1, x2) - widest, job.width); x <= right; x++) {
      const dx = (x as f64) - mantle.x;
      const m = ux * dx + uy * dy;
      const b = -uz * (stretch * m + flare);
      const c = dx * dx + dy * dy - m * (stretch * m + 2 * flare) - radius * radius;
      const discriminant = b * b - a * c;
      if (discriminant < 0) continue;
      // This form of the roots stays accurate when the ray runs along the mantle and a vanishes.
      const h = -(b + copysign(sqrt(discriminant), b));
      const t1 = h / a;
      const t2 = c / h;
      if (m + uz * t1 >= 0 && m + uz * t1 <= length) job.meet(mantle, x, y, mantle.z + t1);
      if (m + uz * t2 >= 0 && m + uz * t2 <= length) job.meet(mantle, x, y, mantle.z + t2);
    }
  }
}

function castDisc(job: CastJob, disc: Disc, part: i32, parts: i32): void {
  const radius = disc.radius;
  const top = Span.last(disc.y + radius, job.height);
  const right = Span.last(disc.x + radius, job.width);
  for (let y = Span.first(disc.y - radius, job.height); y <= top; y++) {
    if (!Stripes.owns(y, part, parts)) continue;
    const dy = (y as f64) - disc.y;
    for (let x = Span.first(disc.x - radius, job.width); x <= right; x++) {
      const dx = (x as f64) - disc.x;
      const t = -(disc.ux * dx + disc.uy * dy) / disc.uz;
      if (dx * dx + dy * dy + t * t <= radius * radius) job.meet(disc, x, y, disc.z + t);
    }
  }
}

/** So that a ray along an edge shared by two triangles never slips between them. */
const SEAM = 1e-9;

function castTriangle(job: CastJob, triangle: Triangle, part: i32, parts: i32): void {
  const top = Span.last(triangle.y + max(max(triangle.ay, triangle.by), 0), job.height);
  const left = Span.first(triangle.x + min(min(triangle.ax, triangle.bx), 0), job.width);
  const right = Span.last(triangle.x + max(max(triangle.ax, triangle.bx), 0), job.width);
  for (let y = Span.first(triangle.y + min(min(triangle.ay, triangle.by), 0), job.height); y <= top; y++) {
    if (!Stripes.owns(y, part, parts)) continue;
    const dy = (y as f64) - triangle.y;
    for (let x = left; x <= right; x++) {
      const dx = (x as f64) - triangle.x;
      const a = triangle.alongA(dx, dy);
      const b = triangle.alongB(dx, dy);
      if (a >= -SEAM && b >= -SEAM && a + b <= 1 + SEAM) {
        job.meet(triangle, x, y, triangle.z + a * triangle.az + b * triangle.bz);
      }
    }
  }
}

export function castRays(job: CastJob, part: i32, parts: i32): void {
  for (let y = 0; y < job.height && job.layer === 0; y++) {
    if (!Stripes.owns(y, part, parts)) continue;
    const row = job.depth + (((y * job.width) as usize) << 2);
    for (let at = row, end = row + ((job.width as usize) << 2); at < end; at += 4) store<f32>(at, FAR);
  }
  for (let at = job.surfaces; at < job.end; at += changetype<Surface>(at).bytes as usize) {
    if ((changetype<Surface>(at).layer as i32) !== job.layer) continue;
    const kind = changetype<Surface>(at).kind as i32;
    if (kind === SPHERE) castSphere(job, changetype<Sphere>(at), part, parts);
    else if (kind === MANTLE) castMantle(job, changetype<Mantle>(at), part, parts);
    else if (kind === DISC) castDisc(job, changetype<Disc>(at), part, parts);
    else castTriangle(job, changetype<Triangle>(at), part, parts);
  }
}
