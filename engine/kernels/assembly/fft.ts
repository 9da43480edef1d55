// Fourier transforms of lengths 2^a 3^b 5^c, by Stockham's self-sorting method. A complex number is one vector.
import { Lanes } from './lanes';
import { shareStart } from './layout';

@unmanaged
class FftJob {
  /** An array [outer][length][inner], transformed in place along its middle index. */
  data: usize;
  outer: i32;
  length: i32;
  inner: i32;
  /** Of the exponent: 1 or -1. */
  sign: f64;
  /** cos and sin of 2πk / length, for k below length. */
  roots: usize;
  /** For each part, room for 2 BATCH lines. */
  scratch: usize;
}

/** Lines that go through the butterflies side by side, sharing their twiddle factors. */
const BATCH = 16;

const COS_72 = 0.30901699437494745;
const SIN_72 = 0.9510565162951535;
const COS_144 = -0.8090169943749475;
const SIN_144 = 0.5877852522924731;

class Complex {
  /** z times ±i, where `turn` is (∓1, ±1). */
  @inline static turned(z: v128, turn: v128): v128 {
    return f64x2.mul(v128.shuffle<f64>(z, z, 1, 0), turn);
  }

  @inline static times(z: v128, factor: usize, turn: v128): v128 {
    return f64x2.add(
      f64x2.mul(z, v128.load64_splat(factor)),
      f64x2.mul(Complex.turned(z, turn), v128.load64_splat(factor, 8)),
    );
  }
}

/** One pass: splits transforms of `length`, `span` bytes of them side by side, into `radix` shorter ones each. */
function pass(job: FftJob, from: usize, to: usize, length: i32, radix: i32, span: usize): void {
  const turn = f64x2(-job.sign, job.sign);
  const roots = job.roots;
  const shorter = length / radix;
  const gap = span * shorter;
  for (let p = 0; p < shorter; p++) {
    const step = ((p * (job.length / length)) as usize) << 4;
    let out = to + span * radix * p;
    for (let at = from + span * p, end = at + span; at < end; at += 16, out += 16) {
      const a = v128.load(at);
      const b = v128.load(at + gap);
      if (radix === 2) {
        v128.store(out, f64x2.add(a, b));
        v128.store(out + span, Complex.times(f64x2.sub(a, b), roots + step, turn));
        continue;
      }
      const c = v128.load(at + 2 * gap);
      if (radix === 3) {
        const real = f64x2.sub(a, Lanes.scaled(f64x2.add(b, c), 0.5));
        const imaginary = Complex.turned(Lanes.scaled(f64x2.sub(b, c), 0.8660254037844386), turn);
        v128.store(out, f64x2.add(a, f64x2.add(b, c)));
        v128.store(out + span, Complex.times(f64x2.add(real, imaginary), roots + step, turn));
        v128.store(out + 2 * span, Complex.times(f64x2.sub(real, imaginary), roots + 2 * step, turn));
        continue;
      }
      const d = v128.load(at + 3 * gap);
      const e = v128.load(at + 4 * gap);
      const outerSum = f64x2.add(b, e);
      const innerSum = f64x2.add(c, d);
      const outerGap = Complex.turned(f64x2.sub(b, e), turn);
      const innerGap = Complex.turned(f64x2.sub(c, d), turn);
      const real1 = f64x2.add(a, f64x2.add(Lanes.scaled(outerSum, COS_72), Lanes.scaled(innerSum, COS_144)));
      const real2 = f64x2.add(a, f64x2.add(Lanes.scaled(outerSum, COS_144), Lanes.scaled(innerSum, COS_72)));
      const imaginary1 = f64x2.add(Lanes.scaled(outerGap, SIN_72), Lanes.scaled(innerGap, SIN_144));
      const imaginary2 = f64x2.sub(Lanes.scaled(outerGap, SIN_144), Lanes.scaled(innerGap, SIN_72));
      v128.store(out, f64x2.add(a, f64x2.add(outerSum, innerSum)));
      v128.store(out + span, Complex.times(f64x2.add(real1, imaginary1), roots + step, turn));
      v128.store(out + 2 * span, Complex.times(f64x2.add(real2, imaginary2), roots + 2 * step, turn));
      v128.store(out + 3 * span, Complex.times(f64x2.sub(real2, imaginary2), roots + 3 * step, turn));
      v128.store(out + 4 * span, Complex.times(f64x2.sub(real1, imaginary1), roots + 4 * step, turn));
    }
  }
}

/** Moves `count` lines between the data and a buffer [length][count]. */
function exchange(job: FftJob, first: i32, count: i32, buffer: usize, back: bool): void {
  const stride = (job.inner as usize) << 4;
  for (let k = 0; k < count; k++) {
    const line = first + k;
    let at = job.data + stride * job.length * (line / job.inner) + (((line % job.inner) as usize) << 4);
    for (
      let slot = buffer + (k << 4), end = slot + ((count * job.length) << 4);
      slot < end;
      slot += count << 4, at += stride
    ) {
      if (back) v128.store(at, v128.load(slot));
      else v128.store(slot, v128.load(at));
    }
  }
}

export function fft(job: FftJob, part: i32, parts: i32): void {
  const size = ((BATCH * job.length) as usize) << 4;
  const end = shareStart(job.outer * job.inner, part + 1, parts);
  for (let first = shareStart(job.outer * job.inner, part, parts); first < end; first += BATCH) {
    const count = min(BATCH, end - first);
    let from = job.scratch + 2 * size * part;
    let to = from + size;
    exchange(job, first, count, from, false);
    for (let length = job.length, span = (count as usize) << 4; length > 1;) {
      const radix = length % 5 === 0 ? 5 : length % 3 === 0 ? 3 : 2;
      pass(job, from, to, length, radix, span);
      const done = to;
      to = from;
      from = done;
      length /= radix;
      span *= radix;
    }
    exchange(job, first, count, from, true);
  }
}

@unmanaged
class FilterJob {
  count: i32;
  /** One complex number a point in the spectrum; two in the factors and in the result. */
  spectrum: usize;
  factors: usize;
  result: usize;
}

export function filterSpectrum(job: FilterJob, part: i32, parts: i32): void {
  const turn = f64x2(-1, 1);
  const end = (shareStart(job.count, part + 1, parts) as usize) << 5;
  for (let at = (shareStart(job.count, part, parts) as usize) << 5; at < end; at += 16) {
    v128.store(job.result + at, Complex.times(v128.load(job.spectrum + ((at >> 5) << 4)), job.factors + at, turn));
  }
}
