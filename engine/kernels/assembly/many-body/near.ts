// What many-body kernels share: an atom's neighbours that are really within the cutoff, and adding up forces.
import { Lanes } from '../lanes';
import { Memory, Row, Site, TALLY, VECTOR } from '../layout';
import { Mode, PairJob, SUMS } from '../pairs/job';

/** A neighbour, with the vector to it from the atom in the middle. */
@unmanaged
export class Near {
  dx: f64;
  dy: f64;
  dz: f64;
  r: f64;
  site: u32;
  element: i32;
  /** For the style's own use. */
  inverse: f64;
  value: f64;
  slope: f64;
}

export const NEAR: usize = 64;

/** What one part of a job works with. It lies in the part's `work`, after the sums, and the neighbours follow it. */
@unmanaged
export class Bench {
  job: PairJob;
  sums: usize;
  forces: usize;
  tallies: usize;
  /** The atom in the middle, and where its neighbours end. */
  home: u32;
  element: i32;
  end: usize;

  @inline static of(job: PairJob, part: i32): Bench {
    const sums = job.work + job.workStride * part;
    const bench = changetype<Bench>(sums + SUMS);
    const layer = job.layerOf(part);
    bench.job = job;
    bench.sums = sums;
    bench.forces = job.forces + layer * VECTOR;
    bench.tallies = job.tallies + layer * TALLY;
    return bench;
  }

  @inline get begin(): usize {
    return changetype<usize>(this) + NEAR;
  }

  /**
   * Marks the near neighbours in a bit mask first. A branch on the distance would often be mispredicted, and a store
   * whose address waits for it would hold up the loads that follow.
   */
  @inline gather(index: i32): void {
    const job = this.job;
    const row = changetype<Row>(job.rows + index * offsetof<Row>());
    const sites = job.sites;
    const elements = job.table;
    const limit = f64x2.splat(job.cutoffSquared);
    const home = changetype<Site>(sites + row.site);
    const xy = v128.load(sites + row.site);
    const z = v128.load64_splat(sites + row.site, 16);
    let out = this.begin;
    for (let first = row.begin, end = row.end; first < end; first += 256) {
      let marked: u64 = 0;
      for (let entry = min(first + 256, end) - 8; entry >= first; entry -= 8) {
        const a = sites + (load<u32>(entry) & ~3);
        const b = sites + (load<u32>(entry, 4) & ~3);
        const da = f64x2.sub(v128.load(a), xy);
        const db = f64x2.sub(v128.load(b), xy);
        const dz = f64x2.sub(Lanes.firsts(v128.load(a, 16), v128.load(b, 16)), z);
        marked = (marked << 2) | (i64x2.bitmask(f64x2.lt(Lanes.squaredLengths(da, db, dz), limit)) as u64);
      }
      for (; marked !== 0; marked &= marked - 1, out += NEAR) {
        const site = load<u32>(first + ((ctz(marked) as usize) << 2)) & ~3;
        const delta = f64x2.sub(v128.load(sites + site), xy);
        const square = f64x2.mul(delta, delta);
        const dz = changetype<Site>(sites + site).z - f64x2.extract_lane(z, 0);
        const near = changetype<Near>(out);
        v128.store(out, delta);
        near.dz = dz;
        near.r = sqrt(f64x2.extract_lane(square, 0) + f64x2.extract_lane(square, 1) + dz * dz);
        near.site = site;
        near.element = Memory.int(elements, changetype<Site>(sites + site).type);
      }
    }
    this.home = row.site;
    this.element = Memory.int(elements, home.type);
    this.end = out;
  }

  @inline push(site: u32, xy: v128, z: f64): void {
    const at = this.forces + site;
    Memory.add(at, xy);
    store<f64>(at, load<f64>(at, 16) + z, 16);
  }

  /** A force along the line to a neighbour; `slope` is dE/dr over r. */
  @inline addPair(near: Near, energy: f64, slope: f64): void {
    const xy = f64x2.mul(v128.load(changetype<usize>(near)), f64x2.splat(slope));
    this.push(this.home, xy, near.dz * slope);
    this.push(near.site, f64x2.neg(xy), -near.dz * slope);
    if (this.job.mode !== Mode.Forces) this.tally(energy, near, -slope, 0, near, 0, 0);
  }

  /** The forces jj j + jk k on neighbour j and kj j + kk k on neighbour k, where j and k are the vectors to them. */
  @inline addTriple(j: Near, k: Near, energy: f64, jj: f64, jk: f64, kj: f64, kk: f64): void {
    const toJ = v128.load(changetype<usize>(j));
    const toK = v128.load(changetype<usize>(k));
    const onJ = f64x2.add(f64x2.mul(toJ, f64x2.splat(jj)), f64x2.mul(toK, f64x2.splat(jk)));
    const onK = f64x2.add(f64x2.mul(toJ, f64x2.splat(kj)), f64x2.mul(toK, f64x2.splat(kk)));
    const zJ = jj * j.dz + jk * k.dz;
    const zK = kj * j.dz + kk * k.dz;
    this.push(j.site, onJ, zJ);
    this.push(k.site, onK, zK);
    this.push(this.home, f64x2.neg(f64x2.add(onJ, onK)), -(zJ + zK));
    if (this.job.mode !== Mode.Forces) this.tally(energy, j, jj, jk, k, kj, kk);
  }

  /** For a pair, k is j. */
  @inline tally(energy: f64, j: Near, jj: f64, jk: f64, k: Near, kj: f64, kk: f64): void {
    Memory.addReal(this.sums, energy);
    if (this.job.mode === Mode.PerAtom) this.shareOut(energy, j, jj, jk, k, kj, kk);
  }

  /** The atoms of a term get equal shares. */
  shareOut(energy: f64, j: Near, jj: f64, jk: f64, k: Near, kj: f64, kk: f64): void {
    const toJ = changetype<usize>(j);
    const toK = changetype<usize>(k);
    for (let slot = 0; slot < 7; slot++) {
      // The axes of virial components 1 to 6, two bits each.
      const a = (0b01_00_00_10_01_00_00 >> (2 * slot)) & 3;
      const b = (0b10_10_01_10_01_00_00 >> (2 * slot)) & 3;
      const onJ = jj * Memory.real(toJ, b) + jk * Memory.real(toK, b);
      const onK = kj * Memory.real(toJ, b) + kk * Memory.real(toK, b);
      const amount = slot === 0 ? energy : Memory.real(toJ, a) * onJ + Memory.real(toK, a) * onK;
      const share = amount / (toJ === toK ? 2 : 3);
      const column = this.tallies + 8 * slot;
      Memory.addReal(column + 2 * this.home, share);
      Memory.addReal(column + 2 * j.site, share);
      if (toJ !== toK) Memory.addReal(column + 2 * k.site, share);
    }
  }

  /** The address of the parameters for the middle atom with two elements. */
  @inline triplet(second: i32, third: i32, size: usize): usize {
    const job = this.job;
    return job.shared + size * ((this.element * job.elements + second) * job.elements + third);
  }
}
