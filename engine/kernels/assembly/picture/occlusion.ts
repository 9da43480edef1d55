// Ambient occlusion from the depth buffer, by horizons: in each of some directions across the picture, how high do
// nearby samples rise above the tangent plane? Each sample of a 4 by 4 tile looks in four directions of its own, and
// the average over any such tile of one surface has seen 64, without noise.
import { normalAt, Stripes } from './surfaces';

@unmanaged
class OcclusionJob {
  width: i32;
  height: i32;
  depth: usize;
  owner: usize;
  /** Written: how much of the sky each sample has lost, from 0 to 1 (f32). */
  occlusion: usize;
  /** For each of the tile's 16 samples and each step outwards, four f32 each of dx, dy and weight. */
  taps: usize;
  steps: i32;
}

const TAP: usize = 48;
/** The sine of the lowest horizon that counts, so that a smooth surface does not shade itself. */
const BIAS: f32 = 0.03;
/** Samples of different surfaces are averaged together if their depths differ by less than this. */
const JOINED: f32 = 3;

export class Lanes {
  @inline static sum(lanes: v128): f32 {
    const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
    return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
  }
}

export function occlude(job: OcclusionJob, part: i32, parts: i32): void {
  const width = job.width;
  const depth = job.depth;
  const zero = f32x4.splat(0);
  const lastX = f32x4.splat((width - 1) as f32);
  const lastY = f32x4.splat((job.height - 1) as f32);
  // Adding 2^23 leaves a small whole number in the low bits, which is quicker than a saturating conversion.
  const shift = f32x4.splat(8388608);
  const tapBytes = TAP * (job.steps as usize);
  for (let y = 0; y < job.height; y++) {
    if (!Stripes.owns(y, part, parts)) continue;
    for (let x = 0; x < width; x++) {
      const at = ((y * width + x) as usize) << 2;
      const owner = load<usize>(job.owner + at);
      if (!owner) continue;
      const z = load<f32>(depth + at);
      const normal = normalAt(owner, x, y, z);
      const nx = v128.shuffle<f32>(normal, normal, 0, 0, 0, 0);
      const ny = v128.shuffle<f32>(normal, normal, 1, 1, 1, 1);
      const nz = v128.shuffle<f32>(normal, normal, 2, 2, 2, 2);
      let horizon = zero;
      let tap = job.taps + tapBytes * ((4 * (y & 3) + (x & 3)) as usize);
      for (const end = tap + tapBytes; tap < end; tap += TAP) {
        const dx = v128.load(tap);
        const dy = v128.load(tap, 16);
        const column = f32x4.pmin(f32x4.pmax(f32x4.add(f32x4.splat(x as f32), dx), zero), lastX);
        const row = f32x4.pmin(f32x4.pmax(f32x4.add(f32x4.splat(y as f32), dy), zero), lastY);
        const index = i32x4.add(
          i32x4.mul(v128.xor(f32x4.add(row, shift), shift), i32x4.splat(width)),
          v128.xor(f32x4.add(column, shift), shift),
        );
        const addresses = i32x4.add(i32x4.shl(index, 2), i32x4.splat(depth as i32));
        let there = v128.load32_zero(i32x4.extract_lane(addresses, 0));
        there = v128.load32_lane(i32x4.extract_lane(addresses, 1), there, 1);
        there = v128.load32_lane(i32x4.extract_lane(addresses, 2), there, 2);
        there = v128.load32_lane(i32x4.extract_lane(addresses, 3), there, 3);
        const dz = f32x4.sub(there, f32x4.splat(z));
        const rise = f32x4.add(f32x4.add(f32x4.mul(nx, dx), f32x4.mul(ny, dy)), f32x4.mul(nz, dz));
        const distance = f32x4.sqrt(f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz)));
        const sine = f32x4.sub(f32x4.div(rise, distance), f32x4.splat(BIAS));
        horizon = f32x4.pmax(horizon, f32x4.mul(sine, v128.load(tap, 32)));
      }
      store<f32>(job.occlusion + at, 0.25 * Lanes.sum(horizon));
    }
  }
}

/** The occlusion at a sample, averaged over the part of a tile around it that is of one piece with it. */
export function smoothOcclusion(
  occlusion: usize,
  depth: usize,
  owner: usize,
  width: i32,
  height: i32,
  x: i32,
  y: i32,
): f32 {
  const own = ((y * width + x) as usize) << 2;
  const z = v128.load32_splat(depth + own);
  const surface = v128.load32_splat(owner + own);
  let total = f32x4.splat(0);
  let count = total;
  let at = ((min(max(y - 2, 0), height - 4) * width + min(max(x - 2, 0), width - 4)) as usize) << 2;
  for (let row = 0; row < 4; row++, at += (width as usize) << 2) {
    const near = f32x4.lt(f32x4.abs(f32x4.sub(v128.load(depth + at), z)), f32x4.splat(JOINED));
    const joined = v128.or(near, i32x4.eq(v128.load(owner + at), surface));
    total = f32x4.add(total, v128.and(joined, v128.load(occlusion + at)));
    count = f32x4.add(count, v128.and(joined, f32x4.splat(1)));
  }
  return Lanes.sum(total) / Lanes.sum(count);
}
