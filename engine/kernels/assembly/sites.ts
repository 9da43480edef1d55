// Sites: the atoms and their periodic images, sorted by bin. See engine/neighbors/sites.ts.
import { Lanes } from './lanes';
import { Memory, shareStart, Site, TALLY, VECTOR } from './layout';

@unmanaged
class UpdateJob {
  count: i32;
  x: usize;
  sites: usize;
  shifts: usize;
  lx: f64;
  ly: f64;
  lz: f64;
  xy: f64;
  xz: f64;
  yz: f64;
  /** If not 0: receives (x - centre) * scale in single precision, as three arrays `coarseStride` bytes apart. */
  coarse: usize;
  coarseStride: usize;
  centreX: f64;
  centreY: f64;
  centreZ: f64;
  scale: f64;
}

/** Copies the atoms' positions to their sites. */
export function updateSites(job: UpdateJob, part: i32, parts: i32): void {
  const first = shareStart(job.count, part, parts) as usize;
  const end = shareStart(job.count, part + 1, parts) as usize;
  const sites = job.sites;
  const shifts = job.shifts;
  const x = job.x;
  // What a shift adds to (x, y): by its (i, j), by its (j, k), and by its k.
  const straight = f64x2(job.lx, job.ly);
  const tilted = f64x2(job.xy, job.yz);
  const last = f64x2(job.xz, 0);
  const lz = job.lz;
  for (
    let site = sites + first * VECTOR, at = shifts + (first << 3);
    at < shifts + (end << 3);
    site += VECTOR, at += 8
  ) {
    const atom = x + VECTOR * changetype<Site>(site).atom;
    let xy = v128.load(atom);
    let z = load<f64>(atom, 16);
    if (load<i64>(at) !== 0) {
      const shift = v128.load16x4_s(at);
      const ij = f64x2.convert_low_i32x4_s(shift);
      const k = f64x2.convert_low_i32x4_s(Lanes.seconds(shift, shift));
      xy = f64x2.add(f64x2.add(xy, f64x2.mul(ij, straight)), f64x2.mul(v128.shuffle<f64>(ij, k, 1, 2), tilted));
      xy = f64x2.add(xy, f64x2.mul(k, last));
      z += f64x2.extract_lane(k, 0) * lz;
    }
    v128.store(site, xy);
    changetype<Site>(site).z = z;
  }
  if (!job.coarse) return;
  for (let index = first; index < end; index++) {
    const site = changetype<Site>(sites + index * VECTOR);
    const coarse = job.coarse + (index << 2);
    store<f32>(coarse, ((site.x - job.centreX) * job.scale) as f32);
    store<f32>(coarse + job.coarseStride, ((site.y - job.centreY) * job.scale) as f32);
    store<f32>(coarse + 2 * job.coarseStride, ((site.z - job.centreZ) * job.scale) as f32);
  }
}

@unmanaged
class CollectJob {
  count: i32;
  atomStart: usize;
  atomSites: usize;
  /** `layers` arrays of one record a site, `layerStride` bytes apart. They are left zeroed. */
  source: usize;
  layers: i32;
  layerStride: usize;
  /** One record an atom, which is overwritten unless `adds`. */
  target: usize;
  adds: i32;
}

class Collector {
  /** Sums one 32-byte stretch of each record over an atom's sites and over the layers. */
  @inline static sum(job: CollectJob, part: i32, parts: i32, record: usize, offset: usize, layered: bool): void {
    const zero = f64x2.splat(0);
    const atomStart = job.atomStart;
    const atomSites = job.atomSites;
    const source = job.source + offset;
    const stride = job.layerStride;
    const span = stride * job.layers;
    const adds = job.adds;
    const first = shareStart(job.count, part, parts);
    const end = atomStart + ((shareStart(job.count, part + 1, parts) as usize) << 2);
    let target = job.target + offset + (first as usize) * record;
    let entry = atomSites + ((Memory.int(atomStart, first) as usize) << 2);
    for (let start = atomStart + ((first as usize) << 2); start < end; start += 4, target += record) {
      let low = adds ? v128.load(target) : zero;
      let high = adds ? v128.load(target, 16) : zero;
      for (const last = atomSites + (load<u32>(start, 4) << 2); entry < last; entry += 4) {
        let site = source + load<u32>(entry) * record;
        const past = site + span;
        do {
          low = f64x2.add(low, v128.load(site));
          high = f64x2.add(high, v128.load(site, 16));
          v128.store(site, zero);
          v128.store(site, zero, 16);
        } while (layered && (site += stride) < past);
      }
      v128.store(target, low);
      v128.store(target, high, 16);
    }
  }
}

/** Sums each atom's force over its sites. */
export function collectForces(job: CollectJob, part: i32, parts: i32): void {
  if (job.layers === 1) Collector.sum(job, part, parts, VECTOR, 0, false);
  else Collector.sum(job, part, parts, VECTOR, 0, true);
}

/** Sums each atom's energy and virial over its sites. */
export function collectTallies(job: CollectJob, part: i32, parts: i32): void {
  Collector.sum(job, part, parts, TALLY, 0, true);
  Collector.sum(job, part, parts, TALLY, 32, true);
}

@unmanaged
class VirialJob {
  count: i32;
  sites: usize;
  /** As `source` in a `CollectJob`. */
  forces: usize;
  layers: i32;
  layerStride: usize;
  /** Eight doubles a part. */
  sums: usize;
}

/** Σ r f over the sites. An image has a force of its own, so this equals the sum over the pairs, at far less cost. */
export function siteVirial(job: VirialJob, part: i32, parts: i32): void {
  const stride = job.layerStride;
  const span = stride * job.layers;
  const end = VECTOR * shareStart(job.count, part + 1, parts);
  let squares = f64x2.splat(0);
  let mixed = f64x2.splat(0);
  let withZ = f64x2.splat(0);
  for (let at = VECTOR * shareStart(job.count, part, parts); at < end; at += VECTOR) {
    const xy = v128.load(job.sites + at);
    const zx = Lanes.firsts(v128.load(job.sites + at, 16), xy);
    for (let force = job.forces + at, last = force + span; force < last; force += stride) {
      squares = f64x2.add(squares, f64x2.mul(xy, v128.load(force)));
      mixed = f64x2.add(mixed, f64x2.mul(zx, Lanes.load(force + 16, force + 8)));
      withZ = f64x2.add(withZ, f64x2.mul(xy, v128.load64_splat(force, 16)));
    }
  }
  Memory.putTensor(job.sums + 64 * part, squares, mixed, withZ);
}

@unmanaged
class CopyJob {
  count: i32;
  sites: usize;
  source: usize;
  target: usize;
}

/** Gives each site its atom's value of a column of doubles, such as the charge. */
export function copyToSites(job: CopyJob, part: i32, parts: i32): void {
  for (
    let index = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts);
    index < end;
    index++
  ) {
    const site = changetype<Site>(job.sites + (index as usize) * VECTOR);
    store<f64>(job.target + ((index as usize) << 3), Memory.real(job.source, site.atom));
  }
}
