// Sorts the atoms and their periodic images into bins, in four passes: count the sites of each row of bins, sum the
// counts, deal the sites to their rows, and order each row. Within a bin they keep the order of their atoms.
import { Memory, shareStart, Site, VECTOR } from './layout';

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

  @inline fraction(dx: f64, dy: f64, dz: f64): f64 {
    return dx * this.gx + dy * this.gy + dz * this.gz;
  }

  /** Whether an atom there is inside the cell, with no image along this edge. */
  @inline isClear(fraction: f64): bool {
    return !this.periodic || (fraction > this.high - 1 && fraction < this.low + 1);
  }

  /** In the first lane. */
  @inline bin(fraction: f64): v128 {
    const bin = f64x2.pmin(f64x2.pmax(f64x2.splat(0), f64x2.splat(fraction * this.bins)), f64x2.splat(this.bins - 1));
    return i32x4.trunc_sat_f64x2_s_zero(f64x2.add(bin, f64x2.splat(this.margin)));
  }

  /** An atom's place, packed as lanes: bin, wrapping shift, first image, last image. */
  @inline locate(fraction: f64): v128 {
    const wrap = this.periodic ? -floor(fraction) : 0;
    fraction += wrap;
    const room = f64x2.floor(f64x2(fraction - this.low, this.high - fraction));
    const images = this.periodic ? i32x4.max_s(i32x4.trunc_sat_f64x2_s_zero(room), i32x4.splat(0)) : i32x4.splat(0);
    const bin = i32x4.extract_lane(this.bin(fraction), 0);
    return i32x4(bin, wrap ? (wrap as i32) : 0, -i32x4.extract_lane(images, 0), i32x4.extract_lane(images, 1));
  }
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
  /** Bins along each edge, margins included. */
  width: i32;
  depth: i32;
  height: i32;
  /** Tables of `Count`, `countStride` bytes apart: one for each of `threads` parts, then one of where rows start. */
  counts: usize;
  countStride: usize;
  threads: i32;
  /** The first site of each bin, and one entry more. */
  binStart: usize;
  /** Each atom's first entry in `atomSites`, and one entry more. */
  atomStart: usize;
  atomSites: usize;
  sites: usize;
  /** For each site, by how many edges it is displaced from its atom: three i16 and a spare. */
  shifts: usize;
  /** For each site inside the cell, in order: its index and its bin. Before the last pass, each atom's row and column. */
  homes: usize;

  @inline axis(index: usize): Axis {
    return changetype<Axis>(this.axes + index * offsetof<Axis>());
  }

  /** The entry after the last row is for all rows together. */
  @inline countOf(table: i32, row: i32): Count {
    return changetype<Count>(this.counts + this.countStride * table + offsetof<Count>() * row);
  }
}

@unmanaged
class Count {
  sites: i32;
  /** Those of them that are inside the cell. */
  homes: i32;
}

/** A site that has its row but not yet its place. It is kept where a site's position will be. */
@unmanaged
class Unordered {
  shift: i64;
  atom: i32;
  column: i32;
  /** In `atomSites`. */
  entry: i32;
}

/** In place of its row, for an atom that has images or lies outside. */
const NEAR_FACE = -1;

class Grid {
  @inline static note(job: GridJob, row: Count, deals: bool, atom: i32, column: i32, shift: i64, entry: i32): void {
    const index = row.sites++;
    if (!deals) return;
    const site = changetype<Unordered>(job.sites + VECTOR * index);
    site.shift = shift;
    site.atom = atom;
    site.column = column;
    site.entry = entry;
  }

