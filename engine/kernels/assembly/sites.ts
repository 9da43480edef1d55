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
  for (let index = first; index < end; index++) {
    const site = changetype<Site>(sites + index * VECTOR);
    const atom = x + VECTOR * site.atom;
    const shift = shifts + (index << 3);
    if (load<i64>(shift) === 0) {
      v128.store(changetype<usize>(site), v128.load(atom));
      site.z = load<f64>(atom, 16);
    } else {
      const j = load<i16>(shift, 2) as f64;
      const k = load<i16>(shift, 4) as f64;
      site.x = load<f64>(atom) + (load<i16>(shift) as f64) * job.lx + j * job.xy + k * job.xz;
      site.y = load<f64>(atom, 8) + j * job.ly + k * job.yz;
      site.z = load<f64>(atom, 16) + k * job.lz;
    }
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
  @inline static sum(job: CollectJob, part: i32, parts: i32, record: usize, offset: usize): void {
    const zero = f64x2.splat(0);
    const atomStart = job.atomStart;
    const atomSites = job.atomSites;
    const source = job.source + offset;
    const stride = job.layerStride;
    const span = stride * job.layers;
    const first = shareStart(job.count, part, parts);
    let entry = Memory.int(atomStart, first);
    for (let atom = first, end = shareStart(job.count, part + 1, parts); atom < end; atom++) {
      const target = job.target + offset + (atom as usize) * record;
      let low = job.adds ? v128.load(target) : zero;
      let high = job.adds ? v128.load(target, 16) : zero;
      for (const last = Memory.int(atomStart, atom + 1); entry < last; entry++) {
        const site = source + (Memory.int(atomSites, entry) as usize) * record;
        for (let layer: usize = 0; layer < span; layer += stride) {
          low = f64x2.add(low, v128.load(site + layer));
          high = f64x2.add(high, v128.load(site + layer, 16));
          v128.store(site + layer, zero);
          v128.store(site + layer, zero, 16);
        }
      }
      v128.store(target, low);
      v128.store(target, high, 16);
    }
  }
}

/** Sums each atom's force over its sites. */
export function collectForces(job: CollectJob, part: i32, parts: i32): void {
  Collector.sum(job, part, parts, VECTOR, 0);
}

/** Sums each atom's energy and virial over its sites. */
export function collectTallies(job: CollectJob, part: i32, parts: i32): void {
  Collector.sum(job, part, parts, TALLY, 0);
  Collector.sum(job, part, parts, TALLY, 32);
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
