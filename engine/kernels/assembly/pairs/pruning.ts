// Drops a row's neighbours that are in the skin, which pays where a formula is costly. It measures in 16-bit integers,
// four neighbours at a time. Those wrap around, but that can only keep a far neighbour, never drop a near one.
import { BIAS } from '../lanes';
import { shareStart, VECTOR } from '../layout';
import { PairJob } from './job';

/** The cutoff in the units of the integers. Rounding moves a distance by less than 2. */
const CUTOFF = 8192;

@unmanaged
class RoughJob {
  count: i32;
  sites: usize;
  /** Four i16 a site: x, y, z and 0. */
  rough: usize;
  cutoff: f64;
}

export function roughenSites(job: RoughJob, part: i32, parts: i32): void {
  const scale = f64x2.splat(CUTOFF / job.cutoff);
  const bias = f64x2.splat(BIAS);
  const end = VECTOR * shareStart(job.count, part + 1, parts);
  for (let at = VECTOR * shareStart(job.count, part, parts); at < end; at += VECTOR) {
    const xy = f64x2.add(f64x2.mul(v128.load(job.sites + at), scale), bias);
    const z = f64x2.add(f64x2.mul(v128.load64_zero(job.sites + at, 16), scale), bias);
    v128.store64_lane(job.rough + (at >> 2), v128.shuffle<i16>(xy, z, 0, 4, 8, 12, 0, 0, 0, 0), 0);
  }
}

/** For each 4-bit mask, the bytes of the set lanes, moved to the front. */
// prettier-ignore
const KEPT = memory.data<u32>([
  0, 0, 0, 0,                             0x03020100, 0, 0, 0,
  0x07060504, 0, 0, 0,                    0x03020100, 0x07060504, 0, 0,
  0x0b0a0908, 0, 0, 0,                    0x03020100, 0x0b0a0908, 0, 0,
  0x07060504, 0x0b0a0908, 0, 0,           0x03020100, 0x07060504, 0x0b0a0908, 0,
  0x0f0e0d0c, 0, 0, 0,                    0x03020100, 0x0f0e0d0c, 0, 0,
  0x07060504, 0x0f0e0d0c, 0, 0,           0x03020100, 0x07060504, 0x0f0e0d0c, 0,
  0x0b0a0908, 0x0f0e0d0c, 0, 0,           0x03020100, 0x0b0a0908, 0x0f0e0d0c, 0,
  0x07060504, 0x0b0a0908, 0x0f0e0d0c, 0,  0x03020100, 0x07060504, 0x0b0a0908, 0x0f0e0d0c,
], 16);

export class Pruning {
  /**
   * Copies those of the entries [begin, end) that may be within the cutoff of `home` to `into`, without their levels.
   * Returns the end of the copy, which is padded to even length.
   */
  @inline static prune(job: PairJob, part: i32, home: u32, begin: usize, end: usize, into: usize): usize {
    const rough = job.rough;
    const centre = v128.load64_splat(rough + (home >> 2));
    const limit = i32x4.splat((CUTOFF + 2) * (CUTOFF + 2));
    let out = into;
    let entry = begin;
    let bits = 0;
    if (entry < end)
      do {
        const first = Pruning.squares(rough, entry, centre);
        const second = Pruning.squares(rough, entry + 8, centre);
        const rsq = i32x4.add(
          v128.shuffle<i32>(first, second, 0, 2, 4, 6),
          v128.shuffle<i32>(first, second, 1, 3, 5, 7),
        );
        bits = i32x4.bitmask(i32x4.gt_s(limit, rsq));
        const entries = v128.and(v128.load(entry), i32x4.splat(~3));
        v128.store(out, i8x16.swizzle(entries, v128.load(KEPT + ((bits as usize) << 4))));
        out += (popcnt(bits) as usize) << 2;
      } while ((entry += 16) < end);
    // The last two lanes may have been past the end.
    out -= (popcnt(bits & (entry > end ? 12 : 0)) as usize) << 2;
    store<u32>(out, (job.padding + 2 * part) * (VECTOR as u32));
    return out + ((out - into) & 4);
  }

  /** For two entries: dx² + dy² and dz² of each. */
  @inline private static squares(rough: usize, entry: usize, centre: v128): v128 {
    const first = v128.load64_zero(rough + (load<u32>(entry) >> 2));
    const way = i16x8.sub(v128.load64_lane(rough + (load<u32>(entry, 4) >> 2), first, 1), centre);
    return i32x4.dot_i16x8_s(way, way);
  }
}
