// The two passes of an Ewald sum: from charges to structure factors, and from those to forces. Two atoms go through
// the waves at a time, one in each lane.
import { Lanes } from './lanes';
import { Memory, shareStart, TALLY, VECTOR } from './layout';

/** Waves with the same periods along the first two edges, and consecutive ones along the third. */
@unmanaged
class Rod {
  a: i32;
  b: i32;
  firstC: i32;
  endC: i32;
}

@unmanaged
class Complex {
  real: v128;
  imaginary: v128;

  /** The parts of this number times another. */
  @inline realTimes(real: v128, imaginary: v128): v128 {
    return Lanes.less(f64x2.mul(this.real, real), this.imaginary, imaginary);
  }

  @inline imaginaryTimes(real: v128, imaginary: v128): v128 {
    return f64x2.add(f64x2.mul(this.imaginary, real), f64x2.mul(this.real, imaginary));
  }
}

@unmanaged
class EwaldJob {
  count: i32;
  x: usize;
  charges: usize;
  f: usize;
  /** For each edge, the gradient of the fractional coordinate along it. */
  gradients: usize;
  rods: usize;
  rodCount: i32;
  /** The most periods along any edge. */
  most: i32;
  /** Each part has `room` bytes here: its table of phases, and then a `Complex` a wave for its structure factors. */
  work: usize;
  room: i32;
  /** Two doubles a wave: its structure factor times its weight. */
  amplitudes: usize;
  /** If not 0, six doubles a wave that turn its energy into its virial, and the atoms' tallies. */
  virialFactors: usize;
  tallies: usize;

  /** e^(2πi n s) for the fractional coordinates s along an edge. */
  @inline phase(part: i32, edge: i32, n: i32): Complex {
    return changetype<Complex>(
      this.work + this.room * part + offsetof<Complex>() * ((2 * edge + 1) * this.most + edge + n),
    );
  }

  /** Tabulates the phases of atoms i and j. Those along the first edge carry the charges; j's is 0 if it is i. */
  tabulate(part: i32, i: i32, j: i32): void {
    for (let edge = 0; edge < 3; edge++) {
      const first = this.angle(i, edge);
      const second = this.angle(j, edge);
      const cosines = f64x2(Math.cos(first), Math.cos(second));
      const sines = f64x2(Math.sin(first), Math.sin(second));
      let real =
        edge > 0 ? f64x2.splat(1) : f64x2(Memory.real(this.charges, i), j > i ? Memory.real(this.charges, j) : 0);
      let imaginary = f64x2.splat(0);
      for (let n = 0; n <= this.most; n++) {
        const opposite = this.phase(part, edge, -n);
        const phase = this.phase(part, edge, n);
        opposite.real = real;
        opposite.imaginary = f64x2.neg(imaginary);
        phase.real = real;
        phase.imaginary = imaginary;
        real = phase.realTimes(cosines, sines);
        imaginary = phase.imaginaryTimes(cosines, sines);
      }
    }
  }

  @inline private angle(atom: i32, edge: i32): f64 {
    let fraction = 0.0;
    for (let k = 0; k < 3; k++)
      fraction += Memory.real(this.gradients, 3 * edge + k) * Memory.real(this.x + VECTOR * atom, k);
    return 2 * Math.PI * (fraction - nearest(fraction));
  }
}

/** Each part's Σ q e^(ikr), still in two lanes. */
export function structureFactors(job: EwaldJob, part: i32, parts: i32): void {
  const sums = changetype<usize>(job.phase(part, 2, job.most + 1));
  memory.fill(sums, 0, job.work + job.room * (part + 1) - sums);
  for (let i = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts); i < end; i += 2) {
    job.tabulate(part, i, min(i + 1, end - 1));
    let sum = sums;
    for (let index = 0; index < job.rodCount; index++) {
      const rod = changetype<Rod>(job.rods + offsetof<Rod>() * index);
      const second = job.phase(part, 1, rod.b);
      const real = job.phase(part, 0, rod.a).realTimes(second.real, second.imaginary);
      const imaginary = job.phase(part, 0, rod.a).imaginaryTimes(second.real, second.imaginary);
      let third = changetype<usize>(job.phase(part, 2, rod.firstC));
      const last = changetype<usize>(job.phase(part, 2, rod.endC));
      do {
        Memory.add(sum, changetype<Complex>(third).realTimes(real, imaginary));
        Memory.add(sum + 16, changetype<Complex>(third).imaginaryTimes(real, imaginary));
        sum += 32;
      } while ((third += 32) < last);
    }
  }
}

