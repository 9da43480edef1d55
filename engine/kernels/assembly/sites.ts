// Sites: the atoms and their periodic images, sorted by bin. See engine/neighbors/sites.ts.
import { Memory, shareStart, Site, TALLY, VECTOR } from './layout';

/** One edge of the cell. The grid follows the cell's edges, so the same code serves tilted cells. */
@unmanaged
class Axis {
  /** The fractional coordinate along this edge is (x - origin) . (gx, gy, gz). */
  gx: f64;
  gy: f64;
  gz: f64;
  /** Images are kept between these fractional coordinates. */
  low: f64;
  high: f64;
  periodic: f64;
  /** Bins inside the cell, and extra bins on each side. */
  bins: f64;
  margin: f64;
}

@unmanaged
class GridJob {
  count: i32;
  x: usize;
  type: usize;
  axes: usize;
  originX: f64;
  originY: f64;
  originZ: f64;
  /** The first site of each bin, and one entry more. */
  binStart: usize;
  /** Each atom's first entry in `atomSites`, and one entry more. */
  atomStart: usize;
  atomSites: usize;
  sites: usize;
  /** For each site, by how many edges it is displaced from its atom: three i16 and a spare. */
  shifts: usize;
  /** For each site inside the cell, in order: its index and its bin. */
  homes: usize;
}

/** An atom's place along one axis, packed as lanes: bin, wrapping shift, first image, last image. */
class Grid {
  @inline static locate(axis: Axis, dx: f64, dy: f64, dz: f64): v128 {
    let fraction = dx * axis.gx + dy * axis.gy + dz * axis.gz;
    let wrap = 0.0;
    let first = 0.0;
    let last = 0.0;
    if (axis.periodic) {
      wrap = -floor(fraction);
      fraction += wrap;
      first = ceil(axis.low - fraction);
      last = floor(axis.high - fraction);
    }
    const bin = min(max(fraction * axis.bins, 0), axis.bins - 1) + axis.margin;
    return i32x4(bin as i32, wrap as i32, min(first, 0) as i32, max(last, 0) as i32);
  }

  @inline static axis(job: GridJob, index: usize): Axis {
    return changetype<Axis>(job.axes + index * offsetof<Axis>());
  }

  @inline static extent(axis: Axis): i32 {
    return (axis.bins + 2 * axis.margin) as i32;
  }

  /**
   * Visits every site, to count it or to place it. An image's bin is its atom's bin plus a whole number of cells,
   * never a rounded coordinate, so of a pair and its mirror image exactly one points upwards in bin order.
   */
  @inline static visit(job: GridJob, places: bool): void {
    const a = Grid.axis(job, 0);
    const b = Grid.axis(job, 1);
    const c = Grid.axis(job, 2);
    const width = Grid.extent(a);
    const depth = Grid.extent(b);
    const height = Grid.extent(c);
    let total = 0;
    for (let atom = 0; atom < job.count; atom++) {
      const at = job.x + (atom as usize) * VECTOR;
      const dx = load<f64>(at) - job.originX;
      const dy = load<f64>(at, 8) - job.originY;
      const dz = load<f64>(at, 16) - job.originZ;
      const u = Grid.locate(a, dx, dy, dz);
      const v = Grid.locate(b, dx, dy, dz);
      const w = Grid.locate(c, dx, dy, dz);
      Memory.setInt(job.atomStart, atom, total);
      for (let k = i32x4.extract_lane(w, 2); k <= i32x4.extract_lane(w, 3); k++) {
        const layer = i32x4.extract_lane(w, 0) + k * (c.bins as i32);
        if ((layer as u32) >= (height as u32)) continue;
        for (let j = i32x4.extract_lane(v, 2); j <= i32x4.extract_lane(v, 3); j++) {
          const row = i32x4.extract_lane(v, 0) + j * (b.bins as i32);
          if ((row as u32) >= (depth as u32)) continue;
          for (let i = i32x4.extract_lane(u, 2); i <= i32x4.extract_lane(u, 3); i++) {
            const column = i32x4.extract_lane(u, 0) + i * (a.bins as i32);
            if ((column as u32) >= (width as u32)) continue;
            // While placing, entry bin + 1 is the bin's cursor, and so ends up as the next bin's start.
            const cursor = (layer * depth + row) * width + column + 1;
            const index = Memory.int(job.binStart, cursor);
            Memory.setInt(job.binStart, cursor, index + 1);
            if (places) {
              const site = changetype<Site>(job.sites + (index as usize) * VECTOR);
              site.type = Memory.int(job.type, atom);
              site.atom = atom;
              const shift = job.shifts + ((index as usize) << 3);
              store<i16>(shift, i + i32x4.extract_lane(u, 1));
              store<i16>(shift, j + i32x4.extract_lane(v, 1), 2);
              store<i32>(shift, (k + i32x4.extract_lane(w, 1)) & 0xffff, 4);
              Memory.setInt(job.atomSites, total, index);
            }
            total++;
          }
        }
      }
    }
    Memory.setInt(job.atomStart, job.count, total);
  }
}

/** Serial. Leaves the number of sites in the last entry of `atomStart`, and `binStart` ready for `placeSites`. */
export function countSites(job: GridJob, _part: i32, _parts: i32): void {
  const bins = Grid.extent(Grid.axis(job, 0)) * Grid.extent(Grid.axis(job, 1)) * Grid.extent(Grid.axis(job, 2));
  memory.fill(job.binStart, 0, ((bins + 1) as usize) << 2);
  Grid.visit(job, false);
  for (let bin = 1, start = 0; bin <= bins; bin++) {
    const count = Memory.int(job.binStart, bin);
    Memory.setInt(job.binStart, bin, start);
    start += count;
  }
}

/** Serial. Fills in everything about the sites but their positions. */
export function placeSites(job: GridJob, _part: i32, _parts: i32): void {
  Grid.visit(job, true);
  const a = Grid.axis(job, 0);
  const b = Grid.axis(job, 1);
  const c = Grid.axis(job, 2);
  let home = job.homes;
  for (let layer = c.margin as i32; layer < ((c.margin + c.bins) as i32); layer++) {
    for (let row = b.margin as i32; row < ((b.margin + b.bins) as i32); row++) {
      const first = (layer * Grid.extent(b) + row) * Grid.extent(a) + (a.margin as i32);
      for (let bin = first; bin < first + (a.bins as i32); bin++) {
        for (let site = Memory.int(job.binStart, bin); site < Memory.int(job.binStart, bin + 1); site++, home += 8) {
          store<i32>(home, site);
          store<i32>(home, bin, 4);
        }
      }
    }
  }
}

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
