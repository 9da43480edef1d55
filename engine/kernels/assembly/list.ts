// The neighbour search. It runs in single precision, four sites at a time; a row with any distance too near the
// cutoff to call is looked at again in double precision, so the list is the one that exact arithmetic gives.
import { Memory, Row, shareStart, Site, VECTOR } from './layout';
import { ListJob, Outcome } from './list-job';
import { refine } from './refine';

/** For each 4-bit mask, the byte offsets of the sites in the set lanes, moved to the front. */
// prettier-ignore
const COMPACTED = memory.data<u32>([
  0, 0, 0, 0,    0, 0, 0, 0,     32, 0, 0, 0,    0, 32, 0, 0,
  64, 0, 0, 0,   0, 64, 0, 0,    32, 64, 0, 0,   0, 32, 64, 0,
  96, 0, 0, 0,   0, 96, 0, 0,    32, 96, 0, 0,   0, 32, 96, 0,
  64, 96, 0, 0,  0, 64, 96, 0,   32, 64, 96, 0,  0, 32, 64, 96,
], 16);

/** Pads a stretch that starts at `begin` to even length, and returns its new end. */
function padded(begin: usize, end: usize, padding: u32): usize {
  store<u32>(end, padding);
  return end + ((end - begin) & 4);
}

export function buildList(job: ListJob, part: i32, parts: i32): void {
  const outcome = changetype<Outcome>(job.outcomes + part * offsetof<Outcome>());
  const xs = job.coarse;
  const ys = xs + job.coarseStride;
  const zs = ys + job.coarseStride;
  const outer = f32x4.splat((1 + job.doubt) as f32);
  const inner = f32x4.splat((1 - job.doubt) as f32);
  const padding = (job.padding + 2 * part) * (VECTOR as u32);
  const first = shareStart(job.count, part, parts);
  const end = shareStart(job.count, part + 1, parts);
  let out = job.entries + job.capacity * part;
  const limit = out + job.capacity;
  let pairs = 0;
  let firstSite = i32.MAX_VALUE;
  let endSite = 0;
  let longest: usize = 0;

  for (let index = first; index < end; index++) {
    const site = Memory.int(job.homes, 2 * index);
    const bin = Memory.int(job.homes, 2 * index + 1);
    const x = v128.load32_splat(xs + ((site as usize) << 2));
    const y = v128.load32_splat(ys + ((site as usize) << 2));
    const z = v128.load32_splat(zs + ((site as usize) << 2));
    const begin = out;
    let doubtful = i32x4.splat(0);

    // Stretch -1 is the atom's own row of bins after it, and stretch -2 the same row before it.
    for (let stretch = job.full ? -2 : -1; stretch < job.stencilLength; stretch++) {
      let from = site + 1;
      let to = site;
      if (stretch >= 0) {
        from = Memory.int(job.binStart, bin + Memory.int(job.stencil, 2 * stretch));
        to = Memory.int(job.binStart, bin + Memory.int(job.stencil, 2 * stretch + 1));
      } else if (stretch === -1) to = Memory.int(job.binStart, bin + job.reach + 1);
      else from = Memory.int(job.binStart, bin - job.reach);
      firstSite = min(firstSite, min(from, site));
      endSite = max(endSite, to);
      // Refining needs as much room again as the row, and every store is a whole vector.
      if ((out - begin + (((to - from) as usize) << 2)) * 2 + 32 > limit - begin) {
        outcome.rowsDone = index - first;
        return;
      }

      const past = i32x4.splat(to);
      let lanes = i32x4.add(i32x4.splat(from), i32x4(0, 1, 2, 3));
      let base = i32x4.splat(from * (VECTOR as i32));
      for (let at = (from as usize) << 2, stop = (to as usize) << 2; at < stop; at += 16) {
        const dx = f32x4.sub(x, v128.load(xs + at));
        const dy = f32x4.sub(y, v128.load(ys + at));
        const dz = f32x4.sub(z, v128.load(zs + at));
        const rsq = f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz));
        const near = v128.and(f32x4.lt(rsq, outer), i32x4.gt_s(past, lanes));
        doubtful = v128.or(doubtful, v128.and(near, f32x4.lt(inner, rsq)));
        const bits = i32x4.bitmask(near);
        v128.store(out, i32x4.add(base, v128.load(COMPACTED + ((bits as usize) << 4))));
        out += (popcnt(bits) as usize) << 2;
        lanes = i32x4.add(lanes, i32x4.splat(4));
        base = i32x4.add(base, i32x4.splat(4 * (VECTOR as i32)));
      }
    }

    const row = changetype<Row>(job.rows + index * offsetof<Row>());
    row.site = site * (VECTOR as u32);
    row.begin = begin;
    const aside = out + 4;
    let weighted: usize = 0;
    const selective = job.selective !== 0 || v128.any_true(doubtful);
    if (selective || job.special) {
      const lengths = refine(job, changetype<Site>(job.sites + row.site), begin, out, aside, !selective);
      out = begin + (lengths as usize);
      weighted = (lengths >> 32) as usize;
    }
    pairs += ((out - begin + weighted) >> 2) as i32;
    out = row.special = padded(begin, out, padding);
    if (weighted) {
      for (let at: usize = 0; at < weighted; at += 4) store<u32>(out + at, load<u32>(aside + at));
      out = padded(out, out + weighted, padding);
    }
    row.end = out;
    longest = max(longest, out - begin);
  }

  outcome.rowsDone = end - first;
  outcome.pairs = pairs;
  outcome.firstSite = firstSite;
  outcome.endSite = endSite;
  outcome.longestRow = (longest >> 2) as i32;
}