function tallyWave(job: EwaldJob, wave: usize, energy: v128, i: i32, j: i32): void {
  for (let slot = 0; slot < 7; slot++) {
    const share = slot === 0 ? energy : Lanes.scaled(energy, Memory.real(job.virialFactors + 48 * wave, slot - 1));
    Memory.addReal(job.tallies + TALLY * i + 8 * slot, f64x2.extract_lane(share, 0));
    Memory.addReal(job.tallies + TALLY * j + 8 * slot, f64x2.extract_lane(share, 1));
  }
}

class Waves {
  /** F = 2 Σ k Im(q e^(ikr) A*), summed by periods along each edge and turned into x, y and z at the end. */
  @inline static act(job: EwaldJob, part: i32, i: i32, j: i32, tallies: bool): void {
    let alongA = f64x2.splat(0);
    let alongB = f64x2.splat(0);
    let alongC = f64x2.splat(0);
    let amplitude = job.amplitudes;
    for (let index = 0; index < job.rodCount; index++) {
      const rod = changetype<Rod>(job.rods + offsetof<Rod>() * index);
      const second = job.phase(part, 1, rod.b);
      const real = job.phase(part, 0, rod.a).realTimes(second.real, second.imaginary);
      const imaginary = job.phase(part, 0, rod.a).imaginaryTimes(second.real, second.imaginary);
      let third = changetype<usize>(job.phase(part, 2, rod.firstC));
      const last = changetype<usize>(job.phase(part, 2, rod.endC));
      let sum = f64x2.splat(0);
      do {
        const ownReal = changetype<Complex>(third).realTimes(real, imaginary);
        const ownImaginary = changetype<Complex>(third).imaginaryTimes(real, imaginary);
        const allReal = v128.load64_splat(amplitude);
        const allImaginary = v128.load64_splat(amplitude, 8);
        sum = f64x2.add(sum, Lanes.less(f64x2.mul(ownImaginary, allReal), ownReal, allImaginary));
        // Summing the running sum counts each wave as often as it lies before `endC`.
        alongC = f64x2.sub(alongC, sum);
        if (tallies) {
          const energy = f64x2.add(f64x2.mul(ownReal, allReal), f64x2.mul(ownImaginary, allImaginary));
          tallyWave(job, (amplitude - job.amplitudes) >> 4, energy, i, j);
        }
        amplitude += 16;
      } while ((third += 32) < last);
      const periods = v128.load(changetype<usize>(rod));
      const first = f64x2.convert_low_i32x4_s(periods);
      const rest = f64x2.convert_low_i32x4_s(Lanes.seconds(periods, periods));
      alongA = f64x2.add(alongA, f64x2.mul(sum, Lanes.firsts(first, first)));
      alongB = f64x2.add(alongB, f64x2.mul(sum, Lanes.seconds(first, first)));
      alongC = f64x2.add(alongC, f64x2.mul(sum, Lanes.seconds(rest, rest)));
    }
    for (let k = 0; k < 3; k++) {
      let force = Lanes.scaled(alongA, Memory.real(job.gradients, k));
      force = f64x2.add(force, Lanes.scaled(alongB, Memory.real(job.gradients, 3 + k)));
      force = f64x2.add(force, Lanes.scaled(alongC, Memory.real(job.gradients, 6 + k)));
      Memory.addReal(job.f + VECTOR * i + 8 * k, 4 * Math.PI * f64x2.extract_lane(force, 0));
      Memory.addReal(job.f + VECTOR * j + 8 * k, 4 * Math.PI * f64x2.extract_lane(force, 1));
    }
  }
}

export function waveForces(job: EwaldJob, part: i32, parts: i32): void {
  for (let i = shareStart(job.count, part, parts), end = shareStart(job.count, part + 1, parts); i < end; i += 2) {
    const j = min(i + 1, end - 1);
    job.tabulate(part, i, j);
    if (job.tallies) Waves.act(job, part, i, j, true);
    else Waves.act(job, part, i, j, false);
  }
}
