// Pairs, plus triples with E = λ u(rij) u(rik) Δ² / (1 + C Δ²), where u = exp(γ / (r - r0)) and Δ = cos θ - cos θ0.
import { shareStart } from '../layout';
import { PairJob } from '../pairs/job';
import { Bench, Near, NEAR } from './near';

/** The parameters of three elements. Those of a pair are under its second element twice. */
@unmanaged
class Triplet {
  cutoff: f64;
  /** Where u is cut off, at or a little within r0. */
  reach: f64;
  r0: f64;
  gamma: f64;
  lambda: f64;
  damping: f64;
  cosine: f64;
}

/** E = (A / r^p - B / r^q) exp(σ / (r - r0)). */
@unmanaged
class StillingerWeber extends Triplet {
  a: f64;
  b: f64;
  p: f64;
  q: f64;
  sigma: f64;

  @inline addPair(bench: Bench, near: Near): void {
    const inverse2 = near.inverse * near.inverse;
    const first = this.a * (this.p === 4 ? inverse2 * inverse2 : Math.pow(near.r, -this.p));
    const second = this.q === 0 ? this.b : this.b * Math.pow(near.r, -this.q);
    const gap = 1 / (near.r - this.r0);
    const fade = Math.exp(this.sigma * gap);
    const slope = (this.q * second - this.p * first) * near.inverse - (first - second) * this.sigma * gap * gap;
    bench.addPair(near, (first - second) * fade, slope * fade * near.inverse);
  }
}

/** E = H / r^η + (Z / r) exp(-k1 r) - (D / r⁴) exp(-k4 r) - W / r⁶ - e - f r. */
@unmanaged
class Vashishta extends Triplet {
  h: f64;
  eta: f64;
  z: f64;
  k1: f64;
  d: f64;
  k4: f64;
  w: f64;
  energyShift: f64;
  forceShift: f64;

  @inline addPair(bench: Bench, near: Near): void {
    const r = near.r;
    const inverse2 = near.inverse * near.inverse;
    const steric = this.h * Math.exp(-this.eta * Math.log(r));
    const coulomb = this.z * near.inverse * Math.exp(-this.k1 * r);
    const dipole = this.d * inverse2 * inverse2 * Math.exp(-this.k4 * r);
    const dispersion = this.w * inverse2 * inverse2 * inverse2;
    const slope =
      6 * dispersion +
      (4 + this.k4 * r) * dipole -
      (1 + this.k1 * r) * coulomb -
      this.eta * steric -
      this.forceShift * r;
    bench.addPair(
      near,
      steric + coulomb - dipole - dispersion - this.energyShift - this.forceShift * r,
      slope * inverse2,
    );
  }
}

function run<Style>(job: PairJob, part: i32, parts: i32): void {
  const bench = Bench.of(job, part);
  const size = offsetof<Style>();
  for (
    let index = shareStart(job.count, part, parts), last = shareStart(job.count, part + 1, parts);
    index < last;
    index++
  ) {
    bench.gather(index);
    // Neighbours that take part in triples move to the front, with u and its logarithmic slope over r.
    let end = bench.begin;
    for (let at = bench.begin; at < bench.end; at += NEAR) {
      const near = changetype<Near>(at);
      const own = changetype<Style>(bench.triplet(near.element, near.element, size));
      near.inverse = 1 / near.r;
      // Of a pair and its mirror image, exactly one points upwards in the order of sites.
      if (near.site > bench.home && near.r < own.cutoff) own.addPair(bench, near);
      if (near.r >= own.reach) continue;
      const gap = 1 / (near.r - own.r0);
      near.value = Math.exp(own.gamma * gap);
      near.slope = -own.gamma * gap * gap * near.inverse;
      for (let offset: usize = 0; offset < NEAR; offset += 16) v128.store(end + offset, v128.load(at + offset));
      end += NEAR;
    }
    for (let first = bench.begin; first < end; first += NEAR) {
      const j = changetype<Near>(first);
      for (let second = first + NEAR; second < end; second += NEAR) {
        const k = changetype<Near>(second);
        const both = changetype<Triplet>(bench.triplet(j.element, k.element, size));
        const inverse = j.inverse * k.inverse;
        const cosine = (j.dx * k.dx + j.dy * k.dy + j.dz * k.dz) * inverse;
        const delta = cosine - both.cosine;
        const damped = both.damping === 0 ? 1 : 1 / (1 + both.damping * delta * delta);
        const strength = both.lambda * j.value * k.value * damped * delta;
        const energy = strength * delta;
        const bend = 2 * strength * damped;
        const jj = bend * cosine * j.inverse * j.inverse - energy * j.slope;
        const kk = bend * cosine * k.inverse * k.inverse - energy * k.slope;
        bench.addTriple(j, k, energy, jj, -bend * inverse, -bend * inverse, kk);
      }
    }
  }
}

export function sw(job: PairJob, part: i32, parts: i32): void {
  run<StillingerWeber>(job, part, parts);
}

export function vashishta(job: PairJob, part: i32, parts: i32): void {
  run<Vashishta>(job, part, parts);
}