  /**
   * Visits the sites of a part's atoms, to count or to deal them. An image's bin is its atom's bin plus a whole number of
   * cells, never a rounded coordinate, so of a pair and its mirror image exactly one points upwards in bin order.
   */
  @inline static visit(job: GridJob, part: i32, parts: i32, deals: bool): void {
    const a = job.axis(0);
    const b = job.axis(1);
    const c = job.axis(2);
    const binsA = a.bins as i32;
    const binsB = b.bins as i32;
    const binsC = c.bins as i32;
    const all = job.countOf(part, job.depth * job.height);
    let entry = all.sites;
    for (
      let atom = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts);
      atom < end;
      atom++
    ) {
      const known = job.homes + ((atom as usize) << 3);
      if (deals) Memory.setInt(job.atomStart, atom, entry);
      if (deals && load<i32>(known) !== NEAR_FACE) {
        Grid.note(job, job.countOf(part, load<i32>(known)), true, atom, load<i32>(known, 4), 0, entry++);
        continue;
      }
      const at = job.x + VECTOR * atom;
      const dx = load<f64>(at) - job.originX;
      const dy = load<f64>(at, 8) - job.originY;
      const dz = load<f64>(at, 16) - job.originZ;
      const alongA = a.fraction(dx, dy, dz);
      const alongB = b.fraction(dx, dy, dz);
      const alongC = c.fraction(dx, dy, dz);
      if (!deals && a.isClear(alongA) && b.isClear(alongB) && c.isClear(alongC)) {
        const row = i32x4.extract_lane(c.bin(alongC), 0) * job.depth + i32x4.extract_lane(b.bin(alongB), 0);
        store<i32>(known, row);
        v128.store32_lane(known + 4, a.bin(alongA), 0);
        job.countOf(part, row).sites++;
        job.countOf(part, row).homes++;
        entry++;
        continue;
      }
      const u = a.locate(alongA);
      const v = b.locate(alongB);
      const w = c.locate(alongC);
      if (!deals) {
        store<i32>(known, NEAR_FACE);
        job.countOf(part, i32x4.extract_lane(w, 0) * job.depth + i32x4.extract_lane(v, 0)).homes++;
      }
      for (let k = i32x4.extract_lane(w, 2); k <= i32x4.extract_lane(w, 3); k++) {
        const layer = i32x4.extract_lane(w, 0) + k * binsC;
        if ((layer as u32) >= (job.height as u32)) continue;
        for (let j = i32x4.extract_lane(v, 2); j <= i32x4.extract_lane(v, 3); j++) {
          const row = i32x4.extract_lane(v, 0) + j * binsB;
          if ((row as u32) >= (job.depth as u32)) continue;
          for (let i = i32x4.extract_lane(u, 2); i <= i32x4.extract_lane(u, 3); i++) {
            const column = i32x4.extract_lane(u, 0) + i * binsA;
            if ((column as u32) >= (job.width as u32)) continue;
            const low = ((i + i32x4.extract_lane(u, 1)) & 0xffff) | ((j + i32x4.extract_lane(v, 1)) << 16);
            const shift = (low as u32 as i64) | ((((k + i32x4.extract_lane(w, 1)) & 0xffff) as i64) << 32);
            Grid.note(job, job.countOf(part, layer * job.depth + row), deals, atom, column, shift, entry++);
          }
        }
      }
    }
    all.sites = entry;
  }
}

export function countSites(job: GridJob, part: i32, parts: i32): void {
  memory.fill(changetype<usize>(job.countOf(part, 0)), 0, job.countStride);
  Grid.visit(job, part, parts, false);
}

/** Serial. Turns the counts into where each part begins, and leaves their sum in the last entry of `atomStart`. */
export function sumSites(job: GridJob, _part: i32, _parts: i32): void {
  const rows = job.depth * job.height;
  for (let row = 0, sites = 0, homes = 0; row <= rows; row++) {
    job.countOf(job.threads, row).sites = sites;
    job.countOf(job.threads, row).homes = homes;
    if (row === rows) sites = 0;
    for (let part = 0; part < job.threads; part++) {
      const count = job.countOf(part, row);
      const own = count.sites;
      count.sites = sites;
      sites += own;
      homes += count.homes;
    }
  }
  Memory.setInt(job.atomStart, job.count, job.countOf(job.threads, rows).sites);
  Memory.setInt(job.binStart, 0, 0);
}

export function dealSites(job: GridJob, part: i32, parts: i32): void {
  Grid.visit(job, part, parts, true);
}

/** Fills in everything about the sites but their positions. A part takes the rows that start in its share of them. */
export function orderSites(job: GridJob, part: i32, parts: i32): void {
  const rows = job.depth * job.height;
  const total = job.countOf(job.threads, rows).sites + 1;
  const from = shareStart(total, part, parts);
  const to = shareStart(total, part + 1, parts);
  const margin = job.axis(0).margin as i32;
  const width = job.width;
  for (let row = 0; row < rows; row++) {
    const start = job.countOf(job.threads, row);
    const next = job.countOf(job.threads, row + 1);
    if (start.sites < from || start.sites >= to) continue;
    // Entry bin + 1 of `binStart` is first the bin's count, then its cursor, and so ends up as the next bin's start.
    const cursors = job.binStart + (((row * width + 1) as usize) << 2);
    const first = job.sites + VECTOR * start.sites;
    const end = job.sites + VECTOR * next.sites;
    for (let column = 0; column < width; column++) Memory.setInt(cursors, column, 0);
    for (let at = first; at < end; at += VECTOR) {
      const column = changetype<Unordered>(at).column;
      Memory.setInt(cursors, column, Memory.int(cursors, column) + 1);
    }
    for (let column = 0, sum = start.sites; column < width; column++) {
      const count = Memory.int(cursors, column);
      Memory.setInt(cursors, column, sum);
      sum += count;
    }
    const homeCount = (next.homes - start.homes) as u32;
    const firstHome = Memory.int(cursors, margin);
    for (let at = first; at < end; at += VECTOR) {
      const unordered = changetype<Unordered>(at);
      const index = Memory.int(cursors, unordered.column);
      Memory.setInt(cursors, unordered.column, index + 1);
      const site = changetype<Site>(job.sites + VECTOR * index);
      site.type = Memory.int(job.type, unordered.atom);
      site.atom = unordered.atom;
      store<i64>(job.shifts + ((index as usize) << 3), unordered.shift);
      Memory.setInt(job.atomSites, unordered.entry, index);
      if (((index - firstHome) as u32) >= homeCount) continue;
      Memory.setInt(job.homes, 2 * (start.homes + index - firstHome), index);
      Memory.setInt(job.homes, 2 * (start.homes + index - firstHome) + 1, row * width + unordered.column);
    }
  }
}
